using System.Collections.Concurrent;
using GeoKrig.Data.Gdal;

namespace GeoKrig.Data;

/// <summary>
/// A coordinate reference system, with x always the easting or longitude. Planar coordinates have none (null).
/// Safe to use from several threads.
/// </summary>
internal sealed class Crs
{
    private const int MostTargetsKept = 32;
    private const int PointsAtOnce = 1 << 15;

    private static readonly Lazy<Crs> LazyWgs84 = new(() => Parse("EPSG:4326"), LazyThreadSafetyMode.PublicationOnly);

    // GDAL's objects serve one thread at a time, so the reference is locked and transformations are pooled.
    private readonly SpatialReference reference;
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, bool> sameAs = new();
    private readonly ConcurrentDictionary<string, ConcurrentBag<Transformation>> idle = new();

    private Crs(SpatialReference reference)
    {
        this.reference = reference;
        Wkt = reference.Wkt;
        Title = Native.Text(Native.OSRGetName(reference));
        Code = reference.Code;
        IsGeographic = reference.IsGeographic;
        IsProjected = Native.OSRIsProjected(reference) != 0;
        (IsGeocentric, IsCompound) = (Native.OSRIsGeocentric(reference) != 0, Native.OSRIsCompound(reference) != 0);
        PrimeMeridian = Native.OSRGetPrimeMeridian(reference, 0);
        SemiMajorAxis = Native.OSRGetSemiMajor(reference, out _);
        SemiMinorAxis = Native.OSRGetSemiMinor(reference, out _);
        (UnitName, UnitSize) = reference.Unit;
        AreaOfUse = reference.AreaOfUse;
    }

    public static Crs Wgs84 => LazyWgs84.Value;

    public string Wkt { get; }

    /// <summary>Such as "POSGAR 94 / Argentina 2".</summary>
    public string Title { get; }

    /// <summary>Such as "EPSG:22192"; null where no authority lists it.</summary>
    public string? Code { get; }

    /// <summary>The code, else the title: for people.</summary>
    public string ShortName => Code ?? Title;

    /// <summary>The code, else the WKT: text that <see cref="Parse"/> takes back.</summary>
    public string Definition => Code ?? Wkt;

    public bool IsGeographic { get; }

    public bool IsProjected { get; }

    public bool IsGeocentric { get; }

    /// <summary>Whether it has heights above a vertical datum of its own, as EPSG:4326+5773 has.</summary>
    public bool IsCompound { get; }

    /// <summary>Where its longitudes start; 0 for Greenwich.</summary>
    public double PrimeMeridian { get; }

    /// <summary>In metres.</summary>
    public double SemiMajorAxis { get; }

    /// <summary>In metres.</summary>
    public double SemiMinorAxis { get; }

    /// <summary>The unit of x and y, such as "metre" or "degree".</summary>
    public string UnitName { get; }

    /// <summary>The unit of x and y in metres, or in radians where the system is geographic.</summary>
    public double UnitSize { get; }

    /// <summary>Where the system is meant to be used, in degrees.</summary>
    public Bounds? AreaOfUse { get; }

    /// <summary>Longitude and latitude on the datum of this system, without any vertical datum.</summary>
    public Crs Geographic
    {
        get
        {
            lock (gate)
            {
                return field ??= IsProjected || IsGeocentric || IsCompound ? new(reference.Geographic()) : this;
            }
        }
    }

    /// <summary>Reads a code, WKT or a PROJ string; never a file name or URL.</summary>
    public static Crs Parse(string text, string? parameter = "crs")
    {
        ProjData.RequireDatabase();
        var reference = SpatialReference.FromText(text) ?? throw new InputException(
            parameter,
            $"{Wording.Quote(text)} is not a known CRS. Give a code such as EPSG:32719, WKT or a PROJ string, "
            + "with no path or URL in it.");
        return new(reference);
    }

    /// <summary>The system that a dataset or layer stores, if it is a real one.</summary>
    public static Crs? Stored(nint borrowed, SourceFile file)
    {
        if (borrowed == 0)
        {
            GdalErrors.CheckProj();
            return null;
        }

        ProjData.RequireDatabase();
        var crs = new Crs(SpatialReference.CopyOf(borrowed));
        if (!file.Trusted && CrsText.NamesAPath(crs.Wkt))
        {
            throw file.Fault("its CRS names another file by its path, which is not allowed.");
        }

        // GeoPackage marks the lack of a CRS with placeholders.
        var undefined = crs.Title.StartsWith("Undefined ", StringComparison.OrdinalIgnoreCase);
        return undefined || !(crs.IsGeographic || crs.IsProjected) ? null : crs;
    }

    /// <summary>Moves points in place. Those that fail become NaN. With either system null, nothing moves.</summary>
    public static void Transform(Crs? from, Crs? to, Span<double> x, Span<double> y, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        if (from is not null && to is not null && !x.IsEmpty && !from.IsSameAs(to))
        {
            var transformation = from.Borrow(to);
            for (var start = 0; start < x.Length; start += PointsAtOnce)
            {
                cancellation.ThrowIfCancellationRequested();
                var count = Math.Min(PointsAtOnce, x.Length - start);
                transformation.Apply(x.Slice(start, count), y.Slice(start, count));
            }

            from.IdleTo(to).Add(transformation);
        }
    }

    /// <summary>The rectangle that holds a rectangle of another system, curved edges included.</summary>
    public static Bounds Transform(Crs? from, Crs? to, Bounds bounds)
    {
        if (from is null || to is null || from.IsSameAs(to))
        {
            return bounds;
        }

        var transformation = from.Borrow(to);
        var moved = transformation.Apply(bounds, to.IsGeographic);
        from.IdleTo(to).Add(transformation);
        return moved ?? throw new InputException(
            null, $"The extent cannot be converted from {from.ShortName} to {to.ShortName}. Check its CRS.");
    }

    /// <summary>Whether coordinates mean the same in both, whatever their names and official axis order.</summary>
    public bool IsSameAs(Crs? other) => other is not null && (Wkt == other.Wkt || Cached(sameAs, other, () =>
    {
        using SpatialReference mine = NewReference(), theirs = other.NewReference();
        return mine.IsSameAs(theirs);
    }));

    /// <summary>A copy for one thread to hand to GDAL.</summary>
    public SpatialReference NewReference()
    {
        lock (gate)
        {
            return reference.Copy();
        }
    }

    public override string ToString() => ShortName;

    private ConcurrentBag<Transformation> IdleTo(Crs to) => Cached(idle, to, () => []);

    // The cache is bounded because Wgs84 is static, and would otherwise keep every CRS that any call has used.
    private static T Cached<T>(ConcurrentDictionary<string, T> known, Crs other, Func<T> find)
    {
        if (known.Count > MostTargetsKept)
        {
            known.Clear();
        }

        return known.GetOrAdd(other.Wkt, _ => find());
    }

    private Transformation Borrow(Crs to)
    {
        if (IdleTo(to).TryTake(out var transformation))
        {
            return transformation;
        }

        using SpatialReference source = NewReference(), target = to.NewReference();
        return Transformation.Between(source, target)
            ?? throw new InputException(null, $"Coordinates cannot be converted from {ShortName} to {to.ShortName}.");
    }
}
