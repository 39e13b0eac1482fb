using Stride.Model.Core.Settings;

namespace Stride.Model.Formats.Hubverse;

/// <summary>The keys of a study's file for a forecast or scenario hub.</summary>
internal static class HubverseKeys
{
    public const string Block = "hubverse";

    private const int MostWeeks = 5000;

    public static readonly Key<string> Team = PartOfFileName("team", signs: "_")
        .Means("The team's name, which becomes part of the file's name.", byDefault: "required");

    public static readonly Key<string> Model = PartOfFileName("model", signs: "_")
        .Means("The model's name, which becomes part of the file's name.", byDefault: "required");

    public static readonly Key<string> Round = PartOfFileName("round", signs: "_-")
        .Means("The id of the hub's round, with which the file's name starts.", byDefault: "required");

    public static readonly Key<DateOnly> ReferenceDate = Key.Date($"{Block}.reference_date")
        .Means("The date that is written in the column `reference_date` or `origin_date`.", byDefault: "the round, if that is a date");

    public static readonly Key<DateOnly> Horizon0Ends = Key.Date($"{Block}.horizon_0_ends")
        .Means("The last day of the week of horizon 0. The other weeks are counted from it.", byDefault: "the reference date");

    public static readonly Key<int> FirstHorizon = Key.Whole($"{Block}.first_horizon", -MostWeeks, MostWeeks).Or("0")
        .Means("The horizon of the first week that is written.");

    public static readonly Key<int> LastHorizon = Key.Whole($"{Block}.last_horizon", -MostWeeks, MostWeeks)
        .Means("The horizon of the last week that is written.", byDefault: "the last whole week of the runs");

    public static readonly Key<Naming[]> TaskIds = Namings("task_ids", "COLUMN or COLUMN=CONTENT")
        .Means(
            "The columns that come before `output_type`. Write COLUMN=CONTENT where the hub has its own name for a column.",
            byDefault: "FluSight's: `reference_date`, `target`, `horizon`, `target_end_date`, `location`"
        );

    public static readonly Key<Naming[]> Constants = Namings("constants", "COLUMN=TEXT", needsBoth: true)
        .Means("The task ids that hold the same text in every row, each with that text.");

    public static readonly Key<Naming[]> Locations = Namings("locations", "REGION or REGION=CODE")
        .Means(
            "The regions that are written, each with the hub's code for it if that differs. `all` stands for the sum of the regions.",
            byDefault: "each region, and their sum"
        );

    public static readonly Key<Naming[]> AgeGroups = Namings("age_groups", "BAND or BAND=CODE")
        .Means(
            "The bands of `age_bands` that are written, each with the hub's code for it "
                + "if that differs. `all` stands for all ages together.",
            byDefault: "each band, and all ages"
        );

    public static readonly Key<string> TargetName = Key.Label("name").Means("The hub's name for the target.", byDefault: "required");

    public static readonly Key<string> Measure = Key.Text("measure")
        .Means("The measure of `study_daily.csv` from which the target's values come.", byDefault: "required");

    public static readonly Key<string> Weekly = Key.OneOf("weekly", "sum", "last")
        .Means(
            "How a week's value is found. `sum` adds up its days, which suits events such as admissions. "
                + "`last` takes its last day, which suits levels such as beds in use.",
            byDefault: "whichever suits the measure"
        );

    public static readonly Key<double> Scale = Key.Real("scale", 1e-9, 1e9).Or("1").Means("A factor by which the values are multiplied.");

    public static readonly Key<int> Decimals = Key.Whole("decimals", 0, 12).Or("6")
        .Means("The number of decimals to which the values are rounded. Use 0 for a hub that takes whole numbers.");

    public static readonly ItemList Targets =
        new($"{Block}.targets", "target", maxItems: 50, [TargetName, Measure, Weekly, Scale, Decimals])
        {
            NamedBy = [TargetName],
            Meaning = "The targets, which are the weekly quantities that the hub asks for.",
        };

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
