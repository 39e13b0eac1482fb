using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Stride.Node.Reports;

/// <summary>Something drawn in an <see cref="XyPanel"/>, in the colour of its place in the legend.</summary>
internal abstract record Mark(int Colour, double[] X, double[] Y);

internal sealed record LineMark(int Colour, double[] X, double[] Y, float Width = 2) : Mark(Colour, X, Y);

/// <summary>The area from <paramref name="Low"/> up to <paramref name="Y"/>.</summary>
internal sealed record BandMark(int Colour, double[] X, double[] Low, double[] Y, double Opacity) : Mark(Colour, X, Y);

internal sealed record DotsMark(int Colour, double[] X, double[] Y, float Size, double Opacity = 1) : Mark(Colour, X, Y)
{
    public bool IsHollow { get; init; }
}

/// <summary>One axis of an <see cref="XyPanel"/>.</summary>
/// <param name="Label">Beside it.</param>
/// <param name="From">Its lower end.</param>
/// <param name="To">Its upper end.</param>
internal sealed record XyAxis(string Label, double From, double To)
{
    /// <summary>Null for round numbers.</summary>
    public IReadOnlyList<(double Position, string Label)>? Ticks { get; init; }
}

/// <summary>Lines, bands and dots at any positions, the later ones on top.</summary>
internal sealed record XyPanel(string Title, XyAxis X, XyAxis Y, IReadOnlyList<Mark> Marks) : Panel(Title, Y.Label, []);

internal static class XyPlots
{
    public static void Add(Plot plot, XyPanel panel)
    {
        foreach (Mark mark in panel.Marks.Where(mark => mark.X.Length > 0))
        {
            Add(plot, mark, Style.Colour(mark.Colour));
        }

        foreach ((IAxis drawn, XyAxis axis) in ((IAxis, XyAxis)[])[(plot.Axes.Bottom, panel.X), (plot.Axes.Left, panel.Y)])
        {
            drawn.Label.Text = axis.Label;
            ((NumericAutomatic)drawn.TickGenerator).LabelFormatter = value => Style.Rounded(Math.Abs(value) < 1e-12 ? 0 : value);
            if (axis.Ticks is { } ticks)
            {
                drawn.SetTicks([.. ticks.Select(tick => tick.Position)], [.. ticks.Select(tick => tick.Label)]);
            }
        }

        plot.Axes.SetLimits(panel.X.From, panel.X.To, panel.Y.From, panel.Y.To);
    }

    private static void Add(Plot plot, Mark mark, Color colour)
    {
        switch (mark)
        {
            case LineMark line:
                plot.Add.ScatterLine(line.X, line.Y, colour).LineWidth = line.Width;
                break;
            case BandMark band:
                FillY area = plot.Add.FillY(band.X, band.Low, band.Y);
                area.FillColor = colour.WithAlpha(band.Opacity);
                area.LineWidth = 0;
                area.MarkerSize = 0;
                break;
            case DotsMark dots:
                MarkerShape shape = dots.IsHollow ? MarkerShape.OpenCircle : MarkerShape.FilledCircle;
                plot.Add.Markers(dots.X, dots.Y, shape, dots.Size, colour.WithAlpha(dots.Opacity)).MarkerLineWidth = dots.IsHollow ? 2 : 0;
                break;
        }
    }
}
