using NetTopologySuite.Geometries;

namespace GeoKrig.Data.Tables;

/// <summary>Finds a table's coordinates and their CRS.</summary>
internal static class Locator
{
    private const string Advice = "Name them with --x and --y.";

    public static Locations Locate(Table table, string? x, string? y, Crs? given, Crs? fallback)
    {
        if (table.RowCount == 0)
        {
            throw table.Fault("it has no rows of data.");
        }

        var isNamed = !string.IsNullOrEmpty(x) || !string.IsNullOrEmpty(y);
        var locations = !isNamed && table.Geometry is { } layer && layer.Wkb.All(shape => shape is null)
            ? FromLayer(table, layer, given, fallback)
            : FromColumns(table, x, y, given, fallback);
        for (var row = 0; row < table.RowCount; row++)
        {
            if (!double.IsFinite(locations.X[row] + locations.Y[row]))
            {
                locations.X[row] = locations.Y[row] = double.NaN;
            }
        }

        LocationChecks.Run(table, locations);
        return locations;
    }

    /// <summary>Whether it has columns named as coordinates, which come before its lines and polygons.</summary>
    public static bool NamesCoordinates(Table table) =>
        CoordinateNames.Pairs([.. table.Columns.Select(column => column.Name)]).Count > 0;

    private static Locations FromLayer(Table table, LayerGeometry layer, Crs? given, Crs? fallback)
    {
        if (given is not null && layer.Crs is not null && !given.IsSameAs(layer.Crs))
        {
            table.Warn(
                "crs_overridden",
                $"it stores {layer.Crs}, but its coordinates were taken to be in {given}, and not converted.");
        }

        return new([.. layer.X], [.. layer.Y], given ?? layer.Crs ?? fallback);
    }

    private static Locations FromColumns(Table table, string? xName, string? yName, Crs? given, Crs? fallback)
    {
        var x = string.IsNullOrEmpty(xName) ? null : table.Column(xName, "x");
        var y = string.IsNullOrEmpty(yName) ? null : table.Column(yName, "y");
        var crs = given ?? table.Geometry?.Crs ?? fallback;
        if (x is null || y is null)
        {
            var found = Recognise(table, crs) ?? Guess(table);
            if (found is null && (x ?? y) is null
                && (table.Geometry is not null || Shapes.WktColumn(table) is not null))
            {
                return FromShapes(table, crs);
            }

            var (foundX, foundY) = found ?? throw table.Fault(
                $"its coordinate columns were not recognised. {Advice} {table.ListColumns()}", x is null ? "x" : "y");
            x ??= foundX;
            y ??= foundY;
        }

        if (ReferenceEquals(x, y))
        {
            throw table.Fault($"column {Wording.Quote(x.Name)} cannot be both coordinates. {Advice}", "y");
        }

        if (CoordinateNames.IsLatitude(x.Name) && CoordinateNames.IsLongitude(y.Name))
        {
            table.Warn("axes_swapped", "latitude and longitude look swapped: --x should name the longitudes.");
        }

        var inDegrees = (IsAngular(x) && IsAngular(y)) || (AngleColumn.IsMarked(x) && AngleColumn.IsMarked(y));
        if (!inDegrees && crs?.IsGeographic != true)
        {
            return FromNumbers(table, x, y, crs);
        }

        var read = new Locations(
            AngleColumn.Read(table, x, Axis.X), AngleColumn.Read(table, y, Axis.Y), crs ?? Crs.Wgs84);
        if (read.Crs!.IsGeographic)
        {
            return read;
        }

        if (!LocationChecks.FitsDegrees(Bounds.Around(read.X, read.Y)))
        {
            // Columns named "longitude" and "latitude" sometimes hold projected coordinates.
            return FromNumbers(table, x, y, crs);
        }

        var problem = $"{Wording.Quote(x.Name)} and {Wording.Quote(y.Name)} are in degrees, but {crs} is projected";
        if (given is not null)
        {
            throw table.Fault($"{problem}. --crs says what the coordinates are in: leave it out for WGS 84.", "crs");
        }

        table.Warn("crs_assumed", $"{problem}, so they were taken to be in WGS 84.");
        return read with { Crs = Crs.Wgs84 };
    }

    private static Locations FromNumbers(Table table, Column x, Column y, Crs? crs) =>
        new(NumberColumn.Read(table, x, isCoordinate: true), NumberColumn.Read(table, y, isCoordinate: true), crs);

    private static bool IsAngular(Column column) =>
        CoordinateNames.IsLongitude(column.Name) || CoordinateNames.IsLatitude(column.Name);

    private static (Column, Column)? Recognise(Table table, Crs? crs)
    {
        var pairs = CoordinateNames.Pairs([.. table.Columns.Select(column => column.Name)]);
        if (pairs.Count == 0)
        {
            return null;
        }

        var skipsDegrees = pairs is [{ Family: Family.Degrees }, _, ..] && crs?.IsGeographic == false;
        var (family, xs, ys) = pairs[skipsDegrees ? 1 : 0];
        if (xs.Count > 1 || ys.Count > 1)
        {
            var names = Wording.List(xs.Concat(ys).Select(i => table.Columns[i].Name));
            throw table.Fault($"several columns could be its coordinates: {names}. {Advice}", "x");
        }

        var (x, y) = (table.Columns[xs[0]], table.Columns[ys[0]]);
        if (family == Family.Degrees && table.Columns.Any(column => CoordinateNames.IsMinutes(column.Name))
            && NumberColumn.TryRead(table, y)?.All(value => !(Math.Abs(value % 1) > 0)) == true)
        {
            throw table.Fault("its degrees and minutes are in separate columns. Join each angle into one column.", "x");
        }

        if (family == Family.Degrees && crs is null && pairs is [_, { Family: Family.Axes or Family.Compass }, ..])
        {
            table.Warn(
                "coordinates_chosen",
                $"it has two pairs of coordinates, of which {Wording.List([x.Name, y.Name])} were used. "
                + "For the others, give --x and --y.");
        }

        return (x, y);
    }

    // With no header, the first two columns of numbers, passing over one that counts the rows.
    private static (Column, Column)? Guess(Table table)
    {
        var numeric = table.HasHeader ? [] : table.Columns
            .Where(column => AngleColumn.IsMarked(column) || Text.NumberText.IsNumber(column.Text(0))).ToList();
        if (numeric.Count > 2 && ReferenceEquals(numeric[0], table.Columns[0])
            && NumberColumn.TryRead(table, numeric[0]) is { } ids && ids.All(double.IsInteger)
            && (numeric.Count > 3 || (ids[0] == 1 && ids[^1] == ids.Length))
            && ids.Zip(ids.Skip(1)).All(pair => pair.First < pair.Second))
        {
            numeric.RemoveAt(0);
        }

        if (numeric is not [var x, var y, ..])
        {
            return null;
        }

        (x, y) = Text.AngleText.Parse(x.Text(0))?.Axis == Axis.Y ? (y, x) : (x, y);
        table.Warn(
            "coordinates_assumed",
            $"it has no header, so {x.Name} was taken as x and {y.Name} as y. If that is wrong, give --x and --y.");
        return (x, y);
    }

    private static Locations FromShapes(Table table, Crs? crs)
    {
        var points = Shapes.Of(table).Select((shape, row) => shape switch
        {
            null or { IsEmpty: true } =>
                new Coordinate(table.Geometry?.X[row] ?? double.NaN, table.Geometry?.Y[row] ?? double.NaN),
            { NumPoints: 1 } => shape.Coordinate,
            _ => throw table.Fault(
                row, null,
                $"it is a {shape.GeometryType}, where a point is needed. Use its centroid, or give --x and --y."),
        }).ToList();
        return new([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], crs);
    }
}
