using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Editions;

namespace Stride.Model.Spatial.Formats;

/// <summary>SpatialSim's command line: flags of the form /NAME:VALUE, and last four seeds.</summary>
internal sealed partial class SpatialRequest
{
    private static readonly string[] InputFlags = ["P", "PP", "A", "AP", "D", "s", "L"];
    private static readonly string[] SavingFlags = ["M", "S"];
    private static readonly string[] CountFlags = ["c", "T", "C", "NR"];
    private static readonly string[] Known = [.. InputFlags, .. SavingFlags, .. CountFlags, "O", "R", "KO", "KP", "BM"];

    private static readonly Dictionary<string, string> NotBuilt = new()
    {
        ["d"] = "regional demography",
        ["I"] = "XML interventions",
        ["LS"] = "snapshots",
        ["SS"] = "snapshots",
        ["DT"] = "fitting of this model to data",
        ["F"] = "fitting of this model to data",
        ["FI"] = "fitting of this model to data",
    };

    private readonly Dictionary<string, string> _flags = [];

    /// <exception cref="InputException">It is not a command line of that program.</exception>
    public SpatialRequest(IReadOnlyList<string> arguments, Action<string> warn)
    {
        Arguments = arguments;
        Seeds = ReadSeeds(arguments);
        foreach (string argument in arguments.SkipLast(Seeds.Length))
        {
            ReadFlag(argument, warn);
        }

        Require(this["P"] is not null, "/P, the parameter file, is missing");
        Require(this["O"] is not null, "/O, the output prefix, is missing");
        Require(this["L"] is null || this["S"] is null, "/L and /S: expected one or the other");
        Require(this["M"] is null || this["D"] is not null, "/M needs a density file, as /D");
        foreach (string flag in SavingFlags.Where(_flags.ContainsKey))
        {
            string? other = InputFlags.Concat(SavingFlags).FirstOrDefault(other => other != flag && AreOneFile(this[flag], this[other]));
            Require(other is null, $"/{flag} would overwrite the file that /{other} names");
        }

        Require(
            this["BM"]?.ToLowerInvariant() is null or "png" or "bmp",
            $"/BM: expected png or bmp, but found {InputFile.Quote(this["BM"])}"
        );
    }

    public IReadOnlyList<string> Arguments { get; }

    /// <summary>From --edition; null to tell it from the files.</summary>
    public SpatialEdition? Edition { get; init; }

    /// <summary>The extension of the maps, without its dot.</summary>
    public string MapFormat => this["BM"]?.ToLowerInvariant() ?? "png";

    public long[] Seeds { get; }

    public ulong PopulationSeed => RandomKey.SeedFrom(Seeds[..2].Select(seed => (ulong)seed));

    public ulong EpidemicSeed => RandomKey.SeedFrom(Seeds[2..].Select(seed => (ulong)seed));

    public string? this[string flag] => _flags.GetValueOrDefault(flag);

    public double Number(string flag, double otherwise, double least = 0, double most = int.MaxValue)
    {
        if (this[flag] is not { } text)
        {
            return otherwise;
        }

        return Numbers.Real(text) is { } value && value >= least && value <= most
            ? value
            : throw new InputException($"/{flag}: expected a number{Numbers.Range(least, most)}, but found {InputFile.Quote(text)}");
    }

    /// <summary>The text of each /CLP flag, which is a number, by the wildcard that it stands for.</summary>
    public Dictionary<int, string> WildcardValues()
    {
        string[] flags = [.. _flags.Keys.Where(flag => WildcardOf(flag) is not null)];
        Array.ForEach(flags, flag => Number(flag, 0, double.MinValue, double.MaxValue));
        return flags.ToDictionary(flag => WildcardOf(flag)!.Value, flag => _flags[flag]);
    }

    /// <summary>The checks that depend on the edition.</summary>
    public void CheckFor(SpatialEdition edition, Action<string> warn)
    {
        foreach (int number in WildcardValues().Keys)
        {
            Require(edition.HasWildcard(number), $"/CLP{number}: edition {edition.Name} has only /CLP1 to /CLP6; see --edition");
        }

        foreach (string flag in CountFlags.Where(_flags.ContainsKey))
        {
            double count = Number(flag, 0);
            string text = InputFile.Quote(_flags[flag]);
            Require(!edition.IsStrict || double.IsInteger(count), $"/{flag}: expected a whole number, but found {text}");
            if (ParameterValues.DoubtAboutCount(_flags[flag], count) is { } reason)
            {
                warn($"/{flag}: {text} is read as {(int)count}, since {reason}");
            }
        }
    }

    /// <summary>Refuses an /S or /M file that exists.</summary>
    public void RequireNewSavedFiles()
    {
        foreach (string flag in SavingFlags)
        {
            Require(!File.Exists(this[flag]), $"/{flag}: '{this[flag]}' exists, and this edition does not overwrite it; remove it first");
        }
    }

    [GeneratedRegex("^CLP([0-9]{1,2})$")]
    private static partial Regex WildcardFlag();

    private static int? WildcardOf(string flag) =>
        WildcardFlag().Match(flag) is { Success: true } match ? (int?)Numbers.Whole(match.Groups[1].Value) : null;

    private static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InputException(fault);
        }
    }

    private static bool AreOneFile(string? one, string? other) =>
        File.Exists(one) && File.Exists(other) ? Path.GetFullPath(one) == Path.GetFullPath(other) : one == other;

    private static long[] ReadSeeds(IReadOnlyList<string> arguments)
    {
        long[] seeds = new long[4];
        for (int seed = 0; seed < seeds.Length; seed++)
        {
            string? text = arguments.ElementAtOrDefault(arguments.Count - seeds.Length + seed);
            Require(
                long.TryParse(text, CultureInfo.InvariantCulture, out seeds[seed]),
                "expected four whole numbers, the seeds, after the flags"
            );
        }

        return seeds;
    }

    private void ReadFlag(string argument, Action<string> warn)
    {
        string[] parts = argument.Split(':', 2);
        string name = parts[0].StartsWith('/') ? parts[0][1..] : "";
        Require(!NotBuilt.ContainsKey(name), $"/{name}: this program has no {NotBuilt.GetValueOrDefault(name)}");

        // /CLP01 is /CLP1.
        name = WildcardOf(name) is { } wildcard ? $"CLP{wildcard}" : name;
        if (parts is not [_, string value] || !(Known.Contains(name) || WildcardOf(name) is not null))
        {
            warn($"{InputFile.Quote(argument)} is not a flag, and has no effect; flags are case-sensitive, and have the form /NAME:VALUE");
            return;
        }

        Require(value.Length > 0, $"/{name}: expected a value after the colon");
        Require(_flags.TryAdd(name, value) || _flags[name] == value, $"/{name} is given twice, with two values");
    }
}
