using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Vaccination;

/// <summary>A home's side of vaccination: its part of each campaign, and what the doses do for its residents.</summary>
internal sealed class VaccinationInDistrict : DistrictModule, IExposureHook, ISeverityHook, ICountsByLocation
{
    private static readonly Purpose Leaking = Purposes.Named("vaccination.leak");
    private static readonly Purpose Responding = Purposes.Named("vaccination.response");

    private readonly VaccinationModule _module;
    private readonly DistrictContext _district;
    private readonly DenseValues<DoseRecord> _records;

    [NotSaved("They keep nothing that the column does not.")]
    private readonly CampaignQueue[] _queues;

    [NotSaved("Follows from the settings. By a dose's number.")]
    private readonly GivenDose[] _doses = new GivenDose[DoseRecord.NumberOf(DoseRecord.MaxCampaigns, 0)];

    [NotSaved("Follows from the settings.")]
    private readonly double[] _heldByStrain;

    public VaccinationInDistrict(VaccinationModule module, DistrictContext district)
    {
        _module = module;
        _district = district;
        _records = district.Column(VaccinationModule.Records);
        _queues = [.. module.Campaigns.Select((_, position) => new CampaignQueue(module, position, district))];
        _heldByStrain = Array.ConvertAll(district.Epidemic.Strains(), strain => 1 - strain.Escape);
        foreach ((int campaign, Vaccine vaccine) in module.Campaigns.Select(campaign => campaign.Vaccine).Index())
        {
            RandomKey response = district.Random(Responding).For((long)NameHash.Of(vaccine.Name));
            foreach ((int position, Dose dose) in vaccine.Doses.Index())
            {
                _doses[DoseRecord.NumberOf(campaign, position)] = new GivenDose(dose, vaccine.IsLeaky, response);
            }
        }
    }

    public double HighestFactor => _doses.Any(given => given?.MayWorsen == true) ? double.MaxValue : 1;

    public override void Round(Order order, Inbox inbox, Outbox outbox)
    {
        CampaignQueue queue = _queues[order.Start];
        if (order is { Round: DoseAllocation.GiveRound, Values: [long place, long district, long people] })
        {
            queue.Give(
                order.Day, new WaitingCount((int)place, (int)district, (int)people), _district.Counters.For(_module.EffectOf(order.Start))
            );
        }
        else
        {
            queue.Count(order.Day, order.End, outbox);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FilterExposures(int day, ReadOnlySpan<Exposure> exposures, Span<bool> infects)
    {
        RandomKey leaks = _district.Random(Leaking).For(day);
        Residents residents = _district.Residents;
        foreach (ref readonly Exposure exposure in exposures)
        {
            _records.Prefetch(residents.IndexOf(exposure.Target));
        }

        for (int index = 0; index < exposures.Length; index++)
        {
            ref readonly Exposure exposure = ref exposures[index];
            if (infects[index] && InEffect(_records[residents.IndexOf(exposure.Target)], day, out int days) is { } given)
            {
                // One draw for life decides whether an all-or-nothing vaccine has taken, so a later dose only adds people.
                RandomKey draw = given.IsLeaky ? exposure.KeyIn(leaks) : given.Response.For(exposure.Target.Value);
                infects[index] = !draw.Chance(given.Dose.Infection.After(days) * _heldByStrain[exposure.Status.Strain]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(LocationMeasures counts)
    {
        int vaccinated = counts.PositionOf(VaccinationModule.Vaccinated);
        for (int resident = 0; resident < _district.Residents.Count; resident++)
        {
            if (_records[resident].Number > 0)
            {
                counts.Add(vaccinated, resident);
            }
        }
    }

    // Published efficacies include the infections that are prevented, so that part is divided out.
    public (double Admission, double Death) FactorsOf(int resident, int day)
    {
        if (
            InEffect(_records[resident], day, out int days)?.Dose is not { } dose
                || 1 - dose.Infection.After(days) is not (> 0 and double infected)
        )
        {
            return (1, 1);
        }

        return ((1 - dose.Admission.After(days)) / infected, (1 - dose.Death.After(days)) / infected);
    }

    // The dose that protects someone on a day, if any, and the days for which it has.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GivenDose? InEffect(DoseRecord record, int day, out int days)
    {
        days = 0;
        if (_doses[record.Number] is not { } last)
        {
            return null;
        }

        days = day - record.Day - last.Dose.TakesDays;
        if (days >= 0)
        {
            return last;
        }

        GivenDose? previous = _doses[record.PreviousNumber];
        days = day - (record.Day - last.Dose.AfterDays - record.DaysLate) - (previous?.Dose.TakesDays ?? 0);
        return days >= 0 ? previous : null;
    }

    private sealed record GivenDose(Dose Dose, bool IsLeaky, RandomKey Response)
    {
        /// <summary>Whether it ever protects less against admission or death than against infection.</summary>
        public bool MayWorsen => IsWeaker(Dose.Admission) || IsWeaker(Dose.Death);

        private bool IsWeaker(Efficacy severe) =>
            severe.Initial < Dose.Infection.Initial || severe.DecayADay() > Dose.Infection.DecayADay();
    }
}
