namespace GeoKrig.Data.Gdal;

/// <summary>
/// Converts coordinates as PROJ's cs2cs does, easting first, and tells which operation served each point. It never
/// uses the network. One thread at a time.
/// </summary>
internal sealed class ProjConversion : IDisposable
{
    private const int Forward = 1;
    private const int DiscardIfGridMissing = 1, IgnoreMissingGrids = 2;
    private const int PartialIntersection = 1;

    private readonly nint context;
    private readonly nint source;
    private readonly nint target;
    private readonly nint chooser;
    private readonly double patchSize;
    private readonly List<nint> owned = [];
    private readonly Dictionary<ProjOperation, (ProjOperation, nint)> operations = [];
    private readonly Dictionary<(double, double), (ProjOperation Operation, nint Handle)> lastInPatch = [];
    private List<(ProjOperation Operation, nint Handle)>? candidates;
    private nint toDegrees;

    /// <summary>With heights, z is converted too, as ellipsoidal height where a CRS has no vertical axis.</summary>
    public ProjConversion(Crs from, Crs to, bool withHeights)
    {
        GdalLibrary.RequireProj();
        patchSize = from.IsGeographic ? 0.25 : 25_000;
        context = ProjData.NewContext();
        (source, target) = (Open(from, withHeights), Open(to, withHeights));
        chooser = Between(source, target);
        if (chooser == 0)
        {
            Dispose();
            throw new InputException(
                null, $"PROJ has no way from {from} to {to}. Check both, and that any grid they name is installed.");
        }
    }

    /// <summary>Whether PROJ tells which operation it used, as it does from 9.1. Otherwise each one is tried.</summary>
    public bool AsksProj { get; init; } = GdalLibrary.Export(nameof(Native.proj_trans_get_last_used_operation)) != 0;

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
            lastInPatch[patch] = last = AsksProj ? LastUsed() : Reproducing(given, moved);
        }

        (x, y, z, _) = moved;
        return last.Operation;
    }

    /// <summary>The operation that PROJ would prefer at a longitude and latitude if it had every grid.</summary>
    public ProjOperation? Preferred(double longitude, double latitude)
    {
        longitude = Math.IEEERemainder(longitude, 360);
        var first = Operations(IgnoreMissingGrids, most: 1, factory =>
            Native.proj_operation_factory_context_set_area_of_interest(
                context, factory, Math.Max(-180, longitude - 1e-6), Math.Max(-90, latitude - 1e-6),
                Math.Min(180, longitude + 1e-6), Math.Min(90, latitude + 1e-6))).FirstOrDefault();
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

    // Null shifts all give one result, so among those the point's place and then accuracy decide, as they do in PROJ.
    private (ProjOperation, nint) Reproducing(ProjCoordinate given, ProjCoordinate moved)
    {
        if (candidates is null)
        {
            var all = Operations(DiscardIfGridMissing, int.MaxValue, factory =>
                Native.proj_operation_factory_context_set_spatial_criterion(context, factory, PartialIntersection));
            candidates = [.. all.Select(EastingFirst).Where(handle => handle != 0)
                .Select(handle => (ProjOperation.Describe(context, handle), handle))];
            toDegrees = Between(source, Own(Native.proj_create(context, "EPSG:4326")));
        }

        var place = toDegrees == 0 ? given : Run(toDegrees, given);
        var matches = candidates.FindAll(candidate => Run(candidate.Handle, given) == moved);
        var covering = matches.FindAll(match => match.Operation.Covers(place.X, place.Y));
        return covering.Count > 0 ? covering.MinBy(match => match.Operation.AccuracyMetres ?? double.MaxValue)
            : matches.Count > 0 ? matches[0]
            : throw GdalMissingException.OldProj("Naming this transformation", "9.1");
    }

    private List<nint> Operations(int gridUse, int most, Action<nint> narrow)
    {
        var factory = Native.proj_create_operation_factory_context(context, 0);
        narrow(factory);
        Native.proj_operation_factory_context_set_grid_availability_use(context, factory, gridUse);
        var list = Native.proj_create_operations(context, source, target, factory);
        var count = list == 0 ? 0 : Math.Min(most, Native.proj_list_get_count(list));
        List<nint> found = [.. Enumerable.Range(0, count).Select(i => Own(Native.proj_list_get(context, list, i)))];
        Native.proj_list_destroy(list);
        Native.proj_operation_factory_context_destroy(factory);
        return found;
    }

    private nint Between(nint from, nint to) =>
        from == 0 || to == 0 ? 0 : EastingFirst(Own(Native.proj_create_crs_to_crs_from_pj(context, from, to, 0, 0)));

    private nint EastingFirst(nint operation) =>
        operation == 0 ? 0 : Own(Native.proj_normalize_for_visualization(context, operation));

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
