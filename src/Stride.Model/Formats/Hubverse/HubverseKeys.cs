using Stride.Model.Core.Settings;

namespace Stride.Model.Formats.Hubverse;

/// <summary>The keys of a study's file for a forecast or scenario hub.</summary>
internal static class HubverseKeys
{
    public const string Block = "hubverse";

    private const int MostWeeks = 5000;

    public static readonly Key<string> Team = PartOfFileName("team", signs: "_");
    public static readonly Key<string> Model = PartOfFileName("model", signs: "_");
    public static readonly Key<string> Round = PartOfFileName("round", signs: "_-");
    public static readonly Key<DateOnly> ReferenceDate = Key.Date($"{Block}.reference_date");
    public static readonly Key<DateOnly> Horizon0Ends = Key.Date($"{Block}.horizon_0_ends");
    public static readonly Key<int> FirstHorizon = Key.Whole($"{Block}.first_horizon", -MostWeeks, MostWeeks).Or("0");
    public static readonly Key<int> LastHorizon = Key.Whole($"{Block}.last_horizon", -MostWeeks, MostWeeks);
    public static readonly Key<Naming[]> TaskIds = Namings("task_ids", "COLUMN or COLUMN=CONTENT");
    public static readonly Key<Naming[]> Constants = Namings("constants", "COLUMN=TEXT", needsBoth: true);
    public static readonly Key<Naming[]> Locations = Namings("locations", "REGION or REGION=CODE");
    public static readonly Key<Naming[]> AgeGroups = Namings("age_groups", "BAND or BAND=CODE");

    public static readonly Key<string> TargetName = Key.Label("name");
    public static readonly Key<string> Measure = Key.Text("measure");
    public static readonly Key<string> Weekly = Key.OneOf("weekly", "sum", "last");
    public static readonly Key<double> Scale = Key.Real("scale", 1e-9, 1e9).Or("1");
    public static readonly Key<int> Decimals = Key.Whole("decimals", 0, 12).Or("6");

    public static readonly ItemList Targets =
        new($"{Block}.targets", "target", maxItems: 50, [TargetName, Measure, Weekly, Scale, Decimals]) { NamedBy = [TargetName] };

    public static IReadOnlyList<Key> All { get; } =
        [Team, Model, Round, ReferenceDate, Horizon0Ends, FirstHorizon, LastHorizon, TaskIds, Constants, Locations, AgeGroups];

    public static bool AreIn(Section run) => All.Any(run.Has);

    /// <summary>Counts the keys as used, since a study reads them once it has all its scenarios. A single run gets one warning.</summary>
    /// <param name="run">The run's settings.</param>
    /// <param name="isOfStudy">Whether the run is a study's.</param>
    /// <param name="switches">The keys with which a user makes a single run of a study on purpose.</param>
    public static void Accept(Section run, bool isOfStudy, params Key[] switches)
    {
        if (All.FirstOrDefault(run.Has) is not { } first)
        {
            return;
        }

        Use(run, All);
        run.Items(Targets).ToList().ForEach(target => Use(target, Targets.Keys));
        if (!isOfStudy)
        {
            run.MarkIdle(first, "only a study writes a hub's file; use --stan or stride sweep", switches);
        }

        static void Use(Section section, IEnumerable<Key> keys) =>
            keys.Where(section.Has).ToList().ForEach(key => section.Resolve(key, section.TextOf(key)!));
    }

    private static Key<string> PartOfFileName(string name, string signs) =>
        new($"{Block}.{name}", $"up to {Key.LongestLabel} letters, digits and {string.Join(" and ", signs.ToCharArray())}", text =>
            text.Length is > 0 and <= Key.LongestLabel && text.All(each => char.IsAsciiLetterOrDigit(each) || signs.Contains(each))
                ? text
                : null
        );

    private static Key<Naming[]> Namings(string name, string form, bool needsBoth = false) =>
        Key.ListOf<Naming>($"{Block}.{name}", $"a list of {form}", text =>
            text.Split('=', StringSplitOptions.TrimEntries) switch
            {
                _ when text.Any(char.IsControl) => null,
                [{ Length: > 0 } only] when !needsBoth => new Naming(only, only),
                [{ Length: > 0 } left, { Length: > 0 } right] => new Naming(left, right),
                _ => null,
            }
        );
}

/// <summary>LEFT=RIGHT, or one word that stands for both.</summary>
internal sealed record Naming(string Left, string Right);
