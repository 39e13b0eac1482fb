using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.CaseFinding;

/// <summary>When someone's symptoms start, each susceptible housemate may be reached in time and become immune.</summary>
internal sealed record CaseFindingModule(double Probability) : EpidemicModule
{
    private static readonly Key<double> ProbabilityKey = Key.Share("case_detection_probability").Or("0").InBranch()
        .Means(
            "When someone's symptoms start, the chance that each susceptible member of their household is reached in time and made immune."
        );

    private static readonly Measure Immunised = Measure.EffectOf(ProbabilityKey, "no housemate of someone with new symptoms was reached");
    private static readonly Topic<Vaccination> Vaccinations = new("case_finding.vaccinations");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<CaseFindingModule>("case_finding", Load) { Keys = [ProbabilityKey], Measures = [Immunised] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override DistrictModule InDistrict(DistrictContext district) => new HouseholdVisits(Probability, district);

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) =>
        outputs.ContactLog is { } log ? new VaccinationLog(log, outputs.Labels) : null;

    private static CaseFindingModule? Load(ModuleInputs inputs) =>
        inputs.Settings.Get(ProbabilityKey) is > 0 and double probability ? new(probability) : null;

    private readonly record struct Vaccination(Member Vaccinated, Member FoundCase, int Household);

    private sealed class HouseholdVisits(double probability, DistrictContext district) : DistrictModule, IOnsetHook
    {
        private readonly MeasureCounter _immunised = district.Counters.For(Immunised);

        // Of two onsets in one household, the log credits the lower id, which comes first.
        public void SymptomsStarted(int day, ReadOnlySpan<int> cases, Outbox outbox)
        {
            Residents residents = district.Residents;
            RandomKey draws = district.Random(Purpose.CaseFinding);
            Outbox.Writer<Vaccination> log = outbox.Open(Vaccinations);
            foreach (int found in cases)
            {
                RandomKey key = draws.For(residents.IdOf(found).Value);
                (int start, int end) = residents.HouseholdOf(found);
                for (int housemate = start; housemate < end; housemate++)
                {
                    if (district.Health.Susceptible[housemate] && key.For(housemate - start).Chance(probability))
                    {
                        district.Health.Immunise(housemate);
                        _immunised.Add(residents.Ages[housemate]);
                        if (district.Epidemic.LogsCases())
                        {
                            int household = district.Population.HouseholdNumberOf(found);
                            log.Report(new Vaccination(residents.MemberAt(housemate), residents.MemberAt(found), household));
                        }
                    }
                }
            }
        }
    }

    private sealed class VaccinationLog(LineWriter log, Labels labels) : IRunRecorder
    {
        public void Record(Order order, Inbox reports)
        {
            foreach ((Member vaccinated, Member found, int household) in reports.Read(Vaccinations).ToArray())
            {
                log.Add("[VACC]"u8).Add(labels.Of(vaccinated.Person)).Add(vaccinated.Age);
                log.Add(nameof(PoolType.Household)).Add(labels.Of(PoolType.Household, household));
                log.Add(labels.Of(found.Person)).Add(found.Age).Add(order.Day).EndLine();
            }
        }
    }
}
