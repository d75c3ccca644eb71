namespace GeoKrig.Data.Gdal;

// Coordinate reference systems.
internal static unsafe partial class Native
{
    /// <summary>Since GDAL 3.4.</summary>
    [LibraryImport(Library)]
    public static partial void OSRSetPROJEnableNetwork(int enabled);

    [LibraryImport(Library)]
    public static partial SpatialReference OSRNewSpatialReference(nint wkt);

    [LibraryImport(Library)]
    public static partial SpatialReference OSRClone(nint reference);

    [LibraryImport(Library)]
    public static partial SpatialReference OSRCloneGeogCS(SpatialReference reference);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint reference);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(SpatialReference reference, string text);

    [LibraryImport(Library)]
    public static partial int OSRImportFromWkt(SpatialReference reference, ref byte* wkt);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRImportFromProj4(SpatialReference reference, string text);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(SpatialReference reference, int strategy);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(SpatialReference reference, out nint wkt, string?[] options);

    [LibraryImport(Library)]
    public static partial nint OSRGetName(SpatialReference reference);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityName(SpatialReference reference, string? node);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityCode(SpatialReference reference, string? node);

    [LibraryImport(Library)]
    public static partial int OSRIsGeographic(SpatialReference reference);

    [LibraryImport(Library)]
    public static partial int OSRIsGeocentric(SpatialReference reference);

    [LibraryImport(Library)]
    public static partial int OSRIsCompound(SpatialReference reference);

    [LibraryImport(Library)]
    public static partial double OSRGetPrimeMeridian(SpatialReference reference, nint name);

    [LibraryImport(Library)]
    public static partial int OSRIsProjected(SpatialReference reference);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRIsSameEx(SpatialReference reference, SpatialReference other, string?[] options);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMajor(SpatialReference reference, out int error);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMinor(SpatialReference reference, out int error);

    [LibraryImport(Library)]
    public static partial double OSRGetLinearUnits(SpatialReference reference, out nint name);

    [LibraryImport(Library)]
    public static partial double OSRGetAngularUnits(SpatialReference reference, out nint name);

    [LibraryImport(Library)]
    public static partial int OSRGetAreaOfUse(
        SpatialReference reference, out double west, out double south, out double east, out double north,
        out nint name);

    [LibraryImport(Library)]
    public static partial Transformation OCTNewCoordinateTransformation(SpatialReference from, SpatialReference to);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(
        Transformation transformation, int count, Span<double> x, Span<double> y, nint z, Span<int> succeeded);

    /// <summary>Since GDAL 3.4.</summary>
    [LibraryImport(Library)]
    public static partial int OCTTransformBounds(
        Transformation transformation, double west, double south, double east, double north, out double newWest,
        out double newSouth, out double newEast, out double newNorth, int pointsPerEdge);
}
