using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Seeding;

namespace Stride.Model.Engine;

/// <summary>What all districts do between two barriers. What one sends in a phase, its recipient reads in the next.</summary>
internal enum Phase
{
    /// <summary>On a cluster, before there are districts: one on each node takes the scenario.</summary>
    Brief,

    /// <summary>Generate the residents, or take them from the director; apply for workplaces that have sizes.</summary>
    Populate,

    /// <summary>Deal applicants into workplaces.</summary>
    Deal,

    /// <summary>Tell hosts who belongs to their pools.</summary>
    Enrol,

    /// <summary>Build the rosters.</summary>
    Seat,

    /// <summary>Carry out the immunity campaign numbered <see cref="Order.Subject"/>, and report the tally.</summary>
    Immunise,

    /// <summary>Accept what a campaign sent, and report the tally.</summary>
    Count,

    /// <summary>Say who is eligible from <see cref="Order.Start"/> to <see cref="Order.End"/> in a <see cref="SeedSelection"/>.</summary>
    FindSeedCandidates,

    /// <summary>Infect the candidates before <see cref="Order.End"/> with the strain numbered <see cref="Order.Subject"/>.</summary>
    Seed,

    /// <summary>Do <see cref="Order.Round"/> of the module at position <see cref="Order.Subject"/>.</summary>
    ModuleRound,

    /// <summary>Report the state before <see cref="Order.Day"/>, for a checkpoint.</summary>
    Save,

    /// <summary>Do nothing, while the checkpoint is written from columns that the districts have lent.</summary>
    Wait,

    /// <summary>Take up such a state in place of the phases since the rosters were built, and report the tally.</summary>
    Restore,

    /// <summary>Step the cases, and tell hosts who attends.</summary>
    Advance,

    /// <summary>Draw exposures, and send them home.</summary>
    Transmit,

    /// <summary>Accept exposures, and report the tally.</summary>
    Infect,

    /// <summary>Report everyone's age and state.</summary>
    ListPersons,
}

/// <summary>The director's word to all districts. <see cref="Phase"/> says what the other fields mean.</summary>
internal sealed record Order(Phase Phase, int Day = 0, int Subject = 0, int Start = 0, int End = 0)
{
    public int Round { get; init; }

    /// <summary>The <see cref="Purpose"/> of a selection's draws.</summary>
    public long Stream { get; init; }

    /// <summary>With <see cref="Phase.Advance"/> and the rounds before it, the cells of the day's <see cref="PolicyDecision"/>.</summary>
    public double[]? Decision { get; init; }

    /// <summary>In a module's round, whatever else its districts must know.</summary>
    public long[]? Values { get; init; }

    public override string ToString() => Phase is >= Phase.Advance and <= Phase.Infect || Day > 0 ? $"{Phase} on day {Day}" : $"{Phase}";
}
