using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Estimation;

/// <summary>A method that needs no variogram.</summary>
internal abstract record InterpolationPlan : EstimationPlan
{
    protected const string Advice = "Use fewer points or targets";

    internal override FittedField Fit(Samples samples, Job job)
    {
        var cost = CostOf(samples);
        job.Budget.Spend(cost);
        job.Progress("Fitting", 0);
        var values = Moments.Of(samples.Data);
        return new(Method(samples, job.Cancellation), values.Sd == 0 ? [NuggetModels.Constant(values.Mean)] : [], cost);
    }

    protected abstract IPredictor Method(Samples samples, CancellationToken cancellation);
}

internal sealed record InverseDistancePlan(double Power, Neighbourhood Search) : InterpolationPlan
{
    internal override Cost[] CostOf(Samples samples) =>
        [new("Inverse distance", FlopEstimate.OfInverseDistance(samples.Points, Search), Advice)];

    protected override IPredictor Method(Samples samples, CancellationToken cancellation) =>
        new InverseDistance(samples, Power, Search);
}

internal sealed record MultiquadricPlan(MultiquadricOptions Options) : InterpolationPlan
{
    // Two shape constants are tried at once, beside the best so far.
    private const int MatricesHeld = 5;

    internal override Cost[] CostOf(Samples samples)
    {
        // It refuses too many points itself, with better advice.
        double points = samples.Count <= Multiquadric.MostPoints ? samples.Count : 0;
        var bytes = MatricesHeld * points * points * sizeof(double);
        return [new("The multiquadric", FlopEstimate.OfMultiquadric(points), $"{Advice}, or kriging", bytes, "method")];
    }

    protected override IPredictor Method(Samples samples, CancellationToken cancellation) =>
        Multiquadric.Fit(samples, Options, cancellation);
}

/// <summary>A polynomial surface. A null degree is chosen by cross-validation.</summary>
internal sealed record PolynomialPlan(int? Degree, bool IsTotalDegree) : InterpolationPlan
{
    internal override Cost[] CostOf(Samples samples)
    {
        var terms = Math.Pow((Degree ?? PolynomialSurface.MostChosenDegree) + 1, 2);
        return [new("The polynomial", FlopEstimate.OfPolynomial(samples.Count, terms), Advice)];
    }

    protected override IPredictor Method(Samples samples, CancellationToken cancellation) =>
        PolynomialSurface.Fit(samples, Degree, IsTotalDegree, cancellation);
}
