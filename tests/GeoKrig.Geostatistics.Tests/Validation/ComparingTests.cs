using GeoKrig.Geostatistics.Estimation;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Validation;
using static GeoKrig.Geostatistics.Tests.Interpolation.InterpolatorTests;

namespace GeoKrig.Geostatistics.Tests.Validation;

public class ComparingTests
{
    private static readonly Samples Data = Scattered(count: 80);

    [Fact]
    public void Methods_are_ranked_on_the_points_that_all_predict()
    {
        IPredictor[] methods =
        [
            new InverseDistance(Data, 2, new() { Radius = 10 }),
            new InverseDistance(Data, 2, new() { Radius = 2 }),
            PolynomialSurface.Fit(Data, 3),
        ];
        var held = Array.ConvertAll(methods, method => method.LeaveOneOut());
        var ranking = Ranking.Of([.. held.Select(said => new CrossValidation(Data, said))]);
        Assert.Equal([(2, false), (0, true)], ranking.Select(one => (one.Index, one.IsClearlyWorse)));
        Assert.All(ranking, one => Assert.Equal(held[0].Values.ToArray().Count(double.IsFinite), one.Scores.Count));
        Assert.InRange(ranking[0].Scores.Count, 40, 79);
    }

    [Theory]
    [InlineData(1e-13, false)]
    [InlineData(1e-6, true)]
    public void Errors_that_differ_by_rounding_are_not_clearly_worse(double excess, bool isWorse)
    {
        CrossValidation Off(double error)
        {
            var said = new InverseDistance(Data, 2, new()).LeaveOneOut();
            Data.Data.Select(value => value + error).ToArray().CopyTo(said.Columns[0], 0);
            return new(Data, said);
        }

        Assert.Equal([false, isWorse], Ranking.Of([Off(1), Off(1 + excess)]).Select(one => one.IsClearlyWorse));
    }

    [Fact]
    public void The_curve_starts_where_a_method_can_work_and_ends_at_its_score()
    {
        var method = new PolynomialPlan(2, false).Fit(Data, Job.Unlimited(default));
        var curve = LearningCurve.Of(method, null, 1, Job.Unlimited(default));
        Assert.InRange(curve[0].Points, 9, 15);
        Assert.Equal(79, curve[^1].Points);
        Assert.Equal(Scores.Of(Data, method.LeaveOneOut())!.Rmse, curve[^1].Rmse, 1e-12);
        Assert.InRange(curve[^1].Rmse, 0, curve[0].Rmse / 2);
    }
}
