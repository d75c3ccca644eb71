using System.Buffers;
using System.Globalization;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Writes UTF-8 CSV whose numbers round-trip and whose text no spreadsheet will run.</summary>
internal sealed class CsvWriter : IDisposable
{
    // Semicolons and tabs are quoted because some spreadsheets split on them.
    private static readonly SearchValues<char> Special = SearchValues.Create(",\"\r\n;\t");

    private readonly StreamWriter writer;
    private bool inRow;

    public CsvWriter(string path, IEnumerable<string> header)
    {
        writer = new(path, append: false, new UTF8Encoding(false), 1 << 16);
        foreach (var name in header)
        {
            Write(name);
        }

        EndRow();
    }

    public void Write(double value)
    {
        StartCell();
        Span<char> text = stackalloc char[32];
        if (double.IsFinite(value) && value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture))
        {
            writer.Write(text[..length]);
        }
    }

    public void Write(ReadOnlySpan<char> text)
    {
        StartCell();
        var isFormula = text.TrimStart() is ['=' or '+' or '-' or '@', _, ..]
            && !NumberText.IsNumber(text) && AngleText.Parse(text) is null;
        text = isFormula ? $"'{text}" : text;
        var needsQuotes = text.ContainsAny(Special) || text is ['#' or ' ', ..] or [.., ' '];
        writer.Write(needsQuotes ? $"\"{text.ToString().Replace("\"", "\"\"")}\"" : text);
    }

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
    }

    public void Dispose() => writer.Dispose();

    private void StartCell()
    {
        if (inRow)
        {
            writer.Write(',');
        }

        inRow = true;
    }
}
