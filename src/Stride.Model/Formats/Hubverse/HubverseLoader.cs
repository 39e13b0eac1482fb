using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Studies;
using static Stride.Model.Formats.Hubverse.HubverseKeys;

namespace Stride.Model.Formats.Hubverse;

/// <summary>Reads what a study is to write for a hub, and checks that each scenario can give it.</summary>
internal sealed class HubverseLoader
{
    private const string AllAges = "all";

    private static readonly Dictionary<string, TaskId> UsualNames = new()
    {
        ["reference_date"] = TaskId.ReferenceDate,
        ["origin_date"] = TaskId.ReferenceDate,
        ["scenario_id"] = TaskId.Scenario,
        ["target"] = TaskId.Target,
        ["horizon"] = TaskId.Horizon,
        ["target_end_date"] = TaskId.EndDate,
        ["location"] = TaskId.Location,
        ["age_group"] = TaskId.AgeGroup,
    };

    private static readonly string[] FluSight = ["reference_date", "target", "horizon", "target_end_date", "location"];

    private readonly IReadOnlyList<StudyScenario> _scenarios;
    private readonly Section _settings;
    private readonly Findings _findings;

    private HubverseLoader(IReadOnlyList<StudyScenario> scenarios)
    {
        _scenarios = scenarios;
        _settings = scenarios[0].Definition.Configuration.Run;
        _findings = scenarios[0].Definition.Configuration.Findings;
    }

    /// <returns>Null if no scenario has the keys.</returns>
    /// <exception cref="InputException">With the faults that were found.</exception>
    public static HubverseFile? Load(string origin, IReadOnlyList<StudyScenario> scenarios)
    {
        if (!scenarios.Any(scenario => AreIn(scenario.Definition.Configuration.Run)))
        {
            return null;
        }

        return scenarios.FirstOrDefault(scenario => !SettingsOf(scenario).SequenceEqual(SettingsOf(scenarios[0]))) is { } other
            ? throw new InputException($"{origin}: {Block}: holds for the whole study, but differs in {StudyWarnings.Named([other.Name])}")
            : new HubverseLoader(scenarios).Load();

        static IEnumerable<(string Name, string Text)> SettingsOf(StudyScenario scenario) =>
            scenario.Definition.Configuration.Run.Resolved.Where(setting => setting.Name.StartsWith($"{Block}.", StringComparison.Ordinal));
    }

    private static string Iso(int dayNumber) =>
        DateOnly.FromDayNumber(Math.Clamp(dayNumber, 0, DateOnly.MaxValue.DayNumber)).ToString("O", CultureInfo.InvariantCulture);

    private static string? Twice(IEnumerable<string> names) => names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1)?.Key;

    // Capacities and policies are counted anew each day, but are no events to add up.
    private static bool CountsEvents(Epidemic epidemic, string measure) =>
        measure == CoreMeasures.NewCases
        || epidemic.Measures.Any(each => each.Name == measure && each is { Kind: MeasureKind.Daily, HasAges: true });

    private HubverseFile Load()
    {
        string name = $"{_settings.Get(Team)}-{_settings.Get(HubverseKeys.Model)}";
        string? round = _settings.Get(Round);
        _findings.ThrowIfFaulty();
        DateOnly reference = !_settings.Has(ReferenceDate) && Key.ParseDate(round!) is { } date ? date : _settings.Get(ReferenceDate);
        HubverseColumn[] columns = ReadColumns();
        _findings.ThrowIfFaulty();

        DateOnly horizon0Ends = _settings.Has(Horizon0Ends) ? _settings.Get(Horizon0Ends) : reference;
        (string? Band, string Code)[] ageGroups = ReadAgeGroups(Has(TaskId.AgeGroup));
        HubverseFile file = new(name, round!, reference, horizon0Ends)
        {
            Columns = columns,
            Horizons = ReadHorizons(horizon0Ends),
            Locations = ReadLocations(Has(TaskId.Location)),
            AgeGroups = ageGroups,
            Targets = [.. _settings.Items(Targets).Select(target => ReadTarget(target, ageGroups.Any(group => group.Band is not null)))],
        };
        CheckTargets(file.Targets);
        NeedsColumn(_scenarios.Count, "scenarios", "scenario_id", Has(TaskId.Scenario));
        NeedsColumn(file.Targets.Count, "targets", "target", Has(TaskId.Target));
        NeedsColumn(file.Horizons.Count, "weeks", "horizon", Has(TaskId.Horizon) || Has(TaskId.EndDate));
        NeedsColumn(file.Locations.Count, "locations", "location", Has(TaskId.Location));
        NeedsColumn(ageGroups.Length, "age groups", "age_group", Has(TaskId.AgeGroup));
        _findings.ThrowIfFaulty();
        return file;

        bool Has(TaskId content) => columns.Any(column => column.Content == content);
    }

    private void NeedsColumn(int count, string things, string column, bool hasColumn)
    {
        if (count > 1 && !hasColumn)
        {
            _settings.Reject(TaskIds, $"there are {count} {things}, so it needs a column {column} to tell their rows apart");
        }
    }

    private Naming[]? Given(Key<Naming[]> key) => _settings.Has(key) ? _settings.Get(key) : null;

    private HubverseColumn[] ReadColumns()
    {
        Naming[] constants = Given(Constants) ?? [];
        Naming[] given = Given(TaskIds) ?? Array.ConvertAll(FluSight, name => new Naming(name, name));
        List<HubverseColumn> columns = [];
        foreach ((string name, string content) in given)
        {
            if (Array.Find(constants, each => each.Left == name) is { } constant)
            {
                columns.Add(new HubverseColumn(name, TaskId.Constant, constant.Right));
            }
            else if (UsualNames.TryGetValue(content, out TaskId usual))
            {
                columns.Add(new HubverseColumn(name, usual));
            }
            else
            {
                string known = string.Join(", ", UsualNames.Keys);
                _settings.Reject(TaskIds, $"expected one of {known} or of {Constants.Name}, but found {InputFile.Quote(content)}");
            }
        }

        if (Twice(given.Select(column => column.Left).Concat(HubverseFile.OwnColumns)) is { } twice)
        {
            _settings.Reject(TaskIds, $"the file would have two columns {InputFile.Quote(twice)}");
        }

        if (Array.Find(constants, constant => !given.Any(column => column.Left == constant.Left)) is { } unused)
        {
            _settings.Reject(Constants, $"{InputFile.Quote(unused.Left)} is not in {TaskIds.Name}");
        }

        return [.. columns];
    }

    private int[] ReadHorizons(DateOnly horizon0Ends)
    {
        int firstDay = _scenarios.Max(scenario => scenario.Definition.Epidemic.StartDate.DayNumber);
        int lastDay = _scenarios.Min(scenario => scenario.Definition.Epidemic.StartDate.DayNumber + scenario.Definition.Epidemic.Days - 1);
        int first = _settings.Get(FirstHorizon);
        int lastInRun = (int)Math.Floor((lastDay - horizon0Ends.DayNumber) / (double)HubverseFile.Week);
        int last = _settings.Has(LastHorizon) ? _settings.Get(LastHorizon) : Math.Max(first, lastInRun);
        if (last < first)
        {
            _settings.Reject(LastHorizon, $"expected at least the first horizon, {first}");
            return [];
        }

        foreach ((Key key, int horizon) in ((Key, int)[])[(FirstHorizon, first), (LastHorizon, last)])
        {
            int end = horizon0Ends.DayNumber + (horizon * HubverseFile.Week);
            int start = end - HubverseFile.Week + 1;
            if (start < firstDay || end > lastDay)
            {
                string runs = $"the runs go from {Iso(firstDay)} to {Iso(lastDay)}";
                _settings.Reject(key, $"horizon {horizon} is the week from {Iso(start)} to {Iso(end)}, but {runs}");
                return [];
            }
        }

        return [.. Enumerable.Range(first, last - first + 1)];
    }

    private Naming[] ReadLocations(bool hasColumn)
    {
        string[] regions = StudyTables.RegionsOf(_scenarios[0]);
        Naming[] locations = Given(Locations) ?? Array.ConvertAll(hasColumn ? regions : regions[^1..], name => new Naming(name, name));
        CheckNames(Locations, locations, "region", scenario => StudyTables.RegionsOf(scenario));
        return locations;
    }

    private (string? Band, string Code)[] ReadAgeGroups(bool hasColumn)
    {
        string[] usual = hasColumn ? GroupsOf(_scenarios[0]) : [AllAges];
        Naming[] groups = Given(HubverseKeys.AgeGroups) ?? Array.ConvertAll(usual, name => new Naming(name, name));
        CheckNames(HubverseKeys.AgeGroups, groups, "band in age_bands", GroupsOf);
        return Array.ConvertAll(groups, group => (group.Left == AllAges ? null : group.Left, group.Right));

        static string[] GroupsOf(StudyScenario scenario) =>
            [.. RunCurves.MeasuresByAgeOf(scenario.Definition.Epidemic).Select(each => each.Band).Distinct(), AllAges];
    }

    private void CheckNames(Key key, Naming[] names, string kind, Func<StudyScenario, string[]> knownIn)
    {
        names.ToList().ForEach(name => CheckKnown(_settings, key, name.Left, kind, knownIn));
        if (Twice(names.Select(name => name.Right)) is { } twice)
        {
            _settings.Reject(key, $"{InputFile.Quote(twice)} is listed twice");
        }
    }

    private void CheckKnown(Section section, Key key, string name, string kind, Func<StudyScenario, string[]> knownIn)
    {
        if (_scenarios.FirstOrDefault(scenario => !knownIn(scenario).Contains(name)) is { } lacking)
        {
            string where = _scenarios.Count == 1 ? "" : $" in {StudyWarnings.Named([lacking.Name])}";
            string known = string.Join(", ", knownIn(lacking));
            section.Reject(key, $"there is no {kind} {InputFile.Quote(name)}{where}; expected one of {known}");
        }
    }

    private HubverseTarget ReadTarget(Section target, bool isByAge)
    {
        string? measure = target.Get(HubverseKeys.Measure);
        if (measure is not null)
        {
            CheckKnown(target, HubverseKeys.Measure, measure, isByAge ? "measure by age" : "measure", MeasuresOf);
        }

        bool isSum = target.Has(Weekly) ? target.Get(Weekly) == "sum" : CountsEvents(_scenarios[0].Definition.Epidemic, measure ?? "");
        return new HubverseTarget(target.Get(TargetName) ?? "", measure ?? "", isSum, target.Get(Scale), target.Get(Decimals));

        string[] MeasuresOf(StudyScenario scenario)
        {
            string[] all = RunCurves.MeasuresOf(scenario.Definition.Epidemic);
            return isByAge ? [.. all.Intersect(RunCurves.MeasuresByAgeOf(scenario.Definition.Epidemic).Select(each => each.Measure))] : all;
        }
    }

    private void CheckTargets(IReadOnlyList<HubverseTarget> targets)
    {
        if (targets.Count == 0)
        {
            _settings.Reject(Team, $"needs {Targets.Name}, such as [{{name: wk inc hosp, measure: new_admissions}}]");
        }
        else if (Twice(targets.Select(target => target.Name)) is { Length: > 0 } twice)
        {
            _settings.Items(Targets).Last(target => target.TextOf(TargetName) == twice).Reject(TargetName, "is listed twice");
        }
    }
}
