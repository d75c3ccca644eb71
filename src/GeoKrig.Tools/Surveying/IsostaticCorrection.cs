using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Gravity;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>The isostatic compensation of a raster's topography.</summary>
internal static class IsostaticCorrection
{
    private const int StationsAtOnce = 256;

    // Its place on the ellipsoid and in the raster's CRS, and its attraction.
    private const double OperationsPerCompartment = 2000;

    /// <summary>The attraction that roots take away at each of some stations in WGS 84, in milligals.</summary>
    public static double[] Under(InputReader inputs, Raster topography, Crust crust, Sites stations, double[] heights)
    {
        using var raster = inputs.Raster(topography, "topography");
        (double East, double North)[] offsets = [.. crust.Compartments()];
        var roots = Array.ConvertAll(heights, _ => double.NaN);
        int[] rows = [.. Enumerable.Range(0, heights.Length).Where(i => double.IsFinite(stations.X[i] + heights[i]))];
        inputs.Call.Limits.Spend(new Cost(
            $"Summing the roots under {rows.Length:N0} stations",
            new(OperationsPerCompartment * rows.Length * offsets.Length), "Use fewer stations at a time"));
        int done = 0, gappy = 0, covered = 0;
        var chunks = OrderedPrefetch.Select(
            rows.Chunk(StationsAtOnce),
            chunk =>
            {
                var (x, y) = Around(stations.Subset(chunk), offsets);
                return (Rows: chunk, Terrain: ParameterErrors.On("topography", () => raster.Sample(x, y, Crs.Wgs84)));
            },
            Environment.ProcessorCount);
        foreach (var (chunk, terrain) in chunks)
        {
            foreach (var (i, row) in chunk.Index())
            {
                var around = terrain.AsSpan(i * offsets.Length, offsets.Length);
                var gaps = around.Count(double.NaN);
                (gappy, covered) = (gappy + (gaps > 0 ? 1 : 0), covered + (gaps < around.Length ? 1 : 0));
                around.Replace(double.NaN, heights[row]);
                roots[row] = crust.Compensation(heights[row], around);
            }

            inputs.Call.Progress("Summing the roots", (done += chunk.Length) / (double)rows.Length);
        }

        if (covered == 0 && rows.Length > 0)
        {
            throw new InputException("topography", "It has no height near any station. Check that they overlap.");
        }

        if (gappy > 0)
        {
            inputs.Call.Warn(new(
                "topography_incomplete",
                $"The topography does not reach {crust.ReachMetres / 1000} km all round {gappy:N0} stations. " +
                "Their own heights fill the gaps. A wider raster, with depths at sea, is better.",
                gappy));
        }

        return roots;
    }

    private static (double[] X, double[] Y) Around(Sites stations, (double East, double North)[] offsets)
    {
        var globe = Ellipsoid.Wgs84;
        double[] x = new double[stations.Count * offsets.Length], y = new double[x.Length];
        for (var station = 0; station < stations.Count; station++)
        {
            var frame = LocalFrame.At(new Geodetic(stations.X[station], stations.Y[station], 0), globe);
            for (var i = 0; i < offsets.Length; i++)
            {
                var at = (station * offsets.Length) + i;
                var offset = new EastNorthUp(offsets[i].East, offsets[i].North, 0);
                (x[at], y[at], _) = globe.ToGeodetic(frame.ToGeocentric(offset));
            }
        }

        return (x, y);
    }
}
