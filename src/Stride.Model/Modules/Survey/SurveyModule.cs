using Stride.Model.Core.Exchange;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Survey;

/// <summary>The contact survey: describes some people in the contact log, and at its higher levels lists their contacts each day.</summary>
internal sealed record SurveyModule(int ParticipantCount) : EpidemicModule
{
    /// <summary>Before day 0: homes describe the participants, and ask hosts about their pools.</summary>
    public const int DescribeRound = 0;

    /// <summary>Then hosts give the pools' sizes.</summary>
    public const int MeasurePoolsRound = 1;

    public static readonly Key<int> CountKey = Key.Whole("num_participants_survey", 0, PersonId.MaxPeople).Or("0")
        .Means("The number of people, chosen at random, who take part in the contact survey. The logs can record their contacts.");

    public static readonly Topic<Participant> Participants = new("survey.participants");
    public static readonly Topic<ParticipantPool> Pools = new("survey.pools");
    public static readonly Topic<Visit> Visits = new("survey.visits");
    public static readonly Topic<Contact> Contacts = new("survey.contacts");

    public static ModuleDefinition Definition { get; } = new ModuleDefinition<SurveyModule>("survey", Load) { Keys = [CountKey] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override EpidemicModule? WithoutLogs() => null;

    public override DistrictModule InDistrict(DistrictContext district) => new SurveyInDistrict(ParticipantCount, district);

    public override IEnumerable<Order> BeforeDayZero(DirectorContext director) =>
        [director.Round(this, DescribeRound), director.Round(this, MeasurePoolsRound)];

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) =>
        outputs.ContactLog is { } log ? new SurveyLog(log, outputs.Scenario.Epidemic, outputs.Labels) : null;

    public override void Check(Section settings, PopulationPlan population, Atlas atlas)
    {
        if (ParticipantCount > atlas.People.Total)
        {
            settings.Reject(CountKey, $"expected at most the {atlas.People.Total} people in the population, but found {ParticipantCount}");
        }
    }

    private static SurveyModule? Load(ModuleInputs inputs)
    {
        if (!inputs.Epidemic.LogsCases())
        {
            Key[] switches = [LogKeys.Level, LogKeys.WritesFile, LogKeys.EventLevel, LogKeys.WritesEventFile];
            inputs.Settings.ExplainUnused([CountKey], "the run writes no contact log", switches);
            return null;
        }

        int count = inputs.Settings.Get(CountKey);
        if (count == 0 && inputs.Epidemic.LogLevel != ContactLogLevel.Transmissions)
        {
            inputs.Settings.Warn(LogKeys.Level, $"no contact is logged, since only participants' are and {CountKey.Name} is 0");
        }

        return count == 0 ? null : new SurveyModule(count);
    }
}
