using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Vaccination;

/// <summary>Efficacy against one outcome, as trials publish it: the share of that outcome that is prevented among the vaccinated.</summary>
/// <param name="Initial">On the day on which the dose takes effect.</param>
/// <param name="HalfLifeDays">The days in which it halves from then on; 0 if it stays.</param>
internal sealed record Efficacy(double Initial, double HalfLifeDays)
{
    private const double Ln2 = 0.6931471805599453;

    public double DecayADay() => HalfLifeDays == 0 ? 0 : Ln2 / HalfLifeDays;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double After(int days) => HalfLifeDays == 0 ? Initial : Initial * PortableMath.Exp(-DecayADay() * days);
}

/// <param name="AfterDays">The least days since the dose before; 0 for the first.</param>
/// <param name="TakesDays">The days until it takes effect. Until then the dose before it protects.</param>
/// <param name="Infection">Against infection.</param>
/// <param name="Admission">Against admission, whether by preventing the infection or by making it milder.</param>
/// <param name="Death">The same against death.</param>
internal sealed record Dose(int AfterDays, int TakesDays, Efficacy Infection, Efficacy Admission, Efficacy Death);

/// <param name="Name">Its name.</param>
/// <param name="IsLeaky">Whether it stops a share of everyone's exposures, rather than all exposures of a share of the people.</param>
/// <param name="Doses">In order.</param>
internal sealed record Vaccine(string Name, bool IsLeaky, Dose[] Doses);

/// <summary>Who may get a campaign's first dose.</summary>
internal enum Eligibility
{
    Unvaccinated,
    Vaccinated,
    Everyone,
}

/// <summary>A daily supply of one vaccine, and whom it goes to.</summary>
internal sealed record Campaign
{
    /// <summary>What messages call it.</summary>
    public required string Label { get; init; }

    public required Vaccine Vaccine { get; init; }

    public required int FirstDay { get; init; }

    public required int LastDay { get; init; }

    /// <summary>False if the user has been told that it lies outside the run.</summary>
    public required bool StartsInRun { get; init; }

    public required int DosesADay { get; init; }

    public required double Uptake { get; init; }

    /// <summary>The ages that get it, the first band first.</summary>
    public required AgeRange[] Priority { get; init; }

    public required int[] Regions { get; init; }

    public required Eligibility Eligible { get; init; }

    /// <summary>Someone who is vaccinated is eligible if their last dose was before this day.</summary>
    public required int LastDoseBefore { get; init; }

    public bool RunsOn(int day) => day >= FirstDay && day <= LastDay && DosesADay > 0;
}
