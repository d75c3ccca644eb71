using Microsoft.Win32.SafeHandles;

namespace GeoKrig.Data.Gdal;

/// <summary>Converts coordinates between two systems. One thread at a time.</summary>
internal sealed class Transformation() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int PointsPerEdge = 101;

    public static Transformation? Between(SpatialReference from, SpatialReference to) =>
        Native.OCTNewCoordinateTransformation(from, to) is { IsInvalid: false } transformation ? transformation : null;

    public void Apply(Span<double> x, Span<double> y)
    {
        var succeeded = new int[x.Length];
        _ = Native.OCTTransformEx(this, x.Length, x, y, 0, succeeded);
        for (var i = 0; i < x.Length; i++)
        {
            if (succeeded[i] == 0 || !double.IsFinite(x[i] + y[i]))
            {
                x[i] = y[i] = double.NaN;
            }
        }
    }

    public Bounds? Apply(Bounds bounds)
    {
        var succeeded = Native.OCTTransformBounds(
            this, bounds.West, bounds.South, bounds.East, bounds.North,
            out var west, out var south, out var east, out var north, PointsPerEdge);
        return succeeded != 0 && double.IsFinite(west + south + east + north)
            ? Bounds.Unwrapped(west, south, east, north)
            : null;
    }

    protected override bool ReleaseHandle()
    {
        Native.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}
