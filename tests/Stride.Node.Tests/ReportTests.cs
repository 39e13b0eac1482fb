using System.Globalization;
using SkiaSharp;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Node.Reports;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

public sealed class ReportTests : ProcessTest
{
    private static readonly string[] Small = ["-c", "run_generate_default.xml", .. Overrides(TestRun.Small)];

    [Fact]
    public void A_run_and_a_study_stand_side_by_side_in_one_page_whose_names_stay_text()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        Stride(0, [.. Small, "-o", $"output_prefix={Name}/"]);
        Stride(0, [.. Small, "--stan", "3", .. Overrides("output_prefix=study", "r0=3")]);
        Stride(0, "report", Name, "study", "--output", "both");
        string page = File.ReadAllText(Scratch.PathOf("both/report.html"));
        Assert.DoesNotContain(Name, page);
        Assert.Contains("<th scope=\"row\">&lt;img src=x onerror=alert(1)&gt;</th><td>1</td>", page);
        Assert.Contains($"<td>{Results(Name).Cases[^1].ToString("N0", CultureInfo.InvariantCulture)}</td>", page);
        Assert.Contains("<th scope=\"row\">r0</th><td>2</td><td>3</td>", page);
        Assert.Contains((string)Record("study_")["inputs"]![1]!["sha256"]!, page);
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", page);
        Assert.All(Directory.GetFiles(Scratch.PathOf("both"), "*.png"), path =>
            Assert.Contains(Convert.ToBase64String(File.ReadAllBytes(path)), page)
        );
        Assert.Equal(6, Directory.GetFiles(Scratch.PathOf("both")).Length);
    }

    [Fact]
    public void A_run_reads_back_as_the_study_of_that_one_run_does()
    {
        string[] regions =
        [
            "-c",
            "run_regions_default.xml",
            .. Overrides([.. TestRun.RegionsOf(4000), "num_days=20", "seeding_rate=0.01", "output_report=false"]),
        ];
        Stride(0, [.. regions, "--stan", "1", "-o", "output_prefix=study/"]);
        Stride(0, [.. regions, .. Overrides("output_prefix=run/", $"rng_seed={Results("study").Table("study_runs.csv")[0]["rng_seed"]}")]);
        var (study, run) = (Read("study/"), Read("run/"));
        Assert.Equivalent(study.Runs, run.Runs, strict: true);
        Assert.Equal(["", "Flanders", "Brussels", "Wallonia", "NL", "FR", "DE"], run.NewCases.Keys);
        Assert.Equal(study.NewCases.Values, run.NewCases.Values);
        Assert.All(run.AttackRates, age => Assert.Equal(study.AttackRates[age.Key].Median, age.Value.Median, 1e-8));
        Assert.All(run.SourceShares, source => Assert.Equal(study.SourceShares[source.Key].Median, source.Value.Median, 1e-8));

        ScenarioResults Read(string folder) =>
            ResultsReader
                .Read(new OutputPlace(Scratch.PathOf(folder)), RunRecordFile.Read(Scratch.PathOf($"{folder}run.json")), "")
                .Single();
    }

    [Theory]
    [InlineData("seeding_rate=0", 1)]
    [InlineData("num_days=0", 0)]
    public void A_run_without_cases_has_its_report(string setting, int warnings)
    {
        string[] errors = Stride(0, [.. Small, .. Overrides(setting, "output_prefix=out/", "output_report=true")]).Error.Split('\n');
        Assert.Equal(
            Enumerable.Repeat(true, warnings), errors.Where(line => line.Contains("warning")).Select(line => line.Contains("nobody"))
        );
        Assert.DoesNotContain("NaN", File.ReadAllText(Scratch.PathOf("out/report.html")).Split("<figure>")[0]);
        File.Delete(Scratch.PathOf("out/age_brackets.csv"));
        Assert.Equal(
            3,
            Directory
                .GetFiles(Path.GetDirectoryName(Stride(0, "report", "out", "-o", "older").Output.Split(' ', 2)[1].Trim())!, "*.png")
                .Length
        );
    }

    [Fact]
    public void Text_is_drawn_in_the_bundled_font()
    {
        using var font = Style.Font(12);
        Assert.Equal("Inter", font.Typeface.FamilyName);
        Assert.True(Ink("Cases per day") > Ink("") + 200);

        static int Ink(string label)
        {
            using var picture = SKBitmap.Decode(FigurePainter.Paint(new Figure("", "", "", [], [new CurvePanel("", "", label, [])])));
            return picture.Pixels.Count(pixel => pixel.Red < 100);
        }
    }
}
