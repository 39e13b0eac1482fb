using System.Globalization;
using System.Runtime.InteropServices;
using SkiaSharp;
using Stride.Model.Core.Text;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Maps;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Results;

namespace Stride.Node.Reports;

/// <summary>SpatialSim's maps: PREFIX.ge/NAME.00000.png and so on, one for each sample.</summary>
internal sealed class MapFiles(string prefix)
{
    private readonly string _start = $"{Path.GetFileName(prefix)}.";

    public string Folder { get; } = $"{prefix}.ge";

    /// <summary>How many have been written.</summary>
    public int Count { get; private set; }

    /// <summary>Deletes those that an earlier run left under the prefix.</summary>
    public void DeleteStale()
    {
        foreach (string path in Directory.Exists(Folder) ? Directory.GetFiles(Folder) : [])
        {
            string name = Path.GetFileNameWithoutExtension(path);
            if (
                Path.GetExtension(path) is ".png" or ".bmp"
                && name.StartsWith(_start, StringComparison.Ordinal)
                && name[_start.Length..] is { Length: >= 5 } number
                && number.All(char.IsAsciiDigit)
            )
            {
                File.Delete(path);
            }
        }
    }

    /// <summary>Runs a realisation's reported pass again, and numbers its maps on from the last.</summary>
    /// <param name="world">The population.</param>
    /// <param name="pass">What to draw.</param>
    /// <param name="format">png or bmp.</param>
    /// <param name="workers">For the epidemic.</param>
    public void Write(SpatialWorld world, ReportedPass pass, string format, WorkerPool workers)
    {
        Directory.CreateDirectory(Folder);
        OutbreakMap map = new(world);
        byte[] shown = [];
        byte[] encoded = [];
        new RealisationRunner(world, pass.Number, workers).Replay(pass, outbreak =>
        {
            // Once an epidemic is over, all its maps are the same.
            byte[] pixels = map.Draw(outbreak);
            if (!pixels.AsSpan().SequenceEqual(shown))
            {
                shown = pixels;
                encoded = format == "bmp" ? AsBmp(pixels, map.Width, map.Height) : AsPng(pixels, map.Width, map.Height);
            }

            string name = string.Create(CultureInfo.InvariantCulture, $"{_start}{Count++:00000}.{format}");
            AtomicFile.Write(Path.Combine(Folder, name), file => file.Write(encoded));
        });
    }

    private static byte[] AsPng(byte[] pixels, int width, int height)
    {
        int[] opaque = [.. OutbreakMap.Palette.Select(colour => colour | (0xFF << 24))];
        using SKBitmap bitmap = new(width, height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        Span<int> colours = MemoryMarshal.Cast<byte, int>(bitmap.GetPixelSpan());
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            colours[pixel] = opaque[pixels[pixel]];
        }

        // Trying each filter on each row would take most of the time, and such maps are no smaller for it.
        using SKPixmap pixmap = bitmap.PeekPixels();
        using SKData png = pixmap.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))!;
        return png.ToArray();
    }

    // Skia does not write this format. It has a byte for each pixel, and its rows from the bottom up; the width needs no padding.
    private static byte[] AsBmp(byte[] pixels, int width, int height)
    {
        const int FileHeaderBytes = 14;
        const int ImageHeaderBytes = 40;
        const int OnePlaneOfEightBits = 1 | (8 << 16);
        int colours = OutbreakMap.Palette.Count;
        int start = FileHeaderBytes + ImageHeaderBytes + (colours * sizeof(int));
        int[] fileHeader = [start + pixels.Length, 0, start];
        int[] imageHeader = [ImageHeaderBytes, width, height, OnePlaneOfEightBits, 0, pixels.Length, 0, 0, colours, 0];
        return
        [
            .. "BM"u8,
            .. MemoryMarshal.AsBytes<int>([.. fileHeader, .. imageHeader, .. OutbreakMap.Palette]),
            .. pixels.Chunk(width).Reverse().SelectMany(row => row),
        ];
    }
}
