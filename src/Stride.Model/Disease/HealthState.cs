namespace Stride.Model.Disease;

/// <summary>The seven states, in the order and under the names of the output files.</summary>
internal enum HealthState : byte
{
    Susceptible,
    Exposed,
    Infectious,
    Symptomatic,
    InfectiousAndSymptomatic,
    Recovered,
    Immune,
}

internal static class HealthStates
{
    public const int Count = 7;

    public static bool IsInfected(this HealthState state) => state is >= HealthState.Exposed and <= HealthState.InfectiousAndSymptomatic;

    public static bool IsInfectious(this HealthState state) => state is HealthState.Infectious or HealthState.InfectiousAndSymptomatic;

    public static bool IsSymptomatic(this HealthState state) => state is HealthState.Symptomatic or HealthState.InfectiousAndSymptomatic;
}
