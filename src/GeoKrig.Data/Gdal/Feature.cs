using Microsoft.Win32.SafeHandles;

namespace GeoKrig.Data.Gdal;

/// <summary>One row of a vector layer.</summary>
internal sealed class Feature() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        Native.OGR_F_Destroy(handle);
        return true;
    }
}

/// <summary>The values of OGRFieldType in use.</summary>
internal enum FieldType
{
    Integer = 0,
    Real = 2,
    Text = 4,
    Integer64 = 12,
}

/// <summary>The values of OGRwkbGeometryType in use.</summary>
internal enum GeometryType
{
    Point = 1,
    Line = 2,
    MultiPoint = 4,
    MultiPolygon = 6,
    None = 100,
}
