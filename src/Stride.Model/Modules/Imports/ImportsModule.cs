using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Seeding;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Imports;

/// <summary>
/// Infects people from outside at the start of each day, or of those that the calendar lists, chosen over all regions as initial cases are.
/// </summary>
internal sealed record ImportsModule(int CasesADay) : EpidemicModule
{
    public static readonly Key<int> Cases = Key.Whole("num_daily_imported_cases", 0, PersonId.MaxPeople).Or("0").InBranch()
        .Means(
            "The number of people who are infected from outside each day. If the calendar "
                + "lists `imported_cases` days, it happens only on those."
        );

    public static ModuleDefinition Definition { get; } = new ModuleDefinition<ImportsModule>("imports", Load) { Keys = [Cases] };

    public override ModuleDefinition GetDefinition() => Definition;

    public static bool ImportsOn(Epidemic epidemic, int day) =>
        !epidemic.Regions.Any(ListsImports)
        || epidemic.Regions.Any(region => region.Calendar.KindOf(epidemic.StartDate.AddDays(day)).ImportsCases);

    public override IEnumerable<Order> Seed(int day, DirectorContext director) =>
        ImportsOn(director.Scenario.Epidemic, day)
            ? director.Seed(new SeedSelection(Purpose.ImportedCases, day, SeedSelection.AllRegions), CasesADay)
            : [];

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) =>
        outputs.EventLog is { } log ? new ImportLines(log, outputs.Scenario.Epidemic, CasesADay) : null;

    private static ImportsModule? Load(ModuleInputs inputs)
    {
        if (inputs.Settings.Get(Cases) is not (> 0 and int cases))
        {
            return null;
        }

        if (inputs.Epidemic.Regions.Any(ListsImports))
        {
            inputs.NeedsDay(Cases, "imported_cases day", day => day.ImportsCases);
        }

        return new ImportsModule(cases);
    }

    private static bool ListsImports(RegionRules region) => region.Calendar.Listed.HasFlag(DaySwitches.ImportedCases);

    private sealed class ImportLines(LineWriter log, Epidemic epidemic, int cases) : IRunRecorder
    {
        public void Record(Order order, Inbox reports)
        {
            if (order.Phase == Phase.Advance && ImportsOn(epidemic, order.Day))
            {
                log.Add(FormattableString.Invariant($"[IMPORT-CASES] sim_day={order.Day} count={cases}")).EndLine();
            }
        }
    }
}
