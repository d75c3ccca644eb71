using GeoKrig.Geostatistics;

namespace GeoKrig.Reports.Charts;

/// <summary>The colours of a map.</summary>
internal enum Ramp
{
    /// <summary>Perceptually even, from dark blue to yellow.</summary>
    Values,

    /// <summary>From pale yellow to dark purple, so that an error map is never taken for a map of values.</summary>
    Errors,

    /// <summary>Blue below 0 and red above, on a scale symmetric about 0.</summary>
    Diverging,
}

/// <summary>The cells of a map.</summary>
/// <param name="Grid">Where they lie.</param>
/// <param name="Values">Row by row from the north-west; NaN where there is no value.</param>
/// <param name="Label">The name and unit under the colour bar.</param>
/// <param name="Ramp">Their colours.</param>
internal sealed record MapRaster(Grid Grid, double[] Values, string Label, Ramp Ramp = Ramp.Values)
{
    /// <summary>Whether labelled contours are drawn, at a round interval.</summary>
    public bool Contours { get; init; }
}

/// <summary>Data points. Where they would hide the map, a random share is drawn and the legend says so.</summary>
internal sealed record MapPoints(double[] X, double[] Y, string Name = "Data points")
{
    /// <summary>Values that colour the points: on the raster's scale, unless they have their own.</summary>
    public double[]? Values { get; init; }

    /// <summary>A colour bar of their own, for values that are not of the raster's kind, such as residuals.</summary>
    public (string Label, Ramp Ramp)? Scale { get; init; }
}

/// <summary>A point that is ringed and labelled, such as a blunder.</summary>
internal sealed record MapHighlight(double X, double Y, string Label);

/// <summary>A polygon's ring, or any other line. A ring repeats its first vertex at its end.</summary>
internal sealed record MapOutline(double[] X, double[] Y);

/// <summary>Vectors from X and Y, with components in a unit such as "m". The legend shows their one scale.</summary>
internal sealed record MapArrows(double[] X, double[] Y, double[] East, double[] North, string Unit);
