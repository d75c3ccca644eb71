using System.Text.Unicode;

namespace GeoKrig.Data.Tables.Text;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoding
{
    /// <summary>A byte-order mark decides; then the encoding given; then UTF-16, UTF-8 or Windows-1252.</summary>
    public static string ReadAll(SourceFile file, string? given)
    {
        using var stream = file.Open();
        TableLimits.CheckBytes(file, stream.Length);
        var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length).AsSpan();
        bytes = bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        var encoding = Marked(bytes) ?? (string.IsNullOrEmpty(given) ? null : Named(given))
            ?? Wide(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(null));
        bytes = bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes;
        if (encoding.CodePage == Encoding.UTF8.CodePage && !Utf8.IsValid(bytes))
        {
            throw file.Fault("it is not valid UTF-8. Save it again, or name its encoding with --encoding.", "encoding");
        }

        var text = encoding.GetString(bytes);
        // Joined files leave byte-order marks inside, and DOS programs an end mark.
        return text.Replace("\uFEFF", "").Replace("\u200B", "").TrimEnd('\u001a', '\0');
    }

    /// <summary>UTF-16 or UTF-32, by its mark or by the zero bytes of its digits; else null.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> bytes)
    {
        var (pairs, even, odd) = (Math.Min(bytes.Length, 512) / 2, 0, 0);
        for (var i = 0; i < pairs; i++)
        {
            even += bytes[2 * i] == 0 ? 1 : 0;
            odd += bytes[(2 * i) + 1] == 0 ? 1 : 0;
        }

        return Marked(bytes) ?? (odd * 2 > pairs && even == 0 ? Encoding.Unicode
            : even * 2 > pairs && odd == 0 ? Encoding.BigEndianUnicode
            : null);
    }

    /// <summary>The encoding of text that is not Unicode.</summary>
    public static Encoding Legacy(string? given) => Named(string.IsNullOrEmpty(given) ? "windows-1252" : given);

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding Named(string name)
    {
        try
        {
            var pages = CodePagesEncodingProvider.Instance;
            var spelt = name.Trim().ToLowerInvariant().Replace("utf8", "utf-8").Replace("latin-", "latin");
            var isNumbered = int.TryParse(spelt.Replace("cp", ""), out var page);
            return (isNumbered ? pages.GetEncoding(page) : pages.GetEncoding(spelt)) ?? Encoding.GetEncoding(spelt);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                "encoding", $"{Wording.Quote(name)} is not a known encoding. Try utf-8, utf-16 or windows-1250.");
        }
    }
}
