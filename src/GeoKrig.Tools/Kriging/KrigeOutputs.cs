using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Kriging;

/// <summary>Krige's map and zone means. Making this checks and costs them, before any time goes into the fit.</summary>
internal sealed class KrigeOutputs
{
    private readonly KrigeSettings asked;
    private readonly ZoneMeans? zones;
    private readonly MapOutput map;

    public KrigeOutputs(KrigeSettings asked, InputReader inputs, Survey survey)
    {
        var request = (this.asked = asked).Request;
        zones = ZoneMeans.Plan(inputs, asked, survey);
        Func<Crs?, Bounds>? cover = zones is null ? null : zones.Zones.BoundsIn;
        map = new(inputs, survey, request.Target, request.Out, asked.Bands.Length, cover) { Block = asked.Block };
        if (request.Block.Count > 0)
        {
            // A block may well be larger than the data, for their regional mean, but not many times so.
            const int MostSpans = 10;
            var (x, y, crs) = survey.Sites.To(map.Destination.Crs).Unwrapped();
            var span = Math.Max(x.Max() - x.Min(), y.Max() - y.Min());
            GridPlan.CheckIsInDegrees(request.Block.Max(), MostSpans * span, crs, "block");
        }

        ContourOutput.Plan(inputs.Call, request.Contours, request.ContourInterval, map.Destination);
    }

    public Destination Destination => map.Destination;

    /// <returns>The map, and each zone's results with the unit of its area.</returns>
    public (Rendering Map, (ZoneMean[] Each, string Unit) Zones) Write(FittedField field)
    {
        var orLog = field.Samples.Data.Min() > 0 ? " or --transform log" : "";
        return (
            map.Write(field, asked.Bands, "Kriging", $"use --transform normal-score{orLog}"),
            (zones?.Write(field) ?? [], zones?.Zones.Unit ?? ""));
    }
}
