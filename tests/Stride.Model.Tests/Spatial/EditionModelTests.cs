using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;
using static Stride.Model.Tests.Spatial.SpatialCases;
using static Stride.Model.Tests.Spatial.SpatialRun;

namespace Stride.Model.Tests.Spatial;

/// <summary>What the later editions change in the model, each beside the edition of April 2020.</summary>
public sealed class EditionModelTests
{
    private const string Absence = "[Model symptomatic withdrawal to home as true absenteeism] 1";

    private const string Closure = """
        [Place closure start time] 0
        [Trigger incidence per cell for place closure] 0
        """;

    // Each household is a pupil and a worker. Closure closes the schools.
    private static readonly string Families = $"""
        {Symptoms}
        {Absence}
        [Population size] 8000
        [Initial number of infecteds] 200
        [Max child age] 14
        [Two Pers House Prob Old] 0
        [One Child Two Pers Prob] 1
        [Two Pers House Prob Young] 0
        [Number of types of places] 2
        [Proportion of age group 1 in place types] 1 1
        [Minimum age for age group 1 in place types] 0 15
        [Maximum age for age group 1 in place types] 15 85
        [Mean size of place types] 10 10
        [Param 1 of place group size distribution] 10 10
        [Relative transmission rates for place types] 0 0
        [Proportion of between group place links] 0 0
        [Relative level of place attendance if symptomatic] 1 1
        [Maximum age of child at home for whom one adult also stays at home] 15
        [Proportion of places remaining open after closure by place type] 0 1
        """;

    private static int[] AbsentAdults(SpatialRun world, OutbreakState state, int step) =>
        [
            .. Enumerable
                .Range(0, state.Absence.Length)
                .Where(person => world.World.Population.People[person].Age >= 15 && state.Absence[person].Holds(step)),
        ];

    private static int[] ClosedPlaces(OutbreakState state, int step) =>
        [.. state.Closure.Index().Where(place => place.Item.Holds(step)).Select(place => place.Index)];

    private static int Pupils(SpatialRun world) =>
        world.World.Population.People.Count(person => person.Age < 15 && person.HouseholdSize == 2);

    [Theory]
    [InlineData("2020-04", 1, 1.14)]
    [InlineData("report9", 1, 1)]
    [InlineData("current", 0.25, 4)]
    public void Individual_infectiousness_is_an_exact_gamma(string edition, double shape, double variance)
    {
        string changes = FormattableString.Invariant($"[Population size] 100\n[k of individual variation in infectiousness] {shape}");
        NaturalHistory history = In(edition, changes).World.History;
        RandomStream stream = new(1);
        double[] draws = [.. Enumerable.Range(0, 400_000).Select(_ => history.DrawInfectiousness(0, ref stream))];
        double mean = draws.Average();
        Assert.Equal(1, mean, 0.02);
        Assert.Equal(variance, draws.Average(draw => (draw - mean) * (draw - mean)), 0.03 * variance);
    }

    [Theory]
    [InlineData("2020-04", false)]
    [InlineData("report9", true)]
    [InlineData("current", true)]
    public void The_same_places_close_each_time(string edition, bool areTheSame)
    {
        string half = Families.Replace("by place type] 0 1", "by place type] 0.5 1");
        SpatialRun world = In(edition, $"{half}\n{Closure}\n[Duration of place closure] 3");
        List<int[]> closed = world.Watch(ClosedPlaces);
        Statistics.AssertShare(0.5, closed[4].Length, world.World.Places.CountOf(0));
        Assert.Equal(areTheSame, closed[1].SequenceEqual(closed[4]));
    }

    [Fact]
    public void Holidays_still_draw_their_places_afresh()
    {
        string holidays = """
            [Include holidays] 1
            [Number of holidays] 2
            [Holiday start times] 1 5
            [Holiday durations] 2 2
            [Proportion of places remaining open during holidays by place type] 0.5 1
            """;
        List<int[]> closed = In("current", $"{Families}\n{holidays}").Watch(ClosedPlaces);
        Statistics.AssertShare(0.5, closed[2].Intersect(closed[6]).Count(), closed[2].Length);
    }

    [Theory]
    [InlineData("2020-04", false)]
    [InlineData("report9", true)]
    [InlineData("current", true)]
    public void The_same_children_need_a_carer_each_time(string edition, bool areTheSame)
    {
        SpatialRun world = In(
            edition,
            $"""
            {Families}
            {Closure}
            [Duration of place closure] 3
            [Proportion of children at home for whom one adult also stays at home] 0.5
            """
        );
        List<int[]> carers = world.Watch((state, step) => AbsentAdults(world, state, step));
        Statistics.AssertShare(0.5, carers[4].Length, Pupils(world));
        Assert.Equal(areTheSame, carers[1].SequenceEqual(carers[4]));
    }

    [Theory]
    [InlineData("2020-04", false)]
    [InlineData("report9", true)]
    [InlineData("current", true)]
    public void An_adult_who_is_absent_when_the_school_closes_becomes_its_carer(string edition, bool becomesCarer)
    {
        SpatialRun world = In(
            edition,
            $"""
            {Families}
            [Proportion of children at home for whom one adult also stays at home] 1
            [Include holidays] 1
            [Number of holidays] 1
            [Holiday start times] 1
            [Holiday durations] 3
            [Proportion of places remaining open during holidays by place type] 1 0
            [Place closure start time] 2
            [Trigger incidence per cell for place closure] 0
            """
        );
        Assert.Equal(becomesCarer ? Pupils(world) : 0, world.Watch((state, step) => AbsentAdults(world, state, step))[6].Length);
    }

    [Theory]
    [InlineData("report9", 100)]
    [InlineData("current", 100_000)]
    public void Reopening_early_releases_the_carers(string edition, int plannedDays)
    {
        // The seeds all fall ill on day 10, which the sample of day 11 counts and that of day 12 no longer does.
        SpatialRun world = In(
            edition,
            $"""
            {Families}
            [Proportion of children at home for whom one adult also stays at home] 1
            [Number of sampling intervals over which cumulative incidence measured for global trigger] 1
            [Place closure start time] 0
            [Duration of place closure] {plannedDays}
            [Trigger incidence per cell for place closure] 100
            [Trigger incidence per cell for end of place closure] 1
            """
        );
        Assert.Equal([0, Pupils(world), 0], world.Watch((state, step) => AbsentAdults(world, state, step).Length)[11..14]);
    }

    [Theory]
    [InlineData("2020-04", "", true)]
    [InlineData("report9", "", false)]
    [InlineData("current", "", false)]
    [InlineData("current", Absence, true)]
    public void Closure_acts_only_through_absence(string edition, string absence, bool acts)
    {
        string Closed(double rate) =>
            $"""
            {Symptoms}
            {absence}
            {OneTypeOfPlace(0, 85, 20, 10, rate, 0)}
            {Closure}
            [Relative level of place attendance if symptomatic] 1
            [Duration of place closure] 19
            [Proportion of places remaining open after closure by place type] 0
            [Relative household contact rate after closure] 2
            """;
        SpatialRun inPlaces = In(edition, Closed(0.3));
        Assert.Equal(acts, ByRoute(inPlaces.Realise(), InfectionRoute.InGroup) == 0);
        Assert.Equal(acts, !inPlaces.Warnings.Any(warning => warning.Contains("acts only through absence")));
        AssertHouseholdAttack(Attack(acts ? 2 : 1), In(edition, $"{Closed(0)}\n{AtHome}").Realise());
    }

    [Theory]
    [InlineData("report9", 0.7)]
    [InlineData("current", 0.2)]
    public void Current_takes_the_mild_share_and_leaves_the_rest_to_ILI(string edition, double mild)
    {
        IEnumerable<string> stays = Enum.GetNames<Stay>().Except(["ILIToDeath"]).Select(stay => $"[Mean_{stay}] 1");
        SpatialRun world = In(
            edition,
            $"""
            {Symptoms}
            {string.Join('\n', stays)}
            [Do Severity Analysis] 1
            [Prop_Mild_ByAge] {Repeated(0.2, 17)}
            [Prop_ILI_ByAge] {Repeated(0.1, 17)}
            """
        );
        Realisation run = world.Realise();
        Statistics.AssertShare(mild, (long)Total(run, Event.EnteredMild), People / 10);
        Statistics.AssertShare(0.2, (long)Total(run, Event.EnteredSari), People / 10);
        Assert.Contains("is not read", Assert.Single(world.Warnings));
    }

    [Theory]
    [InlineData("report9", 0.25)]
    [InlineData("current", 1)]
    public void In_current_no_factor_of_distancing_changes(string edition, double factor)
    {
        SpatialRun world = In(
            edition,
            $"""
            {AtHome}
            [Social distancing start time] 0
            [Trigger incidence per cell for social distancing] 0
            [Duration of social distancing] 19
            [Proportion compliant with enhanced social distancing] 1
            [Relative spatial contact rate given enhanced social distancing] 0.5
            [Delay for change in effectiveness of social distancing] 2
            [Relative household contact rate given enhanced social distancing after change] 0.25
            """
        );
        AssertHouseholdAttack(Attack(factor), world.Realise());
        Assert.Equal(factor == 1, world.Warnings.Any(warning => warning.Contains("no factor changes")));
    }

    [Fact]
    public void Generation_time_and_serial_interval_count_from_the_infectors_infection_and_end_of_latency()
    {
        // All infectors were infected in step 0, and every latency is 10 days. The sample of day 13 has steps 48 to 51.
        SpatialRun world = In("current", AtHome);
        RealisationSeries series = new(world.World.Setup, world.Realise());
        Assert.Equal(49.5 / 4, series.Reading(Gauge.GenerationTime)[13], 0.05);
        Assert.Equal(series.Reading(Gauge.GenerationTime), series.Reading(Gauge.SerialInterval));
        Assert.Equal(0, series.Reading(Gauge.GenerationTime)[5]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_counts_of_people_in_quarantine_are_those_of_a_look_at_everyone(int retriggers)
    {
        SpatialRun world = In(
            "current",
            $"""
            {AtHome}
            {Symptoms.Replace(Repeated(1, 17), Repeated(0.6, 17))}
            [Population size] 20000
            [Initial number of infecteds] 4000
            [Household size distribution] 0 0 0 1 0 0 0 0 0 0
            [Latent period] 2
            [Use global triggers for interventions] 0
            [Household quarantine start time] 0
            [Length of time households are quarantined] 7
            [Household level compliance with quarantine] 0.7
            [Individual level compliance with quarantine] 0.8
            [Retrigger household quarantine with each new case in quarantine window] {retriggers}
            """
        );
        RealisationSeries series = new(world.World.Setup, world.Realise());
        Assert.Equal(Count(Health.Susceptible, Health.Recovered, Health.RecoveredCase), series.Reading(Gauge.QuarantinedNotInfected));
        Assert.Equal(Count(Health.Latent, Health.Asymptomatic, Health.Recovered), series.Reading(Gauge.QuarantinedNotSymptomatic));
        Assert.InRange(series.Reading(Gauge.QuarantinedNotSymptomatic).Max(), 500, 20000);

        List<double> Count(params Health[] states) =>
            world.Watch((state, step) =>
                (double)state.Health.Where((health, person) => states.Contains(health) && state.Quarantine[person].Holds(step)).Count()
            );
    }

    [Fact]
    public void Workplaces_chosen_in_rounds_are_as_far_and_as_full_as_one_at_a_time_and_the_same_on_any_threads()
    {
        string changes = $"""
            {OneTypeOfPlace(0, 85, 14, 10, 0, 0).Replace("place types] 3", "place types] 0")}
            [Kernel type] 2
            [Kernel scale] 1000
            [Kernel Shape] 3
            """;

        // A town in the west, and countryside in which there are too few slots here and too many there.
        (string, string) density = ("D", string.Concat(Enumerable.Range(0, 144).Select(cell =>
            FormattableString.Invariant($"{cell / 12 / 30.0} {cell % 12 / 30.0} {(cell == 30 ? 50_000 : 350)} 1 0\n"))));
        SpatialWorld oneByOne = In("2020-04", changes, "", density).World;
        SpatialWorld inRounds = In("report9", changes, "", density).World;
        double[] expected = Distances(oneByOne);
        double[] found = Distances(inRounds);
        Assert.Equal(expected.Length, found.Length);
        Assert.All([0.1, 0.5, 0.9, 0.99], share =>
            Assert.Equal(1, found[(int)(share * found.Length)] / expected[(int)(share * found.Length)], 0.04)
        );
        Assert.Equal(1, SizeSeenByMembers(inRounds) / SizeSeenByMembers(oneByOne), 0.01);

        using WorkerPool three = new(3);
        Assert.Equal(inRounds.Places.Members, new SpatialWorld(inRounds.Setup, three).Places.Members);

        static double SizeSeenByMembers(SpatialWorld world) =>
            world.Places.Rosters.Sum(roster => (double)roster.Size * roster.Size) / People;

        static double[] Distances(SpatialWorld world) =>
            [
                .. world.Places.Members.Select(person =>
                {
                    Group group = world.Places.Groups[world.Population.People[person].Group];
                    var place = world.Population.Cells.PointOf(world.Places.Positions[group.Place]);
                    return (world.Population.PointOf(person) - place).Length();
                }).Order(),
            ];
    }
}
