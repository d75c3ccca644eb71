using GeoKrig.Geodesy.Gnss;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Displacements;

/// <summary>What the displacement tool did, in the words that both the terminal and the report use.</summary>
internal static class DisplacementFacts
{
    public static IEnumerable<Fact> Of(Measurements measured, IReadOnlyList<DisplacementField> fields)
    {
        var stations = measured.Network.Stations;
        yield return new(
            "Series",
            $"{Stations(stations.Count)}, " +
            $"{Count(stations.Sum(station => (long)station.Days.Count))} daily positions, " +
            $"{new DayRange(stations.Min(one => one.Span.First), stations.Max(one => one.Span.Last))}");
        if (measured.Event is { } analysis)
        {
            var seasonal = analysis.Stations.Count(one => one.Trajectory.Terms.HasSeasons);
            yield return new(
                "Event",
                $"{analysis.Time:yyyy-MM-dd HH:mm:ss} UTC, whose day is left out; postseismic motion over " +
                $"{Format(analysis.PostseismicDays)} days; seasons fitted at {Stations(seasonal)}");
        }

        foreach (var movement in measured.Movements)
        {
            yield return new(movement.Name, Describe(movement));
            foreach (var component in fields.FirstOrDefault(field => field.Movement == movement)?.Components ?? [])
            {
                yield return new($"  {component.Name}", Describe(component, movement));
            }
        }
    }

    public static string Length(double metres, Movement movement) => Math.Abs(metres) < 0.1
        ? $"{Format(1000 * metres, 3)} mm{movement.Per}"
        : $"{Fixed(metres, 3)} m{movement.Per}";

    public static string Trend(int degree) => degree switch { 0 => "no", 1 => "linear", _ => "quadratic" };

    public static string Stations(int count) => count == 1 ? "1 station" : $"{Count(count)} stations";

    private static string Describe(Movement movement)
    {
        var (stations, unused) = movement.Motion;
        var imputed = stations.Count(one => one.IsImputed);
        return movement.BySize.FirstOrDefault() is not { } most
            ? "not measured: the series are too short"
            : Stations(stations.Count) + (imputed > 0 ? $", {Count(imputed)} of them imputed" : "") +
                (unused.Count > 0 ? $", {Count(unused.Count)} more left out" : "") +
                $"; horizontal median {Length(movement.Motion.MedianHorizontal, movement)}, greatest " +
                $"{Length(most.Motion.Value.Horizontal, movement)} at {most.Station.Name}, " +
                $"azimuth {most.Motion.Value.AzimuthDegrees:F0}°";
    }

    private static string Describe(FieldComponent component, Movement movement)
    {
        var model = component.Model.Model;
        var families = model.Variogram.Terms.Select(term => term.Family.Code).Distinct();
        return (component.IsStructured
                ? $"{string.Join(" + ", families)}, {Trend(model.TrendDegree)} trend"
                : "no spatial structure, so the mean") +
            (component.Validation?.Scores is { } scores
                ? $"; leave-one-out RMSE {Length(scores.Rmse, movement)} at the observed stations"
                : "");
    }
}
