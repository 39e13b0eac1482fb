using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Who counts as a child or a worker, and who stays at home for a child.</summary>
internal sealed class Absences(SpatialWorld world, OutbreakState state, ulong seed)
{
    public const int Nobody = -1;

    private readonly Person[] _people = world.Population.People;
    private readonly int _adultAge = world.Parameters.Whole(DiseaseLabels.CaredForUnder);
    private readonly double _carerChance = world.Parameters[DiseaseLabels.CarerChance];
    private readonly bool _keepsDraws = world.Parameters.Edition.KeepsClosureDraws;
    private readonly RandomKey _carerKey = new(seed, Purposes.Named("spatial.carers"));

    /// <summary>Whether symptoms, isolation and closure keep people at home.</summary>
    public bool AreModelled { get; } = world.Parameters.IsOn(DiseaseLabels.Withdraws);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsChild(int person) => _people[person].Age < _adultAge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWorker(int person) =>
        !IsChild(person) && _people[person].Group >= 0 && world.Places.Groups[_people[person].Group].Type == world.Places.WorkType;

    /// <summary>The household's first living adult, if all of them would be at work and the child needs one.</summary>
    /// <param name="child">Who stays at home.</param>
    /// <param name="step">The present one.</param>
    /// <param name="countsTheAbsent">Whether an adult who is absent from work makes a carer needless.</param>
    /// <param name="stream">For an edition that draws afresh whether the child needs one.</param>
    public int CarerFor(int child, int step, bool countsTheAbsent, ref RandomStream stream)
    {
        int carer = Nobody;
        (int first, int end) = world.Population.HouseholdOf(child);
        for (int member = end - 1; member >= first; member--)
        {
            if (!IsChild(member) && state.Health[member] != Health.Dead)
            {
                if (!IsWorker(member) || (countsTheAbsent && state.Absence[member].Holds(step)) || state.IsQuarantined(member, step))
                {
                    return Nobody;
                }

                carer = member;
            }
        }

        bool needsCarer = _keepsDraws ? _carerKey.For(child).Chance(_carerChance) : stream.Chance(_carerChance);
        return needsCarer ? carer : Nobody;
    }
}
