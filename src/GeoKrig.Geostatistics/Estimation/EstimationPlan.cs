using GeoKrig.Geostatistics.Jobs;

namespace GeoKrig.Geostatistics.Estimation;

/// <summary>How to estimate a variable, before there are data. What it leaves open is chosen from them.</summary>
public abstract record EstimationPlan
{
    private protected EstimationPlan()
    {
    }

    /// <summary>All that fitting to some data and then predicting will take, step by step.</summary>
    internal abstract Cost[] CostOf(Samples samples);

    /// <summary>Pays that cost, chooses what is open, and does the work that all targets share.</summary>
    internal abstract FittedField Fit(Samples samples, Job job);
}
