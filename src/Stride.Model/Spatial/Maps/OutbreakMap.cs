using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Maps;

/// <summary>The picture of one epidemic that [Output bitmap] asks for, sample after sample, as indices into a palette.</summary>
internal sealed class OutbreakMap
{
    public const int KeyRows = 20;

    private const int Shades = 58;
    private const int Layers = 4;
    private const byte White = Layers * Shades;
    private const byte Black = White + 1;

    private readonly SpatialPopulation _population;
    private readonly MapSize _size;
    private readonly HealthChanges _changes;
    private readonly bool[] _isTreated;

    // By layer and pixel.
    private readonly int[][] _counts;

    // By pixel, what it shows while all its people are susceptible.
    private readonly byte[] _background;
    private readonly int[] _inhabited;

    // By number of people.
    private readonly byte[] _shades;

    public OutbreakMap(SpatialWorld world)
    {
        _population = world.Population;
        _size = MapSize.Of(_population.Cells.Domain, world.Parameters)!.Value;
        _changes = new HealthChanges(_population.People.Length);
        _isTreated = new bool[_population.People.Length];
        _counts = [.. Enumerable.Range(0, Layers).Select(_ => new int[_size.Width * _size.Height])];
        int[] residents = _counts[(int)Layer.Population];
        for (int person = 0; person < _population.People.Length; person++)
        {
            residents[PixelOf(person)]++;
        }

        double logOfMost = PortableMath.Log(Math.Max(2, residents.Max()));
        _shades = new byte[residents.Max() + 1];
        for (int count = 1; count < _shades.Length; count++)
        {
            _shades[count] = (byte)((Shades - 1) * PortableMath.Log(count) / logOfMost);
        }

        _background = new byte[Width * Height];
        Array.Fill(_background, White);
        DrawBorders();
        DrawKey();
        _inhabited = [.. Enumerable.Range(0, residents.Length).Where(pixel => residents[pixel] > 0 && _background[pixel] != Black)];
    }

    // A pixel shows the first that it has anyone in.
    private enum Layer
    {
        Infected,
        Treated,
        Removed,
        Population,
    }

    /// <summary>Each colour as 0xRRGGBB: red, blue, green and grey from light to dark, then white and black.</summary>
    public static IReadOnlyList<int> Palette { get; } =
    [
        .. Fading(0xFFB4A0, 0xA00000),
        .. Fading(0xB4C8FF, 0x0020A0),
        .. Fading(0xB4EBB4, 0x006414),
        .. Fading(0xE6E6E6, 0x505050),
        0xFFFFFF,
        0x000000,
    ];

    public int Width => _size.Width;

    /// <summary>With the colour key, which is at the bottom.</summary>
    public int Height => _size.Height + KeyRows;

    /// <summary>Row by row from the north. It must be called at every sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] Draw(Outbreak outbreak)
    {
        _changes.Report(outbreak.State.Health, Move);
        if (outbreak.Log.Recent(Event.FirstCourse, 1) + outbreak.Log.Recent(Event.Vaccinated, 1) > 0)
        {
            CountTreated(outbreak.State);
        }

        byte[] pixels = [.. _background];
        foreach (int pixel in _inhabited)
        {
            int layer = 0;
            while (_counts[layer][pixel] == 0)
            {
                layer++;
            }

            pixels[pixel] = (byte)((layer * Shades) + _shades[_counts[layer][pixel]]);
        }

        return pixels;
    }

    private static IEnumerable<int> Fading(int light, int dark) =>
        Enumerable
            .Range(0, Shades)
            .Select(shade =>
                ((int[])[0, 8, 16]).Sum(shift =>
                    (((((light >> shift) & 0xFF) * (Shades - 1 - shade)) + (((dark >> shift) & 0xFF) * shade)) / (Shades - 1)) << shift
                )
            );

    private int PixelOf(int person) => _size.PixelAt(_population.Cells.CoordinatesOf(_population.HomeOf(person)));

    private void Move(int person, Health before, Health now)
    {
        int pixel = PixelOf(person);
        if (before != Health.Susceptible)
        {
            CountsOf(before)[pixel]--;
        }

        CountsOf(now)[pixel]++;

        int[] CountsOf(Health health) => _counts[(int)(health >= Health.Recovered ? Layer.Removed : Layer.Infected)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountTreated(OutbreakState state)
    {
        for (int person = 0; person < _isTreated.Length; person++)
        {
            if (!_isTreated[person] && (state.Treatment[person].End > 0 || state.Protection[person].End > 0))
            {
                _isTreated[person] = true;
                _counts[(int)Layer.Treated][PixelOf(person)]++;
            }
        }
    }

    // On the west or south edge of a microcell whose neighbour there is in another country.
    private void DrawBorders()
    {
        double width = _population.Cells.Domain.Width;
        var countries = _population
            .Cells.Sites.Where(site => site.Country != Microcells.AnyCountry)
            .ToDictionary(site => (site.Column, site.Row), site => site.Country);
        foreach (((int column, int row), int country) in countries)
        {
            if (countries.GetValueOrDefault((column - 1, row), country) != country)
            {
                DrawEdge(column * width, row * width, east: 0, north: width);
            }

            if (countries.GetValueOrDefault((column, row - 1), country) != country)
            {
                DrawEdge(column * width, row * width, east: width, north: 0);
            }
        }
    }

    private void DrawEdge(double x, double y, double east, double north)
    {
        double points = Math.Ceiling((east * _size.Across) + (north * _size.Along));
        for (int point = 0; point <= points; point++)
        {
            _background[_size.PixelAt((x + (east * point / points), y + (north * point / points)))] = Black;
        }
    }

    // A band for each layer, from one person on the left to the most that any pixel has on the right.
    private void DrawKey()
    {
        const int RowsEach = KeyRows / Layers;
        for (int row = 0; row < KeyRows; row++)
        {
            for (int column = 0; column < Width && row % RowsEach > 0; column++)
            {
                int shade = column * (Shades - 1) / (Width - 1);
                _background[((_size.Height + row) * Width) + column] = (byte)((row / RowsEach * Shades) + shade);
            }
        }
    }
}
