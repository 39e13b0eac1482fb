using System.Globalization;
using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace Stride.Node.Reports;

/// <summary>Draws the parts of a <see cref="TimeAxis"/>.</summary>
internal static class TimeAxisPlots
{
    public const int StripHeight = 15;

    private const double StripOpacity = 0.45;
    private const double BackgroundOpacity = 0.16;

    /// <summary>Call it before the curves are added, which then lie on top.</summary>
    public static void AddPolicies(Plot plot, TimeAxis axis)
    {
        // Behind the curves, a policy of one scenario would be taken for all's.
        foreach (PolicyShade policy in axis.Policies.Where(policy => policy.Colour is null))
        {
            foreach ((double from, double to, double share) in Spells(policy))
            {
                HorizontalSpan span = plot.Add.HorizontalSpan(from, to, Style.Muted.WithAlpha(BackgroundOpacity * share));
                span.LineStyle.Width = 0;
                span.FillStyle.AntiAlias = false;
            }
        }

        if (axis.Policies.Count > 0)
        {
            plot.Axes.Top.MinimumSize = (axis.Policies.Count * StripHeight) + 6;
            plot.RenderManager.RenderActions.Add(new Strips(axis.Policies));
        }
    }

    /// <summary>The highest value that the panel must have room for, given that of its curves.</summary>
    public static double Highest(TimeAxis axis, double ofCurves)
    {
        double ofLevels = axis.Levels.SelectMany(level => level.Values).DefaultIfEmpty().Max();
        double ofDots = axis.Dots.SelectMany(series => series.Values).Select(value => value.Median).DefaultIfEmpty().Max();

        // One case who infects twenty must not flatten the curves.
        return Math.Max(Math.Max(ofCurves, ofLevels * 1.05), ofCurves > 0 ? Math.Min(ofDots, 2 * ofCurves) : ofDots);
    }

    public static void AddMarks(Plot plot, TimeAxis axis, int mostDates)
    {
        foreach (Series series in axis.Dots)
        {
            int[] days = [.. Enumerable.Range(0, series.Values.Count).Where(day => series.Values[day].Count > 0)];
            plot.Add.Markers(
                Array.ConvertAll(days, day => (double)day),
                Array.ConvertAll(days, day => series.Values[day].Median),
                MarkerShape.FilledCircle,
                3.5f,
                Style.Colour(series.Colour).WithAlpha(0.4)
            );
        }

        foreach (Level level in axis.Levels.Where(level => level.Values.Count > 0))
        {
            AddLevel(plot, level);
        }

        if (axis.Start is { } start)
        {
            (int Day, string Label)[] ticks = DateTicks(start, axis.Days, mostDates);
            plot.Axes.Bottom.SetTicks([.. ticks.Select(tick => (double)tick.Day)], [.. ticks.Select(tick => tick.Label)]);
        }
    }

    /// <summary>As many round dates as possible, up to <paramref name="most"/>. The year is given where it changes.</summary>
    public static (int Day, string Label)[] DateTicks(DateOnly start, int days, int most)
    {
        DateOnly[] all = [.. Enumerable.Range(0, Math.Min(days, DateOnly.MaxValue.DayNumber - start.DayNumber + 1)).Select(start.AddDays)];
        IEnumerable<Func<DateOnly, bool>> rules =
        [
            .. ((int[])[1, 2, 7, 14]).Select<int, Func<DateOnly, bool>>(step => date => date.DayNumber % step == 0),
            .. ((int[])[1, 2, 3, 6, 12, 24, 60, 120, 600]).Select<int, Func<DateOnly, bool>>(months =>
                date => date.Day == 1 && ((date.Year * 12) + date.Month - 1) % months == 0
            ),
        ];
        DateOnly[] dates = rules.Select(rule => all.Where(rule).ToArray()).FirstOrDefault(found => found.Length <= most, []);
        return
        [
            .. dates.Select((date, index) =>
            {
                bool isNewYear = index == 0 || dates[index - 1].Year != date.Year;
                return (date.DayNumber - start.DayNumber, date.ToString(isNewYear ? "d MMM\nyyyy" : "d MMM", CultureInfo.InvariantCulture));
            }),
        ];
    }

    private static void AddLevel(Plot plot, Level level)
    {
        Color colour = level.Colour is { } scenario ? Style.Colour(scenario) : Style.Ink;
        Scatter line = plot.Add.ScatterLine([.. level.Values.Select((_, day) => (double)day)], level.Values.ToArray(), colour);
        line.LineWidth = 1.2f;
        line.LinePattern = new LinePattern([1.5f, 2.5f], 0, "dotted");
        Text label = plot.Add.Text(level.Label, level.Values.Count - 1, level.Values[^1]);
        label.LabelAlignment = Alignment.LowerRight;
        label.LabelFontColor = colour;
        label.LabelFontSize = 11;
        label.OffsetX = -2;
    }

    // Days in a row with the same share. A day's value stands in the middle of its shade.
    private static IEnumerable<(double From, double To, double Share)> Spells(PolicyShade policy)
    {
        int first = 0;
        for (int day = 1; day <= policy.Shares.Count; day++)
        {
            if (day == policy.Shares.Count || policy.Shares[day] != policy.Shares[first])
            {
                if (policy.Shares[first] > 0)
                {
                    yield return (first - 0.5, day - 0.5, Math.Min(1, policy.Shares[first]));
                }

                first = day;
            }
        }
    }

    // A named strip for each policy, above the curves.
    private sealed class Strips(IReadOnlyList<PolicyShade> policies) : IRenderAction
    {
        public void Render(RenderPack rp)
        {
            PixelRect area = rp.DataRect;
            using SKFont font = Style.Font(10);
            using SKPaint paint = new();
            foreach ((int index, PolicyShade policy) in policies.Index())
            {
                float top = area.Top - 2 - ((policies.Count - index) * StripHeight);
                Color colour = policy.Colour is { } scenario ? Style.Colour(scenario) : Style.Muted;
                Fill(area.Left, area.Right, Style.Grid.WithAlpha(0.5));
                foreach ((double from, double to, double share) in Spells(policy))
                {
                    Fill(PixelOf(from), PixelOf(to), colour.WithAlpha(StripOpacity * share));
                }

                paint.Color = Style.Ink.ToSKColor();
                rp.Canvas.DrawText(Style.Shorten(policy.Label, (int)(area.Width / 6)), area.Left + 3, top + StripHeight - 5, font, paint);

                void Fill(float left, float right, Color fill)
                {
                    paint.Color = fill.ToSKColor();
                    rp.Canvas.DrawRect(new SKRect(left, top, right, top + StripHeight - 2), paint);
                }
            }

            float PixelOf(double day) => Math.Clamp(rp.Plot.Axes.Bottom.GetPixel(day, area), area.Left, area.Right);
        }
    }
}
