using Microsoft.Playwright;
using Stride.Model.Spatial.Reporting;

namespace Stride.Node.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class SpatialMapTests(Chromium chromium) : PageTest(chromium)
{
    [SkippableFact]
    public async Task A_SpatialSim_run_is_played_with_the_figures_of_its_table_until_an_input_changes()
    {
        Directory.CreateDirectory(Scratch.PathOf("out"));
        Stride(0, [.. CovidSimTests.WriteExample(Scratch), "--edition", "report9", "/O:out/run", "1", "2", "3", "4"]);
        string group = File.ReadAllText(Scratch.PathOf("out/run.run.json")).Contains("\"extinct\": 1") ? "avE" : "avNE";
        var table = MeanTable.Read(Scratch.PathOf($"out/run.{group}.severity.xls"));
        int firstDay = Array.FindIndex(table["S"], people => people > 0);

        await OpenAsync("view", "out");
        await Mentions("#selection-about", "45,000 people");
        await Assertions.Expect(Page.Locator("#slider")).ToHaveAttributeAsync("max", "120", new() { Timeout = 60_000 });
        await Shows("#day", $"Day {firstDay}");
        await Assertions.Expect(Field("Symptomatic")).ToHaveCountAsync(0);
        await Shows("#counted", "Infected");

        await Page.Locator("#slider").FillAsync($"{110 - firstDay}");
        await Field("Exposed").UncheckAsync();
        await Shows("#chosen", Whole((long)table["I"][110]));
        await Field("Infectious").UncheckAsync();
        await Field("Infectious and symptomatic").UncheckAsync();
        await Field("Dead").CheckAsync();
        await Shows("#counted", "Dead");
        await Shows("#chosen", Whole((long)table["cumDeath"][110]));

        File.AppendAllText(Scratch.PathOf("main.txt"), "[Min adult age] 30");
        await Page.CloseAsync();
        await OpenAsync("view", "out/run");
        await Mentions("body", "main.txt: has changed since the run");
    }
}
