using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Estimation;

/// <summary>Cokriging with some secondary variables.</summary>
/// <param name="Secondaries">Their data, which stay the same whichever of the primary's are held out.</param>
/// <param name="Search">The neighbourhoods, the primary's first.</param>
/// <param name="Model">What is known of the variograms and the means.</param>
/// <param name="Variograms">The variograms, where they are given whole.</param>
/// <param name="IsResidual">Whether the trends are fitted once, and only the residuals cokriged.</param>
internal sealed record CokrigingPlan(
    Samples[] Secondaries, CokrigingSearch Search, CoregionalOptions Model, CoregionalModel? Variograms = null,
    bool IsResidual = false) : EstimationPlan
{
    internal override Cost[] CostOf(Samples samples) =>
        [FittingCost(samples), KrigingSolver.CostOf([samples, .. Secondaries], Search, IsResidual)];

    internal override FittedField Fit(Samples samples, Job job)
    {
        job.Budget.Check(CostOf(samples));
        return Prepare(samples, FitModel(samples, job), job);
    }

    public FittedCoregionalModel FitModel(Samples samples, Job job)
    {
        job.Budget.Spend(FittingCost(samples));
        return Variograms is null
            ? CoregionalSelection.Choose(
                [samples, .. Secondaries], Model, job.Stage(Job.Modelling), job.Cancellation)
            : new(new(Variograms) { TrendDegree = Model.TrendDegree, Means = Model.Means }, []);
    }

    public FittedField Prepare(Samples samples, FittedCoregionalModel fitted, Job job)
    {
        job.Progress(Job.Preparing, 0);
        var cost = CostOf(samples);
        job.Budget.Spend(cost[^1]);
        var model = fitted.Model with { IsResidual = IsResidual };
        return new(new Cokriger([samples, .. Secondaries], model, Search, job), fitted.Notices, cost);
    }

    private Cost FittingCost(Samples samples)
    {
        var likelihood = FlopEstimate.OfLikelihood(samples.Count + Secondaries.Sum(own => own.Count));
        return new(
            "Fitting the variograms", new(Variograms is null ? (1 + Secondaries.Length) * likelihood : 0),
            "Give a whole model");
    }
}
