namespace GeoKrig.Data.Tables;

/// <summary>Catches coordinates that cannot be what their CRS says.</summary>
internal static class LocationChecks
{
    private const int MostPointsChecked = 500;

    // Countries stretch a UTM zone well past its edges.
    private const double MarginDegrees = 10;

    public static bool FitsDegrees(Bounds box) =>
        box.West >= -360 && box.East <= 360 && box.South >= -90 && box.North <= 90;

    public static void Run(Table table, Locations locations)
    {
        var box = Bounds.Around(locations.X, locations.Y);
        if (box.IsEmpty)
        {
            throw table.Fault("none of its rows has both coordinates.");
        }

        if (locations.Crs is not { } crs)
        {
            if (LooksLikeDegrees(box))
            {
                table.Warn(
                    "degrees_without_crs",
                    "its coordinates look like degrees but have no CRS, so they were treated as planar. "
                    + "If they are longitude and latitude, add --crs EPSG:4326.");
            }

            return;
        }

        if (crs is { IsGeographic: false, IsProjected: false, Code: not null })
        {
            throw table.Fault($"{crs} ({crs.Title}) is not a CRS of positions on a map. Check --crs.", "crs");
        }

        if (crs.IsGeographic)
        {
            RequireDegrees(table, locations, box, crs);
        }
        else if (crs.IsProjected && LooksLikeDegrees(box))
        {
            table.Warn(
                "degrees_as_metres",
                $"its coordinates look like degrees, but {crs} is projected. If they are, give --crs EPSG:4326.");
            return;
        }

        CheckAreaOfUse(table, locations, crs);
    }

    // Small local coordinates fit the range of degrees too, but they start near their origin.
    private static bool LooksLikeDegrees(Bounds box)
    {
        var size = Math.Max(box.East - box.West, box.North - box.South);
        var offset = Math.Max(Math.Max(box.West, -box.East), Math.Max(box.South, -box.North));
        return FitsDegrees(box) && box.West >= -180
            && (offset > Math.Max(5, size / 4) || (size > 270 && box.South < -30));
    }

    private static void RequireDegrees(Table table, Locations locations, Bounds box, Crs crs)
    {
        if (Math.Abs((crs.UnitSize * 180 / Math.PI) - 1) > 1e-9)
        {
            throw table.Fault($"{crs} measures angles in the {crs.UnitName}. Convert the points to degrees.", "crs");
        }

        if (FitsDegrees(box))
        {
            return;
        }

        var (x, y) = (locations.X, locations.Y);
        var bad = Enumerable.Range(0, x.Length).Where(i => Math.Abs(x[i]) > 360 || Math.Abs(y[i]) > 90).ToList();
        var place = $"({x[bad[0]]}, {y[bad[0]]}) is not a longitude and latitude";
        var isStray = bad.Count * 10 < x.Length;
        var (advice, parameter) = FitsDegrees(new(box.South, box.West, box.North, box.East))
            ? ("Latitude and longitude look swapped: name the longitudes with --x and the latitudes with --y.", "x")
            : isStray ? ("Correct it, or declare a missing-value code with --nodata.", null)
            : ($"These look like metres, but {crs} is in degrees. Give their projected CRS with --crs.", "crs");
        throw table.Fault(bad[0], null, $"{place}. {advice}", parameter);
    }

    public static void CheckAreaOfUse(Table table, Locations locations, Crs crs)
    {
        if (crs.AreaOfUse is not { } area || area is { West: <= -180, East: >= 180, South: <= -90, North: >= 90 })
        {
            return;
        }

        var located = Enumerable.Range(0, table.RowCount).Where(row => !double.IsNaN(locations.X[row])).ToList();
        var rows = located.Where((_, i) => i % (1 + (located.Count / MostPointsChecked)) == 0).ToArray();
        List<int> Outside(double[] eastings, double[] northings)
        {
            double[] x = Array.ConvertAll(rows, row => eastings[row]);
            double[] y = Array.ConvertAll(rows, row => northings[row]);
            Crs.Transform(crs, crs.Geographic, x, y, table.Limits.Cancellation);
            return [.. rows.Where((_, i) => !area.Reaches(x[i], y[i], MarginDegrees))];
        }

        if (Outside(locations.X, locations.Y) is [var first, ..] outside)
        {
            var swapped = Outside(locations.Y, locations.X).Count == 0;
            table.Warn(
                swapped ? "axes_swapped" : "outside_crs_area",
                $"{(outside.Count == rows.Length ? "its" : "some")} points, such as {table.RowLabel(first)}, lie far "
                + $"outside the area where {crs} is used. "
                + (swapped ? "The axes look swapped: --x is the easting or longitude." : "Check them and --crs."));
        }
    }
}
