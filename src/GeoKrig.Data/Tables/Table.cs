namespace GeoKrig.Data.Tables;

/// <summary>The geometry of a vector layer's rows: a point (else NaN), or another shape as WKB (else null).</summary>
internal sealed record LayerGeometry(double[] X, double[] Y, IReadOnlyList<byte[]?> Wkb, Crs? Crs);

/// <summary>Named columns of equal length. Cells are interpreted when asked for, so unused ones do no harm.</summary>
internal sealed record Table
{
    private readonly Action<Notice> notify;

    /// <summary>The table keeps its job's limits and callback for warnings, since its cells are read later.</summary>
    public Table(
        string name, IReadOnlyList<Column> columns, IReadLimits limits, ReadOptions? options = null,
        Action<Notice>? notify = null)
    {
        (Name, Columns, Limits, Options, this.notify) = (name, columns, limits, options ?? new(), notify ?? (_ => { }));
        RowCount = columns.Count == 0 ? 0 : columns[0].Count;
        if (columns.FirstOrDefault(column => column.Count != RowCount) is { } odd)
        {
            throw Fault(
                $"column {Wording.Quote(odd.Name)} has {odd.Count} cells and {Wording.Quote(columns[0].Name)} has "
                + $"{RowCount}. All must have the same number.");
        }
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; private init; }

    public int RowCount { get; init; }

    public IReadLimits Limits { get; }

    public ReadOptions Options { get; }

    /// <summary>Null unless it came from a vector layer.</summary>
    public LayerGeometry? Geometry { get; init; }

    public bool HasHeader { get; init; } = true;

    /// <summary>Whether its cells were split by semicolons, as they are where the decimal mark is a comma.</summary>
    public bool HasSemicolons { get; init; }

    public string RowNoun { get; init; } = "row";

    /// <summary>Each row's number in its file; null where they simply count from 1.</summary>
    public IReadOnlyList<int>? RowNumbers { get; init; }

    /// <summary>Reads a text table, workbook, vector layer or a zip of one, recognised by its content.</summary>
    public static Table Read(SourceFile file, ReadOptions options, Action<Notice> notify) =>
        TableFile.Read(file, options, notify);

    /// <summary>Parses a tiny table on another thread: first use takes longer than reading most files.</summary>
    public static void WarmUp() => Task.Run(() => Text.TextTableReader.Parse(
        "x,y,z\n0.5,1.25,2\n1.5,2.25,3\n", new("", "", new NoLimits()), new(), _ => { }).Locate());

    /// <summary>Whether a name matches any column.</summary>
    public bool Has(string name) => Matches(name).Count > 0;

    /// <summary>The column that a name means. The error otherwise lists the columns.</summary>
    public Column Column(string name, string? parameter = null) => Matches(name) switch
    {
        [var only] => Columns[only],
        [] => throw Fault($"there is no column {Wording.Quote(name)}. {ListColumns()}", parameter),
        var several => throw Fault(
            $"{Wording.Quote(name)} could mean {Wording.List(several.Select(i => Columns[i].Name))}. Give the exact "
            + $"name, or the column's number ({string.Join(" or ", several.Take(5).Select(i => i + 1))}).",
            parameter),
    };

    /// <summary>A new array, with NaN for missing cells.</summary>
    public double[] Numbers(string column) => NumberColumn.Read(this, Column(column));

    public string[] Texts(string column) => [.. Enumerable.Range(0, RowCount).Select(Column(column).Text)];

    /// <summary>Where each row is.</summary>
    /// <param name="x">The column of eastings or longitudes, where the user has named it.</param>
    /// <param name="y">The column of northings or latitudes, likewise.</param>
    /// <param name="crs">The CRS given for this table, which overrides a stored one.</param>
    /// <param name="fallback">The CRS to assume if it has none of its own, such as the data's for targets.</param>
    public Locations Locate(string? x = null, string? y = null, Crs? crs = null, Crs? fallback = null) =>
        Locator.Locate(this, x, y, crs, fallback);

    /// <summary>This table with more columns. One of its own with the same name is kept as "name_input".</summary>
    public Table With(params IReadOnlyList<Column> added)
    {
        if (added.Any(column => column.Count != RowCount))
        {
            throw new ArgumentException("An added column must have a cell for each row.", nameof(added));
        }

        var taken = Columns.Concat(added).Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = Columns.Select(column => added.Any(other => other.Name == column.Name)
            ? Rename(column, ColumnNames.Unused($"{column.Name}_input", taken), "the result has one of that name")
            : column);
        return this with { Columns = [.. kept, .. added] };
    }

    /// <summary>Some of its rows, which may repeat, and keep their numbers in messages.</summary>
    public Table Pick(int[] rows) => this with
    {
        Columns = [.. Columns.Select(column => column.Pick(rows))],
        RowCount = rows.Length,
        RowNumbers = Array.ConvertAll(rows, row => RowNumbers?[row] ?? row + 1),
        Geometry = Geometry is not var (x, y, wkb, crs) ? null : new(
            Array.ConvertAll(rows, row => x[row]), Array.ConvertAll(rows, row => y[row]),
            Array.ConvertAll(rows, row => wkb[row]), crs),
    };

    /// <summary>This table with other columns, of as many rows.</summary>
    public Table WithColumns(IEnumerable<Column> columns) => this with { Columns = [.. columns] };

    /// <summary>This table under a header, which has a name for each column.</summary>
    public Table Renamed(IReadOnlyList<string> names) =>
        this with { Columns = [.. Columns.Select((column, i) => column with { Name = names[i] })], HasHeader = true };

    /// <summary>This table with its layer's points as leading columns, for outputs that have no geometry.</summary>
    public Table WithCoordinates()
    {
        if (Geometry is not { } points)
        {
            return this;
        }

        var (x, y) = points.Crs?.IsGeographic == true ? ("lon", "lat") : ("x", "y");
        bool Holds(string name, double[] values) => Matches(name) is [var only]
            && NumberColumn.ForOutput(this, Columns[only])?.SequenceEqual(values) == true;
        if (Holds(x, points.X) && Holds(y, points.Y))
        {
            return this with { Geometry = null };
        }

        var taken = Columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var prefix = taken.Contains(x) || taken.Contains(y) ? "geometry_" : "";
        Column Axis(string name, double[] values) => new(ColumnNames.Unused(prefix + name, taken), values);
        return this with { Columns = [Axis(x, points.X), Axis(y, points.Y), .. Columns], Geometry = null };
    }

    /// <summary>A column as numbers to write out; null if it is text, as ids such as 007 are.</summary>
    public double[]? OutputNumbers(Column column) => NumberColumn.ForOutput(this, column);

    /// <summary>A row as the user would look for it, such as "row 12" or "feature 3".</summary>
    public string RowLabel(int row) => $"{RowNoun} {RowNumbers?[row] ?? row + 1}";

    public string ListColumns() => Columns.Count == 0 ? "It has no columns."
        : HasHeader ? $"The columns are {Wording.List(Columns.Select(column => column.Name))}."
        : $"It has no header, so give a column's number, from 1 to {Columns.Count}.";

    public InputException Fault(string problem, string? parameter = null) => new(parameter, $"{Name}: {problem}");

    public InputException Fault(int row, Column? column, string problem, string? parameter = null) => new(
        parameter,
        $"{Name}, {RowLabel(row)}{(column is null ? "" : $", column {Wording.Quote(column.Name)}")}: {problem}");

    public void Warn(string code, string problem, long count = 0) => notify(new(code, $"{Name}: {problem}", count));

    public Column Rename(Column column, string name, string reason)
    {
        Warn(
            "column_renamed", $"column {Wording.Quote(column.Name)} is written as {Wording.Quote(name)}: {reason}.", 1);
        return column with { Name = name };
    }

    private List<int> Matches(string name) => ColumnNames.Matches([.. Columns.Select(column => column.Name)], name);
}
