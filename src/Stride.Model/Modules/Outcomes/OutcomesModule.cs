using System.Runtime.InteropServices;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Modules.Reproduction;

namespace Stride.Model.Modules.Outcomes;

/// <summary>Some cases are admitted to a ward or to intensive care, and some die. In hospital, and once dead, they meet nobody.</summary>
internal sealed record OutcomesModule : EpidemicModule, ICausesDeaths, IWantsRt
{
    /// <summary>Each patient's one next step.</summary>
    public static readonly PersonEvents<CareStep> Steps = new("outcomes.steps");

    public static readonly Measure Admissions = new("new_admissions", MeasureKind.Daily);
    public static readonly Measure WardBeds = new("ward_beds", MeasureKind.Running) { MapLabel = "In a ward" };
    public static readonly Measure IcuBeds = new("icu_beds", MeasureKind.Running) { MapLabel = "In intensive care" };
    public static readonly Measure NewDeaths = new("new_deaths", MeasureKind.Daily);
    public static readonly Measure CumulativeDeaths = new("cumulative_deaths", MeasureKind.Running) { MapLabel = "Dead" };
    public static readonly Measure IcuAdmissions = new("new_icu_admissions", MeasureKind.Daily);
    public static readonly Measure Discharges = new("new_discharges", MeasureKind.Daily);

    public static readonly Measure WardLimit = new("ward_capacity", MeasureKind.Daily) { HasAges = false };
    public static readonly Measure TurnedAwayFromWard = new("turned_away_ward", MeasureKind.Daily);
    public static readonly Measure IcuLimit = new("icu_capacity", MeasureKind.Daily) { HasAges = false };
    public static readonly Measure TurnedAwayFromIcu = new("turned_away_icu", MeasureKind.Daily);

    public static readonly Measure TurnedAwayAtNoRisk = new("outcomes.turned_away_at_no_risk", MeasureKind.Running, MeasureUse.Hidden)
    {
        WarningIfAny =
            "patients were turned away, but the deaths assume that this did them no harm; "
            + $"set {OutcomeKeys.Block}.turned_away_death_factor to change that",
    };

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<OutcomesModule>(OutcomeKeys.Block, OutcomeKeys.Load)
        {
            Keys = OutcomeKeys.All,
            State = [Steps],
            Measures = [Admissions, WardBeds, IcuBeds, NewDeaths, CumulativeDeaths, IcuAdmissions, Discharges],
        };

    /// <summary>By age, the chance for a case with symptoms.</summary>
    public required double[] Admission { get; init; }

    /// <summary>By age, the chance for someone who is admitted.</summary>
    public required double[] Icu { get; init; }

    /// <summary>By age, the chance for a case with symptoms, in hospital or not.</summary>
    public required double[] Death { get; init; }

    public required double ReinfectionFactor { get; init; }

    /// <summary>From the first symptoms.</summary>
    public required Delay ToAdmission { get; init; }

    /// <summary>The stay of someone who does not need intensive care.</summary>
    public required Delay InWard { get; init; }

    /// <summary>The days in the ward of someone who does.</summary>
    public required Delay ToIcu { get; init; }

    public required Delay InIcu { get; init; }

    /// <summary>By region, or one number that the regions share out by their people; null for no limit.</summary>
    public int[]? WardCapacity { get; init; }

    /// <inheritdoc cref="WardCapacity"/>
    public int[]? IcuCapacity { get; init; }

    /// <summary>Multiplies the chance of death of someone who is refused a bed.</summary>
    public double TurnedAwayFactor { get; init; } = 1;

    public override ModuleDefinition GetDefinition() => Definition;

    public bool HasCapacity() => WardCapacity is not null || IcuCapacity is not null;

    public override IEnumerable<Measure> GetMeasures() =>
        [
            .. Definition.Measures,
            .. WardCapacity is null ? (Measure[])[] : [WardLimit, TurnedAwayFromWard],
            .. IcuCapacity is null ? (Measure[])[] : [IcuLimit, TurnedAwayFromIcu],
            TurnedAwayAtNoRisk,
        ];

    public override DistrictModule InDistrict(DistrictContext district) => new Patients(this, district);

    public override IEnumerable<Order> BeforeDay(int day, DirectorContext director) =>
        HasCapacity() ? BedAllocation.Rounds(this, day, director) : [];
}

internal enum CareStepKind : byte
{
    Admission,

    /// <summary>From a ward.</summary>
    MoveToIcu,
    LeaveWard,
    LeaveIcu,
    DeathAtHome,
}

/// <summary>What happens to a patient next, and what has been drawn for the steps after it.</summary>
/// <param name="Kind">The next step.</param>
/// <param name="WardDays">The days in a ward.</param>
/// <param name="IcuDays">The days in intensive care after those; 0 for none.</param>
/// <param name="Dies">Whether the stay ends in death.</param>
/// <param name="DiesIfTurnedAway">The same if a bed is refused.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct CareStep(CareStepKind Kind, short WardDays, short IcuDays, bool Dies, bool DiesIfTurnedAway)
{
    public bool IsInHospital => Kind is CareStepKind.MoveToIcu or CareStepKind.LeaveWard or CareStepKind.LeaveIcu;

    /// <summary>The bed that the step asks for.</summary>
    public BedNeed Need =>
        Kind switch
        {
            CareStepKind.MoveToIcu => BedNeed.IcuFromWard,
            CareStepKind.Admission when WardDays > 0 => BedNeed.Ward,
            CareStepKind.Admission when IcuDays > 0 => BedNeed.IcuFromHome,
            _ => BedNeed.None,
        };
}
