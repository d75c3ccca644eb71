using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>Catches gravity, heights and geopotential numbers that are in another unit.</summary>
internal static class GravityReadings
{
    // No free-air anomaly on earth reaches this.
    private const double LargestAnomaly = 1000;
    private const double HighestLand = 9000;

    private static readonly (string Name, double Milligals)[] Units =
        [("mGal", 1), ("m/s²", 1e5), ("Gal", 1e3), ("µm/s²", 0.1), ("µGal", 1e-3)];

    /// <summary>Gravity varies so little that its first value tells its unit.</summary>
    public static double[] Milligals(PointTable points, string column)
    {
        static bool IsGravity(double milligals) => milligals is > 970_000 and < 990_000;
        var values = points.Numbers(column, "gravity");
        var first = values.FirstOrDefault(double.IsFinite);
        var unit = Units.FirstOrDefault(each => IsGravity(first * each.Milligals), Units[0]);
        if (Array.FindIndex(values, g => !double.IsNaN(g) && !IsGravity(g * unit.Milligals)) is >= 0 and var row)
        {
            throw points.Table.Fault(
                row, points.Table.Column(column),
                $"{values[row]} {unit.Name} is not gravity on earth, which is about 980,000 mGal. Give absolute " +
                "values, not anomalies or a meter's readings.",
                "gravity");
        }

        if (unit.Milligals != 1)
        {
            points.Table.Warn("unit_assumed", $"'{column}' was read in {unit.Name}. Results are in mGal.");
        }

        return Array.ConvertAll(values, value => value * unit.Milligals);
    }

    public static void CheckHelmertHeights(PointTable points, double[] helmert, double[]? given)
    {
        bool IsWild(int row) => Math.Abs(helmert[row]) > HighestLand
            || Math.Abs(helmert[row]) > (5 * Math.Abs(given?[row] ?? double.NaN)) + 50;
        if (Enumerable.Range(0, helmert.Length).FirstOrDefault(IsWild, -1) is >= 0 and var wild)
        {
            throw points.Table.Fault(
                wild, null,
                $"its geopotential number makes a height of {helmert[wild]:F0} m. Give the numbers in g.p.u., " +
                "which is m²/s² divided by 10.",
                "geopotential");
        }
    }

    public static void CheckAnomalies(PointTable points, double[] freeAir)
    {
        int[] wild = [.. Enumerable.Range(0, freeAir.Length).Where(row => Math.Abs(freeAir[row]) > LargestAnomaly)];
        if (wild.Length > 0)
        {
            points.Table.Warn(
                "implausible_anomalies",
                $"the free-air anomaly is beyond {LargestAnomaly} mGal at {points.ListRows(wild)}. Check that " +
                "heights are in metres, and that latitude and longitude are not swapped.",
                wild.Length);
        }
    }
}
