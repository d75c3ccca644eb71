using GeoKrig.Data.Tables;

namespace GeoKrig.Tools.Inputs;

/// <summary>Places in the coordinates that the user knows them by: cell centres, or rows of a table.</summary>
/// <remarks>The token stops <see cref="To"/>. Sites that are few, or never converted, need none.</remarks>
internal sealed record Sites(double[] X, double[] Y, Crs? Crs, CancellationToken Cancellation)
{
    /// <summary>Each site's row in its table; null for cells.</summary>
    public int[]? Rows { get; init; }

    public int Count => X.Length;

    public void Deconstruct(out double[] x, out double[] y, out Crs? crs) => (x, y, crs) = (X, Y, Crs);

    public Sites Subset(int[] indices) =>
        this with { X = X.Pick(indices), Y = Y.Pick(indices), Rows = Rows?.Pick(indices) };

    /// <summary>The same places in another CRS, NaN where that fails. Planar coordinates stay as they are.</summary>
    public Sites To(Crs? target)
    {
        if (target is null || Crs is null || ReferenceEquals(target, Crs))
        {
            return this with { Crs = target ?? Crs };
        }

        var moved = new Locations(X, Y, Crs).To(target, Cancellation);
        return this with { X = moved.X, Y = moved.Y, Crs = target };
    }

    /// <summary>The same places, with any longitudes turned so that they run the short way round.</summary>
    public Sites Unwrapped()
    {
        if (Crs is not { IsGeographic: true } || Count == 0 || X.Max() - X.Min() <= 180)
        {
            return this;
        }

        static double Turn(double longitude, double from) => longitude - (360 * Math.Floor((longitude - from) / 360));
        double[] sorted = [.. X.Select(longitude => Turn(longitude, -180)).Order()];
        var widest = Enumerable.Range(0, Count).MaxBy(Gap);

        // Data all round the globe have no short way, and keep the usual seam.
        var west = Gap(widest) < 60 ? -180 : sorted[widest] - 1e-9;
        return this with { X = Array.ConvertAll(X, longitude => Turn(longitude, west)) };

        double Gap(int i) => sorted[i] - (i == 0 ? sorted[^1] - 360 : sorted[i - 1]);
    }
}
