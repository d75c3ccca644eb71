using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>
/// A position, displacement or velocity in a station's east, north, up (ENU) frame, with its uncertainty. The member
/// that returns it names the unit.
/// </summary>
public readonly record struct EnuEstimate
{
    internal const int Axes = 3;

    internal EnuEstimate(EastNorthUp value, EastNorthUp variance, double covariance = 0) =>
        (Value, Variance, Covariance) = (value, variance, covariance);

    /// <summary>The estimate of each component.</summary>
    public EastNorthUp Value { get; internal init; }

    /// <summary>The standard error (one sigma) of each component, in the same unit.</summary>
    public EastNorthUp StandardError => new(ErrorOf(0), ErrorOf(1), ErrorOf(2));

    internal EastNorthUp Variance { get; }

    /// <summary>That of east and north, on which the errors of size and azimuth depend.</summary>
    internal double Covariance { get; }

    /// <summary>The error along the motion. Where that is lost in its errors, every direction counts alike.</summary>
    internal double HorizontalError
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
    internal double AzimuthErrorDegrees => Value.Horizontal == 0
        ? 180
        : Math.Min(180, double.RadiansToDegrees(Math.Sqrt(VarianceAlong(Value.North, -Value.East)) / Value.Horizontal));

    /// <summary>An axis by number: 0 is east, 1 north and 2 up.</summary>
    internal double this[int axis] => Along(Value, axis);

    internal static EnuEstimate Of(EastNorthUp value, Covariance3 local) =>
        new(value, new(local.XX, local.YY, local.ZZ), local.XY);

    /// <summary>From the value and variance on each axis, and the correlation of east and north.</summary>
    internal static EnuEstimate Of(Func<int, (double Value, double Variance)> onAxis, double correlation = 0)
    {
        var (east, north, up) = (onAxis(0), onAxis(1), onAxis(2));
        return new(
            new(east.Value, north.Value, up.Value),
            new(east.Variance, north.Variance, up.Variance),
            correlation * Math.Sqrt(east.Variance * north.Variance));
    }

    /// <summary>The mean of independent estimates.</summary>
    internal static EnuEstimate Mean(IReadOnlyList<EnuEstimate> all) =>
        all.Aggregate((sum, one) => sum.Plus(one, 1)).Scaled(1.0 / all.Count);

    internal double VarianceOf(int axis) => Along(Variance, axis);

    internal double ErrorOf(int axis) => Math.Sqrt(VarianceOf(axis));

    /// <summary>This less an independent estimate.</summary>
    internal EnuEstimate Minus(EnuEstimate other) => Plus(other, -1);

    /// <summary>This plus a multiple of an independent estimate.</summary>
    internal EnuEstimate Plus(EnuEstimate other, double factor)
    {
        var added = other.Scaled(factor);
        return new(Sum(Value, added.Value), Sum(Variance, added.Variance), Covariance + added.Covariance);
    }

    internal EnuEstimate Scaled(double factor) =>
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
