using System.IO.Compression;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Tells what kind of table a file holds, by its content where possible, and reads it.</summary>
internal static class TableFile
{
    private static readonly string[] LayerExtensions = [".shp", ".dbf", ".dxf", ".mif", ".tab", ".gmt", ".geojsonl"];

    public static Table Read(SourceFile file, ReadOptions options, Action<Notice> notify, bool mayBeArchive = true)
    {
        var path = file.PlainPath();
        try
        {
            if (Directory.Exists(path))
            {
                return LayerReader.Read(file, options, notify);
            }

            var start = file.Start();
            if (start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
            {
                using var zip = ZipFile.OpenRead(path);
                TableLimits.CheckBytes(file, zip.Entries.Sum(entry => (double)entry.Length));
                return zip.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.Ordinal))
                        ? WorkbookReader.Read(file, options, notify)
                    : zip.GetEntry("content.xml") is not null ? LayerReader.Read(file, options, notify)
                    : mayBeArchive ? ZippedTable.Read(zip, file, options, notify)
                    : throw file.Fault("it is a zip inside a zip. Unpack it first.");
            }

            return start is [0xD0, 0xCF, 0x11, 0xE0, ..] ? WorkbookReader.Read(file, options, notify)
                : IsLayer(path, start, options) ? LayerReader.Read(file, options, notify)
                : TextTableReader.Parse(TextDecoding.ReadAll(file, options.Encoding), file, options, notify);
        }
        catch (InvalidDataException)
        {
            throw file.Fault("it is a zip that is damaged, cut short or encrypted.");
        }
        catch (UnauthorizedAccessException)
        {
            throw file.Fault("permission to read it was denied.");
        }
    }

    private static bool IsLayer(string path, byte[] start, ReadOptions options)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var text = start.AsSpan().TrimStart("\uFEFF \t\r\n\u001e"u8);
        // A .tab file is as often tab-separated text as MapInfo's.
        return (LayerExtensions.Contains(extension) && (extension != ".tab" || text.StartsWith("!table"u8)))
            || text is [(byte)'{', ..] || text.StartsWith("<?xml"u8) || text.StartsWith("<kml"u8)
            || text.StartsWith("<gpx"u8) || text.StartsWith("<OGRVRT"u8) || text.StartsWith("SQLite format"u8)
            || text.StartsWith("fgb\u0003fgb"u8)
            || (start.AsSpan().Contains((byte)0) && TextDecoding.Wide(start) is null
                && string.IsNullOrEmpty(options.Encoding));
    }
}
