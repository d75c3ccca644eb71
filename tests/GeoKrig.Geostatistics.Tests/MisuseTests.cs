using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests;

/// <summary>What a user of the library can get wrong is refused in words, and never becomes a number.</summary>
public class MisuseTests
{
    private static readonly Samples Data = Field.Wavy(new Random(1), 20);
    private static readonly KrigingModel Model = new(VariogramModel.Parse("0.1 Nug + 1 Exp(20)"));
    private static readonly Kriger Kriging = Kriger.Prepare(Data, Model);
    private static readonly Targets Here = Targets.At(Data);

    private static readonly (string Reason, Func<object?> Call)[] Mistakes =
    [
        ("'y' has 1 numbers where 2", () => PointSet.Planar([1, 2], [1])),
        ("'values' has NaN at index 0", () => new Samples(PointSet.Planar([1], [1]), [double.NaN])),
        ("within ±1e150", () => Data.WithValues([.. Data.Data.Select(z => z * 1e200)])),
        ("cannot be negative", () => Data.WithErrors([.. Data.Data.Select(_ => -1.0)])),
        ("numbered 0 to 19", () => Data.Subset([20])),
        ("holds -1", () => Kriging.LeaveOneOut([-1])),
        ("holds 0", () => PointSet.Planar([], []).Subset([0])),
        ("'samples' has no points", () => ModelSelection.Choose(Data.Subset([]))),
        ("'model' is null", () => Kriger.Prepare(Data, null!)),
        ("'variables' is empty", () => CoregionalSelection.Choose([])),
        ("at one place", () => ModelSelection.Choose(Data.Subset(new int[20]).WithValues(Data.Data))),
        ("not a FitMethod", () => ModelSelection.Choose(Data, new() { Method = (FitMethod)7 })),
        ("must be a number, not NaN", () => Kriger.Prepare(Data, Model with { Mean = double.NaN })),
        ("0 covariates and the targets 1", () => Kriging.Predict(Here.WithCovariate(Data.Data))),
        ("is infinite", () => Here.WithCovariate([.. Data.Data.Select(z => z / 0)])),
        ("swapped", () => GlobeFrame.Around([20], [120]).Place([20], [120])),
        ("Azimuths must be", () => SampleVariogram.Compute(Data, new() { AzimuthsDegrees = [double.NaN] })),
        ("cutoff of 1 to 200", () => VariogramMap.Compute(Data, new() { Cutoff = -10, Width = -1 })),
        ("'size' must be", () => Folds.SpatialBlocks(Data.Points, double.NaN, 2, 1)),
        ("'predictions' has 1", () => Scores.Of(Data, Kriging.LeaveOneOut([0]))),
        ("at least one point", () => Simulator.Unconditional(Model.Variogram, 0, PointSet.Planar([], []))),
        ("a height above 0", () => new Grid(0, 0, 1, -1, 2, 2).Centres()),
    ];

    public static TheoryData<string> Reasons => [.. Mistakes.Select(mistake => mistake.Reason)];

    [Theory]
    [MemberData(nameof(Reasons))]
    public void A_mistake_is_named(string reason) =>
        AssertRefused(reason, Mistakes.Single(m => m.Reason == reason).Call);

    [Fact]
    public void Targets_must_be_in_the_space_of_the_samples()
    {
        double[] longitudes = [.. Data.Points.X.Select(x => x / 100)];
        double[] latitudes = [.. Data.Points.Y.Select(y => y / 100)];
        GlobeFrame Frame() => GlobeFrame.Around(longitudes, latitudes);
        var samples = new Samples(Frame().Place(longitudes, latitudes), Data.Data);
        foreach (var method in Interpolators(samples).Append(Kriger.Prepare(samples, Model)))
        {
            AssertRefused("different spaces", () => method.Predict(Here));
            AssertRefused("different spaces", () => method.Predict(new(GlobeFrame.Around([1], [1]).Place([1], [1]))));
            Assert.True(double.IsFinite(method.Predict(new(Frame().Place([1], [1]))).Values[0]));
        }
    }

    [Fact]
    public void Blocks_are_not_taken_for_points() => Assert.All(
        Interpolators(Data), method => AssertRefused("blocks", () => method.Predict(Here.AsBlocks([Data.Points]))));

    [Fact]
    public void A_distance_of_NaN_has_no_semivariance() =>
        Assert.Equal(double.NaN, Model.Variogram.Semivariance(double.NaN));

    [Fact]
    public void Scattered_points_given_as_cells_are_simulated_as_points()
    {
        var simulator = Simulator.Conditional(Kriging, new() { Realisations = 1 });
        var scattered = new Targets(Field.Points(new Random(2), 500));

        Assert.Equal(simulator.At(scattered)[0], simulator.AtCells(scattered)[0]);
    }

    [Fact]
    public void A_grids_centres_run_row_by_row_from_the_north_west()
    {
        var centres = new Grid(10, 20, 2, 4, 3, 2).Centres();

        Assert.Equal([11, 13, 15, 11, 13, 15], centres.X);
        Assert.Equal([18, 18, 18, 14, 14, 14], centres.Y);
    }

    private static IPredictor[] Interpolators(Samples samples) =>
        [new InverseDistance(samples), Multiquadric.Fit(samples), PolynomialSurface.Fit(samples)];

    private static void AssertRefused(string reason, Func<object?> call) =>
        Assert.Contains(reason, Assert.Throws<InputException>(call).Message, StringComparison.Ordinal);
}
