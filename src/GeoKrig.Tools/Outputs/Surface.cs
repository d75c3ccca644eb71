using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>Quantities that a tool can work out anywhere.</summary>
/// <param name="Bands">Their names, as bands or columns.</param>
/// <param name="Evaluate">
/// Gives each band at each site, NaN where there is none. It is called from several threads, and a site's result must
/// not depend on the other sites.
/// </param>
internal sealed record Surface(IReadOnlyList<string> Bands, Func<Sites, double[][]> Evaluate)
{
    /// <summary>Those of each method behind it, the first band's first. Writing the surface warns of them.</summary>
    public IReadOnlyList<IncidentTally> Incidents { get; init; } = [];

    /// <summary>What a site can lack, and then get no value.</summary>
    public string Auxiliary { get; init; } = "a covariate";

    /// <summary>Spreads results for some of so many sites over them all, with NaN for the rest.</summary>
    public static double[][] Scatter(double[][] bands, int[]? chosen, int count) => chosen is null
        ? bands
        : Array.ConvertAll(bands, band =>
        {
            var all = new double[count];
            Array.Fill(all, double.NaN);
            for (var i = 0; i < chosen.Length; i++)
            {
                all[chosen[i]] = band[i];
            }

            return all;
        });

    /// <summary>The bands at the chosen sites, and NaN at the others; null chooses all.</summary>
    public double[][] At(Sites sites, int[]? chosen) => Scatter(
        chosen is []
            ? [.. Bands.Select(_ => Array.Empty<double>())]
            : Evaluate(chosen is null ? sites : sites.Subset(chosen)),
        chosen,
        sites.Count);
}
