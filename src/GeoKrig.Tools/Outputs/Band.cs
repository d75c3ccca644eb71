namespace GeoKrig.Tools.Outputs;

/// <summary>One band or column of a map, and how it follows from a field's predictions.</summary>
internal sealed record Band(string Name, Func<Predictions, double[]> Of)
{
    public static Band Prediction { get; } = new("prediction", said => said.Columns[0]);

    public static Band StdError { get; } = new("std_error", said => said.StandardErrors());

    public static Band Lower95 { get; } = new("lower_95", said => said.Quantiles(1 - 0.975));

    public static Band Upper95 { get; } = new("upper_95", said => said.Quantiles(0.975));

    public static Band Above(double threshold) => new($"above_{threshold}", said => said.ChancesAbove(threshold));
}
