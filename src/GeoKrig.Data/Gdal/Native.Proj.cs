namespace GeoKrig.Data.Gdal;

// The PROJ library that GDAL has loaded. GDAL's own API cannot tell which transformation it used.
internal static unsafe partial class Native
{
    public const string ProjLibrary = "proj";

    [LibraryImport(Library)]
    public static partial nint* OSRGetPROJSearchPaths();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OSRSetPROJSearchPaths(string?[] folders);

    [LibraryImport(Library)]
    public static partial void CSLDestroy(nint* list);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_context_create();

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_context_destroy(nint context);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_context_set_enable_network(nint context, int enabled);

    [LibraryImport(ProjLibrary, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void proj_context_set_search_paths(nint context, int count, string[] folders);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_log_level(nint context, int level);

    [LibraryImport(ProjLibrary, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint proj_create(nint context, string definition);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_destroy(nint item);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_crs_promote_to_3D(nint context, nint name, nint crs);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_crs_demote_to_2D(nint context, nint name, nint crs);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_create_crs_to_crs_from_pj(
        nint context, nint from, nint to, nint area, nint options);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_normalize_for_visualization(nint context, nint operation);

    [LibraryImport(ProjLibrary)]
    public static partial ProjCoordinate proj_trans(nint operation, int direction, ProjCoordinate coordinate);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_errno_reset(nint operation);

    /// <summary>Since PROJ 9.1.</summary>
    [LibraryImport(ProjLibrary)]
    public static partial nint proj_trans_get_last_used_operation(nint operation);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_get_name(nint item);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_as_wkt(nint context, nint item, int version, nint options);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_as_proj_string(nint context, nint item, int version, nint options);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_get_area_of_use(
        nint context, nint item, out double west, out double south, out double east, out double north, out nint name);

    [LibraryImport(ProjLibrary)]
    public static partial double proj_coordoperation_get_accuracy(nint context, nint operation);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_coordoperation_has_ballpark_transformation(nint context, nint operation);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_coordoperation_get_grid_used_count(nint context, nint operation);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_coordoperation_get_grid_used(
        nint context, nint operation, int index, out nint name, nint path, nint package, nint url, nint isDirect,
        nint isOpen, out int isAvailable);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_create_operation_factory_context(nint context, nint authority);

    [LibraryImport(ProjLibrary)]
    public static partial void proj_operation_factory_context_destroy(nint factory);

    [LibraryImport(ProjLibrary)]
    public static partial void proj_operation_factory_context_set_area_of_interest(
        nint context, nint factory, double west, double south, double east, double north);

    [LibraryImport(ProjLibrary)]
    public static partial void proj_operation_factory_context_set_grid_availability_use(
        nint context, nint factory, int use);

    [LibraryImport(ProjLibrary)]
    public static partial void proj_operation_factory_context_set_spatial_criterion(
        nint context, nint factory, int criterion);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_create_operations(nint context, nint from, nint to, nint factory);

    [LibraryImport(ProjLibrary)]
    public static partial int proj_list_get_count(nint list);

    [LibraryImport(ProjLibrary)]
    public static partial nint proj_list_get(nint context, nint list, int index);

    [LibraryImport(ProjLibrary)]
    public static partial void proj_list_destroy(nint list);
}

/// <summary>PROJ's PJ_COORD. An infinite time is an unknown one.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct ProjCoordinate(double X, double Y, double Z, double Time);
