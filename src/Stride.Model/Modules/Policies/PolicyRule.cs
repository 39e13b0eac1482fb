using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Measures;

namespace Stride.Model.Modules.Policies;

/// <summary>One policy of a configuration: when it is in force, where, and what it does.</summary>
internal sealed record PolicyRule
{
    /// <summary>With a policy's name after it, the column that is 1 on the days on which it is in force.</summary>
    public const string ColumnPrefix = "policy_";

    public required string Name { get; init; }

    /// <summary>It is in force on no day before this one, or after <see cref="LastDay"/>.</summary>
    public required int FirstDay { get; init; }

    public required int LastDay { get; init; }

    /// <summary>A <see cref="Condition"/>; null to start on <see cref="FirstDay"/>.</summary>
    public string? StartWhen { get; init; }

    /// <summary>The same; null to stay.</summary>
    public string? StopWhen { get; init; }

    /// <summary>Whether each region is judged on its own measures, rather than all on their sum.</summary>
    public required bool IsPerRegion { get; init; }

    public required int[] Regions { get; init; }

    /// <summary>The days over which its shares grow to their full size; 0 for at once.</summary>
    public int RampDays { get; init; }

    public PoolType[] Closed { get; init; } = [];

    /// <summary>By pool type, the share of contacts that it takes away.</summary>
    public required double[] Reductions { get; init; }

    public double Telework { get; init; }

    public double TravelReduction { get; init; }

    /// <summary>Null if it leaves tracing alone.</summary>
    public bool? Tracing { get; init; }

    /// <summary>Null if it leaves universal testing alone.</summary>
    public bool? Testing { get; init; }

    /// <summary>The switches that no calendar sets, and that are therefore off while it is not in force.</summary>
    public DaySwitches OffOtherwise { get; init; }

    public Measure InForce() => new(Measure.ColumnName(ColumnPrefix, Name), MeasureKind.Daily) { HasAges = false };

    public Measure Effect() =>
        new(
            $"policies.days_of_{Name}",
            MeasureKind.Running,
            MeasureUse.Hidden,
            StartWhen is null ? null : $"policy {Name} never started: {StartWhen} held on no day on which it could"
        );
}
