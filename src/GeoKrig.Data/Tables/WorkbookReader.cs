using System.Globalization;
using ExcelDataReader;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Reads a sheet of an .xlsx or .xls workbook.</summary>
internal static class WorkbookReader
{
    public static Table Read(SourceFile file, ReadOptions options, Action<Notice> notify)
    {
        var rows = ReadSheet(file, options);
        var sample = rows.Take(TableHead.SampleSize).Select(row => Array.ConvertAll(row.Cells, Text)).ToList();
        var head = TableHead.Find(sample);
        var width = rows.Skip(Math.Max(0, head.Header)).Max(row => row.Cells.Length);
        TableLimits.CheckCells(file, rows.Count, width);
        var builder = new TableBuilder(file, head.Header < 0 ? null : sample[head.Header], width, rows.Count);
        for (var i = 0; i < head.FirstRow; i++)
        {
            if (i != head.Header)
            {
                builder.Skip(rows[i].Number, sample[i]);
            }
        }

        foreach (var (number, cells) in rows.Skip(head.FirstRow))
        {
            builder.Add(
                number,
                [.. cells.Select(cell => cell is double ? default : new Cell(Text(cell)))],
                [.. cells.Select(cell => cell as double? ?? double.NaN)]);
        }

        return builder.Build(options, notify);
    }

    private static List<(int Number, object?[] Cells)> ReadSheet(SourceFile file, ReadOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = TextDecoding.Legacy(options.Encoding) };
        using var stream = file.Open();
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(stream, configuration);
            var sheets = new List<(int Index, string Name)>();
            for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
            {
                var isOffered = reader.VisibleState == "visible" || !string.IsNullOrEmpty(options.Layer);
                if (isOffered && Rows(reader, file).Any())
                {
                    sheets.Add((index, reader.Name));
                }
            }

            var names = sheets.ConvertAll(sheet => sheet.Name);
            var chosen = sheets[LayerChoice.Among(names, options.Layer, file, "sheet")];
            reader.Reset();
            for (var index = 0; index < chosen.Index; index++)
            {
                reader.NextResult();
            }

            return [.. Rows(reader, file)];
        }
        catch (Exception error)
            when (error is not (InputException or OutOfMemoryException or OperationCanceledException))
        {
            // The library throws many kinds of exception on a damaged file.
            throw file.Fault("this workbook is damaged or has a password. Save it again, or as CSV.");
        }
    }

    private static IEnumerable<(int, object?[])> Rows(IExcelDataReader reader, SourceFile file)
    {
        for (var number = 1; reader.Read(); number++)
        {
            TableLimits.CheckRow(file, number, Math.Max(1, reader.FieldCount));
            var cells = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)
                .Select(cell => cell is int whole ? (double)whole : cell).ToArray();
            if (Array.FindLastIndex(cells, cell => cell is double || Text(cell).Length > 0) is >= 0 and var last)
            {
                yield return (number, cells[..(last + 1)]);
            }
        }
    }

    private static string Text(object? cell) => cell switch
    {
        DateTime time => time.ToString(
            time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        // Surveyors keep angles in cells formatted [h]:mm:ss.
        TimeSpan span =>
            $"{(span < default(TimeSpan) ? "-" : "")}{(long)span.Duration().TotalHours}:{span:mm\\:ss\\.fff}",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };
}
