using System.IO.Compression;

namespace Stride.Node.Tests;

public sealed class SpatialSimTests : ProcessTest
{
    private static readonly string[] Seeds = ["1", "2", "3", "4"];

    [Fact]
    [Trait("Category", "Slow")]
    public void The_bytes_are_the_same_for_any_threads_nodes_density_form_and_a_reloaded_network()
    {
        Scratch.Write("admin.txt", File.ReadAllText(Repository.PathOf("config/spatial_flanders.txt")).Replace("660000", "70000"));
        Scratch.Write(
            "pre.txt",
            File.ReadAllText(Repository.PathOf("config/spatial_covid.txt")).Replace("realisations] 1", "realisations] 4")
        );
        var expected = Run("one", "/D:density_flanders.txt", "/c:1", "/S:network.bin", "/M:density.bin");
        Assert.Contains("run.avE.severity.xls", expected.Keys);
        Assert.Equal(expected, Run("three", "/D:density.bin", "/c:3", "/L:network.bin"));
        Assert.Equal(expected, Run("nodes", "/D:density_flanders.txt", "--nodes", "2"));

        Dictionary<string, string> Run(string folder, params string[] more)
        {
            string path = Directory.CreateDirectory(Scratch.PathOf(folder)).FullName;
            Stride(0, ["spatialsim", "/A:admin.txt", "/PP:pre.txt", "/P:spatial_lockdown.txt", $"/O:{folder}/run", .. more, .. Seeds]);
            return Directory.GetFiles(path, "*.xls").ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_manuals_example_runs_without_a_warning_and_its_report_shows_the_lockdown_saving_lives()
    {
        Directory.CreateDirectory(Scratch.PathOf("out"));
        string[] commands =
        [
            .. File.ReadLines(Repository.PathOf("docs/spatialsim.md"))
                .TakeWhile(line => line != "## Terms")
                .Where(line => line.StartsWith("stride ", StringComparison.Ordinal)),
        ];
        Assert.Equal(3, commands.Length);
        Assert.All(commands, command => Assert.DoesNotContain("warning", Stride(0, command.Split(' ')[1..]).Error));
        Assert.InRange(Deaths("lockdown"), 1, 0.95 * Deaths("baseline"));
        Assert.Contains($">{Deaths("lockdown"):N0}<", File.ReadAllText(Scratch.PathOf("out/report.html")));
        Assert.Contains("critical_care_by_age.png", Directory.GetFiles(Scratch.PathOf("out/Plots")).Select(Path.GetFileName));

        var (whole, byAge) = (Read("lockdown.avNE.severity"), Read("lockdown.avNE.beds"));
        Assert.Equal(whole.Select(row => row["Critical"]), byAge.Select(row => Beds(row, "Critical")));
        Assert.Equal(whole.Select(row => row["SARI"] + row["CritRecov"]), byAge.Select(row => Beds(row, "General")));

        static double Beds(Dictionary<string, double> row, string kind) =>
            row.Where(cell => cell.Key.StartsWith(kind, StringComparison.Ordinal)).Sum(cell => cell.Value);
        double Deaths(string scenario) => Read($"{scenario}.avNE.severity").Max(row => row["cumDeath"]);

        Dictionary<string, double>[] Read(string name)
        {
            string[][] rows = [.. File.ReadLines(Scratch.PathOf($"out/{name}.xls")).Select(line => line.Split('\t'))];
            return
            [
                .. rows[1..]
                    .Select(row =>
                        rows[0]
                            .Zip(row.Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)))
                            .ToDictionary()
                    ),
            ];
        }
    }

    [SkippableFact]
    public void Every_file_has_the_originals_header_and_shape_and_the_binary_density_its_bytes()
    {
        string data = Repository.Shared("data/spatialsim");
        string flags =
            "/A:Guam_admin_all_outputs.txt /PP:preUK_all_outputs.txt /P:p_PC7_CI_HQ_SD.txt /D:wpop_us_terr.txt.gz /CLP1:2 /R:1.5 /T:1000";
        Stride(0, ["spatialsim", "--data-dir", data, .. flags.Split(' '), "/O:Guam_PC7", "/M:density.bin", .. Seeds]);
        Assert.Equal(File.ReadAllBytes(Path.Combine(data, "Guam_pop_density.bin")), File.ReadAllBytes(Scratch.PathOf("density.bin")));
        Assert.All(Directory.GetFiles(Repository.Shared("reference/spatialsim/samples")), sample =>
        {
            using StreamReader zipped = new(new GZipStream(File.OpenRead(sample), CompressionMode.Decompress));
            var theirs = Cells(zipped.ReadToEnd());
            var ours = Cells(File.ReadAllText(Scratch.PathOf(Path.GetFileNameWithoutExtension(sample))));
            string[] added = sample.Contains(".avNE.severity.xls") ? ["PropSchClosed", "PropSocDist"] : [];
            Assert.Equal([.. Names(theirs[0]), .. added], Names(ours[0]));
            Assert.Equal(
                theirs.Skip(1).Select(row => row.Length + (row.Length > 1 ? added.Length : 0)),
                ours.Skip(1).Select(row => row.Length)
            );
        });

        static string[][] Cells(string text) => [.. text.TrimEnd('\n').Split('\n').Select(line => line.Split('\t'))];
        static IEnumerable<string> Names(string[] header) => header.Select(cell => cell.Any(char.IsLetter) ? cell : "a number");
    }

    [SkippableFact]
    public void An_alert_that_never_fires_and_a_spatial_rate_of_zero_are_warned_of()
    {
        string[] flags = ["/A:Guam_admin.txt", "/PP:preUK_R0=2.0.txt", "/P:p_NoInt.txt", "/D:Guam_pop_density.bin", "/O:run"];
        string errors = Stride(0, ["spatialsim", "--data-dir", Repository.Shared("data/spatialsim"), .. flags, .. Seeds]).Error;
        Assert.Contains("the alert never fired", errors);
        Assert.Contains("the spatial rate is 0", errors);
    }

    [Theory]
    [InlineData("/P:absent.txt /O:run 1 2 3 4", "/P: cannot find 'absent.txt'")]
    [InlineData("/P:spatial_lockdown.txt /O:run 1 2 3", "expected four whole numbers")]
    [InlineData("/P:spatial_lockdown.txt /O:run /I:measures.xml 1 2 3 4", "/I: this program has no XML interventions")]
    public void Bad_usage_gets_one_line_and_writes_nothing(string arguments, string fault)
    {
        Assert.Contains(fault, Assert.Single(Stride(2, ["spatialsim", .. arguments.Split(' ')]).Error.Trim().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }
}
