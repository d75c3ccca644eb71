using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Reporting;

/// <summary>A report's maps of a prediction and its standard error.</summary>
internal static class MapSection
{
    public static ReportPage Maps(this ReportPage page, Survey survey, Rendering rendering)
    {
        page.Section("Maps").Figure(
            Map(survey.Sites, rendering, band: 0, survey.ValueName, Ramp.Values),
            $"The prediction of {survey.ValueName}.");
        return rendering.Bands.Length < 2 ? page : page.Figure(
            Map(survey.Sites, rendering, band: 1, "Standard error", Ramp.Errors),
            "Its standard error. The truth should be within twice this of the prediction 19 times in 20.");
    }

    /// <summary>One band, on its grid with the data on top, or at its points.</summary>
    public static MapChart Map(
        Sites data, Rendering rendering, int band, string label, Ramp ramp)
    {
        if (rendering.Grid is not { } grid)
        {
            return Coloured(rendering.Sites!, rendering.Bands[band], "Targets", label, ramp);
        }

        var isGeographic = rendering.Destination.Crs?.IsGeographic == true;
        var (x, y, _) = data.To(rendering.Destination.Crs);
        var middle = (grid.West + grid.East) / 2;
        return new()
        {
            Geographic = isGeographic,
            Raster = new(grid, rendering.Bands[band], label, ramp) { Contours = ramp != Ramp.Errors },
            Points = new(
                isGeographic
                    ? Array.ConvertAll(x, longitude => middle + Math.IEEERemainder(longitude - middle, 360))
                    : x,
                y),
        };
    }

    /// <summary>Points in the colours of their values, where they have one.</summary>
    public static MapChart Coloured(Sites sites, double[] values, string name, string label, Ramp ramp)
    {
        int[] shown = [.. Enumerable.Range(0, sites.Count).Where(i => double.IsFinite(values[i]))];
        var (x, y, crs) = sites.Subset(shown).Unwrapped();
        return new()
        {
            Geographic = crs?.IsGeographic == true,
            Points = new(x, y, name) { Values = Array.ConvertAll(shown, i => values[i]), Scale = (label, ramp) },
        };
    }
}
