using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Vaccination;

/// <summary>
/// A district's part of a campaign's queue: later doses before first ones, and within a dose in the order of <see cref="Turns"/>.
/// Only the head of it is looked at, so a day's work follows its doses.
/// </summary>
internal sealed class CampaignQueue
{
    private static readonly Purpose Willingness = Purposes.Named("vaccination.uptake");

    private readonly Campaign _campaign;
    private readonly int _firstNumber;
    private readonly DistrictContext _district;
    private readonly Residents _residents;
    private readonly DenseValues<DoseRecord> _records;
    private readonly RandomKey _willingness;
    private readonly int _turnsPerDose;
    private readonly Turns _turns;

    [NotSaved("By dose, a turn before which nobody waits for it. It only saves looking again.")]
    private readonly int[] _heads;

    [NotSaved("Made anew each day: those who can have a dose, in order.")]
    private readonly List<int> _waiting = [];

    [NotSaved("Made anew each day.")]
    private readonly List<WaitingCount> _counts = [];

    public CampaignQueue(VaccinationModule module, int position, DistrictContext district)
    {
        _campaign = module.Campaigns[position];
        _firstNumber = DoseRecord.NumberOf(position, 0);
        _district = district;
        _residents = district.Residents;
        _records = district.Column(VaccinationModule.Records);

        // The same people refuse every campaign.
        _willingness = district.Random(Willingness);
        _turns = new Turns(_campaign.Priority, district);
        _turnsPerDose = _campaign.Regions.Contains(district.Region) ? _campaign.Priority.Length * Turns.PerBand : 0;
        _heads = new int[_campaign.Vaccine.Doses.Length];
    }

    /// <summary>See <see cref="DoseAllocation.CountRound"/>.</summary>
    public void Count(int day, int reach, Outbox outbox)
    {
        const double Margin = 1.2;
        Atlas atlas = _district.Scenario.Atlas;
        double share = (double)_residents.Count / _campaign.Regions.Sum(atlas.PopulationOf);
        double likelyPart = Math.Max(1, share * _campaign.DosesADay);
        _waiting.Clear();
        _counts.Clear();
        AdvanceHeads(day);
        int uncounted = Gather(day, Math.Min(reach * ((Margin * likelyPart) + (3 * Math.Sqrt(likelyPart))), _campaign.DosesADay));
        outbox.Open(DoseAllocation.Counts).SendAll(Batch.Director, CollectionsMarshal.AsSpan(_counts));
        outbox.Open(DoseAllocation.Uncounted).Report(uncounted);
    }

    /// <summary>Vaccinates those who were counted and stand before the end of the supply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Give(int day, WaitingCount end, MeasureCounter effect)
    {
        const int PrefetchDistance = 12;
        MeasureCounter doses = _district.Counters.For(VaccinationModule.Doses);
        MeasureCounter vaccinated = _district.Counters.For(VaccinationModule.Vaccinated);
        int given = 0;
        foreach ((int place, int district, int people) in _counts)
        {
            if (place > end.Place || (place == end.Place && district > end.District))
            {
                break;
            }

            (int dose, int turn) = AtPlace(place);
            int afterDays = _campaign.Vaccine.Doses[dose].AfterDays;
            _heads[dose] = turn;
            for (int stop = given + (place == end.Place && district == end.District ? end.People : people); given < stop; given++)
            {
                int soon = _waiting[Math.Min(given + PrefetchDistance, _waiting.Count - 1)];
                _records.Prefetch(soon);
                Prefetch.Element(_residents.Ages, soon);
                int resident = _waiting[given];
                ref DoseRecord record = ref _records[resident];
                doses.Add(_residents.Ages[resident]);
                vaccinated.Add(_residents.Ages[resident], record.Number == 0 ? 1 : 0);
                record = record.With(_firstNumber + dose, day, afterDays);
            }
        }

        effect.AddWithoutAge(given);
    }

    // Whoever gets a dose joins the next dose's queue at the same turn, so that head cannot pass this one.
    private void AdvanceHeads(int day)
    {
        for (int dose = 0; dose < _heads.Length; dose++)
        {
            int limit = dose == 0 ? _turnsPerDose : _heads[dose - 1];
            while (_heads[dose] < limit && AddWaiting(dose, _heads[dose], day) is (0, AnyTooEarly: false))
            {
                _heads[dose]++;
            }

            _waiting.Clear();
        }
    }

    // Returns the first place that it has not counted.
    private int Gather(int day, double wanted)
    {
        for (int dose = _heads.Length - 1; dose >= 0; dose--)
        {
            int endTurn = dose == 0 ? _turnsPerDose : Math.Min(_turnsPerDose, _heads[dose - 1] + 1);
            for (int turn = _heads[dose]; turn < endTurn; turn++)
            {
                if (_waiting.Count >= wanted)
                {
                    return PlaceOf(dose, turn);
                }

                (int added, bool anyTooEarly) = AddWaiting(dose, turn, day);
                if (added > 0)
                {
                    _counts.Add(new WaitingCount(PlaceOf(dose, turn), _district.Number, added));
                }

                if (anyTooEarly)
                {
                    // The doses before were given in this same order, so no later turn is due either.
                    break;
                }
            }
        }

        return DoseAllocation.EndOfQueue;
    }

    private int PlaceOf(int dose, int turn) => ((_heads.Length - 1 - dose) * _turnsPerDose) + turn;

    private (int Dose, int Turn) AtPlace(int place) => (_heads.Length - 1 - (place / _turnsPerDose), place % _turnsPerDose);

    // Adds those of a turn who can have this dose today, and says whether any must still wait for it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Added, bool AnyTooEarly) AddWaiting(int dose, int turn, int day)
    {
        int before = _waiting.Count;
        int lastDayOfPrevious = day - _campaign.Vaccine.Doses[dose].AfterDays;
        bool anyTooEarly = false;
        ReadOnlySpan<int> inTurn = _turns.ResidentsAt(turn);
        foreach (int resident in inTurn)
        {
            _records.Prefetch(resident);
        }

        foreach (int resident in inTurn)
        {
            DoseRecord record = _records[resident];
            bool waits = dose == 0 ? TakesFirstDose(resident, record) : record.Number == _firstNumber + dose - 1;
            if (!waits || _district.Health.IsDead(resident))
            {
                continue;
            }

            if (dose > 0 && record.Day > lastDayOfPrevious)
            {
                anyTooEarly = true;
            }
            else
            {
                _waiting.Add(resident);
            }
        }

        return (_waiting.Count - before, anyTooEarly);
    }

    // Nobody becomes eligible once the campaign has started, so a turn that is done stays so.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakesFirstDose(int resident, DoseRecord record) =>
        (record.Number == 0 ? _campaign.Eligible != Eligibility.Vaccinated : record.Day < _campaign.LastDoseBefore)
        && _willingness.For(_residents.IdOf(resident).Value).Chance(_campaign.Uptake);
}
