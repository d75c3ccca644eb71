using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Calibration;

/// <summary>One data set with a known truth. Running it fits the data, and gives some measures of the result.</summary>
internal delegate (string Name, double Value)[] Case();

/// <summary>Random points in a square of side 100, and the true values at others.</summary>
internal sealed record Field(Samples Data, Samples Truth)
{
    public Targets Targets => Targets.At(Truth);

    public static Field Draw(string model, int points, Random random, int targets = 100)
    {
        double[] Axis() => [.. Enumerable.Range(0, points + targets).Select(_ => 100 * random.NextDouble())];
        var at = PointSet.Planar(Axis(), Axis());
        var simulator = Simulator.Unconditional(
            VariogramModel.Parse(model), 0, at, new() { Realisations = 1, Seed = random.Next() });
        var all = new Samples(at, simulator.At(new(at))[0]);
        return new(all.Subset(Indices.All(points)), all.Subset([.. Enumerable.Range(points, targets)]));
    }

    public static (string, double)[] Measures(Scores scores) => double.IsFinite(scores.Crps)
        ? [("RMSE", scores.Rmse), ("CRPS", scores.Crps), ("coverage", scores.Coverage95)]
        : [("RMSE", scores.Rmse)];

    /// <summary>The field with each value replaced by a function of it and its x.</summary>
    public Field Map(Func<double, double, double> map) => new(
        Data.WithValues([.. Data.Data.Zip(Data.Points.X, map)]),
        Truth.WithValues([.. Truth.Data.Zip(Truth.Points.X, map)]));

    /// <summary>The data with an error added to each of the first so many.</summary>
    public Samples Spoilt(int count, Func<double> error) =>
        Data.WithValues([.. Data.Data.Select((value, i) => i < count ? value + error() : value)]);

    public (string, double)[] Score(IPredictor method) => Measures(Scores.Of(Truth, method.Predict(Targets))!);
}
