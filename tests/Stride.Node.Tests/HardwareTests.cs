using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

public sealed class HardwareTests : ProcessTest
{
    // The second keeps the compiler from using code that was made ahead of time with them.
    private static readonly Dictionary<string, string> NoSpecialInstructions = new()
    {
        ["DOTNET_EnableHWIntrinsic"] = "0",
        ["DOTNET_ReadyToRun"] = "0",
    };

    [Theory]
    [InlineData("influenza.xml")]
    [InlineData("covid19.xml")]
    public void The_bytes_are_the_same_without_vector_and_prefetch_instructions(string disease)
    {
        string[] settings =
        [
            .. TestRun.RegionsOf(10_000),
            $"disease_config_file={disease}",
            "num_days=40",
            "r0=3",
            "regions.Flanders.seeding_rate=0.01",
            "output_report=false",
            "contact_log_level=Transmissions",
        ];
        Stride(0, ["-c", "run_regions_default.xml", .. Overrides([.. settings, "output_prefix=with/"])]);
        Start(NoSpecialInstructions, ["-c", "run_regions_default.xml", .. Overrides([.. settings, "output_prefix=without/"])])
            .ExpectExit(0);
        Assert.InRange(Results("with").Cases[^1], 100, 60_000);
        Results("without").AssertSameAs(Results("with"));
    }

    [Fact]
    public void So_are_those_of_SpatialSims_model()
    {
        Scratch.Write("admin.txt", File.ReadAllText(Repository.PathOf("config/spatial_flanders.txt")).Replace("660000", "30000"));
        string[] flags = ["spatialsim", "/A:admin.txt", "/PP:spatial_covid.txt", "/P:spatial_lockdown.txt", "/D:density_flanders.txt"];
        Stride(0, [.. flags, "/O:with", "1", "2", "3", "4"]);
        Start(NoSpecialInstructions, [.. flags, "/O:without", "1", "2", "3", "4"]).ExpectExit(0);
        Assert.Equal(File.ReadAllText(Scratch.PathOf("with.avNE.xls")), File.ReadAllText(Scratch.PathOf("without.avNE.xls")));
    }

    [Fact]
    public void Europe_is_refused_at_once_under_a_memory_limit_with_the_nodes_that_would_do()
    {
        // What the runtime sets from a container's limit.
        var stride = Start(new() { ["DOTNET_GCHeapHardLimit"] = "0x80000000" }, ["-c", "run_europe.xml"]);
        stride.ExpectExit(2);
        Assert.Matches(@"176800000 people need about \d.\d+ GiB of memory, but there is 2.0 GiB; \d such nodes would do", stride.Error);
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }
}
