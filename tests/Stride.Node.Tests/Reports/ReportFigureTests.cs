using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Formats.Studies;
using Stride.Node.Reports;
using Stride.Node.Studies;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests.Reports;

/// <summary>The numbers in a report are those of the run, and those that R gives.</summary>
public sealed class ReportFigureTests : ProcessTest
{
    private static readonly string[] Small =
    [
        "-c",
        "run_generate_default.xml",
        .. Overrides([.. TestRun.Small, "geopop_gen.population_size=3000", "seeding_rate=0.01"]),
    ];

    [Fact]
    public void A_run_of_no_days_reports_its_initial_cases()
    {
        Stride(0, [.. Small, .. Overrides("num_days=0", "output_prefix=out/")]);
        int initial = Results("out").Cases[0];
        File.Delete(Scratch.PathOf("out/cases.csv"));

        Assert.True(initial > 0);
        Assert.Equal(initial, Read("out/").Runs[0].Cases);
    }

    [Fact]
    public void A_run_counts_the_imports_of_day_0_in_its_peak_as_a_study_does_and_one_run_has_no_deviation()
    {
        string[] imports = [.. Small, .. Overrides("r0=0", "num_daily_imported_cases=5", "num_days=5")];
        Stride(0, [.. imports, "-o", "output_prefix=run/"]);
        Stride(0, [.. imports, "--stan", "1", "-o", "output_prefix=study/"]);

        Assert.All([Read("run/").Runs[0], Read("study/").Runs[0]], run => Assert.Equal((0, 5), (run.PeakDay, run.PeakNewCases)));
        Assert.All(Results("study").Table("study_daily.csv"), row => Assert.Equal("NA", row["sd"]));

        // As the first release wrote it.
        var record = Record("run/").AsObject();
        Assert.True(record.Remove("initial_cases") && record.Remove("warnings"));
        Scratch.Write("run/run.json", record.ToJsonString());
        Assert.Equal(0, Read("run/").Runs[0].PeakDay);
        File.Delete(Scratch.PathOf("run/cases.csv"));
        Assert.Equal(0, Read("run/").Runs[0].PeakDay);
    }

    [Fact]
    public void The_interval_is_that_of_a_paired_t_test_and_says_when_runs_have_no_partner()
    {
        // Student's sleep data, times 1,000. The paired test gives a mean difference of 1.58, from 0.7001 to 2.4599.
        var first = Scenario([700, -1600, -200, -1200, -100, 3400, 3700, 800, 0, 2000]);
        var second = Scenario([1900, 800, 1100, 100, -100, 4400, 5500, 1600, 4600, 3400]);

        var table = ResultsTable.Of([first, second, Scenario([800, -1500])]);

        Assert.Equal("+1,580\n+700 to +2,460", table.Rows[1][^1]);
        Assert.Equal("+100\nfrom 2 pairs", table.Rows[2][^1]);

        // With drawn parameters it is the pairs' own range, and a particle that is drawn twice makes two pairs, not four.
        first.Runs.Add(first.Runs[0]);
        second.Runs.Add(second.Runs[0]);
        Assert.Equal("+1,545\n+200 to +4,050", ResultsTable.Of([first, second], drawsParameters: true).Rows[1][^1]);

        static ScenarioResults Scenario(int[] changes)
        {
            ScenarioResults scenario = new("name");
            scenario.Runs.AddRange(changes.Select((change, seed) => new RunResults($"{seed}", 20_000, 10_000 + change, 0, 0)));
            return scenario;
        }
    }

    [Fact]
    public void Only_labels_that_the_font_lacks_are_replaced()
    {
        DrawableLabels labels = new();
        string[] legend = ["Liège", "Москва", "r0=2, القاهرة", "北京"];

        var figure = labels.Apply(new Figure("", "", "", legend, [new CurvePanel("北京", "", "", [])]));

        Assert.Equal(["Liège", "Москва", "r0=2, [1]", "[2]"], figure.Legend);
        Assert.Equal("[2]", figure.Panels[0].Title);
    }

    [Fact]
    public void Calibrated_files_of_one_name_get_plots_of_their_own()
    {
        Calibrated[] results = [new("a/run.xml", 1, null, []), new("b/run.xml", 1, null, []), new("b/other.xml", 1, null, [])];

        Assert.Equal(["run.xml (1)", "run.xml (2)", "other.xml"], results.Select(result => Calibration.PlotName(result, results)));
    }

    private ScenarioResults Read(string folder) =>
        ResultsReader.Read(new OutputPlace(Scratch.PathOf(folder)), RunRecordFile.Read(Scratch.PathOf($"{folder}run.json")), "").Single();
}
