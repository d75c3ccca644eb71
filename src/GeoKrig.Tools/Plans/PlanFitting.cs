using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Plans;

internal static class PlanFitting
{
    /// <summary>Fits a plan within a call's limits, and tells the user of all that it assumed or adjusted.</summary>
    public static FittedField Fit(this EstimationPlan plan, Survey survey, ToolCall call)
    {
        var field = plan.Fit(survey.Samples, call.Job);
        call.WarnOfEach(field.Notices);
        return field;
    }
}
