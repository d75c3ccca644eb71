using Microsoft.Win32.SafeHandles;

namespace GeoKrig.Data.Gdal;

/// <summary>GDAL's form of a CRS, in easting-first order. One thread at a time.</summary>
internal sealed class SpatialReference() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int TraditionalGisOrder = 0;
    private const int LongestText = 20_000;

    public string Wkt
    {
        get
        {
            _ = Native.OSRExportToWktEx(this, out var wkt, Native.List("FORMAT=WKT2_2018", "MULTILINE=NO"));
            var text = Native.Text(wkt);
            Native.VSIFree(wkt);
            return text;
        }
    }

    public string? Code => Native.Text(Native.OSRGetAuthorityName(this, null)) is { Length: > 0 } authority
        ? $"{authority}:{Native.Text(Native.OSRGetAuthorityCode(this, null))}"
        : null;

    public bool IsGeographic => Native.OSRIsGeographic(this) != 0;

    public (string Name, double Size) Unit
    {
        get
        {
            var size = IsGeographic
                ? Native.OSRGetAngularUnits(this, out var name)
                : Native.OSRGetLinearUnits(this, out name);
            return (Native.Text(name), size);
        }
    }

    public Bounds? AreaOfUse =>
        Native.OSRGetAreaOfUse(this, out var west, out var south, out var east, out var north, out _) != 0
        && west >= -180
            ? Bounds.Unwrapped(west, south, east, north)
            : null;

    public static SpatialReference? FromText(string text)
    {
        GdalLibrary.Require();
        var reference = Native.OSRNewSpatialReference(0);
        if (text.Length > LongestText || text.Contains('\0') || CrsText.NamesAPath(text)
            || !reference.Import(text.Trim()) || reference.Wkt.Length == 0)
        {
            reference.Dispose();
            return null;
        }

        return reference.InGisOrder();
    }

    public static SpatialReference CopyOf(nint borrowed) => Native.OSRClone(borrowed).InGisOrder();

    public SpatialReference Copy()
    {
        var copy = CopyOf(handle);
        GC.KeepAlive(this);
        return copy;
    }

    public SpatialReference Geographic() => Native.OSRCloneGeogCS(this).InGisOrder();

    public bool IsSameAs(SpatialReference other) =>
        Native.OSRIsSameEx(this, other, Native.List("IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES")) != 0;

    protected override bool ReleaseHandle()
    {
        Native.OSRRelease(handle);
        return true;
    }

    private SpatialReference InGisOrder()
    {
        Native.OSRSetAxisMappingStrategy(this, TraditionalGisOrder);
        return this;
    }

    // Older GDALs know the URNs of only a few authorities, and not ESRI's.
    private static string? WktFromProj(string code)
    {
        const int Wkt2Of2019 = 2;
        if (!code.StartsWith("urn:", StringComparison.Ordinal) || GdalLibrary.Export(nameof(Native.proj_as_wkt)) == 0)
        {
            return null;
        }

        var context = ProjData.NewContext();
        var crs = Native.proj_create(context, code);
        var wkt = crs == 0 ? null : Native.Text(Native.proj_as_wkt(context, crs, Wkt2Of2019, 0));
        _ = Native.proj_destroy(crs);
        _ = Native.proj_context_destroy(context);
        return wkt;
    }

    private bool Import(string text)
    {
        if (CrsText.AsCode(text) is { } code)
        {
            return Native.OSRSetFromUserInput(this, code) == 0 || (WktFromProj(code) is { } wkt && ImportWkt(wkt));
        }

        return text.Contains('[')
            ? ImportWkt(text)
            : text.Contains("+proj=", StringComparison.Ordinal) && Native.OSRImportFromProj4(this, text) == 0;
    }

    private unsafe bool ImportWkt(string text)
    {
        fixed (byte* wkt = Encoding.UTF8.GetBytes(text + '\0'))
        {
            var cursor = wkt;
            return Native.OSRImportFromWkt(this, ref cursor) == 0;
        }
    }
}
