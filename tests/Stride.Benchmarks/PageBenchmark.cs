using System.Diagnostics;
using Stride.Tests;

namespace Stride.Benchmarks;

internal static class PageBenchmark
{
    private const int Days = 100;

    // The time from each frame to the next, until playing has ended.
    private const string FrameTimes = """
        () => new Promise((resolve) => {
            const times = [];
            const frame = (now) => times.push(now) && document.getElementById("play").textContent === "Pause"
                ? requestAnimationFrame(frame)
                : resolve(times.slice(1).map((time, index) => time - times[index]));
            requestAnimationFrame(frame);
        })
        """;

    public static async Task RunAsync(string stride, int repeats)
    {
        using Chromium chromium = new();
        await chromium.NewPageAsync();
        Console.WriteLine(
            "| Epi-output | First day shown | All days | Frames while playing: median | 95% | longest |\n|---|---|---|---|---|---|"
        );
        foreach (string format in (string[])["proto", "json"])
        {
            using Scratch scratch = new();
            Measurement.Of(
                stride,
                [
                    "-c",
                    "run_regions_default.xml",
                    .. Measurement.Overrides($"num_days={Days}", $"output_epi.format={format}", $"output_prefix={scratch.Folder}/"),
                ]
            );
            List<(double First, double All, double[] Frames)> runs = [];
            for (int repeat = 0; repeat < (format == "proto" ? repeats : 1); repeat++)
            {
                runs.Add(await OpenAsync(chromium, stride, scratch.Folder));
            }

            double[] frames = [.. runs.SelectMany(run => run.Frames).Order()];
            Console.WriteLine(
                $"| {format}, {new FileInfo(scratch.PathOf($"epi-output.{format}")).Length / 1e6:0} MB | {Measurement.Median(runs, run => run.First):0.0} s "
                    + $"| {Measurement.Median(runs, run => run.All):0.0} s | {frames[frames.Length / 2]:0} ms | {frames[frames.Length * 95 / 100]:0} ms | {frames[^1]:0} ms |"
            );
        }
    }

    private static async Task<(double, double, double[])> OpenAsync(Chromium chromium, string stride, string folder)
    {
        var page = await chromium.NewPageAsync();
        page.SetDefaultTimeout(120_000);
        var clock = Stopwatch.StartNew();
        using var server = Process.Start(
            new ProcessStartInfo(stride, ["view", folder, "--no-browser"]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        try
        {
            await page.GotoAsync((await server.StandardOutput.ReadLineAsync())!);
            await page.WaitForFunctionAsync("() => document.getElementById('day').textContent.startsWith('Day')");
            double first = clock.Elapsed.TotalSeconds;
            await page.WaitForFunctionAsync($"() => document.getElementById('slider').max === '{Days - 1}'");
            double all = clock.Elapsed.TotalSeconds;
            await page.ClickAsync("#play");
            return (first, all, await page.EvaluateAsync<double[]>(FrameTimes));
        }
        finally
        {
            await page.CloseAsync();
            server.Kill();
        }
    }
}
