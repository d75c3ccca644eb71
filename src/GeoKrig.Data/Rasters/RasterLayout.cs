namespace GeoKrig.Data.Rasters;

internal enum RasterFormat
{
    GeoTiff,
    Cog,

    /// <summary>One Float32 coverage per band, named after it: the format has no multi-band form for numbers.</summary>
    GeoPackage,

    /// <summary>A row per cell centre, from the north-west.</summary>
    Csv,

    /// <summary>NOAA's grid of vertical offsets: the first band alone, as Float32, in longitude and latitude.</summary>
    Gtx,
}

/// <summary>What a raster to be written holds.</summary>
internal sealed record RasterLayout(Grid Grid, Crs? Crs, IReadOnlyList<string> Bands)
{
    /// <summary>Stands for an empty cell. The default is exact in Float32 too, and is no plausible result.</summary>
    public double Nodata { get; init; } = float.MinValue;

    /// <summary>Whether to store Float32 instead of Float64.</summary>
    public bool SinglePrecision { get; init; }

    /// <summary>The side of a tile, a multiple of 16.</summary>
    public int TileSize { get; init; } = RasterWriter.TileSize;

    /// <summary>Whether a GeoTIFF is compressed, which takes long and saves little on noisy values.</summary>
    public bool IsCompressed { get; init; } = true;

    /// <summary>The unit of each band, or none.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    public IReadOnlyList<(string Key, string Value)> Metadata { get; init; } = [];
}
