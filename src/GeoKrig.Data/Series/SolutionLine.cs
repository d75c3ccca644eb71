using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Series;

/// <summary>The fields of one line of an analysis centre's file, split without copying.</summary>
internal readonly ref struct SolutionLine
{
    public const int MostFields = 32;

    private readonly ReadOnlySpan<char> text;
    private readonly Span<Range> fields;

    /// <param name="text">The line.</param>
    /// <param name="room">Room for <see cref="MostFields"/> fields.</param>
    /// <param name="commasSeparate">Whether a comma separates fields, instead of being a decimal mark.</param>
    public SolutionLine(ReadOnlySpan<char> text, Span<Range> room, bool commasSeparate)
    {
        var (count, start) = (0, 0);
        for (var i = 0; i <= text.Length && count < room.Length; i++)
        {
            var c = i < text.Length ? text[i] : ' ';
            if (c is <= ' ' or ';' or '"' or '|' or '\u00a0' or '\ufeff' || (c == ',' && commasSeparate))
            {
                if (i > start)
                {
                    room[count++] = start..i;
                }

                start = i + 1;
            }
        }

        this.text = text;
        fields = room[..count];
    }

    public int Count => fields.Length;

    public ReadOnlySpan<char> this[int field] => text[fields[field]];

    /// <summary>NaN where the field is no number.</summary>
    public double Number(int field) => NumberText.ParsePlain(this[field]) is var plain && double.IsNaN(plain)
        ? NumberText.Parse(this[field], this[field].Contains(',') ? DecimalMark.Comma : DecimalMark.Point)
        : plain;

    public Triple Numbers(int first) => new(Number(first), Number(first + 1), Number(first + 2));
}
