using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Gravity;
using GeoKrig.Geodesy.Heights;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

internal static class GravityTool
{
    public static GravitySummary Run(GravityRequest request, ToolCall call)
    {
        var crust = CrustOf(request);
        using var inputs = new InputReader(call, request.Reading);
        var points = inputs.Points(request.Points);
        _ = Datums.Required(points);
        var rows = Indices.All(points.Table.RowCount);
        var sites = points.SitesOf(rows).To(Crs.Wgs84);

        var normal = Array.ConvertAll(sites.Y, NormalGravity.OnEllipsoid);
        List<Result> results = [new("normal_gravity", "Normal gravity", "mGal", normal)];
        List<(string, double[])> needed = [("a place inside its CRS", normal)];
        if (request.Gravity.Length > 0)
        {
            var gravity = GravityReadings.Milligals(points, request.Gravity);
            var heights = request.Height.Length > 0 ? points.Numbers(request.Height, "height") : null;
            needed.Add(($"'{request.Gravity}'", gravity));
            if (request.Geopotential.Length > 0)
            {
                var numbers = points.Numbers(request.Geopotential, "geopotential");
                var helmert = points.ForEachRow(row => HelmertHeight.From(numbers[row], gravity[row]));
                GravityReadings.CheckHelmertHeights(points, helmert, heights);
                results.Add(new("orthometric_height", "Helmert height", "m", helmert));
                needed.Add(($"'{request.Geopotential}'", numbers));
                heights ??= helmert;
            }

            needed.Add(($"'{request.Height}'", heights!));
            var freeAir = points.ForEachRow(
                row => gravity[row] + NormalGravity.FreeAirCorrection(sites.Y[row], heights![row]) - normal[row]);
            GravityReadings.CheckAnomalies(points, freeAir);
            var bouguer = points.ForEachRow(row => freeAir[row] - crust.BouguerPlate(heights![row]));
            var roots = request.Topography is null
                ? Array.ConvertAll(heights!, height => crust.Compensation(height))
                : IsostaticCorrection.Under(inputs, request.Topography, crust, sites, heights!);
            var isostatic = points.ForEachRow(row => bouguer[row] + roots[row]);
            results.Add(new("free_air_anomaly", "Free-air anomaly", "mGal", freeAir));
            results.Add(new("bouguer_anomaly", "Bouguer anomaly", "mGal", bouguer));
            results.Add(new("isostatic_anomaly", "Isostatic anomaly", "mGal", isostatic));
        }

        _ = points.CompleteRows(needed, "results left empty");
        TableOutput.Write(
            call, call.Output(request.Out),
            points.Table.With([.. results.Select(result => new Data.Tables.Column(result.Name, result.Values))]),
            points.Locations);

        results.RemoveAll(result => result.Known.Length == 0);
        Fact[] facts =
        [
            new("Stations", $"{Count(rows.Length)}, reduced to GRS 80"),
            .. results.Select(result => new Fact(
                result.Label, $"from {Fixed(result.Known.Min(), 2)} to {Fixed(result.Known.Max(), 2)} {result.Unit}")),
            new("Crust", request.Gravity.Length == 0 ? null :
                $"{crust.Density} kg/m³ and {crust.ThicknessMetres / 1000} km thick, on {crust.MantleDensity} kg/m³"),
            new("Roots", request.Gravity.Length == 0 ? null : $"within {crust.ReachMetres / 1000} km, " +
                (request.Topography is null ? "of a plateau as high as each station" : "of the topography")),
        ];
        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () => results.Aggregate(
            new ReportPage("Gravity", $"The {Count(rows.Length)} stations of {points.ShortName}, reduced to GRS 80.")
                .Warnings(call.Warnings).Section("Maps"),
            (page, result) => page.Figure(
                MapSection.Coloured(sites, result.Values, "Stations", $"{result.Label} ({result.Unit})", Ramp.Values),
                $"{result.Label}."))
            .Section("What was done").Facts(facts));
        return new() { Rows = rows.Length, Columns = { results.Select(result => result.ToMessage()) } };
    }

    private static Crust CrustOf(GravityRequest request)
    {
        var hasHeights = request.Height.Length + request.Geopotential.Length > 0;
        if (request.Gravity.Length > 0 != hasHeights || (request.Topography is not null && !hasHeights))
        {
            throw request.Gravity.Length == 0
                ? new InputException("gravity", "Anomalies and Helmert heights need the column of observed gravity.")
                : new InputException("height", "Anomalies need the stations' heights. Give these, or --geopotential.");
        }

        var usual = new Crust();
        var crust = new Crust
        {
            Density = request.HasDensity ? request.Density : usual.Density,
            MantleDensity = request.HasMantleDensity ? request.MantleDensity : usual.MantleDensity,
            ThicknessMetres = request.HasCrustThickness ? request.CrustThickness : usual.ThicknessMetres,
            ReachMetres = request.HasRootRadius ? request.RootRadius : usual.ReachMetres,
        };
        return crust.MantleDensity > crust.Density ? crust : throw new InputException(
            "mantle_density", $"The mantle must be denser than the crust's {crust.Density} kg/m³ to carry it.");
    }

    private sealed record Result(string Name, string Label, string Unit, double[] Values)
    {
        public double[] Known { get; } = Array.FindAll(Values, double.IsFinite);

        public ResultColumn ToMessage() => new()
        {
            Name = Name,
            Count = Known.Length,
            Minimum = Known.Min(),
            Maximum = Known.Max(),
            Mean = Known.Average(),
        };
    }
}
