using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Maps;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Results;
using static Stride.Model.Tests.Spatial.SpatialRun;

namespace Stride.Model.Tests.Spatial;

public sealed class MapTests
{
    // A pixel is a microcell. Everyone in the north-west is seeded, and the two microcells in the south are in two countries.
    private const string World = """
        [Output bitmap] 1
        [Bitmap scale] 30
        [Population size] 3000
        [Initial number of infecteds] 3000
        [Randomise initial infection location] 0
        [Location of initial infecteds] 0.01 0.38
        [Vaccination start time] 17
        [Vaccination trigger incidence per cell] 0
        [Apply mass rather than reactive vaccination] 1
        [Proportion of population vaccinated] 1
        [Relative susceptibility of vaccinated individual] 0
        """;

    private const string Density = "0.01 0.38 1000 1 0\n0.38 0.38 100 1 0\n0.11 0.01 1000 1 0\n0.14 0.01 900 2 0";

    [Fact]
    public void A_pixel_shows_the_first_of_border_infected_treated_recovered_and_residents_with_north_up()
    {
        SpatialRun run = In("current", World, "", ("D", Density));
        OutbreakMap map = new(run.World);
        List<byte[]> frames = [];
        new RealisationRunner(run.World, 0, WorkerPool.Alone).Replay(new ReportedPass(0, new Timing(), 0), outbreak =>
            frames.Add(map.Draw(outbreak))
        );

        Assert.Equal((12, 12 + 20, 20), (map.Width, map.Height, frames.Count));
        Assert.Equal(["red", "red", "green", "blue"], ((int[])[0, 15, 16, 18]).Select(day => Colour(day, column: 0, row: 0)));
        Assert.Equal(["grey", "white", "black"], (string[])[Colour(0, 11, 0), Colour(0, 5, 5), Colour(0, 4, 11)]);
        Assert.True(Rgb(0, column: 11, row: 0) > Rgb(0, column: 3, row: 11), "Fewer people are lighter.");

        int Rgb(int day, int column, int row) => OutbreakMap.Palette[frames[day][(row * map.Width) + column]];

        string Colour(int day, int column, int row) =>
            BitConverter.GetBytes(Rgb(day, column, row)) switch
            {
                [0, 0, 0, _] => "black",
                [255, 255, 255, _] => "white",
                [var blue, var green, var red, _] when blue == green && green == red => "grey",
                var bytes => ((string[])["blue", "green", "red"])[Array.IndexOf(bytes, bytes.Max())],
            };
    }
}
