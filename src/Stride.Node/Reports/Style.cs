using System.Globalization;
using ScottPlot;
using SkiaSharp;

namespace Stride.Node.Reports;

/// <summary>The look that all figures share.</summary>
internal static class Style
{
    public const double InnerBand = 0.25;
    public const double OuterBand = 0.16;

    /// <summary>The number of that colour.</summary>
    public const int Black = 6;

    // Okabe and Ito's palette, which readers with any common colour blindness tell apart. Dashes help them, and print in grey.
    private static readonly Color[] Palette = Color.FromHex([
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
        "#8C8C8C",
    ]);
    private static readonly LinePattern[] Patterns =
    [
        LinePattern.Solid,
        new([9, 3], 0, "long"),
        new([3, 2.5f], 0, "short"),
        new([9, 3, 2, 3], 0, "mixed"),
    ];

    // Without a font of its own, ScottPlot drops all text on a machine that has none, and says nothing.
    static Style()
    {
        const string Name = "Inter";
        string folder = Path.Combine(AppContext.BaseDirectory, "fonts");
        Fonts.AddFontFile(Name, Path.Combine(folder, "Inter-Regular.ttf"));
        Fonts.AddFontFile(Name, Path.Combine(folder, "Inter-SemiBold.ttf"), bold: true);
        Fonts.Default = FontName = Name;
    }

    public static string FontName { get; }

    public static Color Ink { get; } = Color.FromHex("#1F2933");

    public static Color Muted { get; } = Color.FromHex("#616E7C");

    public static Color Grid { get; } = Color.FromHex("#E9ECEF");

    public static Color Colour(int number) => Palette[number % Palette.Length];

    public static LinePattern Pattern(int number) => Patterns[number % Patterns.Length];

    public static SKFont Font(float size, bool bold = false) =>
        new(Fonts.GetTypeface(FontName, bold, italic: false), size) { Subpixel = true };

    public static string Number(double value) => value.ToString(Math.Abs(value) >= 100 ? "#,0" : "0.###", CultureInfo.InvariantCulture);

    /// <summary>To three significant digits, but with all those before the point.</summary>
    public static string Rounded(double value)
    {
        int decimals = value == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15);
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    /// <summary>Keeps both ends, since names that are alike differ at either.</summary>
    public static string Shorten(string text, int most)
    {
        text = Display.Terminal.OneLine(text);
        return text.Length <= most ? text : $"{text[..(most / 2)]}…{text[^((most / 2) - 1)..]}";
    }
}
