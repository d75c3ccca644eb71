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

    /// <summary>The rectangle that holds a converted one; null if it cannot be converted.</summary>
    public Bounds? Apply(Bounds bounds, bool toDegrees)
    {
        if (GdalLibrary.IsBefore34)
        {
            return AroundEdges(bounds, toDegrees);
        }

        var succeeded = Native.OCTTransformBounds(
            this, bounds.West, bounds.South, bounds.East, bounds.North,
            out var west, out var south, out var east, out var north, PointsPerEdge);
        return succeeded != 0 && double.IsFinite(west + south + east + north)
            ? Bounds.Unwrapped(west, south, east, north)
            : null;
    }

    /// <summary>The same for a GDAL before 3.4, from points along the edges.</summary>
    public Bounds? AroundEdges(Bounds bounds, bool toDegrees)
    {
        const int Steps = PointsPerEdge + 1;
        var (west, south, east, north) = bounds;
        (double X, double Y)[] corners = [(west, south), (east, south), (east, north), (west, north)];
        double[] x = new double[(4 * Steps) + 1], y = new double[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            var (from, to) = (corners[i / Steps % 4], corners[((i / Steps) + 1) % 4]);
            var part = i % Steps / (double)Steps;
            (x[i], y[i]) = (double.Lerp(from.X, to.X, part), double.Lerp(from.Y, to.Y, part));
        }

        Apply(x, y);
        if (x.Any(double.IsNaN))
        {
            return null;
        }

        for (var i = 1; toDegrees && i < x.Length; i++)
        {
            x[i] += 360 * Math.Round((x[i - 1] - x[i]) / 360);
        }

        var around = Bounds.Around(x, y);
        var turn = toDegrees ? 360 * Math.Floor((around.West + 180) / 360) : 0;
        // A ring that ends a whole turn from where it began goes round a pole.
        return !toDegrees || Math.Abs(x[^1] - x[0]) < 180
            ? around with { West = around.West - turn, East = around.East - turn }
            : y.Sum() > 0 ? new(-180, around.South, 180, 90) : new(-180, -90, 180, around.North);
    }

    protected override bool ReleaseHandle()
    {
        Native.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}
