using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>One location in each lane.</summary>
internal struct PointLanes
{
    public Lanes X, Y, Z;

    [MethodImpl(Inline)]
    public static unsafe PointLanes Gather(PointSet points, int* indices) => new()
    {
        X = Simd.Gather(points.X, indices),
        Y = Simd.Gather(points.Y, indices),
        Z = points.Z is null ? Lanes.Zero : Simd.Gather(points.Z, indices),
    };
}
