using System.Globalization;
using Stride.Model;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

/// <summary>A study's file for a hub.</summary>
public sealed class HubverseTests : ProcessTest
{
    private const string Forecast = """
        base_config: run_generate_default.xml
        geopop_gen: {population_size: 3000}
        seeding_rate: 0.01
        start_date: 2026-12-25
        num_days: 24
        output_report: false
        hubverse:
          team: Agency
          model: stride
          round: 2027-01-09
          first_horizon: -1
          locations: [all=01]
          targets:
            - {name: wk inc cases, measure: new_cases}
            - {name: ever, measure: cumulative_cases, scale: 10}
        """;

    [Fact]
    public void The_quantiles_are_of_each_runs_weekly_sum_or_last_day_under_FluSights_columns()
    {
        Scratch.Write("forecast.yaml", Forecast);
        string warnings = Stride(0, ["-c", "forecast.yaml", "--stan", "5", .. Overrides("output_prefix=out/")]).Error;

        const string Name = "model-output/Agency-stride/2027-01-09-Agency-stride.csv";
        string[] lines = File.ReadAllLines(Scratch.PathOf($"out/{Name}"));
        Assert.Equal("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value", lines[0]);
        Assert.StartsWith("2027-01-09,wk inc cases,-1,2027-01-02,01,quantile,0.01,", lines[1]);
        Assert.Equal(2 * 3 * 23, lines.Length - 1);
        Assert.Contains("the quantiles come from 5 runs", warnings);

        double[] sums = ByRun("new_cases", "2027-01-10");
        double[] ends = ByRun("cumulative_cases", "2027-01-16");
        Assert.True(sums[0] < sums[4]);
        Assert.Equal(sums[2], Value("wk inc cases", "0.5"));
        Assert.Equal(sums[3] + (0.96 * (sums[4] - sums[3])), Value("wk inc cases", "0.99"), 5);
        Assert.Equal(10 * ends[1], Value("ever", "0.25"));

        double[] ByRun(string measure, string from) =>
            [
                .. Results("out")
                    .Table("study_curves.csv")
                    .Where(row => string.CompareOrdinal(row["date"], from) >= 0 && string.CompareOrdinal(row["date"], "2027-01-16") <= 0)
                    .GroupBy(row => row["run"], row => double.Parse(row[measure], CultureInfo.InvariantCulture))
                    .Select(days => days.Sum())
                    .Order(),
            ];

        double Value(string target, string level) =>
            lines
                .Select(line => line.Split(','))
                .Where(row => row[1] == target && row[2] == "1" && row[6] == level)
                .Select(row => double.Parse(row[7], CultureInfo.InvariantCulture))
                .Single();
    }

    [Theory]
    [InlineData("hubverse.team=../up", "hubverse.team: expected up to 60 letters, digits and _")]
    [InlineData("hubverse.round=first", "hubverse.reference_date is missing")]
    [InlineData("hubverse.first_horizon=-2", "horizon -2 is the week from 2026-12-20 to 2026-12-26, but the runs go from 2026-12-25")]
    [InlineData("hubverse.last_horizon=2", "to 2027-01-23, but the runs go from 2026-12-25 to 2027-01-17")]
    [InlineData("hubverse.locations=North=02", "there is no region 'North'")]
    [InlineData("hubverse.age_groups=65+", "there is no band in age_bands '65+'")]
    [InlineData("hubverse.task_ids=horizon,location", "there are 2 targets, so it needs a column target")]
    [InlineData("hubverse.task_ids=target,horizon,value=location", "two columns 'value'")]
    [InlineData("hubverse.task_ids=target,horizn", "but found 'horizn'")]
    [InlineData("hubverse.targets.ever.measure=icu_beds", "there is no measure 'icu_beds'")]
    [InlineData("hubverse.targets=[]", "needs hubverse.targets")]
    public void A_file_that_the_study_cannot_give_is_refused_before_it_runs(string setting, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sweep("stan_count: 2", setting)).Faults[0]);

    [Fact]
    public void Scenarios_need_a_column_and_share_the_block_and_a_single_run_gets_one_warning()
    {
        Assert.Contains("needs a column scenario_id", Assert.Throws<InputException>(() => Sweep("r0: [2, 3]")).Message);
        Assert.Contains("holds for the whole study", Assert.Throws<InputException>(() => Sweep("hubverse: {model: [a, b]}")).Message);
        Study study = Sweep("r0: [2, 3]\nstan_count: 100\nhubverse: {task_ids: [scenario_id, target, week=horizon]}");
        Assert.DoesNotContain(study.Warnings, warning => warning.Contains("hubverse"));

        study = Sweep("age_bands: [0-64, 65+]\nhubverse: {task_ids: [target, horizon, age_group], age_groups: [65+=65-130, all]}");
        Assert.Equal([("65+", "65-130"), (null, "all")], study.Hubverse!.AgeGroups);

        RunDefinition alone = RunLoader.Load(new RunRequest(Scratch.PathOf("forecast.yaml"), []));
        Assert.Contains("only a study writes", Assert.Single(alone.Configuration.Findings.Warnings, each => each.Contains("hubverse")));
    }

    private Study Sweep(string keys, params string[] overrides)
    {
        Scratch.Write("forecast.yaml", Forecast);
        return SweepLoader.Load(new RunRequest(Scratch.Write("sweep.yaml", $"base_config: forecast.yaml\n{keys}"), overrides));
    }
}
