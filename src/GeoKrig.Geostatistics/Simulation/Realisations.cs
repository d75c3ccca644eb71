using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>Each realisation's value at each of some targets; NaN where kriging gives none.</summary>
public sealed class Realisations
{
    internal Realisations(double[][] columns, Incidents incidents) => (Columns, Incidents) = (columns, incidents);

    /// <summary>The number of realisations.</summary>
    public int Count => Columns.Length;

    /// <summary>How many targets needed special treatment in the conditioning.</summary>
    public Incidents Incidents { get; }

    internal double[][] Columns { get; }

    /// <summary>One realisation, counted from 0, at every target.</summary>
    public ReadOnlySpan<double> this[int realisation] => Columns[realisation];

    /// <summary>The least and greatest of all the values; the wrong way round where there are none.</summary>
    [MethodImpl(Simd.Hot)]
    internal (double Least, double Most) Range()
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (var column in Columns)
        {
            foreach (var value in column)
            {
                (least, most) = (value < least ? value : least, value > most ? value : most);
            }
        }

        return (least, most);
    }
}
