using GeoKrig.Contracts.V1;
using GeoKrig.Data.Tables;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Variography;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using Column = GeoKrig.Data.Tables.Column;
using Method = GeoKrig.Geostatistics.Fitting.FitMethod;

namespace GeoKrig.Server.Tools;

internal static class VariogramTool
{
    // 200 million pairs fill the map's cells many times over.
    private const int MostMapPoints = 20_000;

    public static VariogramSummary Run(VariogramRequest request, ToolCall call)
    {
        var asked = new ModelRequest(request.Modelling, usualMethod: Method.WeightedLeastSquares);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var survey = Survey.Read(
            sources.Points(request.Points),
            new(request.Value, request.Modelling?.Error ?? "", request.Weight, covariates));
        var output = call.Output(request.Out);
        var (options, points) = (ToOptions(request), survey.Samples.Points);
        WorkBudget.OfThisCall.Spend(
            options,
            Effort.OfPairs(points, options.Cutoff ?? SampleVariogram.DefaultCutoff(points), request.Azimuth.Count),
            $"Pairing {points.Count:N0} points",
            "Use a shorter --cutoff, fewer directions or fewer points");

        // Likelihood may choose the trend that the classes depend on; least squares needs the classes first.
        var model = asked.Options.Method == Method.Reml ? asked.Fit(call, survey, covariates.Names) : null;
        var residuals = Detrending.Residuals(
            survey.Samples, model?.Model.TrendDegree ?? asked.Options.TrendDegree ?? 0);
        var sample = SampleVariogram.Compute(
            residuals, options, share => call.Progress("Pairing points", share), call.Cancellation);
        try
        {
            model ??= asked.Fit(call, survey, covariates.Names, sample);
        }
        catch (InputException fault) when (asked.Options.Template is null && request.SaveModel is null
            && output?.Format != "json")
        {
            call.Warn(new("not_fitted", $"No model was fitted. {fault.Message}"));
        }

        model?.Save(call.Output(request.SaveModel));
        if (output?.Format == "json")
        {
            model?.Save(output);
        }
        else if (output is not null)
        {
            TableOutput.Write(call, output, ToTable(call, sample, model?.Model.Variogram), null);
        }

        var map = request.Map is null && request.Report is null
            ? null
            : Map(call, residuals, options, call.Output(request.Map));
        Fact[] facts = [Facts.Data(survey), .. model is null ? [] : Facts.Model(model)];
        call.Digest(Facts.ToText(facts) + "\n\n" + Facts.ToText(sample));
        Report.Write(call, request.Report, () => VariogramReport.Compose(call, survey, model, sample, map!, facts));
        return new()
        {
            Data = survey.ToSummary(),
            Model = model?.ToSummary(),
            Lags = { sample.Lags.Select(LagClasses.ToMessage) },
            Cutoff = sample.Cutoff,
            Width = sample.Width,
        };
    }

    private static LagOptions ToOptions(VariogramRequest request) => new()
    {
        Cutoff = request.HasCutoff ? request.Cutoff : null,
        Width = request.HasWidth ? request.Width : null,
        Estimator = request.Estimator == Contracts.V1.Estimator.Cressie
            ? Geostatistics.Variography.Estimator.CressieHawkins
            : Geostatistics.Variography.Estimator.Matheron,
        AzimuthsDegrees = [.. request.Azimuth.Distinct()],
        ToleranceDegrees = request.HasTolerance ? request.Tolerance : null,
        Bandwidth = request.HasBandwidth ? request.Bandwidth : null,
    };

    private static Table ToTable(ToolCall call, SampleVariogram sample, VariogramModel? model)
    {
        var lags = sample.Lags;
        List<Column> columns =
        [
            new("distance", [.. lags.Select(lag => lag.Distance)]),
            new("semivariance", [.. lags.Select(lag => lag.Semivariance)]),
            new("pairs", [.. lags.Select(lag => (double)lag.Pairs)]) { MayBeIntegers = true },
            new("model", [.. lags.Select(lag => model?.Along(lag.Distance, lag.AzimuthDegrees) ?? double.NaN)]),
        ];
        if (lags.Any(lag => lag.AzimuthDegrees is not null))
        {
            columns.Insert(0, new("azimuth", [.. lags.Select(lag => lag.AzimuthDegrees!.Value)]));
        }

        return new("variogram", columns, call.Limits);
    }

    private static VariogramMap Map(ToolCall call, Samples residuals, LagOptions options, OutputTarget? output)
    {
        call.Progress("Mapping the variogram", 0);
        if (residuals.Count > MostMapPoints)
        {
            call.Warn(new(
                "map_thinned",
                $"The variogram map is of a random {MostMapPoints:N0} of the points.",
                residuals.Count - MostMapPoints));
        }

        // A report's map keeps its usual cells, which suit any cutoff.
        var map = VariogramMap.Compute(
            residuals.Subset(Shuffle.Subset(residuals.Count, MostMapPoints)),
            output is null ? options with { Width = null } : options, call.Cancellation);
        if (output is not null)
        {
            var grid = map.Grid;
            int Cell(double x, double y) =>
                ((int)((grid.North - y) / grid.CellHeight) * grid.Columns) + (int)((x - grid.West) / grid.CellWidth);
            var surface = new Surface(["semivariance", "pairs"], sites =>
            {
                int[] cells = [.. sites.X.Zip(sites.Y, Cell)];
                return [Array.ConvertAll(cells, cell => map.Semivariances[cell]),
                    Array.ConvertAll(cells, cell => (double)map.Pairs[cell])];
            });
            new GridDestination(grid, new(0, 0, grid.Columns, grid.Rows), null, [])
                .Write(call, output, surface, "Writing the map");
        }

        return map;
    }
}
