using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json;
using GeoKrig.Probe;
using GeoKrig.Testing;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class TelemetryTests
{
    private const string Trace = "0af7651916cd43dd8448eb211c80319c";
    private const string Method = "geokrig.probe.ProbeService/Echo";

    [Theory]
    [InlineData("http/protobuf", "/v1/traces", "/v1/metrics")]
    [InlineData("", "trace.v1.TraceService/Export", "metrics.v1.MetricsService/Export")]
    public async Task Calls_on_both_ports_reach_the_log_and_a_collector_under_the_caller_s_trace(
        string protocol, string traces, string metrics)
    {
        var received = new ConcurrentDictionary<string, string>();
        await using var collector = await StartCollector(received, isGrpc: protocol == "");
        using var server = RunningServer.Start(
            Executable.Probe.With("OTEL_EXPORTER_OTLP_PROTOCOL", protocol).With("OTEL_SERVICE_NAME", "replica-7")
                .With("no_proxy", "127.0.0.1").With("OTEL_METRIC_EXPORT_INTERVAL", "300")
                .With("OTEL_BSP_SCHEDULE_DELAY", "100"),
            "--otlp-endpoint", collector.Urls.Single(), "--log-level", "info");
        Metadata parent = new() { { "traceparent", $"00-{Trace}-b7ad6b7169203331-01" } };

        await new ProbeService.ProbeServiceClient(server.Channel).Echo(Echo.Request(), parent).ToListAsync();
        await server.Http.PostAsync("/v1/echo", JsonBody.Of(Echo.Request("""{"ending": "ENDING_LIMIT"}""")));

        await Waiting.Until(() => server.Process.Stderr.Count(letter => letter == '\n') == 2);
        var log = server.Process.Stderr.TrimEnd().Split('\n')
            .Select(line => JsonElement.Parse(line).GetProperty("State"))
            .ToDictionary(state => state.GetProperty("Protocol").ToString());
        Assert.Equal([Method, "OK", Trace], Fields(log["grpc"], "Method", "Status", "Trace"));
        Assert.Equal([Method, "RESOURCE_EXHAUSTED"], Fields(log["json"], "Method", "Status"));

        // Protobuf holds strings and ids as they are, so the bodies need no decoding.
        var traceBytes = Encoding.Latin1.GetString(Convert.FromHexString(Trace));
        await Waiting.Until(() => Holds(traces, Method, traceBytes, "RESOURCE_EXHAUSTED", "replica-7"));
        await Waiting.Until(() => Holds(metrics, "rpc.server.call.duration", "geokrig.calls.active", Method));

        bool Holds(string route, params string[] parts) => received.Any(sent =>
            sent.Key.EndsWith(route, StringComparison.Ordinal)
            && parts.All(part => sent.Value.Contains(part, StringComparison.Ordinal)));
    }

    private static IEnumerable<string> Fields(JsonElement state, params string[] names) =>
        names.Select(name => state.GetProperty(name).ToString());

    private static async Task<WebApplication> StartCollector(ConcurrentDictionary<string, string> received, bool isGrpc)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(
            IPAddress.Loopback, 0, port => port.Protocols = isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        var collector = builder.Build();
        collector.Run(async http =>
        {
            using var reader = new StreamReader(http.Request.Body, Encoding.Latin1);
            var body = await reader.ReadToEndAsync();
            received.AddOrUpdate(http.Request.Path, body, (_, earlier) => earlier + body);
            if (isGrpc)
            {
                (http.Response.ContentType, http.Response.Headers.GrpcStatus) = ("application/grpc", "0");
            }
        });
        await collector.StartAsync();
        return collector;
    }
}
