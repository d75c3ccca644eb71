using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Models;

/// <summary>Points out predictions of a kind that the data give no reason to expect.</summary>
internal static class Plausibility
{
    /// <param name="call">Takes the warnings.</param>
    /// <param name="survey">The data.</param>
    /// <param name="rendering">The predictions.</param>
    /// <param name="ifNegative">What to do about negative predictions, with no full stop.</param>
    public static void Warn(ToolCall call, Survey survey, Rendering rendering, string ifNegative)
    {
        var values = Moments.Of(survey.Samples.Z);
        if (rendering.Negative > 0 && values.Minimum >= 0)
        {
            call.Warn(new(
                "negative_predictions",
                $"{rendering.Negative:N0} predictions are negative, down to {rendering.Minimum:G3}, though no value " +
                $"is. If the quantity cannot be negative, {ifNegative}.",
                rendering.Negative));
        }

        // Cross-validation cannot show this: it looks only where the data are.
        var span = values.Maximum - values.Minimum;
        if (span > 0 && (rendering.Maximum > values.Maximum + span || rendering.Minimum < values.Minimum - span))
        {
            call.Warn(new(
                "predictions_beyond_data",
                $"The predictions run {Facts.Span(rendering.Minimum, rendering.Maximum)}, but the values only " +
                $"{Facts.Span(values.Minimum, values.Maximum)}. A very smooth model overshoots between close points, " +
                "and a trend runs away beyond them. Add a nugget, or keep near the data with --hull or --mask."));
        }
    }
}
