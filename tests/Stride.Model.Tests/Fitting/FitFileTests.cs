using Stride.Model.Core.Threading;
using Stride.Model.Engine;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Tests.Fitting;

public sealed class FitFileTests : IDisposable
{
    // 2 March 2020 was a Monday.
    private const string Model = """
        base_config: name=TestsInfluenza
        geopop_gen: {population_size: 3000}
        start_date: 2020-03-02
        holidays_file: calendar_belgium_2020.json
        num_days: 28
        seeding_rate: 0.01
        """;

    private const string R0 = "parameters: {r0: {uniform: [1, 3]}}";
    private const string Plain = "date,n\n2020-03-13,5\n2020-03-14,6\n2020-03-16,7\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Plain)]
    [InlineData("Cases by day\n\nN;Date\n5;13/03/2020\n6;14/03/2020\nNA;15/03/2020\n7;16/03/2020\n")]
    [InlineData("date,n\n3/16/20,7\n3/13/20,5\n3/14/20,6\n")]
    [InlineData("date,n\n13.03.2020,5\n14-Mar-20,6\n\"March 16, 2020\",7\n")]
    [InlineData("date,n\n2020-03-13T00:00:00Z,5\n20200314,6\n2020/03/16 10:30,7\n")]
    [InlineData("date,n\n11,5\n12,6\n14,7\n")]
    [InlineData("date,n\n43903,5\n43904,6\n43906,7\n")]
    [InlineData("date,province,n\n2020-03-13,a,2\n2020-03-14,a,6\n2020-03-16,a,0\n2020-03-13,b,3\n2020-03-16,b,7\n")]
    public void Daily_counts_go_by_the_week_over_the_days_that_they_have(string data)
    {
        var fit = Load(data);
        Assert.Equal(["11 12: 11", "14: 7"], Describe(fit));
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("date,n\n2020-03-09,5\n2020-03-16,6\n", "")]
    [InlineData("date,n\n2020-W11,5\n2020-W12,6\n", "")]
    [InlineData("week ending,n\n2020-03-15,5\n2020-03-22,6\n", "date: Week Ending, name: Flu")]
    [InlineData("date,n\n2020-03-17,5\n2020-03-24,6\n", "rows: weeks_ending, lag_days: 2")]
    public void Weekly_rows_cover_their_weeks(string data, string keys)
    {
        var fit = Load(data, keys);
        Assert.Equal(["7 8 9 10 11 12 13: 5", "14 15 16 17 18 19 20: 6"], Describe(fit));
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Until_parts_a_week_and_a_week_that_ends_after_it_is_not_fitted()
    {
        Assert.Equal(["11: 5", "12: 6, later", "14: 7, later"], Describe(Load(Plain, more: $"{R0}\nuntil: 2020-03-13")));
        var weekly = Load("date,n\n2020-03-09,5\n2020-03-16,6\n", more: $"{R0}\nuntil: 19");
        Assert.Equal([true, false], weekly.Series[0].Observations.Select(observation => observation.IsFitted));
    }

    [Fact]
    public void Where_chooses_rows_and_percentages_become_shares()
    {
        const string Data = "date,Who,n\n05/03/2020,all,2.5\n05/03/2020,men,3\n06/03/2020,ALL,5\n";
        var fit = Load(Data, "measure: cumulative_cases, unit: percent, date_order: dmy, where: {who: all}");
        Assert.Equal(["3: 0.025", "4: 0.05"], Describe(fit));
    }

    [Theory]
    [InlineData(
        "date,n\n2020-03-13,5\n2020-03-14,NA\n2020-03-14,6\n2020-03-15,1\n2020-03-16,1\n",
        "",
        "line 3: n is missing here but not in"
    )]
    [InlineData(Plain + "NA,4\n", "", "line 5: has no date")]
    [InlineData(Plain + "2020-02-01,4\n2020-05-01,4\n", "", "2 dates cannot be fitted")]
    [InlineData("date,n\n2020-03-11,5\n2020-03-18,6\n", "", "rows: weeks_starting is assumed")]
    [InlineData(Plain, "sample_size: 50", "sample_size has no effect: the series is a count")]
    public void Doubtful_data_get_a_warning(string data, string keys, string warning) =>
        Assert.Contains(warning, Assert.Single(Load(data, keys).Warnings));

    [Theory]
    [InlineData("date,n\n03/04/2020,5\n", "", "line 2: date: '03/04/2020' may have the day or the month first")]
    [InlineData("date,n\n13/03/2020,5\n03/14/2020,6\n", "", "expected a date such as")]
    [InlineData("date,n\n2020-03-13,<5\n", "", "line 2: n: expected a number from 0")]
    [InlineData("date,n\n2020-03-13,-999\n", "", "line 2: n: expected a number from 0")]
    [InlineData("date,total\n2020-03-13,5\n", "", "expected a column named 'n', but found 'date, total'")]
    [InlineData("date,n\n2020-03-13,0.02\n", "", "unit: share")]
    [InlineData("date,n\n2020-03-13,0.02\n2020-03-13,0.03\n", "unit: share", "line 3: has the same date as line 2")]
    [InlineData("date,n\n2021-03-13,5\n2021-03-14,5\n", "", "all lie outside the run (2020-03-02 to 2020-03-29)")]
    [InlineData(Plain, "where: {n: [5, 9]}", "no row has '9' under n")]
    [InlineData(Plain, "rows: weeks_ending", "at least a week apart")]
    [InlineData(Plain, "measure: cases", "expected one of population,")]
    [InlineData(Plain, "measure: recovered, ages: 65+", "recovered is not counted by age")]
    [InlineData(Plain, "measure: new_admissions", "only counted with outcomes")]
    [InlineData(Plain, "region: Mars", "expected one of the regions all")]
    [InlineData(Plain, "reporting_rat: 1", "did you mean observed.new_cases.reporting_rate?")]
    public void Data_that_cannot_be_used_are_refused(string data, string keys, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(data, keys)).Message);

    [Theory]
    [InlineData("", "expected at least one key to fit")]
    [InlineData("parameters: {r0: [1, 3]}", "expected a prior")]
    [InlineData("parameters: {r0: {gamma: [1, 3]}}", "expected a prior")]
    [InlineData("parameters: {r0: {uniform: [3, 1]}}", "the lower bound first")]
    [InlineData("parameters: {r0: {log_uniform: [0, 1]}}", "bounds above 0")]
    [InlineData("parameters: {r0: {uniform: [1, 900]}}", "is out of reach")]
    [InlineData("parameters: {seeding_rate: {uniform: [0, 2]}}", "each bound to be a number from 0 to 1")]
    [InlineData("parameters: {seeding_rate: {normal: [9, 1]}}", "nearly all of it lies outside")]
    [InlineData("parameters: {seding_rate: {uniform: [0, 1]}}", "did you mean seeding_rate?")]
    [InlineData("parameters: {num_days: {uniform: [1, 9]}}", "a key of the model that takes one number")]
    [InlineData("parameters: {holidays_file: {uniform: [1, 9]}}", "a key of the model that takes one number")]
    [InlineData(R0 + "\nmax_run: 100", "did you mean max_runs?")]
    [InlineData(R0 + "\nmax_runs: 100\nparticles: 60", "at most half of max_runs")]
    [InlineData(R0 + "\nuntil: 2020-03-01", "nothing to fit")]
    public void A_fit_that_cannot_work_is_refused(string more, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(Plain, more: more)).Message);

    [Fact]
    public void The_command_line_changes_a_prior_fixes_a_parameter_and_sets_the_fits_own_keys()
    {
        const string Three = "parameters: {r0: {uniform: [1, 3]}, seeding_rate: {uniform: [0, 0.1]}, observed.1.noise: {uniform: [0, 1]}}";
        string[] overrides = ["parameters.r0={normal: [2, 0.1]}", "seeding_rate=0.02", "max_runs=4000", "observed.new_cases.lag_days=1"];
        var fit = Load(Plain, "", Three, overrides);
        Assert.Equal([PriorKind.Normal, PriorKind.Uniform], fit.Parameters.Select(parameter => parameter.Prior.Kind));
        Assert.Equal("-o: seeding_rate is given a value, so it is not fitted", Assert.Single(fit.Warnings));
        Assert.Equal((4000, 200, 0.02), (fit.MaxRuns, fit.Particles, fit.Define([2, 0]).Epidemic.Seeding.Rate));
        Assert.Equal((0.7, 10), (fit.SeriesAt([2, 0.7])[0].Noise, fit.Series[0].Observations[0].Days[0]));
    }

    [Fact]
    public void The_shipped_Belgian_fit_loads_without_a_warning_and_uses_nothing_after_15_April()
    {
        FitDefinition fit = new(new RunRequest("belgium_2020_fit.yaml", []));
        Assert.Empty(fit.Warnings);
        Assert.Equal(
            [1500, 3499, 3572, 2833, 0.0286],
            fit.Series.SelectMany(each => each.OnlyFitted().Observations).Select(each => each.Value)
        );
        Assert.Equal(20, fit.Series[0].Expected(1, fit.Typical.People, fit.Typical.People));
    }

    [Fact]
    public void A_fit_file_that_is_run_as_a_configuration_says_that_nothing_is_fitted()
    {
        Load(Plain);
        Assert.Contains("nothing is fitted or drawn for r0", Assert.Single(WarningsUnder()));
        Assert.Empty(WarningsUnder("r0=2"));

        IEnumerable<string> WarningsUnder(params string[] overrides) =>
            TestRun.DefineFrom(_scratch.PathOf("fit.yaml"), overrides).Configuration.Findings.Warnings;
    }

    [Fact]
    public void A_run_is_summed_averaged_or_divided_and_scaled_to_the_real_population()
    {
        _scratch.Write("share.csv", "date,n\n2020-03-20,0.1\n");
        var fit = Load(
            Plain,
            """
            reporting_rate: 0.5}, {file: data.csv, value: n, measure: recovered, real_population: 6000},
              {file: share.csv, value: n, measure: cumulative_cases, unit: share, lag_days: 3
            """,
            $"{R0}\nreal_population: 1000000"
        );
        var run = fit.Define([2]);
        PopulationStock stock = new(run.Regions);
        var curves = stock.Run(1, run.Epidemic, WorkerPool.Alone);
        (long[] cases, long[] recovered, double people) = (curves.Series("new_cases", 0), curves.Series("recovered", 0), curves.Population);
        double[] expected =
        [
            (cases[11] + cases[12]) * 0.5e6,
            cases[14] * 0.5e6,
            (recovered[11] + recovered[12]) / 2.0 * 6000,
            recovered[14] * 6000,
            curves.CasesAfter(16),
        ];
        Assert.DoesNotContain(0, expected);
        Assert.Equal(
            expected.Select(count => Math.Round(count / people, 6)),
            stock.Compare(1, run.Epidemic, new DataComparison(fit.Series, []), WorkerPool.Alone).Select(value => Math.Round(value, 6))
        );
    }

    [Fact]
    public void Series_for_a_region_and_for_age_bands_that_overlap_count_just_their_own_people()
    {
        _scratch.Write("data.csv", Plain);
        string file = _scratch.Write(
            "regions.yaml",
            """
            base_config: run_regions_default.xml
            start_date: 2020-03-02
            num_days: 15
            seeding_rate: 0.05
            outcomes: {admission: 0.5}
            parameters: {outcomes.severity: {uniform: [0.5, 1.5]}}
            observed:
              - {file: data.csv, value: n, measure: new_admissions, ages: 18+, region: flanders}
              - {file: data.csv, value: n, measure: cumulative_cases, ages: 0-64, real_population: 1000}
            """
        );
        FitDefinition fit = new(new RunRequest(file, TestRun.RegionsOf(2000)));
        PopulationStock stock = new(fit.Typical.Regions);
        var alone = TestRun.DefineFrom(file, [.. TestRun.RegionsOf(2000), "outcomes.severity=1.2", "age_bands=0-17,18-64,65+"]);
        var curves = stock.Run(1, alone.Epidemic, WorkerPool.Alone);
        double[] expected = stock.Compare(1, fit.Define([1.2]).Epidemic, new DataComparison(fit.Series, []), WorkerPool.Alone);
        Assert.InRange(expected[1], 1, 100);
        Assert.Equal(Count("new_admissions", 0, "18-64", "65+"), expected[1]);
        Assert.Equal(1000 * Count("cumulative_cases", 6, "0-17", "18-64") / Count("population", 6, "0-17", "18-64"), expected[3], 1e-9);

        double Count(string measure, int region, params string[] bands) =>
            bands.Sum(band => curves.Series($"{measure}[{band}]", region)[14]);
    }

    [Theory]
    [InlineData(1e9, 15, 2)]
    [InlineData(1e-9, 13, 0)]
    public void A_run_stops_after_its_last_observation_or_as_soon_as_it_has_failed_a_test(double limit, int days, int results)
    {
        var fit = Load(Plain);
        var scenario = fit.Typical.Plan(threads: 1);
        ComparedRun compared = new(new DataComparison(fit.Series, [new DistanceTest([1, 1], limit)]), scenario.Epidemic);
        RunHistory history = new();
        history.Planned(scenario);
        InlineRun.Execute(scenario, fit.Typical.Stored, new Recorders(compared, history), isDone: () => compared.IsDone);
        Assert.Equal((days, results), (history.Days.Count, compared.Expected.Length));
    }

    [Theory]
    [InlineData(0.5, 0.05, null)]
    [InlineData(0.06, 0.02, null)]
    [InlineData(0.5, 0.6, "is not identified")]
    [InlineData(0.2, 0.05, "presses on the lower edge of its prior (0.2); widen", 0.2)]
    [InlineData(1.02, 0.05, "presses on the upper edge of its prior (1); the key goes no further")]
    public void A_posterior_that_is_as_wide_as_its_prior_or_lies_against_its_edge_gets_a_warning(
        double mean,
        double deviation,
        string? warning,
        double lowest = 0
    )
    {
        Prior shape = new(PriorKind.Normal, mean, deviation, (lowest, 1, false));
        double[] values = [.. Enumerable.Range(0, 500).Select(rank => shape.Quantile((rank + 0.5) / 500))];
        FittedParameter parameter = new("p", new Prior(PriorKind.Uniform, lowest, 1, (0, 1, false)), values, [.. values.Select(_ => 1.0)]);
        Assert.Equal(warning is null ? [] : [true], FitWarnings.OfParameter(parameter).Select(text => text.Contains(warning ?? "")));
    }

    private static IEnumerable<string> Describe(FitDefinition fit) =>
        fit.Series[0]
            .Observations.Select(each =>
                FormattableString.Invariant($"{string.Join(' ', each.Days)}: {each.Value}{(each.IsFitted ? "" : ", later")}")
            );

    private FitDefinition Load(string data, string keys = "", string more = R0, params string[] overrides)
    {
        _scratch.Write("data.csv", data);
        string measure = keys.StartsWith("measure", StringComparison.Ordinal) ? "" : "measure: new_cases, ";
        string text = $"{Model}\n{more}\nobserved: [{{file: data.csv, value: n, {measure}{keys}}}]\n";
        return new FitDefinition(new RunRequest(_scratch.Write("fit.yaml", text), overrides));
    }
}
