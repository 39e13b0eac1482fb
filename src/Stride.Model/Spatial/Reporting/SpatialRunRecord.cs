using System.Text.Json;
using System.Text.Json.Serialization;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Reporting;

/// <summary>Means over some realisations, from seeding to the last day of the tables.</summary>
internal sealed record EpidemicTotals(double Infections, double Deaths)
{
    public static EpidemicTotals Of(IEnumerable<RealisationSummary> runs) =>
        new(runs.Select(run => run.Infections).DefaultIfEmpty().Average(), runs.Select(run => run.Deaths).DefaultIfEmpty().Average());
}

/// <summary>PREFIX.run.json: what was run, and what the report needs and the original's tables have no room for.</summary>
/// <param name="Arguments">The flags and seeds.</param>
/// <param name="Inputs">The SHA-256 of each file that was read, by its path.</param>
/// <param name="Realisations">How many finished.</param>
/// <param name="Extinct">How many of those.</param>
/// <param name="DividesByAll">Whether the avNE files are divided by all realisations, and not by those that they add up.</param>
/// <param name="All">Over all realisations.</param>
/// <param name="NonExtinct">Over those that are not extinct.</param>
/// <param name="Warnings">Those of the run.</param>
/// <param name="SeveritySha256">Of the avNE severity table, which shows whether the tables are still this run's; null without one.</param>
internal sealed partial record SpatialRunRecord(
    IReadOnlyList<string> Arguments,
    IReadOnlyDictionary<string, string> Inputs,
    int Realisations,
    int Extinct,
    bool DividesByAll,
    EpidemicTotals All,
    EpidemicTotals NonExtinct,
    IReadOnlyList<string> Warnings,
    string? SeveritySha256
)
{
    public const string Ending = ".run.json";

    /// <summary>Null in a record from before there were editions, when all runs were of April 2020.</summary>
    public string? Edition { get; init; }

    /// <summary>The one that the run was started in, and so where relative paths start; null in an earlier version's record.</summary>
    public string? Folder { get; init; }

    /// <summary>From --data-dir.</summary>
    public string? DataFolder { get; init; }

    /// <summary>For the map: the first realisation that was not extinct, or else the first. Null in an earlier version's record.</summary>
    public ReportedPass? Shown { get; init; }

    public static string PathOf(string prefix) => prefix + Ending;

    /// <summary>For a run whose tables have been written.</summary>
    public static SpatialRunRecord Of(
        SpatialRequest request,
        IReadOnlyDictionary<string, string> inputs,
        ParameterSet parameters,
        IReadOnlyList<RealisationSummary> runs,
        IReadOnlyList<string> warnings
    ) =>
        new(
            request.Arguments,
            inputs,
            runs.Count,
            runs.Count(run => run.IsExtinct),
            !parameters.IsOn(RunLabels.WritesMain),
            EpidemicTotals.Of(runs),
            EpidemicTotals.Of(runs.Where(run => !run.IsExtinct)),
            warnings,
            SeverityHash(request["O"]!)
        )
        {
            Edition = parameters.EditionName,
            Folder = Directory.GetCurrentDirectory(),
            Shown = (runs.FirstOrDefault(run => !run.IsExtinct) ?? runs[0]).Pass,
        };

    /// <summary>Null if there is none, or with a warning if it is damaged or is not about the tables beside it.</summary>
    public static SpatialRunRecord? Read(string prefix, Action<string> warn)
    {
        InputFile file = new(PathOf(prefix));
        if (!File.Exists(file.Path))
        {
            return null;
        }

        SpatialRunRecord? record = Parse(file);
        if (record is not null && record.SeveritySha256 == SeverityHash(prefix))
        {
            return record;
        }

        string why = record is null ? "it is damaged" : "the tables have changed since it was written";
        warn($"{Path.GetFileName(file.Path)} is left out, with the run's warnings, since {why}");
        return null;
    }

    public void Write(string prefix) =>
        AtomicFile.Write(PathOf(prefix), stream => JsonSerializer.Serialize(stream, this, RecordJson.Default.SpatialRunRecord));

    private static string? SeverityHash(string prefix) =>
        File.Exists(prefix + SpatialResults.Ending) ? new InputFile(prefix + SpatialResults.Ending).Sha256() : null;

    /// <summary>Null if it is damaged, or some other kind of file.</summary>
    public static SpatialRunRecord? Parse(InputFile file)
    {
        try
        {
            using TextReader text = file.Guard(() => file.OpenText(Table.DefaultMaxBytes));
            SpatialRunRecord? record = JsonSerializer.Deserialize(file.Guard(text.ReadToEnd), RecordJson.Default.SpatialRunRecord);
            bool isSound = record is { Realisations: > 0, Extinct: >= 0 } && record.Extinct <= record.Realisations;
            return isSound && record!.Warnings.All(warning => warning is not null) ? record : null;
        }
        catch (Exception failure) when (failure is JsonException or InputException)
        {
            return null;
        }
    }

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true
    )]
    [JsonSerializable(typeof(SpatialRunRecord))]
    private sealed partial class RecordJson : JsonSerializerContext;
}
