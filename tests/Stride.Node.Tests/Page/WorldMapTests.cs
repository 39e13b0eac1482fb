namespace Stride.Node.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class WorldMapTests(Chromium chromium) : PageTest(chromium)
{
    [SkippableFact]
    public async Task A_country_on_both_sides_of_the_180th_meridian_is_shown_in_one_piece()
    {
        Scratch.Write("fiji.csv", "id,population,latitude,longitude,name\n1,900,-18.1,178.5,Suva\n2,100,-18.2,-178.75,Tubou");
        Stride(0, "genpop", "-p", "2000", "--cities", "fiji.csv");
        await OpenAsync("view", "gengeopop.proto");
        await Shows("#selection-name", "All locations");
        await Page.WaitForFunctionAsync("import('./map.js').then(({ geography }) => geography.positions.length === 2)");

        double[] edges = await Page.EvaluateAsync<double[]>(
            "import('./map.js').then(({ map }) => [map.getBounds().getWest(), map.getBounds().getEast()])"
        );
        Assert.InRange(edges[0], 176, 178.5);
        Assert.InRange(edges[1], 181.25, 184);
    }
}
