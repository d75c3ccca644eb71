using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests;

public sealed class MergedSamplesTests
{
    [Fact]
    public void Points_a_hair_apart_get_their_mean()
    {
        var merged = MergedSamples.Of(new(PointSet.Planar([0, 1, 1e-9, 0, 0], [0, 0, 0, 1, 0]), [1, 2, 3, 4, 8]));
        Assert.Equal([0, 1, 0, 2, 0], merged.IndexOf);
        Field.AssertNear([4, 2, 4], merged.Samples.Values, 1e-15);
    }

    [Fact]
    public void Known_errors_weight_the_mean()
    {
        var points = PointSet.Planar([0, 0, 5, 5], [0, 0, 0, 0]);
        var merged = MergedSamples.Of(new Samples(points, [0, 10, 3, 7]).WithErrors([1, 2, 0, 1])).Samples;
        Field.AssertNear([2, 3], merged.Values, 1e-15);
        Field.AssertNear([0.8, 0], merged.ErrorVariances, 1e-15);
    }

    [Fact]
    public void Twins_are_found_wherever_they_fall()
    {
        var points = Field.Points(new(1), 20_000);
        var doubled = PointSet.Planar(
            [.. points.X, .. points.X.Select(x => x + 1e-7)], [.. points.Y, .. points.Y.Select(y => y - 1e-7)]);
        Assert.Equal(20_000, MergedSamples.Of(new(doubled, new double[40_000])).Samples.Count);
    }

    [Fact]
    public void Kriging_with_no_nugget_asks_for_twins_to_be_merged()
    {
        var twins = new Samples(PointSet.Planar([0, 0, 100], [0, 0, 100]), [1, 2, 3]);
        var model = new KrigingModel(VariogramModel.Parse("9 Exp(800)"));

        var error = Assert.Throws<InputException>(() => Kriger.Prepare(twins, model));
        Assert.Contains(nameof(MergedSamples), error.Message, StringComparison.Ordinal);
        var merged = Kriger.Prepare(MergedSamples.Of(twins).Samples, model);
        Assert.Equal(1.5, merged.Predict(new(PointSet.Planar([0], [0]))).Values[0], 1e-12);
    }
}
