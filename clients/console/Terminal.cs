using System.Text;

namespace GeoKrig.Cli;

/// <summary>Results to stdout; messages and the progress bar to stderr.</summary>
internal static class Terminal
{
    private const int BarCells = 24;
    private static int barLength;

    /// <summary>Writes lines of the result.</summary>
    public static void Print(string text)
    {
        HideProgress();
        Write(Console.OpenStandardOutput(), Harmless(text) + Environment.NewLine);
    }

    /// <summary>Writes one message. Its further lines are indented, so that data cannot pose as a message.</summary>
    public static void Tell(string message)
    {
        HideProgress();
        var text = Harmless(message).Replace("\n", "\n  ", StringComparison.Ordinal);
        Write(Console.OpenStandardError(), text + Environment.NewLine);
    }

    /// <summary>Draws the bar, if stderr is a terminal.</summary>
    public static void ShowProgress(string stage, double fraction)
    {
        if (Console.IsErrorRedirected)
        {
            return;
        }

        fraction = fraction > 0 ? Math.Min(fraction, 1) : 0;
        var bar = new string('#', (int)(fraction * BarCells)).PadRight(BarCells, '.');
        var line = $"{(int)(fraction * 100),3}% [{bar}] {Harmless(stage).ReplaceLineEndings(" ")}";
        line = line[..Math.Min(line.Length, Console.WindowWidth is > 1 and var width ? width - 1 : 79)];
        Write(Console.OpenStandardError(), $"\r{line.PadRight(barLength)}");
        barLength = line.Length;
    }

    public static void HideProgress()
    {
        if (barLength > 0)
        {
            Write(Console.OpenStandardError(), $"\r{new string(' ', barLength)}\r");
            barLength = 0;
        }
    }

    /// <summary>Spells out the characters with which a file's text could drive or mislead the terminal.</summary>
    private static string Harmless(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var letter in text.Replace("\r\n", "\n", StringComparison.Ordinal))
        {
            var reorders = letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            _ = reorders || (char.IsControl(letter) && letter is not ('\n' or '\t'))
                ? safe.Append(null, $"\\u{(int)letter:x4}")
                : safe.Append(letter);
        }

        return safe.ToString();
    }

    private static void Write(Stream stream, string text)
    {
        using (stream)
        {
            var isWindowsConsole = OperatingSystem.IsWindows() && !Console.IsOutputRedirected;
            stream.Write((isWindowsConsole ? Console.OutputEncoding : Encoding.UTF8).GetBytes(text));
        }
    }
}
