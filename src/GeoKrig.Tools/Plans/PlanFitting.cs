using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Plans;

internal static class PlanFitting
{
    /// <summary>Fits a plan within a call's limits, and tells the user of all that it assumed or adjusted.</summary>
    public static FittedField Fit(this EstimationPlan plan, Survey survey, ToolCall call)
    {
        var field = plan.Fit(survey.Samples, call.Job);
        call.WarnOfEach(field.Notices);
        if (survey.Samples.Weights is not null && plan is KrigingPlan { Transform.IsNormalScore: false }
            && field is KrigedField { Fit.Method: not FitMethod.WeightedLeastSquares })
        {
            call.Warn(new(
                "weights_unused",
                "The weights change no prediction here. They shape only --transform normal-score and --fit wls."));
        }

        return field;
    }
}
