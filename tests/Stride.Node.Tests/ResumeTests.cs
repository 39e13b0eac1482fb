using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

public sealed class ResumeTests : ProcessTest
{
    private static readonly string[] Settings =
    [
        .. TestRun.Everything,
        .. TestRun.Travel,
        "num_participants_survey=5",
        "checkpoint_interval=6",
    ];
    private static readonly string[] Run = ["-c", "run_generate_default.xml", .. Overrides([.. Settings, "output_prefix=out/"])];
    private static readonly Results Undisturbed = TestRun.Execute(TestRun.Define(Settings));

    [Fact]
    public void A_run_that_cannot_write_stops_with_a_clear_error_and_is_resumed()
    {
        var failed = FailAtDay24();
        Assert.Matches("error: cannot write: .*day_00024.*\nTo go on: stride resume out/\n$", failed.Error);
        Assert.Contains("going on from day 18", Stride(0, "resume", "out", "-o", "num_threads=1", "-o", "num_districts=9").Error);
        Results("out").AssertSameAs(Undisturbed);
        Assert.True((bool)Record("out/")["finished"]!);
        Assert.Contains("finished already", Stride(0, "resume", "out").Output);
    }

    [Fact]
    public void A_resumed_run_has_the_whole_epi_output()
    {
        string[] epi = ["output_epi.format=proto", "output_epi.step_size=5"];
        FailAtDay24(Overrides(epi));
        Assert.Contains("going on from day 18", Stride(0, "resume", "out", "-o", "num_districts=9").Error);
        Assert.Contains("epi-output.proto", Results("out").Files.Keys);
        Results("out").AssertSameAs(TestRun.Execute(TestRun.Define([.. Settings, .. epi])));
    }

    [Theory]
    [InlineData("checkpoints/day_00018.checkpoint", 12)]
    [InlineData("contact_log.txt.part", 0)]
    public void Damage_makes_it_fall_back_to_what_is_whole(string file, int day)
    {
        FailAtDay24();
        File.WriteAllBytes(Scratch.PathOf($"out/{file}"), File.ReadAllBytes(Scratch.PathOf($"out/{file}"))[..100]);
        string error = Stride(0, "resume", "out").Error;
        Assert.Contains("day_00018.checkpoint cannot be used", error);
        Assert.Contains($"going on from day {day};", error);
        Results("out").AssertSameAs(Undisturbed);
    }

    [Fact]
    public void A_changed_input_is_refused_by_name_and_a_moved_one_is_found()
    {
        string disease = Scratch.Write("covid19.xml", File.ReadAllText(Repository.PathOf("data/covid19.xml")));
        FailAtDay24();
        string original = File.ReadAllText(disease);
        File.WriteAllText(disease, original.Replace(">0.9<", ">0.5<"));
        Assert.Matches(
            "^error: .*covid19.xml: has changed since the run was started, with it as disease_config_file\n$",
            Stride(2, "resume", "out").Error
        );

        File.Delete(disease);
        Scratch.Write("elsewhere/covid19.xml", original);
        Stride(0, "resume", "out", "--data-dir", "elsewhere");
        Results("out").AssertSameAs(Undisturbed);
    }

    [Fact]
    public void With_the_resume_flag_the_same_command_starts_or_goes_on()
    {
        FailAtDay24("--resume");
        Assert.Contains("another configuration or other overrides", Stride(2, [.. Run, "--resume", "-o", "r0=2"]).Error);
        Assert.Contains("going on from day 18", Stride(0, [.. Run, "--resume"]).Error);
        Results("out").AssertSameAs(Undisturbed);
    }

    [Fact]
    public void A_new_run_does_not_keep_the_old_ones_checkpoints()
    {
        Stride(0, Run);
        Assert.Equal(2, Directory.GetFiles(Scratch.PathOf("out/checkpoints")).Length);
        Stride(0, [.. Run, "-o", "checkpoint_interval=0"]);
        Assert.False(Directory.Exists(Scratch.PathOf("out/checkpoints")));
    }

    [Theory]
    [InlineData(10, "going on from day 10")]
    [InlineData(20, "going on from day 18")]
    public void A_branch_has_the_same_past_and_then_its_own_settings(int day, string route)
    {
        Stride(0, Run);
        Assert.Contains(
            route,
            Stride(
                0,
                [
                    "resume",
                    "out",
                    "--from-day",
                    $"{day}",
                    .. Overrides("r0=0", "num_daily_imported_cases=0", "num_days=40", "output_prefix=branch/"),
                ]
            ).Error
        );
        Assert.Equal([.. Undisturbed.Cases[..(day + 1)], .. Enumerable.Repeat(Undisturbed.Cases[day], 40 - day)], Results("branch").Cases);
        Assert.Equal(
            Undisturbed.Log("TRAN").Where(line => global::Stride.Tests.Results.Number(line[5]) < day),
            Results("branch").Log("TRAN")
        );
        Results("out").AssertSameAs(Undisturbed);
    }

    [Fact]
    public void A_branch_of_a_branch_keeps_each_stages_settings()
    {
        // The lockdown starts on day 16, so adding it from day 12 on must give the run that had it from the start.
        Stride(0, [.. Run, "-o", "holidays_file=calendar_belgium_2020.json"]);
        Stride(
            0,
            [
                "resume",
                "out",
                "--from-day",
                "12",
                .. Overrides(
                    "holidays_file=calendar_belgium_2020.json,lockdown_belgium_2020.json",
                    "num_days=20",
                    "checkpoint_interval=0",
                    "output_prefix=first"
                ),
            ]
        );
        Directory.Delete(Scratch.PathOf("first_checkpoints"), recursive: true);
        Stride(0, ["resume", "first", "--from-day", "20", .. Overrides("num_days=30", "output_prefix=second/")]);
        Results("second").AssertSameAs(Undisturbed);
        Assert.NotEqual(Undisturbed.Cases, Results("out").Cases);
    }

    [Fact]
    public void What_may_not_change_is_refused_and_nothing_is_touched()
    {
        Stride(0, Run);
        (string Arguments, string Expected)[] faults =
        [
            ("resume out --from-day 5 -o rng_seed=2", "'rng_seed' cannot change once a run has started"),
            ("resume out -o r0=2", "'r0' can only change in a branch"),
            ("resume out --from-day 31", "expected a day from 0 to the run's num_days (30)"),
            ("resume out --from-day 20 -o num_days=10", "expected a day before the branch's num_days (10)"),
            ("resume out --from-day 5 -o output_prefix=./out", "expected another place"),
            ("resume out --from-day 5 -o r0=x", "r0: expected a number"),
            ("resume nowhere", "there is no run.json there"),
        ];
        Assert.All(faults, fault =>
            Assert.Contains(fault.Expected, Assert.Single(Stride(2, fault.Arguments.Split(' ')).Error.TrimEnd().Split('\n')))
        );
        Assert.Single(Directory.GetFileSystemEntries(Scratch.Folder));
        Results("out").AssertSameAs(Undisturbed);
    }

    // A folder stands where a checkpoint must be written, which stops even root.
    private StrideProcess FailAtDay24(params string[] more)
    {
        var obstacle = Directory.CreateDirectory(Scratch.PathOf("out/checkpoints/day_00024.checkpoint.part"));
        var failed = Stride(1, [.. Run, .. more]);
        obstacle.Delete();
        return failed;
    }
}
