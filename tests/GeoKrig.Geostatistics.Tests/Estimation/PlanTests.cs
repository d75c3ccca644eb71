using GeoKrig.Geostatistics.Estimation;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Estimation;

public class PlanTests
{
    private static readonly Samples Logs = Field.Gaussian(new(1), 120, "0.1 Nug + 0.9 Exp(20)");
    private static readonly Samples Skewed = Logs.WithValues(Array.ConvertAll(Logs.Data, Math.Exp));
    private static readonly Targets Lattice = new(Field.Lattice(6, 18, 3));

    [Fact]
    public void A_plan_with_nothing_set_is_the_automatic_model_and_search()
    {
        var expected = NeighbourhoodSelection.Prepare(Logs, ModelSelection.Choose(Logs).Model).Predict(Lattice);
        var actual = new KrigingPlan().Fit(Logs).Predict(Lattice);
        Assert.Equal(expected.Values.ToArray(), actual.Values.ToArray());
        Assert.Equal(expected.Variances.ToArray(), actual.Variances.ToArray());
    }

    [Fact]
    public void Quantiles_and_chances_are_each_others_inverse()
    {
        ValueTransform[] transforms =
            [ValueTransform.None, ValueTransform.Log, ValueTransform.BoxCox(0.3), ValueTransform.NormalScore()];
        Assert.All(transforms, transform =>
        {
            var said = (Given("0.1 Nug + 0.9 Exp(20)") with { Transform = transform }).Fit(Skewed).Predict(Lattice);
            Assert.All(
                said.Quantiles(0.7).Index(), at => Assert.Equal(0.3, said.ChancesAbove(at.Item)[at.Index], 1e-9));
        });
    }

    [Fact]
    public void A_fold_learns_nothing_of_the_values_held_out()
    {
        var plan = Given("0.1 Nug + 0.9 Exp(20)") with { Transform = ValueTransform.NormalScore() };
        var folds = Folds.Random(Skewed.Count, 4, seed: 1);
        int[] first = [.. Enumerable.Range(0, Skewed.Count).Where(i => folds.FoldOf[i] == 0)];
        var spoiled = Skewed.WithValues([.. Skewed.Data.Select((value, i) => first.Contains(i) ? 50 * value : value)]);
        double[] FirstFold(Samples samples) =>
            [.. folds.CrossValidate(plan.Fit(samples)).Quantiles(0.9).Where((_, i) => first.Contains(i))];

        Assert.Equal(FirstFold(Skewed), FirstFold(spoiled));
    }

    [Fact]
    public void Skewed_predictions_are_scored_by_their_own_distributions_in_folds_too()
    {
        var plan = Given("0.1 Nug + 0.9 Exp(20)");
        var holdOut = new HoldOut { Folds = Folds.Random(Skewed.Count, 5, seed: 2) };
        var ofLogs = CrossValidation.Of(plan.Fit(Logs), holdOut, default);
        var ofValues = CrossValidation.Of((plan with { Transform = ValueTransform.Log }).Fit(Skewed), holdOut, default);

        // The closed form for a lognormal distribution (Baran and Lerch 2015).
        double Crps(double seen, int i)
        {
            var (mean, sd) = (ofLogs.Predicted.Values[i], ofLogs.ErrorSds[i]);
            var deviate = (Math.Log(seen) - mean) / sd;
            return (seen * ((2 * Gaussian.Below(deviate)) - 1)) - (2 * Math.Exp(mean + (sd * sd / 2))
                * (Gaussian.Below(deviate - sd) + Gaussian.Below(sd / Math.Sqrt(2)) - 1));
        }

        Assert.Equal(ofLogs.Scores!.Coverage95, ofValues.Scores!.Coverage95);
        Assert.Equal(1, ofValues.Scores.Crps / Skewed.Data.Select(Crps).Average(), 0.005);
    }

    [Fact]
    public void Fields_that_are_held_together_are_paid_for_together_and_a_fold_only_while_it_lasts()
    {
        var (budget, plan) = (new PeakMemory(), Given("0.1 Nug + 0.9 Exp(20)"));
        var job = Job.Unlimited(default) with { Budget = budget };
        var one = GlobalSystem.BytesFor(Logs.Count);

        var field = plan.Fit(Logs, job);
        Assert.Equal(one, budget.Bytes);
        Assert.Equal(one, field.Cost.Sum(step => step.Bytes));

        field.Validate(new() { Folds = Folds.Random(Logs.Count, 5, seed: 1) }, job);
        Assert.Equal(2 * one, budget.Bytes);

        new IndicatorPlan(plan, [-0.5, 0, 0.5]).Fit(Logs, job);
        Assert.Equal(4 * one, budget.Bytes);
    }

    [Fact]
    public void Indicator_kriging_counts_a_target_once_whichever_threshold_had_trouble_there()
    {
        var sound = Given("0.1 Nug + 0.9 Exp(20)").Fit(Logs);
        var starved = (Given("0.1 Nug + 0.9 Exp(20)") with { Search = new() { Radius = 5 } }).Fit(Logs);
        var expected = starved.Predict(Lattice).Incidents.TooFewNeighbours;

        var said = new IndicatorKriging(Logs, [-1, 0, 1], [sound, starved, starved]).Predict(Lattice);

        Assert.InRange(expected, 1, Lattice.Count - 1);
        Assert.Equal(expected, said.Incidents.TooFewNeighbours);
    }

    [Fact]
    public void Patches_pass_on_what_was_adjusted_in_any_of_them()
    {
        var samples = Field.Wavy(new(3), 700);
        var model = new KrigingModel(VariogramModel.Parse("0.1 Nug + 1 Exp(30)"));
        var search = new Neighbourhood { Radius = 1 };
        var smooth = new KrigingModel(VariogramModel.Parse("1 Gau(300)"));

        var starved =
            PartitionOfUnity.Of(samples, some => Kriger.Prepare(some, model, search), default).Predict(Lattice);
        var partly = PartitionOfUnity.Of(
            samples, some => Kriger.Prepare(some, some.Points.X.Average() < 50 ? smooth : model), default);

        Assert.Equal(starved.Values.ToArray().Count(double.IsNaN), starved.Incidents.TooFewNeighbours);
        Assert.True(starved.Incidents.TooFewNeighbours > 0);
        Assert.Matches(@"^In \d+ of the 16 patches", Assert.Single(partly.Notices).Message);
    }

    [Fact]
    public void Misuse_is_refused()
    {
        var withZero = Skewed.WithValues([0, .. Skewed.Data[1..]]);
        Action[] misuses =
        [
            () => new KrigingPlan().Fit(null!),
            () => _ = new KrigingPlan { Transform = null! },
            () => new KrigingPlan { Transform = ValueTransform.Log }.Fit(withZero),
            () => ValueTransform.BoxCox().Fit(withZero),
            () => ValueTransform.BoxCox(0.5).Fit(Logs),
            () => ValueTransform.BoxCox(-1),
            () => ValueTransform.BoxCox(double.NaN),
            () => ValueTransform.NormalScore(double.NaN),
            () => ValueTransform.NormalScore(minimum: 1).Fit(Skewed),
            () => ValueTransform.Log.Fit(Skewed).Apply(Logs),
            () => Given("1 Exp(20)").Fit(Logs).Predict(Lattice).Quantiles(1),
            () => CellDeclustering.Of(null!),
            () => CellDeclustering.Of(Logs, new() { Steps = 0 }),
            () => CellDeclustering.Of(Logs, new() { Aspect = double.NaN }),
            () => CellDeclustering.Of(Logs, new() { SmallestCell = -1 }),
        ];
        Assert.All(misuses, misuse => Assert.Throws<InputException>(misuse));
    }

    private static KrigingPlan Given(string model) => new() { Model = new() { Template = ModelTemplate.Parse(model) } };

    private sealed class PeakMemory : Budget
    {
        public double Bytes { get; private set; }

        public override void Claim(object key, double bytes, string what, string? parameter, string advice) =>
            Bytes = Math.Max(Bytes, bytes);
    }
}
