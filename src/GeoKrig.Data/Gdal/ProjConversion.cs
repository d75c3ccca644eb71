namespace GeoKrig.Data.Gdal;

/// <summary>
/// Converts coordinates as PROJ's cs2cs does, easting first, and tells which operation served each point. It never
/// uses the network. One thread at a time.
/// </summary>
internal sealed class ProjConversion : IDisposable
{
    private const int Forward = 1;
    private const int IgnoreMissingGrids = 2;

    private readonly nint context;
    private readonly nint source;
    private readonly nint target;
    private readonly nint chooser;
    private readonly double patchSize;
    private readonly List<nint> owned = [];
    private readonly Dictionary<ProjOperation, (ProjOperation, nint)> operations = [];
    private readonly Dictionary<(double, double), (ProjOperation Operation, nint Handle)> lastInPatch = [];

    /// <summary>With heights, z is converted too, as ellipsoidal height where a CRS has no vertical axis.</summary>
    public ProjConversion(Crs from, Crs to, bool withHeights)
    {
        GdalLibrary.RequireRecentProj();
        patchSize = from.IsGeographic ? 0.25 : 25_000;
        context = Native.proj_context_create();
        ProjData.ApplyTo(context);
        _ = Native.proj_context_set_enable_network(context, 0);
        _ = Native.proj_log_level(context, 0);
        (source, target) = (Open(from, withHeights), Open(to, withHeights));
        var found = source == 0 || target == 0
            ? 0
            : Own(Native.proj_create_crs_to_crs_from_pj(context, source, target, 0, 0));
        chooser = found == 0 ? 0 : Own(Native.proj_normalize_for_visualization(context, found));
        if (chooser == 0)
        {
            Dispose();
            throw new InputException(
                null, $"PROJ has no way from {from} to {to}. Check both, and that any grid they name is installed.");
        }
    }

    /// <summary>Converts a point in place, and gives the operation used. Where it fails: NaN, and null.</summary>
    /// <param name="x">The easting, longitude or geocentric X.</param>
    /// <param name="y">The northing, latitude or geocentric Y.</param>
    /// <param name="z">The height or geocentric Z.</param>
    /// <param name="epoch">When the coordinates held, in decimal years.</param>
    public ProjOperation? Apply(ref double x, ref double y, ref double z, double? epoch = null)
    {
        var given = new ProjCoordinate(x, y, z, epoch ?? double.PositiveInfinity);
        (x, y, z) = (double.NaN, double.NaN, double.NaN);
        if (!IsFinite(given) || Run(chooser, given) is var moved && !IsFinite(moved))
        {
            return null;
        }

        // Asking PROJ which operation it used costs as much as a thousand points, so a nearby point's is tried first.
        var patch = (Math.Floor(given.X / patchSize), Math.Floor(given.Y / patchSize));
        if (!lastInPatch.TryGetValue(patch, out var last) || Run(last.Handle, given) != moved)
        {
            lastInPatch[patch] = last = LastUsed();
        }

        (x, y, z, _) = moved;
        return last.Operation;
    }

    /// <summary>The operation that PROJ would prefer at a longitude and latitude if it had every grid.</summary>
    public ProjOperation? Preferred(double longitude, double latitude)
    {
        longitude = Math.IEEERemainder(longitude, 360);
        var factory = Native.proj_create_operation_factory_context(context, 0);
        Native.proj_operation_factory_context_set_area_of_interest(
            context, factory, Math.Max(-180, longitude - 1e-6), Math.Max(-90, latitude - 1e-6),
            Math.Min(180, longitude + 1e-6), Math.Min(90, latitude + 1e-6));
        Native.proj_operation_factory_context_set_grid_availability_use(context, factory, IgnoreMissingGrids);
        var list = Native.proj_create_operations(context, source, target, factory);
        var first = list != 0 && Native.proj_list_get_count(list) > 0
            ? Own(Native.proj_list_get(context, list, 0))
            : 0;
        Native.proj_list_destroy(list);
        Native.proj_operation_factory_context_destroy(factory);
        return first == 0 ? null : ProjOperation.Describe(context, first);
    }

    public void Dispose()
    {
        owned.ForEach(item => Native.proj_destroy(item));
        owned.Clear();
        _ = Native.proj_context_destroy(context);
    }

    private static bool IsFinite(ProjCoordinate point) => double.IsFinite(point.X + point.Y + point.Z);

    private static ProjCoordinate Run(nint operation, ProjCoordinate point)
    {
        _ = Native.proj_errno_reset(operation);
        return Native.proj_trans(operation, Forward, point);
    }

    private (ProjOperation, nint) LastUsed()
    {
        var handle = Native.proj_trans_get_last_used_operation(chooser);
        var operation = ProjOperation.Describe(context, handle);
        if (operations.TryGetValue(operation, out var known))
        {
            _ = Native.proj_destroy(handle);
            return known;
        }

        return operations[operation] = (operation, Own(handle));
    }

    // The text is GDAL's own rendering of a CRS that has been vetted, and so names no path.
    private nint Open(Crs crs, bool withHeights)
    {
        var plain = Own(Native.proj_create(context, crs.Wkt));
        var changed = plain == 0 ? 0 : Own(withHeights
            ? Native.proj_crs_promote_to_3D(context, 0, plain)
            : Native.proj_crs_demote_to_2D(context, 0, plain));
        return changed == 0 ? plain : changed;
    }

    private nint Own(nint item)
    {
        owned.Add(item);
        return item;
    }
}
