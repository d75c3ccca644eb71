using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>The mean of each realisation over each of some zones, summed piece by piece.</summary>
internal sealed class ZoneAverages(int zones, int realisations)
{
    private readonly double[][] sums = [.. Enumerable.Range(0, zones).Select(_ => new double[realisations])];
    private readonly double[] weights = new double[zones];

    /// <summary>Adds some cells of each realisation, weighted by their area in the zone.</summary>
    public void Add(int zone, (int Cell, double Weight)[] cells, double[][] values)
    {
        Array.ForEach(cells, cell => weights[zone] += cell.Weight);
        for (var realisation = 0; realisation < realisations && cells.Length > 0; realisation++)
        {
            var (field, sum) = (values[realisation], 0.0);
            foreach (var (cell, weight) in cells)
            {
                sum += weight * field[cell];
            }

            sums[zone][realisation] += sum;
        }
    }

    /// <summary>How a zone's mean varies between realisations; null where it has none.</summary>
    public Distribution? Of(int zone) => Spread(Indices.All(realisations).Select(i => sums[zone][i] / weights[zone]));

    /// <summary>The same for several zones together, each standing for its area.</summary>
    public Distribution? Of(int[] some, double[] areas)
    {
        var area = some.Sum(zone => areas[zone]);
        return Spread(Indices.All(realisations)
            .Select(i => some.Sum(zone => sums[zone][i] / weights[zone] * areas[zone]) / area));
    }

    private static Distribution? Spread(IEnumerable<double> means) =>
        means.ToArray() is var all && all.All(double.IsFinite) ? new(all) : null;
}
