using SkiaSharp;

namespace Stride.Node.Reports;

/// <summary>
/// Replaces the labels that the bundled font would draw as boxes, such as Chinese or Arabic names, by numbers that the caption explains.
/// A font of the machine's is not used in its place, since a figure would then depend on where it was drawn.
/// </summary>
internal sealed class DrawableLabels
{
    private readonly List<string> _replaced = [];

    /// <summary>One if any label has been replaced, else none.</summary>
    public IReadOnlyList<string> Warnings =>
        _replaced.Count == 0 ? [] : [$"the figures' font cannot draw some names, so they show numbers instead: {Explain(_replaced)}"];

    public Figure Apply(Figure figure)
    {
        using SKFont font = Style.Font(12);
        List<string> inFigure = [];
        Figure drawable = figure with
        {
            Title = Label(figure.Title),
            Legend = figure.Legend.Count > 1 ? [.. figure.Legend.Select(Label)] : figure.Legend,
            Panels = [.. figure.Panels.Select(Relabel)],
        };
        return inFigure.Count == 0 ? figure : drawable with { Caption = $"{figure.Caption} {Explain(inFigure.Distinct())}." };

        Panel Relabel(Panel panel)
        {
            panel = panel with { Title = Label(panel.Title) };
            return panel switch
            {
                BarPanel bars => bars with { Groups = [.. bars.Groups.Select(Label)] },
                CurvePanel { Time: { } time } curves => curves with
                {
                    Time = time with { Policies = [.. time.Policies.Select(policy => policy with { Label = Label(policy.Label) })] },
                },
                XyPanel { Y.Ticks: { } ticks } marks => marks with
                {
                    Y = marks.Y with { Ticks = [.. ticks.Select(tick => (tick.Position, Label(tick.Label)))] },
                },
                _ => panel,
            };
        }

        string Label(string text)
        {
            string[] words = Display.Terminal.OneLine(text).Split(' ');
            if (words.All(CanDraw))
            {
                return text;
            }

            if (!_replaced.Contains(text))
            {
                _replaced.Add(text);
            }

            inFigure.Add(text);
            return string.Join(' ', words.Where(CanDraw).Append(NumberOf(text)));
        }

        bool CanDraw(string word) => word.EnumerateRunes().All(letter => font.ContainsGlyph(letter.Value));
    }

    private string NumberOf(string label) => $"[{_replaced.IndexOf(label) + 1}]";

    private string Explain(IEnumerable<string> labels) => string.Join("; ", labels.Select(label => $"{NumberOf(label)} is {label}"));
}
