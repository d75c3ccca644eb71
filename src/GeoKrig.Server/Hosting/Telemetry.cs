using System.Collections;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Limits;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace GeoKrig.Server.Hosting;

/// <summary>The server's logs, and the traces and metrics that it exports once it is told of a collector.</summary>
internal sealed class Telemetry : IDisposable
{
    public const string Name = "GeoKrig";

    private readonly Meter meter = new(Name, CatalogHandler.Version);
    private readonly Histogram<double> durations;

    public Telemetry(Capacity capacity)
    {
        double[] buckets = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800];
        durations = meter.CreateHistogram<double>(
            "rpc.server.call.duration", "s", "How long calls took.", null,
            new() { HistogramBucketBoundaries = buckets });
        meter.CreateObservableUpDownCounter("geokrig.calls.active", () => capacity.Calls, "{call}", "Running calls.");
        meter.CreateObservableUpDownCounter(
            "geokrig.memory.claimed", () => capacity.ClaimedBytes, "By", "Memory set aside for running calls.");
    }

    public static void Configure(WebApplicationBuilder builder, ServerOptions options)
    {
        AddLogs(builder.Logging, options);
        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(variable => (Name: (string)variable.Key, Value: (string?)variable.Value))
            .Where(variable => variable.Name.StartsWith("OTEL_", StringComparison.Ordinal) && variable.Value != "")
            .ToDictionary();
        Override("OTEL_EXPORTER_OTLP_ENDPOINT", options.OtlpEndpoint);
        Override("OTEL_EXPORTER_OTLP_PROTOCOL", options.OtlpProtocol);
        if (variables.ContainsKey("OTEL_EXPORTER_OTLP_ENDPOINT"))
        {
            builder.Configuration.AddInMemoryCollection(variables);
            AddExport(builder.Services);
        }

        void Override(string name, string? value)
        {
            if (value is not null)
            {
                variables[name] = value;
            }
        }
    }

    /// <summary>Counts a finished call, and describes it on the span that the web host made for its request.</summary>
    public void Record(string method, string status, string protocol, TimeSpan elapsed)
    {
        var tags = new TagList
        {
            { "rpc.system.name", protocol }, { "rpc.method", method }, { "rpc.response.status_code", status },
        };
        durations.Record(elapsed.TotalSeconds, tags);
        if (Activity.Current is { IsAllDataRequested: true } span)
        {
            span.DisplayName = method;
            span.SetStatus(status is "INTERNAL" or "UNKNOWN" ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
            foreach (var (name, value) in tags)
            {
                span.SetTag(name, value);
            }
        }
    }

    public void Dispose() => meter.Dispose();

    private static void AddLogs(ILoggingBuilder logging, ServerOptions options)
    {
        const string Time = "yyyy-MM-ddTHH:mm:ss.fffZ";
        _ = options.LogsJson
            ? logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true))
            : logging.AddSimpleConsole(
                text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = ($"{Time} ", true, true));
        logging
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(options.LogLevel == LogLevel.Information ? LogLevel.Warning : options.LogLevel)
            .AddFilter(Name, options.LogLevel)
            // It logs a client's damaged or abandoned request as an error. The call's own line says how it ended.
            .AddFilter(
                "Grpc.AspNetCore.Server.ServerCallHandler",
                options.LogLevel == LogLevel.Debug ? LogLevel.Debug : LogLevel.Critical)
            // A draining server is unhealthy on purpose.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
    }

    // Apart, so that OpenTelemetry is loaded only when it is used.
    private static void AddExport(IServiceCollection services) => services.AddOpenTelemetry()
        .ConfigureResource(resource => resource
            .AddService("geokrig", serviceVersion: CatalogHandler.Version)
            .AddEnvironmentVariableDetector())
        .WithTracing(tracing => tracing.AddSource("Microsoft.AspNetCore"))
        .WithMetrics(metrics => metrics.AddMeter(Name, "System.Runtime", "Microsoft.AspNetCore.Server.Kestrel"))
        .UseOtlpExporter();
}
