using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Maps;

/// <summary>The pixels that the domain takes in a map, without the colour key.</summary>
/// <param name="Across">Pixels to a unit of longitude.</param>
/// <param name="Along">The same for latitude.</param>
/// <param name="Width">A multiple of four.</param>
/// <param name="Height">The same.</param>
internal readonly record struct MapSize(double Across, double Along, int Width, int Height)
{
    public const int MostAlongSide = 8192;

    /// <summary>Null if that is too large.</summary>
    public static MapSize? Of(Domain domain, ParameterSet parameters)
    {
        double across = parameters[RunLabels.MapScale];
        double along = across * parameters[RunLabels.MapAspect];
        double width = RoundedUp(domain.Columns * domain.Width * across);
        double height = RoundedUp(domain.Rows * domain.Width * along);
        return Math.Max(width, height) > MostAlongSide ? null : new MapSize(across, along, (int)width, (int)height);

        // 0.6 degrees at 60 pixels are 36, whichever way the product rounds.
        static double RoundedUp(double pixels) => 4 * Math.Max(1, Math.Ceiling((pixels / 4) - 1e-9));
    }

    /// <summary>The pixel, counted row by row from the north-west, of a point that is given from the domain's south-west corner.</summary>
    public int PixelAt((double X, double Y) point) =>
        ((Height - 1 - Math.Min(Height - 1, (int)(point.Y * Along))) * Width) + Math.Min(Width - 1, (int)(point.X * Across));
}
