using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;

namespace GeoKrig.Server.Simulation;

/// <summary>A simulation that is ready to be evaluated anywhere, and what it was made from.</summary>
/// <param name="Gaussian">The realisations on the model's scale.</param>
/// <param name="Values">The same on the values' scale.</param>
/// <param name="Model">Their model.</param>
internal sealed record Scenarios(Simulator Gaussian, Simulator Values, ChosenModel Model)
{
    private const string Stage = "Drawing the realisations";

    /// <summary>The measurements; null where there are none.</summary>
    public Survey? Survey { get; private init; }

    /// <summary>The same on the model's scale, with their weights.</summary>
    public Samples? Scores { get; private init; }

    /// <summary>The weighted distribution of their values.</summary>
    public Distribution? Histogram { get; private init; }

    /// <summary>Where the weights came from; null where they were given.</summary>
    public CellDeclustering? Declustering { get; private init; }

    /// <summary>Leave-one-out predictions on the model's scale.</summary>
    public Assessment? Assessment { get; private init; }

    public bool IsConditional => Model.Neighbourhood is not null;

    public string ValueName => Survey?.ValueName ?? "value";

    public static Scenarios OfModel(ToolCall call, SimulationRequest asked, Destination destination)
    {
        var (region, given) = (Outline(destination), asked.Model.Options);
        var model = new KrigingModel(given.Template!.ToModel()!) { Mean = given.Mean ?? 0 };
        var chosen = new ChosenModel(model, null, [], [], new(region)) { Scale = asked.Scale };
        var gaussian = Unconditional(call, asked, chosen, model.Mean.Value, region);
        return new(gaussian, asked.Scale is null ? gaussian : gaussian.BackTransformed(ValueScale.Log, null), chosen);
    }

    /// <summary>Declusters and transforms the data, fits the model to their scores, and conditions on them.</summary>
    public static Scenarios OfData(
        ToolCall call, SimulationRequest asked, Survey survey, IReadOnlyList<string> covariates,
        Destination destination)
    {
        var samples = survey.Samples;
        Scales.CheckValues(survey, asked.Scale);
        var declustering = samples.Weights is null ? CellDeclustering.Of(samples, null, call.Cancellation) : null;
        var weights = samples.Weights ?? declustering!.Weights;
        var histogram = new Distribution(samples.Z, weights);
        var scale = ScaleOf(asked, histogram);
        var scores = scale.Apply(samples);
        if (scale is NormalScoreScale normal && histogram.Sd > 0)
        {
            scores = scores.WithValues(Despiking.Apply(scores.WithWeights(weights), samples.Z, normal.Curve).Z);
        }

        var scored = survey with { Samples = scores };
        var (gaussian, model, assessment) = asked.IsConditional ? Conditional() : Free();
        return new(gaussian, gaussian.BackTransformed(scale, samples.Z), model)
        {
            Survey = survey,
            Scores = scores.WithWeights(weights),
            Histogram = histogram,
            Declustering = declustering,
            Assessment = assessment,
        };

        (Simulator, ChosenModel, Assessment?) Conditional()
        {
            var (kriger, chosen) = asked.Model.Prepare(call, scored, covariates);
            var held = Assessment.Quick(call, kriger, survey.Sites);
            call.Progress(Stage, 0);
            return (Simulator.Conditional(kriger, asked.Options, call.Cancellation), chosen, held);
        }

        (Simulator, ChosenModel, Assessment?) Free()
        {
            var level = asked.Model with { Options = asked.Model.Options with { TrendDegree = 0 } };
            var chosen = level.Fit(call, scored, covariates);
            var mean = chosen.Model.Mean ?? new Distribution(scores.Z, weights).Mean;
            return (Unconditional(call, asked, chosen, mean, Outline(destination)), chosen, null);
        }
    }

    private static ValueScale ScaleOf(SimulationRequest asked, Distribution histogram) => asked.Scale switch
    {
        null => ValueScale.Plain,
        Scales.Log => ValueScale.Log,
        _ => new NormalScoreScale(histogram, asked.Minimum, asked.Maximum),
    };

    private static Simulator Unconditional(
        ToolCall call, SimulationRequest asked, ChosenModel chosen, double mean, Sites region)
    {
        call.Progress(Stage, 0);
        var points = chosen.Space.TryPlace(region).Points;
        return points.Count > 0
            ? Simulator.Unconditional(chosen.Model.Variogram, mean, points, asked.Options, call.Cancellation)
            : throw new InputException("crs", "No target has a place in the CRS. Check their coordinates.");
    }

    /// <summary>Places that span all the targets, whatever the window.</summary>
    private static Sites Outline(Destination destination)
    {
        if (destination.Points is { } points)
        {
            return points.SitesOf(points.CompleteRows([], "no value"));
        }

        const int Side = 5;
        var box = ((GridDestination)destination).Geometry.Extent;
        var steps = Indices.All(Side * Side);
        return new(
            Array.ConvertAll(steps, i => double.Lerp(box.Xmin, box.Xmax, ((i % Side) + 0.5) / Side)),
            Array.ConvertAll(steps, i => double.Lerp(box.Ymin, box.Ymax, ((i / Side) + 0.5) / Side)),
            destination.Crs, default);
    }
}
