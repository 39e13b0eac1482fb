using System.Security.Cryptography;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

public sealed class SimulateTests : ProcessTest
{
    private static readonly string[] Small = ["-c", "run_generate_default.xml", .. Overrides(TestRun.Small)];

    [Fact]
    public void With_no_arguments_in_any_folder_measles_spreads_through_Flanders()
    {
        var stride = Stride(0);
        string folder = Assert.Single(Directory.GetDirectories(Scratch.Folder));
        Assert.Equal(
            "age_brackets.csv cases.csv daily.csv infections.csv report.html report_ages.png report_cumulative.png report_incidence.png "
                + "report_sources.png run.json stride_log.txt summary.csv",
            string.Join(' ', Names(folder))
        );
        Assert.InRange(new Results(folder).Cases[^1], 500_000, 1_320_000);
        Assert.Contains($"{Path.GetFileName(folder)}/", stride.Output);
        Assert.Equal(10, stride.Error.Split('\n').Count(line => line.StartsWith("Day ", StringComparison.Ordinal)));
        Assert.DoesNotContain("warning", stride.Error);
    }

    [Theory]
    [InlineData("probability")]
    [InlineData("rate")]
    public void Outputs_are_the_same_bytes_for_any_threads_and_districts(string rule)
    {
        var runs = new[] { (1, 1), (2, 1), (1, 3), (2, 3), (1, 17), (2, 17) }
            .Select(shape =>
            {
                Stride(
                    0,
                    [
                        "-c",
                        "run_generate_default.xml",
                        .. Overrides([
                            .. TestRun.Everything,
                            $"transmission_rule={rule}",
                            $"num_threads={shape.Item1}",
                            $"num_districts={shape.Item2}",
                            "output_prefix=out/",
                        ]),
                    ]
                );
                Assert.Equal(shape, ((int)Record("out/")["measures"]!["threads"]!, (int)Record("out/")["measures"]!["districts"]!));
                Results results = new(Scratch.PathOf("out"));
                string[][] summary = [.. File.ReadLines(Scratch.PathOf("out/summary.csv")).Select(line => line.Split(','))];
                results.Files["summary.csv"] = string.Join(
                    ',',
                    summary[0].Zip(summary[1]).Where(cell => cell.First is not ("num_threads" or "run_time" or "total_time"))
                );
                return results;
            })
            .ToList();
        Assert.Equal(
            ["age_brackets.csv", "cases.csv", "contact_log.txt", "daily.csv", "infections.csv", "persons.csv", "summary.csv"],
            runs[0].Files.Keys
        );
        Assert.All(runs, run => run.AssertSameAs(runs[0]));
    }

    [Fact]
    public void A_prefix_without_a_slash_starts_each_name_and_a_new_run_replaces_the_old_files()
    {
        Stride(0, [.. Small, .. Overrides("output_prefix=flu", "output_persons=true")]);
        Assert.Contains("flu_persons.csv", Names(Scratch.Folder));
        Stride(0, [.. Small, .. Overrides("output_prefix=flu", "output_summary=false"), "-i", "--", "--no-such-flag"]);
        Assert.Equal(
            ["flu_age_brackets.csv", "flu_cases.csv", "flu_daily.csv", "flu_infections.csv", "flu_run.json", "flu_stride_log.txt"],
            Names(Scratch.Folder)
        );
        Assert.Single(File.ReadLines(Scratch.PathOf("flu_stride_log.txt")), line => line.Contains("Finished"));
    }

    [Fact]
    public void The_record_holds_the_resolved_settings_and_each_inputs_hash()
    {
        Stride(0, [.. Small, "-o", "output_prefix=out/"]);
        var record = Record("out/");
        Assert.Equal((1, true), ((int)record["format_version"]!, (bool)record["finished"]!));
        Assert.Equal(("2", "99"), ((string?)record["configuration"]!["r0"], (string?)record["configuration"]!["seeding_age_max"]));
        Assert.Equal(6, record["inputs"]!.AsArray().Count);
        Assert.All(record["inputs"]!.AsArray(), input =>
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes((string)input!["path"]!))), (string?)input["sha256"])
        );
    }

    [SkippableTheory]
    [InlineData("rate", "stride2019")]
    [InlineData("probability", "stride2020")]
    public void Tables_start_with_the_originals_columns(string rule, string edition)
    {
        string samples = Repository.Shared($"samples/{edition}/run");
        Stride(0, [.. Small, .. Overrides($"transmission_rule={rule}", "output_persons=true", "output_prefix=out/")]);
        Assert.All(["summary.csv", "persons.csv"], name =>
            Assert.StartsWith(
                File.ReadLines(Path.Combine(samples, name)).First(),
                File.ReadLines(Scratch.PathOf($"out/{name}")).First(),
                StringComparison.Ordinal
            )
        );
    }

    [Theory]
    [InlineData("--no-such-flag", "--no-such-flag")]
    [InlineData("-c missing.xml", "cannot find 'missing.xml'; tried ")]
    [InlineData("-c name=Nonsense", "TestsInfluenza")]
    [InlineData("-e fly", "expected sim, genpop, clean or dump")]
    [InlineData("--data-dir nowhere", "there is no folder")]
    [InlineData("-o vacine_rate=1", "did you mean vaccine_rate?")]
    [InlineData("-o output_prefix=/dev/null/x", "output_prefix: cannot write")]
    [InlineData("-c name=TestsMeasles -o num_infected_seeds=500000", "asks for 500000 initial cases")]
    [InlineData("-c run_generate_default.xml -o num_participants_survey=700000", "expected at most the")]
    [InlineData("fit-r0 --max-r0 0", "--max-r0")]
    [InlineData("--stan 0", "--stan: expected a whole number from 1")]
    [InlineData("sweep --config missing.json", "--config: cannot find 'missing.json'")]
    [InlineData("calibrate -t influenza_a", "expected -s, -m N or both")]
    [InlineData("calibrate -s -t nonsense", "-t: expected one of influenza_a")]
    [InlineData("calibrate -m 3 --displayStep 31", "--displayStep: expected a step from 0 to 30")]
    [InlineData("report .", "there is no run.json there")]
    public void Bad_input_gets_exit_code_2_and_one_line_and_leaves_nothing(string arguments, string expected)
    {
        string[] lines = Stride(2, arguments.Split(' ')).Error.TrimEnd().Split('\n');
        Assert.Contains(expected, Assert.Single(lines, line => !line.Contains(" people, ")));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Fact]
    public void A_flag_that_stands_before_its_subcommand_is_warned_of()
    {
        Assert.Contains("warning: --data-dir has no effect before genpop", Stride(0, "--data-dir", ".", "genpop", "-p", "1000").Error);
        Assert.DoesNotContain("warning", Stride(0, "genpop", "-p", "1000", "--data-dir", ".").Error);
    }

    [Fact]
    public void A_run_that_is_refused_during_set_up_leaves_the_earlier_results_whole()
    {
        Stride(0, [.. Small, "-o", "output_prefix=out/"]);
        var before = Directory.GetFiles(Scratch.PathOf("out")).ToDictionary(path => path, File.ReadAllText);
        Stride(2, [.. Small, .. Overrides("output_prefix=out/", "seeding_rate=1")]);
        Assert.Equal(before, Directory.GetFiles(Scratch.PathOf("out")).ToDictionary(path => path, File.ReadAllText));
    }

    [Fact]
    public void A_run_holds_its_folder_and_when_interrupted_shows_no_half_result()
    {
        string[] endless =
        [
            .. Small,
            .. Overrides("output_prefix=out/", "num_days=30000", "num_districts=200", "num_daily_imported_cases=1", "num_threads=1"),
        ];
        var first = Start(endless);
        Until(() => File.Exists(Scratch.PathOf("out/run.json")), () => first.Error);
        Assert.Contains("another run is writing there", Stride(2, endless).Error);
        first.Signal("TERM");
        first.ExpectExit(130);
        Assert.False((bool)Record("out/")["finished"]!);
        Assert.Empty(Directory.GetFiles(Scratch.PathOf("out"), "*.csv"));
    }

    [Theory]
    [InlineData("TestsInfluenza", 30, 0.0009)]
    [InlineData("TestsMeasles", 50, 0.002)]
    [InlineData("BenchInfluenza", 10, 0.001)]
    [InlineData("BenchMeasles", 30, 0.05)]
    public void A_built_in_configuration_runs_and_its_dump_gives_the_same(string name, int days, double seeding)
    {
        Stride(0, "-c", $"name={name}", "-o", "output_prefix=a/");
        Stride(0, "-c", $"file={Stride(0, "-e", "dump", "-c", $"name={name}").Output.Trim()}", "-o", "output_prefix=b/");
        Results results = new(Scratch.PathOf("a"));
        results.AssertSameAs(new Results(Scratch.PathOf("b")));
        Assert.Equal(days + 1, results.Cases.Length);
        Statistics.AssertWithin(0.01, 600_000 * seeding, results.Cases[0]);
    }

    [Fact]
    public void Clean_writes_the_settings_sorted_under_their_present_names_to_a_new_file()
    {
        const string Messy = "<run><r0>2</r0><geopop_gen><particpation_workplace>0.5</x></geopop_gen><a_note>1 &lt; 2</a_note></run>";
        string path = Scratch.Write("messy.xml", Messy);
        var clean = System.Xml.Linq.XElement.Load(Scratch.PathOf(Stride(0, "-e", "clean", "-c", path, "-o", "num_days=3").Output.Trim()));
        Assert.Equal(
            ["a_note=1 < 2", "participation_workplace=0.5", "num_days=3", "r0=2"],
            clean.Descendants().Where(key => !key.HasElements).Select(key => $"{key.Name}={key.Value}")
        );
        Assert.Equal(Messy, File.ReadAllText(path));
    }

    [Fact]
    public void Fit_r0_writes_a_disease_file_that_gives_the_asked_r0_in_that_population()
    {
        // Far fewer people work here than where the shipped curve was fitted.
        string[] population =
        [
            "-c",
            "name=TestsInfluenza",
            .. Overrides("geopop_gen.participation_workplace=0.1", "adaptive_symptomatic_behavior=false", "r0=2"),
        ];
        Stride(0, ["fit-r0", .. population, "--index-cases", "6000"]);
        Assert.True(SecondaryCases("influenza.xml") > 2.4);
        Statistics.AssertWithin(0.05, 2, SecondaryCases("influenza_fitted.xml"));

        double SecondaryCases(string disease) =>
            Enumerable
                .Range(1, 7)
                .Average(day =>
                {
                    string[] settings =
                    [
                        .. population[2..].Where(argument => argument != "-o"),
                        $"disease_config_file={(disease == "influenza.xml" ? disease : Scratch.PathOf(disease))}",
                    ];
                    int[] cases = TestRun
                        .Execute(
                            TestRun.DefineFrom(
                                "name=TestsInfluenza",
                                [.. settings, "track_index_case=true", $"start_date=2017-01-0{day}", $"rng_seed={day}"]
                            )
                        )
                        .Cases;
                    return ((double)cases[^1] / cases[0]) - 1;
                });
    }

    private static IEnumerable<string?> Names(string folder) =>
        Directory.GetFiles(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
