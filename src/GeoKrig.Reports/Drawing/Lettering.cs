using System.Globalization;
using System.Text;

namespace GeoKrig.Reports.Drawing;

/// <summary>The text of charts. The font is embedded, so that a machine with no fonts draws the same chart.</summary>
internal static class Lettering
{
    public const float Size = 12.5f;

    private const int LongestText = 200;

    private static readonly SKTypeface Embedded;

    // An explicit constructor, so that Skia's fonts start up on one thread, before any chart needs them.
    static Lettering()
    {
        using var file = Resource.Open("chart.ttf");
        using var data = SKData.Create(file);
        Embedded = SKTypeface.FromData(data);
    }

    /// <summary>The embedded font or, for a script that it lacks, an installed font that has it.</summary>
    public static SKTypeface TypefaceFor(string text)
    {
        if (Covers(Embedded, text))
        {
            return Embedded;
        }

        var installed = SKFontManager.Default;
        return installed.FontFamilies.Order(StringComparer.Ordinal).Select(family => installed.MatchFamily(family))
            .FirstOrDefault(typeface => typeface is not null && Covers(typeface, text)) ?? Embedded;
    }

    public static float Width(string text, float size = Size)
    {
        using var font = FontFor(text, size);
        return font.MeasureText(text);
    }

    /// <summary>Any text as one line of at most <paramref name="width"/> pixels, shortened in its middle.</summary>
    public static string Fit(string text, float width)
    {
        var line = string.Concat(text.EnumerateRunes().Select(c => Rune.IsControl(c) ? " " : $"{c}"));
        var letters = new StringInfo(line);
        var count = letters.LengthInTextElements;
        using var font = FontFor(line, Size);
        for (var kept = Math.Min(count, LongestText); kept > 2 && font.MeasureText(line) > width; kept--)
        {
            var half = kept / 2;
            line = $"{letters.SubstringByTextElements(0, half)}…{letters.SubstringByTextElements(count - half)}";
        }

        return line;
    }

    /// <summary>Writes a line whose middle is at the height of <paramref name="at"/>, edged in white.</summary>
    public static void Write(
        this SKCanvas canvas, string text, SKPoint at, SKTextAlign align = SKTextAlign.Center, float degrees = 0,
        float size = Size)
    {
        using var font = FontFor(text, size);
        using var halo = Palette.Stroke(SKColors.White.WithAlpha(240), 3);
        using var ink = Palette.Fill(Palette.Ink);
        canvas.Save();
        canvas.Translate(at);
        canvas.RotateDegrees(degrees);
        canvas.DrawText(text, 0, 0.36f * size, align, font, halo);
        canvas.DrawText(text, 0, 0.36f * size, align, font, ink);
        canvas.Restore();
    }

    private static SKFont FontFor(string text, float size) =>
        new(TypefaceFor(text), size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    private static bool Covers(SKTypeface typeface, string text)
    {
        using var font = new SKFont(typeface);
        return text.Length == 0 || font.ContainsGlyphs(text);
    }
}
