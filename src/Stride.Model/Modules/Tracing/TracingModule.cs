using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Modules.Isolation;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Tracing;

/// <summary>Whom a marked case can name when they are traced.</summary>
internal enum TracingRegister
{
    /// <summary>Those whom they infected.</summary>
    Infectees,

    /// <summary>Also everyone whom they met on a tracing day.</summary>
    Contacts,

    /// <summary>Also everyone whom they met on any day, as at Stride's log level All.</summary>
    ContactsOfAllDays,
}

/// <summary>Finds some of the cases who have symptoms, isolates them, and isolates those of their contacts who test positive.</summary>
internal sealed record TracingModule : EpidemicModule, IIsolatesPeople
{
    /// <summary>Homes report the day's candidates for being index cases.</summary>
    public const int CountRound = 0;

    /// <summary>If those are too many, homes drop the ones from the id <see cref="Order.End"/> on.</summary>
    public const int LimitRound = 1;

    /// <summary>For each marked case, one more than the last day on which their register can be read.</summary>
    public static readonly PersonColumn<int> RegisterEnds = new("tracing.register_ends");

    /// <summary>The marked cases, by that last day.</summary>
    public static readonly PersonEvents<byte> Marked = new("tracing.marked");

    /// <summary>The people in their registers, by the same day.</summary>
    public static readonly PersonEvents<PersonId> Registers = new("tracing.registers");

    /// <summary>Those of them who have symptoms, by the day on which they would be index cases.</summary>
    public static readonly PersonEvents<byte> Candidates = new("tracing.candidates");

    /// <summary>Entries for the registers of cases who live in other districts, kept overnight where the contact lives.</summary>
    public static readonly PersonEvents<PersonId> Unsent = new("tracing.unsent");

    public static readonly Measure IndexCases = new("index_cases", MeasureKind.Daily);
    public static readonly Measure OverCapacity = new("cases_over_tracing_capacity", MeasureKind.Daily);
    public static readonly Measure ContactsTraced = new("contacts_traced", MeasureKind.Daily);
    public static readonly Measure Effect = new(
        "effect_of_tracing",
        MeasureKind.Running,
        MeasureUse.Hidden,
        "contact tracing had no effect: nobody became an index case"
    );

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<TracingModule>("tracing", TracingKeys.Load)
        {
            Keys = TracingKeys.All,
            State = [RegisterEnds, Marked, Registers, Candidates, Unsent],
            Measures = [IndexCases, OverCapacity, ContactsTraced, Effect],
        };

    /// <summary>The chance that a case is marked. This and the next two allow for false negatives.</summary>
    public double Detection { get; init; }

    /// <summary>The chance that a housemate in the register is reached.</summary>
    public double HouseholdEfficiency { get; init; }

    public double OtherEfficiency { get; init; }

    /// <summary>Days from the onset of symptoms to being an index case.</summary>
    public int IndexDelay { get; init; }

    /// <summary>Days from then to the contacts' isolation.</summary>
    public int ContactDelay { get; init; }

    /// <summary>The most index cases on one day, in all regions together.</summary>
    public int Capacity { get; init; }

    public TracingRegister Register { get; init; }

    /// <summary>Whether another module makes index cases too, on any day of their infection.</summary>
    public bool TakesOtherIndexCases { get; init; }

    public override ModuleDefinition GetDefinition() => Definition;

    // Fitted to runs at r0 1.5 to 3, with Flemish contacts and a tenth to nine tenths of the cases detected.
    public override double BytesPerPerson(double prevalence) =>
        Register == TracingRegister.Infectees ? 8 + (130 * Detection * Math.Sqrt(prevalence)) : 80 + (3070 * Detection * prevalence);

    public override DistrictModule InDistrict(DistrictContext district) => new TracingInDistrict(this, district);

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) =>
        outputs.EventLog is { } log ? new TracingLog(log, outputs.Labels) : null;

    public override IEnumerable<Order> BeforeDay(int day, DirectorContext director)
    {
        Epidemic epidemic = director.Scenario.Epidemic;
        bool isTracingDay =
            Enumerable.Range(0, epidemic.Regions.Length).Any(region => director.Decision.KindOfDay(epidemic, region, day).ContactTracing);
        if (Detection == 0 || !isTracingDay || director.Tallies.Sum(region => (long)region.OpenCases) <= Capacity)
        {
            yield break;
        }

        yield return director.Round(this, CountRound, day);
        PersonId[] candidates = director.Reports.Read(TracingTopics.Candidates).ToArray();
        if (candidates.Length > Capacity)
        {
            yield return director.Round(this, LimitRound, day) with { End = candidates[Capacity].Value };
        }
    }
}

/// <summary>For a module that may hand cases to <see cref="TracingModule"/>, which must come after it in the list of modules.</summary>
internal interface IMakesIndexCases
{
    bool MakesIndexCases { get; }
}
