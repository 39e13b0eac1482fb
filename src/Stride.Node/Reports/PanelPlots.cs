using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using Stride.Model.Engine.Studies;

namespace Stride.Node.Reports;

/// <summary>Makes each kind of panel into a plot.</summary>
internal static class PanelPlots
{
    public static int HeightOf(Panel panel, int columns) =>
        panel is BarPanel bars
            ? 80 + (bars.Groups.Count * (bars.IsCompact ? 17 : Math.Max(30, 12 + (13 * bars.Series.Count))))
            : ((int[])[420, 300, 240])[columns - 1];

    public static Plot Of(Panel panel, bool isSmall)
    {
        // The first use of the style registers the font, which a plot takes when it is made.
        Color ink = Style.Ink;
        Plot plot = new();
        plot.Axes.Color(ink);
        plot.Axes.Top.FrameLineStyle.IsVisible = plot.Axes.Right.FrameLineStyle.IsVisible = false;
        plot.Axes.Right.MinimumSize = 24;
        plot.Axes.Left.Label.OffsetX = -7;
        plot.Grid.MajorLineColor = Style.Grid;
        plot.Title(Style.Shorten(panel.Title, isSmall ? 30 : 90), 14);
        foreach (IAxis axis in (IAxis[])[plot.Axes.Left, plot.Axes.Bottom])
        {
            axis.Label.Bold = false;
            axis.Label.FontSize = isSmall ? 12 : 14;
            axis.TickLabelStyle.FontSize = isSmall ? 11 : 13;
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = Style.Number,
                MinimumTickSpacing = axis == plot.Axes.Left ? 26 : 42,
            };
        }

        switch (panel)
        {
            case CurvePanel curves:
                AddCurves(plot, curves);
                break;
            case BarPanel bars:
                AddBars(plot, bars);
                break;
            case XyPanel marks:
                XyPlots.Add(plot, marks);
                break;
            case BoxPanel boxes:
                AddBoxes(plot, boxes);
                break;
        }

        return plot;
    }

    private static void AddCurves(Plot plot, CurvePanel panel)
    {
        plot.XLabel(panel.DayLabel);
        plot.YLabel(panel.ValueLabel);
        foreach (Series series in panel.Series.Where(series => series.Values is [{ Count: > 1 }, _, ..]))
        {
            Band(series, value => value.Lowest95, value => value.Highest95, Style.OuterBand);
            Band(series, value => value.Lowest50, value => value.Highest50, Style.InnerBand);
        }

        foreach (Series series in panel.Series.Where(series => series.Values.Count > 0))
        {
            Scatter line = plot.Add.Scatter(
                Days(series),
                series.Values.Select(value => value.Median).ToArray(),
                Style.Colour(series.Colour)
            );
            line.LineWidth = 2;
            line.LinePattern = Style.Pattern(series.Colour);
            line.MarkerSize = series.Values.Count == 1 ? 7 : 0;
        }

        int steps = Math.Max(1, panel.Series.Select(series => series.Values.Count - 1).DefaultIfEmpty().Max());
        ((NumericAutomatic)plot.Axes.Bottom.TickGenerator).IntegerTicksOnly = true;
        plot.Axes.SetLimits(panel.FirstDay, panel.FirstDay + (steps * panel.Step), 0, Top(plot, panel));

        double[] Days(Series series) => [.. series.Values.Select((_, index) => panel.FirstDay + (index * panel.Step))];

        void Band(Series series, Func<Spread, double> low, Func<Spread, double> high, double opacity)
        {
            FillY band = plot.Add.FillY(Days(series), [.. series.Values.Select(low)], [.. series.Values.Select(high)]);
            band.FillColor = Style.Colour(series.Colour).WithAlpha(opacity);
            band.LineWidth = 0;
            band.MarkerSize = 0;
        }
    }

    private static void AddBars(Plot plot, BarPanel panel)
    {
        plot.XLabel(panel.ValueLabel);
        plot.YLabel(panel.GroupLabel);
        double thickness = 0.76 / Math.Max(1, panel.Series.Count);
        foreach ((int place, Series series) in panel.Series.Index())
        {
            foreach ((int group, Spread value) in series.Values.Index().Where(value => value.Item.Count > 0))
            {
                double y = -group - ((place - ((panel.Series.Count - 1) / 2.0)) * thickness);
                plot.Add.Bar(
                    new Bar
                    {
                        Position = y,
                        Value = value.Median,
                        Size = thickness * 0.9,
                        FillColor = Style.Colour(series.Colour),
                        LineWidth = 0,
                        Orientation = Orientation.Horizontal,
                    }
                );
                if (value.Count > 1)
                {
                    double cap = Math.Min(0.12, thickness / 4);
                    Line(value.Lowest95, y, value.Highest95, y);
                    Line(value.Lowest95, y - cap, value.Lowest95, y + cap);
                    Line(value.Highest95, y - cap, value.Highest95, y + cap);
                }
            }
        }

        plot.Axes.Left.SetTicks(
            [.. panel.Groups.Select((_, group) => -(double)group)],
            [.. panel.Groups.Select(name => Style.Shorten(name, 52))]
        );
        plot.Axes.Left.MajorTickStyle.Length = 0;
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.Axes.SetLimits(0, Top(plot, panel), 0.4 - panel.Groups.Count, 0.6);

        void Line(double x1, double y1, double x2, double y2)
        {
            LinePlot line = plot.Add.Line(x1, y1, x2, y2);
            line.Color = Style.Ink;
            line.LineWidth = 1.2f;
        }
    }

    private static void AddBoxes(Plot plot, BoxPanel panel)
    {
        plot.XLabel(panel.StepLabel);
        plot.YLabel(panel.ValueLabel);
        bool isAlone = panel.Boxes.Count == 1;
        foreach ((int step, double[] values) in panel.Boxes)
        {
            var spread = Spread.Of(values);
            Box box = new()
            {
                Position = step,
                Width = isAlone ? 0.4 : 0.7,
                WhiskerMin = values.Min(),
                BoxMin = spread.Lowest50,
                BoxMiddle = spread.Median,
                BoxMax = spread.Highest50,
                WhiskerMax = values.Max(),
            };
            plot.Add.Box(box);
            box.FillColor = Style.Colour(0).WithAlpha(0.3);
            box.LineColor = Style.Colour(0);
            box.LineWidth = panel.Boxes.Count > 60 ? 0.6f : 1.5f;
        }

        int first = panel.Boxes[0].Step;
        int last = panel.Boxes[^1].Step;
        double low = panel.Boxes.Min(box => box.Values.Min());
        double high = panel.Boxes.Max(box => box.Values.Max());
        if (isAlone)
        {
            double[] values = panel.Boxes[0].Values;
            plot.Add.Markers(
                values.Select((_, run) => first + 0.3 + (0.15 * run / values.Length)).ToArray(),
                values,
                MarkerShape.FilledCircle,
                5,
                Style.Ink.WithAlpha(0.6)
            );
            plot.Axes.Bottom.SetTicks([first], [Style.Number(first)]);
        }
        else
        {
            ((NumericAutomatic)plot.Axes.Bottom.TickGenerator).IntegerTicksOnly = true;
        }

        double room = Math.Max(1, (high - low) * 0.08);
        ((NumericAutomatic)plot.Axes.Left.TickGenerator).IntegerTicksOnly = true;
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.Axes.SetLimits(first - 1, last + 1, isAlone ? Math.Max(-0.5, low - room) : 0, high + room);
    }

    // An empty panel says so, where it would otherwise look broken.
    private static double Top(Plot plot, Panel panel)
    {
        double highest = panel.Series.SelectMany(series => series.Values).Select(value => value.Highest95).DefaultIfEmpty().Max();
        if (highest == 0)
        {
            bool hasNoDays = panel.Series.All(series => series.Values.Count == 0);
            Annotation note = plot.Add.Annotation(hasNoDays ? "No days to draw" : "None", Alignment.MiddleCenter);
            note.LabelFontColor = Style.Muted;
            note.LabelFontSize = 15;
            note.LabelBorderWidth = 0;
            note.LabelBackgroundColor = note.LabelShadowColor = Colors.Transparent;
        }

        return highest == 0 ? 10 : highest * 1.06;
    }
}
