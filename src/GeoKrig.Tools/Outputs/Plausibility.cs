namespace GeoKrig.Tools.Outputs;

/// <summary>Points out predictions of a kind that the data give no reason to expect.</summary>
internal static class Plausibility
{
    public static IEnumerable<Notice> Of(Rendering map, Samples data, string ifNegative)
    {
        var values = Moments.Of(data.Data);
        if (map.Negative > 0 && values.Minimum >= 0)
        {
            yield return new(
                "negative_predictions",
                $"{map.Negative:N0} predictions are negative, down to {map.Minimum:G3}, though no value is. " +
                $"If the quantity cannot be negative, {ifNegative}.",
                map.Negative);
        }

        // Cross-validation cannot show this: it looks only where the data are.
        var span = values.Maximum - values.Minimum;
        if (span > 0 && (map.Maximum > values.Maximum + span || map.Minimum < values.Minimum - span))
        {
            yield return new(
                "predictions_beyond_data",
                $"The predictions run {Span(map.Minimum, map.Maximum)}, but the values only " +
                $"{Span(values.Minimum, values.Maximum)}. A very smooth model overshoots between close points, " +
                "and a trend runs away beyond them. Add a nugget, or keep near the data with --hull or --mask.");
        }
    }
}
