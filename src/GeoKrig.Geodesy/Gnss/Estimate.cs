using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>A position, motion or velocity in a station's local frame, with its errors.</summary>
/// <param name="Value">East, north and up.</param>
/// <param name="Variance">The variance of each.</param>
/// <param name="Covariance">That of east and north, on which the errors of size and azimuth depend.</param>
internal readonly record struct Estimate(EastNorthUp Value, EastNorthUp Variance, double Covariance = 0)
{
    public const int Axes = 3;

    /// <summary>The error along the motion. Where that is lost in its errors, every direction counts alike.</summary>
    public double HorizontalError
    {
        get
        {
            var (square, total) = (Value.Horizontal * Value.Horizontal, Variance.East + Variance.North);
            return total == 0
                ? 0
                : Math.Sqrt(double.Lerp(total / 2, VarianceAlong(Value.East, Value.North), square / (square + total)));
        }
    }

    /// <summary>At most 180, which is where the direction is unknown.</summary>
    public double AzimuthErrorDegrees => Value.Horizontal == 0
        ? 180
        : Math.Min(180, double.RadiansToDegrees(Math.Sqrt(VarianceAlong(Value.North, -Value.East)) / Value.Horizontal));

    /// <summary>An axis by number: 0 is east, 1 north and 2 up.</summary>
    public double this[int axis] => Along(Value, axis);

    public static Estimate Of(EastNorthUp value, Covariance3 local) =>
        new(value, new(local.XX, local.YY, local.ZZ), local.XY);

    /// <summary>From the value and variance on each axis, and the correlation of east and north.</summary>
    public static Estimate Of(Func<int, (double Value, double Variance)> onAxis, double correlation = 0)
    {
        var (east, north, up) = (onAxis(0), onAxis(1), onAxis(2));
        return new(
            new(east.Value, north.Value, up.Value),
            new(east.Variance, north.Variance, up.Variance),
            correlation * Math.Sqrt(east.Variance * north.Variance));
    }

    /// <summary>The mean of independent estimates.</summary>
    public static Estimate Mean(IReadOnlyList<Estimate> all) =>
        all.Aggregate((sum, one) => sum.Plus(one, 1)).Scaled(1.0 / all.Count);

    public double VarianceOf(int axis) => Along(Variance, axis);

    public double ErrorOf(int axis) => Math.Sqrt(VarianceOf(axis));

    /// <summary>This less an independent estimate.</summary>
    public Estimate Minus(Estimate other) => Plus(other, -1);

    /// <summary>This plus a multiple of an independent estimate.</summary>
    public Estimate Plus(Estimate other, double factor)
    {
        var (value, variance, covariance) = other.Scaled(factor);
        return new(Sum(Value, value), Sum(Variance, variance), Covariance + covariance);
    }

    public Estimate Scaled(double factor) =>
        new(Times(factor, Value), Times(factor * factor, Variance), factor * factor * Covariance);

    private static EastNorthUp Sum(EastNorthUp a, EastNorthUp b) =>
        new(a.East + b.East, a.North + b.North, a.Up + b.Up);

    private static EastNorthUp Times(double factor, EastNorthUp a) =>
        new(factor * a.East, factor * a.North, factor * a.Up);

    private static double Along(EastNorthUp vector, int axis) =>
        axis == 0 ? vector.East : axis == 1 ? vector.North : vector.Up;

    /// <summary>In a horizontal direction; the mean over all directions where none is given.</summary>
    private double VarianceAlong(double east, double north) => (east * east) + (north * north) is > 0 and var square
        ? Math.Max(
            0,
            (east * east * Variance.East) + (north * north * Variance.North) + (2 * east * north * Covariance)) / square
        : (Variance.East + Variance.North) / 2;
}
