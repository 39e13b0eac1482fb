using System.IO.Compression;
using SkiaSharp;

namespace Stride.Node.Tests;

public sealed class CovidSimTests : ProcessTest
{
    private static readonly string[] Seeds = ["1", "2", "3", "4"];

    /// <summary>The shipped example, made small and put in the form that edition current reads.</summary>
    internal static string[] WriteExample(Scratch scratch, string more = "")
    {
        Write("admin.txt", "spatial_flanders.txt", text => text.Replace("660000", "45000"));
        Write("pre.txt", "spatial_covid.txt", text =>
            text.Replace("triggered] 2000", "triggered] 300").Replace("time] 365", "time] 120") + more
        );
        Write("main.txt", "spatial_lockdown.txt", text => text);
        return ["spatialsim", "/A:admin.txt", "/PP:pre.txt", "/P:main.txt", "/D:density_flanders.txt"];

        void Write(string name, string shipped, Func<string, string> change) =>
            scratch.Write(name, change(File.ReadAllText(Repository.PathOf($"config/{shipped}"))).Replace("] ", "]\n"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Tables_and_maps_are_the_same_for_any_threads_nodes_and_a_reloaded_network()
    {
        string[] example = WriteExample(Scratch, "\n[Output bitmap] 1\n[Bitmap scale] 20\n[Bitmap y:x aspect scaling] 1.5\n");
        Dictionary<string, byte[]> expected = Run("one", "/c:1", "/S:network.bin");
        Assert.Equal(2 * 121, expected.Keys.Count(name => name.EndsWith(".png", StringComparison.Ordinal)));
        Assert.Contains("run.avNE.severity.age.xls", expected.Keys);
        Assert.Equal(expected, Run("nodes", "/L:network.bin", "--nodes", "2"));

        // The maps of the earlier run go.
        Dictionary<string, byte[]> bitmaps = Run("one", "/c:3", "/BM:bmp");
        Assert.DoesNotContain("run.00060.png", bitmaps.Keys);
        Assert.Equal(Pixels(expected["run.00060.png"]), Pixels(bitmaps["run.00060.bmp"]));
        Assert.NotEqual(Pixels(expected["run.00060.png"]), Pixels(expected["run.00000.png"]));

        string refusal = Stride(2, [.. example, "/NR:2", "/O:again", "/S:network.bin", .. Seeds]).Error;
        Assert.Contains("/S: 'network.bin' exists", refusal);

        Dictionary<string, byte[]> Run(string folder, params string[] more)
        {
            string path = Directory.CreateDirectory(Scratch.PathOf(folder)).FullName;
            string output = Stride(0, [.. example, "/NR:2", $"/O:{folder}/run", .. more, .. Seeds]).Output;
            Assert.StartsWith("Edition current, since edition 2020-04 has no /NR.", output);
            return Directory
                .GetFiles(path, "*", SearchOption.AllDirectories)
                .Where(file => !file.EndsWith(".json", StringComparison.Ordinal))
                .ToDictionary(file => Path.GetFileName(file), File.ReadAllBytes);
        }

        static SKColor[] Pixels(byte[] file)
        {
            using var bitmap = SKBitmap.Decode(file);
            return bitmap.Pixels;
        }
    }

    [SkippableTheory]
    [InlineData("current_guam_pc7_calibrated", "/A:current/Guam_admin.txt /PP:current/preUK_R0=2.0.txt /P:current/p_NoInt.txt")]
    [InlineData("report9_guam_mitigation", "/PP:report9/GB_mitigation/preGB_on_Guam.txt /P:report9/GB_mitigation/p_NoInt.txt")]
    public void The_severity_tables_have_the_originals_headers(string scenario, string flags)
    {
        string density = $"/D:{Repository.Shared("data/spatialsim/Guam_pop_density.bin")}";
        string data = Repository.Shared("data/covidsim");
        Stride(0, ["spatialsim", "--data-dir", data, .. flags.Split(' '), density, $"/O:{scenario}", .. Seeds]);
        string[] samples = Directory.GetFiles(Repository.Shared("reference/covidsim/samples"), $"{scenario}.*");
        Assert.NotEmpty(samples);
        Assert.All(samples, sample =>
        {
            using StreamReader zipped = new(new GZipStream(File.OpenRead(sample), CompressionMode.Decompress));
            Assert.Equal(zipped.ReadLine(), File.ReadLines(Scratch.PathOf(Path.GetFileNameWithoutExtension(sample))).First());
        });
    }

    [Fact]
    public void An_unknown_edition_gets_one_line() =>
        Assert.Contains(
            "--edition: expected one of 2020-04, report9, current",
            Assert.Single(Stride(2, ["spatialsim", "--edition", "2021", "/P:p.txt", "/O:run", .. Seeds]).Error.Trim().Split('\n'))
        );
}
