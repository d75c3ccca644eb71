using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>The sizes that make a fit's parameters of order 1, whatever the units.</summary>
/// <param name="Spacing">The median distance to the nearest other point.</param>
/// <param name="Extent">The diagonal of the box around the points.</param>
/// <param name="Variance">The variance of the values about their trend.</param>
/// <param name="Dimension">2 or 3.</param>
internal sealed record DataScales(double Spacing, double Extent, double Variance, int Dimension)
{
    public static void CheckSpread(Samples samples) => Checked.Require(
        samples.Count == 1 || samples.Points.Bounds.Diagonal > 0,
        "points",
        "All the points are at one place, so there is no variogram to fit.");

    public static DataScales Of(Samples residuals, CancellationToken cancellation) => new(
        Statistics.Spacing.Median(residuals.Points, cancellation), residuals.Points.Bounds.Diagonal,
        Moments.Of(residuals.Data).Variance, residuals.Points.Dimension);

    /// <summary>A notice for each range that was fitted and lies so far out that the data cannot fix it.</summary>
    public IEnumerable<Notice> RangesBeyondData(IEnumerable<VariogramTerm> fitted, IEnumerable<TemplateTerm> asked) =>
        fitted.Zip(asked)
            .Where(term => term.Second.Range is null && term.First.PracticalRange > 3 * Extent)
            .Select(term => new Notice(
                "range_beyond_data",
                $"The fitted {term.First.Family.Name} range is far beyond the data, which show no sill. " +
                "Predictions hold, but the sill and range mean little; consider a trend or Pow."));
}
