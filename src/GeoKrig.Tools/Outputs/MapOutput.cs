using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>The map of one field. Making this checks and costs it, so that a mistake is found before the fit.</summary>
internal sealed class MapOutput
{
    private readonly ToolCall call;
    private readonly Survey survey;
    private readonly OutputTarget output;
    private readonly Func<Sites, double[][]> covariatesAt;

    public MapOutput(
        InputReader inputs, Survey survey, Target? target, Output requested, int bands,
        Func<Crs?, Bounds>? cover = null)
    {
        (call, this.survey, output) = (inputs.Call, survey, inputs.Call.Output(requested));
        Destination = Destination.Plan(inputs, target, survey.Sites, cover);
        covariatesAt = survey.What.Covariates!.AtTargets(Destination.Points);
        Destination.Cost(call, bands);
    }

    public Destination Destination { get; }

    /// <inheritdoc cref="FieldSurface.Block"/>
    public (double X, double Y)[] Block { get; init; } = [];

    /// <param name="field">Fitted to the survey.</param>
    /// <param name="bands">What is wanted of it.</param>
    /// <param name="stage">What progress calls the work.</param>
    /// <param name="ifNegative">What to do about negative predictions of positive data, with no full stop.</param>
    public Rendering Write(FittedField field, Band[] bands, string stage, string ifNegative)
    {
        var surface = new FieldSurface(field, survey.Space, bands, call.Cancellation)
        {
            CovariatesAt = covariatesAt,
            Block = Block,
        };
        var map = Destination.Write(call, output, surface.Surface, stage);
        call.WarnOfEach(bands[0] == Band.Prediction ? Plausibility.Of(map, survey.Samples, ifNegative) : []);
        return map;
    }
}
