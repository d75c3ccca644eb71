using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Series;

/// <summary>How to read series, where that cannot be recognised.</summary>
internal sealed record SeriesOptions(ReadOptions Table, DateOrder DateOrder = DateOrder.Unknown, Crs? Crs = null);

/// <summary>Reads a file of GNSS position series, whose format is told by its content.</summary>
internal static class SeriesFile
{
    private const int BytesToRecognise = 1 << 15;

    public static List<StationRecord> Read(SourceFile file, SeriesOptions options, Action<Notice> notify) =>
        SolutionText(file, options.Table) is { } text && SolutionReader.Read(text, file, notify) is { } records
            ? records
            : SeriesTable.Read(Table.Read(file, options.Table, notify), options);

    /// <summary>The station that a file's name stands for, as in P156.pbo.igs08.pos.</summary>
    public static string StationOf(string fileName) => fileName.Split('/', '\\')[^1].Split('.')[0];

    /// <summary>The file's text, where its start shows an analysis centre's layout.</summary>
    private static string? SolutionText(SourceFile file, ReadOptions options)
    {
        // A pipe has no length either, and opening one would wait for ever.
        var entry = new FileInfo(file.PlainPath());
        var target = entry.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? entry;
        if (!target.Exists || target.Length == 0)
        {
            throw file.Fault("it is empty.");
        }

        try
        {
            var start = file.Start(BytesToRecognise);
            var layout = SolutionReader.Recognise((TextDecoding.Wide(start) ?? Encoding.UTF8).GetString(start));
            return layout is null ? null : TextDecoding.ReadAll(file, options.Encoding);
        }
        catch (UnauthorizedAccessException)
        {
            throw file.Fault("permission to read it was denied.");
        }
    }
}
