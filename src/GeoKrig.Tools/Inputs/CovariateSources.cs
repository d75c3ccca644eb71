namespace GeoKrig.Tools.Inputs;

/// <summary>
/// Checks that a covariate's column and raster are one quantity. Its effect is learnt from the one and applied to the
/// other, so a difference of unit or datum goes straight into the map, and no validation sees it.
/// </summary>
internal static class CovariateSources
{
    private const int FewestPoints = 5;

    // Two measures of one thing that agree so closely cannot differ twofold in spread but by their unit.
    private const double CloseCorrelation = 0.9, UnitRatio = 2;

    // Of the column's standard deviation, and in standard errors of the mean difference.
    private const double NotableShift = 0.5, CertainShift = 4;

    // Below this, the raster explains under a tenth of the column's variance.
    private const double PoorCorrelation = 0.3;

    public static void Compare(PointTable points, string column, double[] fromRaster)
    {
        var fromColumn = points.Numbers(column, "covariate");
        var rows =
            Array.FindAll(Indices.All(fromColumn.Length), row => double.IsFinite(fromColumn[row] + fromRaster[row]));
        if (rows.Length < FewestPoints)
        {
            return;
        }

        Moments own = Moments.Of(fromColumn.Pick(rows)), other = Moments.Of(fromRaster.Pick(rows));
        var gap = Moments.Of(Array.ConvertAll(rows, row => fromColumn[row] - fromRaster[row]));
        var correlation = (own.Variance + other.Variance - gap.Variance) / (2 * own.Sd * other.Sd);
        var ratio = own.Sd / other.Sd;
        var spans = $"at the points, column '{column}' runs {Span(own.Minimum, own.Maximum)} and its raster " +
            $"{Span(other.Minimum, other.Maximum)}";
        if (correlation > CloseCorrelation && Math.Max(ratio, 1 / ratio) > UnitRatio)
        {
            throw points.Table.Fault(
                $"{spans}. They seem to be in different units, by a factor of {Format(ratio, 3)}. " +
                "Convert one, or give the raster alone.",
                "covariate");
        }

        var shift = Math.Abs(gap.Mean);
        var isShifted = shift > NotableShift * own.Sd && shift > CertainShift * gap.Sd / Math.Sqrt(rows.Length);
        if (isShifted || correlation < PoorCorrelation || Math.Max(ratio, 1 / ratio) > UnitRatio)
        {
            points.Table.Warn(
                "covariate_sources_differ",
                $"{spans}, with a mean difference of {Format(gap.Mean, 3)} and a correlation of " +
                $"{Fixed(correlation, 2)}. The map takes that on, and its errors do not show it. Check their units, " +
                "datums and CRSs, or give the raster alone.");
        }
    }
}
