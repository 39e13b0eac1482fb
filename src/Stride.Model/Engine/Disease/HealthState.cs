namespace Stride.Model.Engine.Disease;

/// <summary>The seven states of the living, in the order and under the names of the output files.</summary>
internal enum HealthState : byte
{
    Susceptible,
    Exposed,
    Infectious,
    Symptomatic,
    InfectiousAndSymptomatic,
    Recovered,
    Immune,

    /// <summary>
    /// Outside <see cref="HealthStates.Count"/>: the dead are counted apart, as the originals' files have no place for them.
    /// </summary>
    Dead,
}

internal static class HealthStates
{
    public const int Count = 7;

    public static bool IsInfected(this HealthState state) => state is >= HealthState.Exposed and <= HealthState.InfectiousAndSymptomatic;

    public static bool IsInfectious(this HealthState state) => state.IsEither(HealthState.Infectious, HealthState.InfectiousAndSymptomatic);

    public static bool IsSymptomatic(this HealthState state) =>
        state.IsEither(HealthState.Symptomatic, HealthState.InfectiousAndSymptomatic);

    // A bit test, where two comparisons would branch.
    private static bool IsEither(this HealthState state, HealthState one, HealthState other) =>
        ((((1 << (int)one) | (1 << (int)other)) >> (int)state) & 1) != 0;
}
