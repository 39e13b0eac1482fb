using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Results;
using static Stride.Model.Tests.Spatial.SpatialCases;
using static Stride.Model.Tests.Spatial.SpatialRun;

namespace Stride.Model.Tests.Spatial;

public sealed class CalibrationTests
{
    private static readonly Timing AlertOnDay30 = new(AlertTime: 30, HolidayOffset: -46);

    private static readonly string Growing = $"""
        {Symptoms}
        [Population size] 30000
        [Reproduction number] 2
        [Latent period] 3
        [Initial number of infecteds] 40
        [Sampling time] 150
        [Number of detected cases needed before outbreak alert triggered] 6000
        [Day of year trigger is reached] 100
        """;

    private static readonly string Calibrated =
        $"{Growing}\n[Alert trigger starts after interventions] 1\n[Day of year interventions start] 85";

    private static AlertCalibration Search(CalibrationPlan plan) => new(threshold: 1000, plan, new RandomKey(1, Purpose.Realisation));

    private static double DetectedBy(int day, RealisationSeries series) => series.Total(Event.Detected)[day - series.SeedingRow];

    [Fact]
    public void Without_calibration_the_threshold_is_first_met_on_its_day()
    {
        var world = Of(Growing);
        RealisationSeries series = new(world.World.Setup, world.Realise());
        Assert.InRange(6000, DetectedBy(99, series) + 1, DetectedBy(100, series));
    }

    [Fact]
    public void Calibration_puts_the_alert_on_one_day_and_meets_the_threshold_on_another()
    {
        var world = Of(Calibrated);
        RealisationSeries series = new(world.World.Setup, world.Realise());
        Assert.Equal(85, series.SeedingDay + series.Run.Timing.AlertTime);

        // The search may end after its last pass without having come within its 5%.
        Assert.InRange(DetectedBy(100, series), 0.9 * 6000, 1.1 * 6000);
    }

    [Fact]
    public void The_second_pass_scales_the_case_level_and_later_ones_move_the_alert_and_scale_the_seeds_in_turn()
    {
        AlertCalibration calibration = Search(CalibrationPlan.April2020);
        Timing[] next = [.. Enumerable.Range(0, 7).Select(_ => calibration.Adjust(AlertOnDay30, count: 4000))];
        Assert.Equal([AlertOnDay30, AlertOnDay30 with { CaseLevel = 250 }, AlertOnDay30, AlertOnDay30], next[..4]);
        Assert.Equal(AlertOnDay30 with { FixedAlertTime = 29, HolidayOffset = -47 }, next[4]);
        Assert.Equal(Math.Pow(4, -0.4), next[5].SeedScale, 1e-12);
        Assert.Equal(next[4], next[6]);
    }

    [Fact]
    public void Report9_damps_the_case_level_moves_the_alert_after_odd_passes_and_scales_the_seeds_after_even_ones()
    {
        AlertCalibration calibration = Search(CalibrationPlan.Report9);
        Timing[] next = [.. Enumerable.Range(0, 6).Select(_ => calibration.Adjust(AlertOnDay30, count: 4000))];
        Assert.Equal([AlertOnDay30, AlertOnDay30 with { CaseLevel = (int)(1000 / Math.Pow(4, 0.95)) }, AlertOnDay30], next[..3]);
        Assert.Equal(AlertOnDay30 with { FixedAlertTime = 29, HolidayOffset = -47 }, next[3]);
        Assert.Equal(0.5, next[4].SeedScale, 1e-12);
        Assert.Equal(next[3], next[5]);
    }

    [Fact]
    public void Current_fixes_the_alert_after_two_passes_scales_the_seeds_after_every_third_and_begins_again_after_fourteen()
    {
        AlertCalibration calibration = Search(CalibrationPlan.Current);
        Timing[] next = [.. Enumerable.Range(0, 14).Select(_ => calibration.Adjust(AlertOnDay30, count: 250))];
        Timing later = AlertOnDay30 with { FixedAlertTime = 31, HolidayOffset = -45 };
        Assert.Equal([AlertOnDay30 with { CaseLevel = 4000 }, AlertOnDay30 with { FixedAlertTime = 30 }], next[..2]);
        Assert.Equal([later, later], next[3..5]);
        double[] powers = [.. ((int[])[2, 5, 8, 11]).Select(pass => Math.Log(next[pass].SeedScale, 4)).Distinct()];
        Assert.Equal(4, powers.Count(power => power is > 0.2 and < 0.5));
        Assert.Equal(new Timing(Attempt: 1), next[13]);
    }

    [Theory]
    [InlineData("2020-04", 0, 1)]
    [InlineData("2020-04", 980, 2)]
    [InlineData("2020-04", 1040, 2)]
    [InlineData("2020-04", 970, 16)]
    [InlineData("2020-04", 1060, 16)]
    [InlineData("report9", 980, 2)]
    [InlineData("report9", 970, 16)]
    [InlineData("current", 0, 1)]
    [InlineData("current", 960, 3)]
    [InlineData("current", 940, (3 * 14) + 21)]
    public void The_search_ends_at_an_acceptable_count_at_none_or_after_its_last_pass(string edition, int count, int expectedPasses)
    {
        AlertCalibration calibration = Search(SpatialEdition.Named(edition)!.Calibration);
        int passes = 0;
        for (Timing timing = AlertOnDay30; !calibration.IsFinished; passes++)
        {
            timing = calibration.Adjust(timing with { AlertTime = 30 }, count);
        }

        Assert.Equal(expectedPasses, passes);
    }

    [Theory]
    [InlineData("2020-04", 1)]
    [InlineData("report9", 3)]
    [InlineData("current", 3)]
    public void The_later_editions_calibrate_every_realisation(string edition, int calibrated)
    {
        SpatialWorld world = In(edition, Calibrated, "/NR:3").World;
        RealisationPlan plan = new(world.Parameters);
        List<Realisation> runs = [];
        while (!plan.IsComplete)
        {
            runs.AddRange(plan.NextBatch().Select(number => new RealisationRunner(world, number, WorkerPool.Alone).Run(plan.Settled)));
            plan.Add(runs[^1]);
        }

        Assert.Equal(calibrated, runs.DistinctBy(run => run.Timing).Count());
        Assert.All(runs.Take(calibrated), run => Assert.InRange(DetectedBy(100, new RealisationSeries(world.Setup, run)), 5400, 6600));
    }

    [Theory]
    [InlineData("2020-04", 5)]
    [InlineData("2020-04", 95)]
    [InlineData("report9", 75)]
    [InlineData("current", 5)]
    [InlineData("current", 75)]
    public void The_reported_pass_is_the_one_that_its_timing_gives_from_a_fresh_start(string edition, int holiday)
    {
        SpatialRun world = In(
            edition,
            $"""
            {Calibrated}
            {OneTypeOfPlace(0, 85, 20, 10, 0.1, 0)}
            [Relative level of place attendance if symptomatic] 1
            [Include holidays] 1
            [Number of holidays] 1
            [Holiday start times] {holiday}
            [Holiday durations] 4
            [Proportion of places remaining open during holidays by place type] 0
            """
        );
        Realisation found = world.Realise();
        Assert.Equal(new RealisationRunner(world.World, 0, WorkerPool.Alone).Run(found.Timing).Events, found.Events);
    }

    [Fact]
    public void A_pass_that_would_only_repeat_the_last_is_not_run()
    {
        Assert.Equal(1, Of(Growing).Realise().Passes);

        // With a threshold that the first pass meets, the second and the final one would be the same again.
        double met = DetectedByFirstPass();
        Assert.Equal(1, WithFlags($"/T:{met}", Calibrated).Realise().Passes);

        static double DetectedByFirstPass()
        {
            SpatialRun world = Of(Calibrated);
            Realisation first = new RealisationRunner(world.World, 0, WorkerPool.Alone).Run(new Timing());
            double[] detected = new RealisationSeries(world.World.Setup, first).Total(Event.Detected);
            return detected[Array.FindIndex(detected, cases => cases >= 1000) + 15];
        }
    }

    [Fact]
    public void Without_calibration_current_reports_another_epidemic_than_dated_the_alert_and_says_so()
    {
        SpatialRun world = In("current", Growing);
        Realisation run = world.Realise();
        Assert.Equal((2, 1, 0), (run.Passes, run.Timing.Attempt, run.Timing.HolidayOffset));
        Assert.Contains("dates the alert by one epidemic and reports another", Assert.Single(world.Warnings));
    }
}
