using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Plans;

namespace GeoKrig.Tools.Reporting;

/// <summary>The part of a report that shows the variogram model against the data.</summary>
internal static class VariogramSection
{
    public const string Caption =
        "Half the mean squared difference between points, by their distance. " +
        "Larger dots have more pairs; lines are the model.";

    private const int MostPoints = 10_000;
    private const int FewestForDirections = 60;

    public static string UnitSuffix(Space space) => space.UnitSymbol.Length > 0 ? $" ({space.UnitSymbol})" : "";

    public static ReportPage Variogram(this ReportPage page, ChosenModel chosen, CancellationToken cancellation)
    {
        var (samples, model) = (chosen.Kriger!.Samples, chosen.Model.Variogram);
        page.Section("Variogram");
        if (samples.Count > 2)
        {
            var diagonal = samples.Points.Bounds.Diagonal;
            var isFew = samples.Count < FewestForDirections;
            var main = model.Terms.Where(term => !isFew && term.Anisotropy != Anisotropy.None)
                .MaxBy(term => new VariogramModel(term).MeanSemivariance(diagonal / 10))?.Anisotropy;
            var (cutoff, along) = (diagonal / (isFew ? 2 : 3), Math.Round(main?.AzimuthDegrees ?? 0));
            var options = new LagOptions
            {
                Cutoff = cutoff,
                Width = cutoff / LagClasses.CountFor(samples.Count),
                AzimuthsDegrees = main is null ? [] : [along, (along + 90) % 180],
                ToleranceDegrees = main is null ? null : 22.5,
            };
            var residuals = Detrending.Residuals(
                samples.Subset(Shuffle.Subset(samples.Count, MostPoints)), chosen.Model.TrendDegree);
            var note = chosen.Fit.Method == Geostatistics.Fitting.FitMethod.Reml
                ? " The model was fitted to the points themselves, not to these dots, which on a smooth surface " +
                  "mostly show its overall slope. Judge it by the validation."
                : "";
            page.Figure(
                Chart(SampleVariogram.Compute(residuals, options, null, cancellation), model, chosen.Space),
                Caption + note);
        }

        page.ModelTables(chosen);
        return chosen.Transform.IsBackTransformed
            ? page.Paragraph($"This variogram is that of {chosen.Transform.ScoresInWords}.")
            : page;
    }

    public static XyChart Chart(SampleVariogram sample, VariogramModel? model, Space space) => StandardCharts.Variogram(
        [
            .. sample.Lags.GroupBy(lag => lag.AzimuthDegrees).Select(lags => new VariogramCurve(
                [.. lags.Select(lag => lag.Distance)],
                [.. lags.Select(lag => lag.Semivariance)],
                [.. lags.Select(lag => (double)lag.Pairs)],
                model is null ? null : distance => model.Along(distance, lags.Key),
                lags.Key is { } azimuth ? $"{Format(azimuth)}°" : null)),
        ],
        $"Distance{UnitSuffix(space)}");

    /// <summary>The model's terms, and the candidates that an automatic choice weighed.</summary>
    public static ReportPage ModelTables(this ReportPage page, ChosenModel chosen)
    {
        var terms = new Table("Term", "Partial sill", "Range parameter", "Practical range", "Direction");
        foreach (var term in chosen.Model.Variogram.Terms)
        {
            var turn = term.Anisotropy;
            terms.Row(
                term.Family.Name + (term.Kappa is { } kappa ? $", kappa {Format(kappa, 3)}" : ""),
                term.Sill,
                Cell.Number(
                    term.Range == 0 ? "–" : (term.Family == Family.Power ? "exponent " : "") + Format(term.Range)),
                Cell.Number(term.PracticalRange is { } reach ? Facts.WithUnit(reach, chosen.Space) : "–"),
                turn == Anisotropy.None ? "any"
                : turn.IsZonal ? $"only along {turn.AzimuthDegrees:F0}°"
                : $"longest at {turn.AzimuthDegrees:F0}°, {Format(turn.Ratio, 2)} of that across");
        }

        page.Table(terms);
        return chosen.Fit.Candidates.Count == 0 ? page : page
            .Paragraph(
                "These models were weighed. A score is how far Akaike's criterion is above the best; " +
                "under 2 is as good.")
            .Table(chosen.Fit.Candidates.Aggregate(
                new Table("Candidate", "Score", "Share"),
                (table, rival) => table.Row(
                    rival.Weight > 0, rival.Variogram.ToString(3), Cell.Number(Fixed(rival.Score, 1)),
                    Cell.Number(Percent(rival.Weight)))));
    }
}
