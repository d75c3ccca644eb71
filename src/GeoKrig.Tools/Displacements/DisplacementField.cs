using GeoKrig.Geodesy.Gnss;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Displacements;

/// <summary>A motion between the stations: east, north and up, each kriged on its own.</summary>
internal sealed record DisplacementField(Movement Movement, IReadOnlyList<FieldComponent> Components)
{
    public const int Horizontal = 3;

    /// <summary>The bands of values, which those of their errors follow.</summary>
    public const int Quantities = 4;

    /// <summary>Null where the stations stand at fewer than two places.</summary>
    public static DisplacementField? Krige(ToolCall call, Movement movement, KrigingPlan plan)
    {
        var stations = movement.Motion.Stations;
        var table = StationTable.Of(stations, call);
        List<FieldComponent> components = [];
        foreach (var (axis, name) in StationTable.Names(EnuEstimate.Axes).Take(EnuEstimate.Axes).Index())
        {
            call.Progress($"Choosing the models of {movement.Name}", axis / (double)EnuEstimate.Axes);
            double[] values = [.. stations.Select(one => one.Motion[axis])];
            var survey = Survey.Of(table, new(name, $"{name}_std_error"), values, null).Merged();
            if (survey.Samples.Count < 2)
            {
                return null;
            }

            components.Add(FieldComponent.Krige(call, movement, survey, plan));
        }

        return new(movement, components);
    }

    /// <summary>The bands of some fields, named after their periods where there are several.</summary>
    public static Surface SurfaceOf(IReadOnlyList<DisplacementField> fields) => new(
        [
            .. fields.SelectMany(field => StationTable.Names(Quantities)
                .Select(band => fields.Count == 1 ? band : $"{field.Movement.Name}_{band}")),
        ],
        sites => [.. fields.SelectMany(field => field.Evaluate(sites))])
    {
        Incidents = [.. fields.SelectMany(field => field.Components).SelectMany(one => one.Surface.Incidents)],
    };

    public double[][] Evaluate(Sites sites)
    {
        var kriged = Components.Select(component => component.Surface.Evaluate(sites)).ToList();
        var (east, north, up) = (kriged[0], kriged[1], kriged[2]);
        double[] horizontal = new double[sites.Count], error = new double[sites.Count];
        for (var i = 0; i < sites.Count; i++)
        {
            var motion = new EnuEstimate(
                new(east[0][i], north[0][i], 0), new(east[1][i] * east[1][i], north[1][i] * north[1][i], 0));
            (horizontal[i], error[i]) = (motion.Value.Horizontal, motion.HorizontalError);
        }

        return [east[0], north[0], up[0], horizontal, east[1], north[1], up[1], error];
    }
}
