using System.CommandLine;
using Stride.Benchmarks;

Option<FileInfo> stride = new("--stride") { Description = "Our published stride command.", Required = true };
Option<DirectoryInfo> shared = new("--shared")
{
    Description = "The folder with the reference scenarios and the editions' data.",
    Required = true,
};
Option<DirectoryInfo> stride2018 = new("--stride2018")
{
    Description = "An installation of Stride 2018, with bin/stride. Without it, that edition's workload is left out.",
};
Option<DirectoryInfo> stride2019 = new("--stride2019")
{
    Description = "An installation of Stride 2019, with bin/stride.",
    Required = true,
};
Option<DirectoryInfo> stride2020 = new("--stride2020")
{
    Description = "An installation of Stride 2020, with bin/stride.",
    Required = true,
};
Option<int> repeats = new("--repeats") { Description = "Runs of each workload; the median is reported.", DefaultValueFactory = _ => 3 };

Command originals = new("originals", "Times us beside the C++ programs, two threads each.")
{
    stride,
    shared,
    stride2018,
    stride2019,
    stride2020,
    repeats,
};
originals.SetAction(parsed =>
    OriginalsBenchmark.Run(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetValue(stride2018)?.FullName,
        parsed.GetRequiredValue(stride2019).FullName,
        parsed.GetRequiredValue(stride2020).FullName,
        parsed.GetValue(repeats)
    )
);

Command cluster = new("cluster", "Times two one-thread nodes beside one two-thread process, and measures traffic and memory.")
{
    stride,
    repeats,
};
cluster.SetAction(parsed => ClusterBenchmark.Run(parsed.GetRequiredValue(stride).FullName, parsed.GetValue(repeats)));

Command manyNodes = new("many-nodes", "Checks the bytes and counts the messages on sixteen nodes, also with two killed.") { stride };
manyNodes.SetAction(parsed => ManyNodesBenchmark.Run(parsed.GetRequiredValue(stride).FullName));

Command recovery = new("recovery", "Times checkpoints, and the recovery from a killed node.") { stride, repeats };
recovery.SetAction(parsed => RecoveryBenchmark.Run(parsed.GetRequiredValue(stride).FullName, parsed.GetValue(repeats)));

Command formats = new("formats", "Times writing and reading a population in each format, once, at two sizes.") { stride };
formats.SetAction(parsed => FormatsBenchmark.Run(parsed.GetRequiredValue(stride).FullName));

Command studies = new("studies", "Times --stan beside Stride 2019's, measures its memory, and times the report.")
{
    stride,
    shared,
    stride2019,
    repeats,
};
studies.SetAction(parsed =>
    StudiesBenchmark.Run(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetRequiredValue(stride2019).FullName,
        parsed.GetValue(repeats)
    )
);

Command page = new("page", "Times opening and playing all shipped regions in headless Chromium.") { stride, repeats };
page.SetAction((parsed, _) => PageBenchmark.RunAsync(parsed.GetRequiredValue(stride).FullName, parsed.GetValue(repeats)));

Option<FileInfo> original = new("--original") { Description = "The C++ SpatialSim or CovidSim.", Required = true };
Command spatialSim = new("spatialsim", "Times Puerto Rico beside the C++ SpatialSim, two threads each.")
{
    stride,
    shared,
    original,
    repeats,
};
spatialSim.SetAction(parsed =>
    SpatialSimBenchmark.Run(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetRequiredValue(original).FullName,
        parsed.GetValue(repeats)
    )
);

Command covidSim = new("covidsim", "Times Puerto Rico beside today's CovidSim, two threads each.") { stride, shared, original, repeats };
covidSim.SetAction(parsed =>
    SpatialSimBenchmark.RunCurrent(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetRequiredValue(original).FullName,
        parsed.GetValue(repeats)
    )
);

Command report9 = new("report9", "Runs Report 9's suppression scenarios for Great Britain. Needs 8 GB.") { stride, shared };
report9.SetAction(parsed => Report9Benchmark.Run(parsed.GetRequiredValue(stride).FullName, parsed.GetRequiredValue(shared).FullName));

Option<FileInfo> stride2021 = new("--stride2021") { Description = "The executable of Stride 2021.", Required = true };
Command edition2021 = new("stride2021", "Times three scenarios with 500,000 people beside Stride 2021, two threads each.")
{
    stride,
    shared,
    stride2021,
    repeats,
};
edition2021.SetAction(parsed =>
    Stride2021Benchmark.Run(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetRequiredValue(stride2021).FullName,
        parsed.GetValue(repeats)
    )
);

Command scale = new("scale", "Runs run_europe.xml at three sizes, and on three nodes. Needs 10 GiB.") { stride };
scale.SetAction(parsed => ScaleBenchmark.Run(parsed.GetRequiredValue(stride).FullName));

Option<int> divisor = new("--divisor") { Description = "What Europe's size is divided by.", DefaultValueFactory = _ => 10 };
Command features = new("features", "Times a year of Europe with beds, vaccines, variants and policies beside one without.")
{
    stride,
    divisor,
    repeats,
};
features.SetAction(parsed =>
    FeaturesBenchmark.Run(parsed.GetRequiredValue(stride).FullName, parsed.GetValue(divisor), parsed.GetValue(repeats))
);

Command threads = new("threads", "Times two threads beside one.") { stride, repeats };
threads.SetAction(parsed => ScaleBenchmark.CompareThreads(parsed.GetRequiredValue(stride).FullName, parsed.GetValue(repeats)));

Option<FileInfo> earlier = new("--earlier") { Description = "The published stride command of an earlier commit.", Required = true };
Command release = new("release", "Times this build beside an earlier one.") { stride, earlier, shared, repeats };
release.SetAction(parsed =>
    ReleaseBenchmark.Run(
        parsed.GetRequiredValue(stride).FullName,
        parsed.GetRequiredValue(earlier).FullName,
        parsed.GetRequiredValue(shared).FullName,
        parsed.GetValue(repeats)
    )
);

Option<int> truths = new("--truths") { Description = "How many to draw from the prior.", DefaultValueFactory = _ => 100 };
Command fit = new("fit", "Fits epidemics whose parameters are known, and counts how many lie in their 90% intervals.") { truths };
fit.SetAction(parsed => FitBenchmark.Run(parsed.GetValue(truths)));

Command estimate = new("estimate", "Holds the memory that runs expect against what they take.") { stride };
estimate.SetAction(parsed => EstimateBenchmark.Run(parsed.GetRequiredValue(stride).FullName));

Option<FileInfo> python = new("--python") { Description = "A Python that can import covasim.", Required = true };
Command covasim = new("covasim", "Times a million people for 120 days beside Covasim, one thread each.") { stride, python, repeats };
covasim.SetAction(parsed =>
    CovasimBenchmark.Run(parsed.GetRequiredValue(stride).FullName, parsed.GetRequiredValue(python).FullName, parsed.GetValue(repeats))
);

Command memory = new("memory", "Times random reads from a large table.");
memory.SetAction(_ => MemoryBenchmark.Run());

Command sampler = new("sampler", "Times the fast sampler beside the pairwise loop.");
sampler.SetAction(_ => SamplerBenchmark.Run());

return new RootCommand("Benchmarks. Each prints a Markdown table of ratios measured within one sitting.")
{
    originals,
    edition2021,
    cluster,
    manyNodes,
    recovery,
    formats,
    studies,
    fit,
    page,
    spatialSim,
    covidSim,
    report9,
    scale,
    features,
    threads,
    release,
    estimate,
    covasim,
    memory,
    sampler,
}
    .Parse(args)
    .Invoke();
