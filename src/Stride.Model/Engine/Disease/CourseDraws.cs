using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Disease;

/// <summary>Derives anyone's course of infection from their id, so that none is stored before it is needed.</summary>
internal sealed class CourseDraws(ulong seed, DiseaseProfile disease)
{
    private readonly RandomKey _key = new(seed, Purpose.Course);
    private readonly AliasTable _onset = Table(disease.StartSymptomatic);
    private readonly AliasTable _start = Table(disease.TimeAsymptomatic ?? disease.StartInfectiousness!);
    private readonly AliasTable _daysInfectious = Table(disease.TimeInfectious);
    private readonly AliasTable _daysSymptomatic = Table(disease.TimeSymptomatic);
    private readonly bool _startCountsBackFromOnset = disease.TimeAsymptomatic is not null;
    private readonly double[]? _symptomaticByAge = disease.SymptomaticByAge;
    private readonly LateBeginnings? _lateBeginnings = disease.StartsAfterInfection ? new LateBeginnings(disease) : null;

    /// <summary>The course of someone's first infection, or of the one that follows this many earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Course Of(PersonId person, int age, int earlierInfections = 0)
    {
        RandomStream stream = _key.For((uint)person.Value | ((long)earlierInfections << 32)).Stream();
        int onset;
        int start;
        if (_lateBeginnings is null)
        {
            onset = _onset.Draw(ref stream);
            start = _start.Draw(ref stream);
            start = _startCountsBackFromOnset ? onset - start : start;
        }
        else
        {
            (onset, start) = _lateBeginnings.Draw(ref stream);
        }

        int daysInfectious = _daysInfectious.Draw(ref stream);
        int daysSymptomatic = _daysSymptomatic.Draw(ref stream);
        if (_symptomaticByAge is not null)
        {
            daysSymptomatic *= stream.Chance(_symptomaticByAge[age]) ? 1 : 0;
        }

        if ((_lateBeginnings is not null || _symptomaticByAge is not null) && start + daysInfectious < onset)
        {
            // The case recovers when infectiousness ends: in 2021 always, and before that if no symptoms are to come.
            bool endsEarly = _lateBeginnings is not null || daysSymptomatic == 0;
            return endsEarly
                ? new Course(start, daysInfectious, Math.Max(0, start + daysInfectious), 0)
                : new Course(start, daysInfectious, onset, daysSymptomatic);
        }

        return new Course(start, daysInfectious, onset, daysSymptomatic);
    }

    private static AliasTable Table(double[] cumulative) =>
        new([.. cumulative.Select((share, day) => share - (day == 0 ? 0 : cumulative[day - 1]))]);

    // One draw from the pairs that start on day 1 or later equals drawing both again until they do.
    private sealed class LateBeginnings
    {
        private readonly (int Onset, int Start)[] _pairs;
        private readonly AliasTable _table;

        public LateBeginnings(DiseaseProfile disease)
        {
            (int Onset, int Start, double Share)[] allowed = [.. disease.Beginnings().Where(beginning => beginning.Start >= 1)];
            _pairs = Array.ConvertAll(allowed, beginning => (beginning.Onset, beginning.Start));
            _table = new AliasTable(Array.ConvertAll(allowed, beginning => beginning.Share));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (int Onset, int Start) Draw(ref RandomStream stream) => _pairs[_table.Draw(ref stream)];
    }
}
