using System.Runtime.CompilerServices;
using Stride.Model.Randomness;

namespace Stride.Model.Geography;

/// <summary>Finds the places within a great-circle distance of a place.</summary>
internal sealed class Neighbourhoods
{
    /// <summary>No two places are further apart.</summary>
    public const double HalfCircumferenceKm = Math.PI * EarthRadiusKm;

    private const double EarthRadiusKm = 6371;

    // Points on the unit sphere: comparing straight lines through the earth needs no trigonometry for each pair.
    private readonly Point[] _points;
    private readonly Point[] _southToNorth;
    private readonly int[] _rankFromSouth;

    public Neighbourhoods(IReadOnlyList<Place> places)
    {
        _points = new Point[places.Count];
        for (int index = 0; index < _points.Length; index++)
        {
            (double latitude, double longitude) = (double.DegreesToRadians(places[index].Latitude), double.DegreesToRadians(places[index].Longitude));
            double ring = PortableMath.Cos(latitude);
            _points[index] = new Point(ring * PortableMath.Cos(longitude), ring * PortableMath.Sin(longitude), PortableMath.Sin(latitude), index);
        }

        int[] order = [.. Enumerable.Range(0, _points.Length).OrderBy(index => _points[index].Z)];
        _southToNorth = new Point[order.Length];
        _rankFromSouth = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            _southToNorth[rank] = _points[order[rank]];
            _rankFromSouth[order[rank]] = rank;
        }
    }

    /// <summary>Replaces the list's content with the places in reach, the centre among them, from south to north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Within(int centre, double km, List<int> found)
    {
        found.Clear();
        Point point = _points[centre];
        double chord = km >= HalfCircumferenceKm ? 3 : 2 * PortableMath.Sin(km / (2 * EarthRadiusKm));
        int rank = _rankFromSouth[centre];
        while (rank > 0 && _southToNorth[rank - 1].Z >= point.Z - chord)
        {
            rank--;
        }

        for (; rank < _southToNorth.Length && _southToNorth[rank].Z <= point.Z + chord; rank++)
        {
            if (point.SquaredChordTo(_southToNorth[rank]) <= chord * chord)
            {
                found.Add(_southToNorth[rank].Place);
            }
        }
    }

    /// <summary>The distance between two places up to a few hundred km apart, where three terms of the arcsine's series suffice.</summary>
    public double ShortDistanceKm(int from, int to)
    {
        double squared = _points[from].SquaredChordTo(_points[to]);
        return EarthRadiusKm * Math.Sqrt(squared) * (1 + (squared * ((1.0 / 24) + (3.0 / 640 * squared))));
    }

    private readonly record struct Point(double X, double Y, double Z, int Place)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SquaredChordTo(in Point other) =>
            ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
    }
}
