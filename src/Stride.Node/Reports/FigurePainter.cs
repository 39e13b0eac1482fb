using ScottPlot;
using SkiaSharp;

namespace Stride.Node.Reports;

/// <summary>Lays a figure out and turns it into a PNG.</summary>
internal static class FigurePainter
{
    public const int Width = 900;

    // Twice the pixels, so that it is sharp in print and on dense screens.
    private const int Density = 2;
    private const int TitleHeight = 44;
    private const int LegendRowHeight = 24;
    private const int Margin = 18;
    private const int SwatchWidth = 26;

    public static byte[] Paint(Figure figure, float scale = Density)
    {
        using SKFont legendFont = Style.Font(13);
        using SKFont titleFont = Style.Font(17, bold: true);
        List<(Key Key, float X, int Row)> keys = LayOutLegend(figure, legendFont);
        int columns = figure.Columns ?? figure.Panels.Count switch
        {
            1 => 1,
            <= 4 => 2,
            _ => 3,
        };
        int top = TitleHeight + (keys.Count == 0 ? 0 : (keys[^1].Row + 1) * LegendRowHeight);
        int panelHeight = figure.Panels.Max(panel => PanelPlots.HeightOf(panel, columns));
        int height = top + (((figure.Panels.Count + columns - 1) / columns) * panelHeight) + 8;
        using var surface = SKSurface.Create(
            new SKImageInfo((int)(Width * scale), (int)(height * scale), SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        SKCanvas canvas = surface.Canvas;
        canvas.Clear(SKColors.White);
        canvas.Scale(scale);
        using SKPaint ink = new() { Color = Style.Ink.ToSKColor(), IsAntialias = true };
        canvas.DrawText(Style.Shorten(figure.Title, 90), Margin, 30, titleFont, ink);
        keys.ForEach(key => DrawKey(canvas, key.Key, key.X, TitleHeight + (key.Row * LegendRowHeight) + 10, legendFont, ink));
        float panelWidth = (Width - Margin - 4) / (float)columns;
        foreach ((int index, Panel panel) in figure.Panels.Index())
        {
            using Plot plot = PanelPlots.Of(panel, columns);
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            canvas.Save();
            canvas.Translate(14 + (index % columns * panelWidth), top + (index / columns * panelHeight));
            plot.Render(canvas, (int)panelWidth, panelHeight);
            canvas.Restore();
        }

        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))!;
        return png.ToArray();
    }

    private static List<(Key Key, float X, int Row)> LayOutLegend(Figure figure, SKFont font)
    {
        bool isCurves = figure.Panels[0] is CurvePanel;
        List<Key> keys =
            figure.Legend.Count > 1
                ?
                [
                    .. figure.Legend.Select(
                        (label, colour) => new Key(Style.Shorten(label, 110), Style.Colour(colour), isCurves ? Style.Pattern(colour) : null)
                    ),
                ]
                : [];
        if (figure.Panels.Any(panel => panel.Series.Any(series => series.Values.Any(value => value.Count > 1))))
        {
            Color plain = keys.Count == 0 ? Style.Colour(0) : Style.Muted;
            keys.AddRange(
                isCurves
                    ?
                    [
                        new("Median", plain, LinePattern.Solid),
                        new("50% of runs", plain.WithAlpha(Style.InnerBand + Style.OuterBand), null),
                        new("95% of runs", plain.WithAlpha(Style.OuterBand), null),
                    ]
                    : [new("95% of runs", Style.Ink, LinePattern.Solid)]
            );
        }

        List<(Key, float, int)> placed = [];
        float x = Margin;
        int row = 0;
        foreach ((int index, Key key) in keys.Index())
        {
            float width = SwatchWidth + 24 + font.MeasureText(key.Label);
            bool endsRow = x + width > Width || index == figure.Legend.Count;
            if (x > Margin && endsRow && figure.Legend.Count > 1)
            {
                x = Margin;
                row++;
            }

            placed.Add((key, x, row));
            x += width;
        }

        return placed;
    }

    private static void DrawKey(SKCanvas canvas, Key key, float x, float y, SKFont font, SKPaint ink)
    {
        using SKPaint swatch = new()
        {
            Color = key.Colour.ToSKColor(),
            IsAntialias = true,
            StrokeWidth = key.Line is null ? 12 : 2.5f,
            PathEffect = key.Line?.GetPathEffect(),
        };
        canvas.DrawLine(x, y, x + SwatchWidth, y, swatch);
        canvas.DrawText(key.Label, x + SwatchWidth + 6, y + 4.5f, font, ink);
    }

    // A line, or else a block of colour.
    private sealed record Key(string Label, Color Colour, LinePattern? Line);
}
