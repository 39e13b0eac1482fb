using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using Stride.Model.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Outputs;

/// <summary>An input file as a run found it.</summary>
internal sealed record InputRecord(string Key, string Path, string Sha256);

/// <summary>run.json: what was run, on which inputs, by which program, and whether it finished.</summary>
/// <param name="ProgramVersion">The version that wrote it.</param>
/// <param name="Finished">Whether the results are complete.</param>
/// <param name="Settings">The run's values as used, defaults included.</param>
/// <param name="Regions">The same for each region, if the configuration has any.</param>
/// <param name="Inputs">The files that were read.</param>
internal sealed record RunRecord(
    string ProgramVersion,
    bool Finished,
    IReadOnlyList<(string Name, string Text)> Settings,
    IReadOnlyList<IReadOnlyList<(string Name, string Text)>> Regions,
    IReadOnlyList<InputRecord> Inputs)
{
    /// <summary>Raised only when a reader of the earlier form would go wrong. Every earlier form stays readable.</summary>
    public const int FormatVersion = 1;

    public static string ThisProgram { get; } = typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static RunRecord Of(RunDefinition run) => new(
        ThisProgram,
        Finished: false,
        [.. run.Configuration.Run.Resolved],
        [.. run.Configuration.Regions.Select(IReadOnlyList<(string, string)> (Section region) => [.. region.Resolved])],
        [.. run.Inputs.Select(input => new InputRecord(input.Key, Path.GetFullPath(input.File.Path), input.File.Sha256()))]);

    public static RunRecord Read(InputFile file)
    {
        Element top = JsonFile.Read(file);
        if (top.Required("format_version").Whole(1, int.MaxValue) > FormatVersion)
        {
            throw top.Required("format_version").Fault($"was written by a later program than this one, {ThisProgram}");
        }

        return new RunRecord(
            top.Required("program_version").Text,
            top.Required("finished").Text == "true",
            Pairs(top.Required("configuration")),
            [.. top.Required("regions").Children.Select(Pairs)],
            [.. top.Required("inputs").Children.Select(input => new InputRecord(input.Required("key").Text, input.Required("path").Text, input.Required("sha256").Text))]);

        static IReadOnlyList<(string, string)> Pairs(Element settings) => [.. settings.Children.Select(setting => (setting.Name, setting.Text))];
    }

    /// <param name="path">Where to write.</param>
    /// <param name="measures">What the run cost, once it has finished.</param>
    public void Write(string path, RunMeasures? measures) => AtomicFile.Write(path, stream =>
    {
        using (Utf8JsonWriter json = new(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("program_version", ProgramVersion);
            json.WriteBoolean("finished", Finished);
            json.WritePropertyName("configuration");
            WriteObject(json, Settings);
            WriteList(json, "regions", Regions);
            WriteList(json, "inputs", Inputs.Select(IReadOnlyList<(string, string)> (input) => [("key", input.Key), ("path", input.Path), ("sha256", input.Sha256)]));
            if (measures is not null)
            {
                WriteMeasures(json, measures);
            }

            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    });

    private static void WriteMeasures(Utf8JsonWriter json, RunMeasures measures)
    {
        json.WriteStartObject("measures");
        json.WriteNumber("threads", measures.Threads);
        json.WriteNumber("districts", measures.Districts);
        json.WriteNumber("day_loop_ms", Math.Round(measures.DayLoopMs, 1));
        json.WriteNumber("total_ms", Math.Round(measures.TotalMs, 1));
        json.WriteNumber("peak_bytes", measures.PeakBytes);
        json.WriteStartArray("nodes");
        foreach (NodeMeasures node in measures.Nodes)
        {
            json.WriteStartObject();
            json.WriteString("address", node.Address);
            json.WriteNumber("people", node.People);
            json.WriteNumber("peak_bytes", node.PeakBytes);
            json.WriteNumber("bytes_sent", node.BytesSent);
            json.WriteNumber("messages_sent", node.MessagesSent);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<IReadOnlyList<(string Name, string Text)>> objects)
    {
        json.WriteStartArray(name);
        foreach (IReadOnlyList<(string Name, string Text)> members in objects)
        {
            WriteObject(json, members);
        }

        json.WriteEndArray();
    }

    private static void WriteObject(Utf8JsonWriter json, IReadOnlyList<(string Name, string Text)> members)
    {
        json.WriteStartObject();
        foreach ((string name, string text) in members)
        {
            json.WriteString(name, text);
        }

        json.WriteEndObject();
    }
}
