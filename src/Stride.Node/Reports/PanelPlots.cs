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
            : ((int[])[420, 300, 240])[columns - 1] + (((panel as CurvePanel)?.Time?.Policies.Count ?? 0) * TimeAxisPlots.StripHeight);

    public static Plot Of(Panel panel, int columns)
    {
        bool isSmall = columns > 1;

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
                AddCurves(plot, curves, columns);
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

    private static void AddCurves(Plot plot, CurvePanel panel, int columns)
    {
        plot.XLabel(panel.DayLabel);
        plot.YLabel(panel.ValueLabel);
        if (panel.Time is not null)
        {
            TimeAxisPlots.AddPolicies(plot, panel.Time);
        }

        Stretch[] stretches = [.. panel.Series.SelectMany(series => StretchesOf(panel, series))];
        foreach (Stretch stretch in stretches.Where(stretch => stretch.Values is [{ Count: > 1 }, _, ..]))
        {
            Band(stretch, value => value.Lowest95, value => value.Highest95, Style.OuterBand);
            Band(stretch, value => value.Lowest50, value => value.Highest50, Style.InnerBand);
        }

        foreach (Stretch stretch in stretches)
        {
            double[] medians = Array.ConvertAll(stretch.Values, day => day.Median);
            Scatter line = plot.Add.Scatter(stretch.Days, medians, Style.Colour(stretch.Colour));
            line.LineWidth = 2;
            line.LinePattern = Style.Pattern(stretch.Colour);
            line.MarkerSize = stretch.Values.Length > 1 ? 0 : LoneMarkerSize(panel);
        }

        int steps = Math.Max(1, panel.Series.Select(series => series.Values.Count - 1).DefaultIfEmpty().Max());
        ((NumericAutomatic)plot.Axes.Bottom.TickGenerator).IntegerTicksOnly = true;
        plot.Axes.SetLimits(panel.FirstDay, panel.FirstDay + (steps * panel.Step), 0, Top(plot, panel));
        if (panel.Time is not null)
        {
            TimeAxisPlots.AddMarks(plot, panel.Time, mostDates: ((int[])[12, 6, 4])[columns - 1]);
            plot.Axes.SetLimitsX(0, Math.Max(1, panel.Time.Days - 1));
        }

        void Band(Stretch series, Func<Spread, double> low, Func<Spread, double> high, double opacity)
        {
            FillY band = plot.Add.FillY(series.Days, [.. series.Values.Select(low)], [.. series.Values.Select(high)]);
            band.FillColor = Style.Colour(series.Colour).WithAlpha(opacity);
            band.LineWidth = 0;
            band.MarkerSize = 0;
        }
    }

    private static float LoneMarkerSize(CurvePanel panel) => panel.Time is { Days: > 2 } ? 4 : 7;

    private static IEnumerable<Stretch> StretchesOf(CurvePanel panel, Series series)
    {
        for (int first = 0; first < series.Values.Count; first++)
        {
            Spread[] values = [.. series.Values.Skip(first).TakeWhile(value => value.Count > 0)];
            if (values.Length > 0)
            {
                double[] days = [.. Enumerable.Range(first, values.Length).Select(index => panel.FirstDay + (index * panel.Step))];
                yield return new Stretch(series.Colour, days, values);
                first += values.Length;
            }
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
        if (panel is CurvePanel { Time: { } time })
        {
            highest = TimeAxisPlots.Highest(time, highest);
        }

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

    // A part of a series without a gap.
    private sealed record Stretch(int Colour, double[] Days, Spread[] Values);
}
