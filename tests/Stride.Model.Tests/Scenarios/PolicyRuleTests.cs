using Stride.Model.Modules.Policies;

namespace Stride.Model.Tests.Scenarios;

public sealed class PolicyRuleTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a > 9", true)]
    [InlineData("a > 10", false)]
    [InlineData("a >= 10 and not (a != 10)", true)]
    [InlineData("a < 1 or a / 4 == 2.5", true)]
    [InlineData("2 + a * 3 - -1 == 33", true)]
    [InlineData("sum(a, 3) == 27 and mean(a, 2) == 9.5", true)]
    [InlineData("a > 1e3", false)]
    public void Conditions_are_arithmetic_on_the_measures(string text, bool expected) =>
        Assert.Equal(expected, new Condition(text).Holds((_, daysBack) => 10 - daysBack));

    [Theory]
    [InlineData("a")]
    [InlineData("a >")]
    [InlineData("a > 1 > 2")]
    [InlineData("a > 'text'")]
    [InlineData("a > 1,000")]
    [InlineData("a > 10%")]
    [InlineData("System.IO.File.Delete('x') > 1")]
    [InlineData("pow(a, 2) > 1")]
    [InlineData("sum(a, 0) > 1")]
    [InlineData("a > 99999999999999999999999999999999999999 ? 1 : 2")]
    [InlineData("(((((((((a))))))))) > 1")]
    public void Anything_else_is_refused(string text) => Assert.Throws<FormatException>(() => new Condition(text));

    [Fact]
    public void A_policy_follows_each_regions_closing_measures_from_the_next_day()
    {
        var results = Run("policies.breaker.start_when=new_cases > 120", "policies.breaker.ramp_days=0");
        var spells = results.Table("policies.csv");
        Assert.True(spells.Count > 2);
        foreach (var days in results.Table("daily.csv").GroupBy(row => row["region"]))
        {
            bool inForce = false;
            foreach (var day in days)
            {
                int number = Results.Number(day["day"]);
                Assert.Equal(inForce ? "1" : "0", day["policy_breaker"]);
                Assert.Equal(inForce, spells.Exists(spell => spell["region"] == days.Key && Covers(spell, number)));
                Assert.True(inForce || day["contacts_traced"] == "0" || spells.Exists(spell => Covers(spell, number)));
                Assert.True(inForce || day["index_cases"] == "0");
                inForce = inForce ? Results.Number(day["new_cases"]) >= 70 : Results.Number(day["new_cases"]) > 120;
            }
        }

        static bool Covers(Dictionary<string, string> spell, int day) =>
            day >= Results.Number(spell["start_day"]) && (spell["stop_day"] == "NA" || day < Results.Number(spell["stop_day"]));
    }

    [Fact]
    public void A_dated_policy_equals_the_calendars_lockdown()
    {
        string[] run = [.. TestRun.Small, "disease_config_file=covid19.xml", "r0=4", "start_date=2020-03-01", "num_days=40"];
        string calendar = _scratch.Write("lockdown.json", """{"year": 2020, "softLockdown": {"3": [14, 15, 16, 17, 18, 19, 20]}}""");
        var byCalendar = TestRun.Execute(
            [.. run, $"holidays_file={calendar}", "telework_probability=0.5", "cnt_reduction_work=0.3", "cnt_reduction_other=0.6"]
        );
        var byPolicy = TestRun.Execute(
            [
                .. run,
                "holidays_file=",
                "policies=[{name: p, from: 2020-03-14, until: 2020-03-20, measures: {close: [Daycare, PreSchool, K12School, College], "
                    + "telework_probability: 0.5, cnt_reduction_work: 0.3, cnt_reduction_other: 0.6}}]",
            ]
        );
        Assert.Equal(byCalendar.Files["infections.csv"], byPolicy.Files["infections.csv"]);
        Assert.EndsWith("\np,all,13,2020-03-14,20,2020-03-21\n", byPolicy.Files["policies.csv"]);
    }

    [Fact]
    public void It_cancels_trips_and_switches_testing()
    {
        var results = Run(
            "policies=[{name: p, from: 10, until: 39, regions: [South], measures: {travel_reduction: 1, testing: true}}]",
            "unitest_n_tests_per_day=50",
            "unitest_fnr=0.1",
            "unitest_pool_size=16",
            "unitest_test_compliance=1"
        );
        int[] away = [.. results.Column("daily.csv", "travellers_away").Chunk(2).Select(day => day.Sum())];
        Assert.True(away[9] > 100 && away[45] > 100);
        Assert.Equal(0, away[39]);
        var south = results.Table("daily.csv").Where(row => row["region"] == "South");
        int[] tested = [.. south.Where(row => row["tests_used"] != "0").Select(row => Results.Number(row["day"]))];
        Assert.True(tested.Length > 5);
        Assert.All(tested, day => Assert.InRange(day, 10, 39));
    }

    private Results Run(params string[] overrides) => TestRun.Execute(TestRun.DefineFrom(EverythingOfToday.WriteTo(_scratch), overrides));
}
