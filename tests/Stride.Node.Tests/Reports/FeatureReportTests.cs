using System.Globalization;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Node.Reports;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests.Reports;

/// <summary>Beds, deaths, doses, variants, Rt and policies, in a report and in a study's tables.</summary>
public sealed class FeatureReportTests : ProcessTest
{
    private static readonly string[] Short = Overrides("num_days=40", "contact_log_level=None", "output_persons=false");

    [Fact]
    [Trait("Category", "Slow")]
    public void A_study_of_scenarios_with_different_measures_has_the_numbers_of_its_runs_alone()
    {
        EverythingOfToday.WriteTo(Scratch);
        Scratch.Write(
            "sweep.yaml",
            """
            base_config: everything.yaml
            rng_seed: 7
            output_report: true
            scenarios: [{name: none, campaigns: [], vaccines: []}, {name: campaign}]
            """
        );
        Stride(0, ["sweep", "--config", "sweep.yaml", .. Short, "-o", "output_prefix=study/"]);
        string[] alone = ["-c", "everything.yaml", .. Short, "-o", "rng_seed=7"];
        Stride(0, [.. alone, .. Overrides("campaigns=[]", "vaccines=[]", "output_prefix=none/")]);
        string summary = Stride(0, [.. alone, "-o", "output_prefix=campaign/"]).Output;
        Stride(0, "report", "none", "campaign", "--output", "both");

        long Sum(string run, string measure) => Results(run).Column("daily.csv", measure).Sum();
        long averted = Sum("none", "new_deaths") - Sum("campaign", "new_deaths");
        Assert.NotEqual(0, averted);
        Assert.Equal($"{averted}", Results("study").Table("study_averted.csv").Single(row => row["measure"] == "deaths")["mean"]);
        Assert.Equal(File.ReadAllText(Scratch.PathOf("study/study_averted.csv")),
            File.ReadAllText(Scratch.PathOf("both/report_averted.csv")));
        Assert.Equal(["NA", $"{Sum("campaign", "doses")}"], Results("study").Table("study_totals.csv").Select(row => row["doses"]));
        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"{Sum("campaign", "new_admissions"):N0} admissions"), summary);

        // The attack rate is of people, not infections.
        ScenarioResults ofStudy = Read("study/")[1];
        ScenarioResults ofRun = Read("campaign/")[0];
        double attackRate = (double)(Sum("campaign", "new_cases") - Sum("campaign", "reinfections")) / ofRun.Runs[0].Population;
        Assert.True(Sum("campaign", "reinfections") > 0);
        Assert.Equal(attackRate,
            double.Parse(Results("study").Table("study_runs.csv").Last()["attack_rate"], CultureInfo.InvariantCulture), 5);
        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"{100 * attackRate:0.0}% were ever infected"), summary);

        Assert.Equal(["", "North", "South"], ofStudy.Rt.Keys);
        Assert.Equal(Rounded(ofRun.Rt), Rounded(ofStudy.Rt));
        Assert.Equal(Rounded(ofRun.VariantShares), Rounded(ofStudy.VariantShares));
        Assert.Equal(0, ofStudy.Rt[""][^1].Value.Count);
        Assert.Equal(
            Results("campaign").Table("measures_by_age.csv").Where(OldAdmissions("age_bracket")).Sum(row => int.Parse(row["value"])),
            Results("study")
                .Table("study_by_age.csv")
                .Where(OldAdmissions("age_band"))
                .Where(row => row["scenario"] == "campaign" && row["region"] == "all")
                .Sum(row => int.Parse(row["median"]))
        );

        Figure[] figures = [.. new EpidemicFigures(Read("study/")).All()];
        Assert.All(figures, figure => Assert.True(File.Exists(Scratch.PathOf($"study/report_{figure.Name}.png"))));
        Assert.All(figures, figure => Assert.Contains($"report_{figure.Name}.png", OutputPlace.ReportPictures));
        Assert.Contains("There is no campaign in none.", figures.Single(figure => figure.Name == "doses").Caption);
        Assert.DoesNotContain(
            figures.Single(figure => figure.Name == "measures").Panels,
            panel => panel.Title is "doses" or "icu_beds" or "icu_capacity" or "new_cases_late" or "policy_breaker"
        );
        var wards = (CurvePanel)figures.Single(figure => figure.Name == "beds").Panels[0];
        Assert.Equal(EverythingOfToday.WardBeds, Assert.Single(wards.Time!.Levels).Values[0]);

        static Func<Dictionary<string, string>, bool> OldAdmissions(string band) =>
            row => row["measure"] == "new_admissions" && row[band] == "65+";

        static IEnumerable<(string, double, double)> Rounded(OrderedDictionary<string, List<Ratio>> series) =>
            series.SelectMany(each => each.Value.Select(day => (each.Key, day.Cases, Math.Round(day.Value.Median, 5))));
    }

    // A run ignores its failure, and would only be slower.
    [Fact]
    public void The_warm_up_draws_its_report() => Assert.Null(Xunit.Record.Exception(ReportWarmUp.Run));

    [Fact]
    public void What_is_averted_is_paired_by_seed_and_has_the_interval_of_a_paired_t_test()
    {
        ScenarioResults baseline = WithDeaths("baseline", Enumerable.Range(1, 10).Select(seed => (seed, 100 * seed)));
        ScenarioResults fewer = WithDeaths("fewer", Enumerable.Range(1, 10).Reverse().Select(seed => (seed, (100 * seed) - (10 * seed))));
        ScenarioResults few = WithDeaths("few", [(2, 250), (99, 0)]);

        ReportTable table = new OutcomeTables([baseline, fewer, few], drawsParameters: false).Tables().Last();

        // The differences are 10, 20 to 100: a mean of 55 and a standard error of 9.574, times 2.262.
        Assert.Equal(["55 (10%)\n33 to 77", "−50 (−25%)\nfrom 1 pair"], table.Rows.Select(row => row[2]));

        fewer.CumulativeCases["all"] = [.. Enumerable.Range(0, 30).Select(day => Spread.Exactly(Math.Min(day, 20)))];
        Assert.DoesNotContain("postponed", new OutcomeTables([baseline, fewer], drawsParameters: false).Tables().Last().Note);
        fewer.CumulativeCases["all"].Add(Spread.Exactly(21));
        Assert.Contains("postponed", new OutcomeTables([baseline, fewer], drawsParameters: false).Tables().Last().Note);

        static ScenarioResults WithDeaths(string name, IEnumerable<(int Seed, int Deaths)> runs)
        {
            ScenarioResults scenario = new(name);
            scenario.Runs.AddRange(
                runs.Select(run => new RunResults($"{run.Seed}", 1, 1, 0, 0)
                {
                    Totals = new Dictionary<RunTotal, long> { [RunTotal.Admissions] = 0, [RunTotal.Deaths] = run.Deaths },
                })
            );
            return scenario;
        }
    }

    [Fact]
    public void Rt_from_few_cases_is_a_dot_and_a_policy_is_shaded_by_its_share_of_the_runs()
    {
        ScenarioResults scenario = new("study") { StartDate = "2027-01-04" };
        scenario.Runs.Add(new RunResults("1", 1, 1, 0, 0));
        scenario.CumulativeCases["all"] = [.. Enumerable.Repeat(Spread.Exactly(1), 3)];
        scenario.Rt["all"] = [Ratio.Of(9, 3), Ratio.Of(60, 30), Ratio.Of(0, 0)];
        scenario.ByRegion["policy_lockdown"] =
            new() { ["all"] = [Spread.Of([0, 0, 0, 0]), Spread.Of([0, 1, 0, 0]), Spread.Of([1, 1, 1, 1])] };

        var panel = (CurvePanel)new FeatureFigures(new ShownScenarios([scenario])).All().Single().Panels.Single();

        Assert.Equal([null, 2, null], Drawn(panel.Series[0]));
        Assert.Equal([3, null, null], Drawn(panel.Time!.Dots[0]));
        Assert.Equal([0, 0.25, 1], panel.Time.Policies.Single().Shares);

        static IEnumerable<double?> Drawn(Series series) => series.Values.Select(day => day.Count > 0 ? day.Median : (double?)null);
    }

    [Theory]
    [InlineData(3, "0=30 Dec 2026|1=31 Dec|2=1 Jan 2027")]
    [InlineData(21, "5=4 Jan 2027|12=11 Jan|19=18 Jan")]
    [InlineData(365, "2=1 Jan 2027|92=1 Apr|183=1 Jul|275=1 Oct")]
    public void The_axis_has_round_dates_at_their_days(int days, string expected) =>
        Assert.Equal(
            expected,
            string.Join('|', TimeAxisPlots.DateTicks(new DateOnly(2026, 12, 30), days, 4).Select(tick => $"{tick.Day}={tick.Label}"))
                .Replace('\n', ' ')
        );

    private List<ScenarioResults> Read(string folder) =>
        ResultsReader.Read(new OutputPlace(Scratch.PathOf(folder)), RunRecordFile.Read(Scratch.PathOf($"{folder}run.json")), "");
}
