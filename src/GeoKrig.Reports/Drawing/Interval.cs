namespace GeoKrig.Reports.Drawing;

/// <summary>The range of an axis or a colour scale.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    /// <summary>A spread below this share of the values' size is rounding noise.</summary>
    private const double Noise = 1e-12;

    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty => Min > Max;

    public double Span => Max - Min;

    public double Centre => (Min + Max) / 2;

    public double Magnitude => Math.Max(Math.Abs(Min), Math.Abs(Max));

    /// <summary>Whether it holds one value, rounding noise aside, or none.</summary>
    public bool IsFlat => IsEmpty || Span <= Math.Max(Noise * Magnitude, 1e-290);

    /// <summary>False for NaN, for infinities, and for values so large that a span would overflow.</summary>
    public static bool IsDrawable(double value) => Math.Abs(value) < 1e300;

    /// <summary>The range of the drawable values.</summary>
    public static Interval Of(params ReadOnlySpan<double> values) => Empty.With(values);

    public static Interval Around(double centre, double span) => new(centre - (span / 2), centre + (span / 2));

    /// <summary>This range, widened to hold the drawable values.</summary>
    public Interval With(params ReadOnlySpan<double> values)
    {
        var (min, max) = this;
        foreach (var value in values)
        {
            if (IsDrawable(value))
            {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }

        return new(min, max);
    }

    public Interval With(Interval other) => With(other.Min, other.Max);

    public bool Contains(double value) => value >= Min && value <= Max;

    /// <summary>A range with some width, even if this one has none.</summary>
    public Interval Opened() =>
        !IsFlat ? this : IsEmpty ? new(0, 1) : Around(Centre, Magnitude < 1e-280 ? 2 : Magnitude / 5);

    /// <summary>Opened, and with a margin at each end that is a share of the span.</summary>
    public Interval Padded(double share) => Around(Opened().Centre, Opened().Span * (1 + (2 * share)));

    /// <summary>Widened to hold 0, and padded at each end but one that lies at 0.</summary>
    public Interval PaddedFromZero(double share)
    {
        var range = With(0);
        var padded = range.Padded(share);
        return range.Min == 0 ? padded with { Min = 0 } : range.Max == 0 ? padded with { Max = 0 } : padded;
    }

    /// <summary>Where a value lies: 0 at the minimum and 1 at the maximum.</summary>
    public double Fraction(double value) => (value - Min) / Span;
}
