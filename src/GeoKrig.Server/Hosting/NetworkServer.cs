using System.Net;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Limits;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GeoKrig.Server.Hosting;

/// <summary>Serves gRPC on one port and the same RPCs as JSON on another, with health and reflection.</summary>
internal sealed partial class NetworkServer : IServiceHost, IAsyncDisposable
{
    public const string HealthRoute = "/healthz";

    private readonly WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
    private readonly List<Action<WebApplication>> mappings = [];
    private readonly CancellationTokenSource drained = new();
    private readonly ServerOptions options;
    private readonly Telemetry telemetry;
    private readonly IGrpcServerBuilder grpcServer;
    private readonly WebApplication app;
    private readonly ILogger logger;
    private ListenOptions? grpc;
    private ListenOptions? http;

    public NetworkServer(ServiceSet services, ServerOptions options)
    {
        var capacity = new Capacity(options.Limits);
        (this.options, telemetry) = (options, new Telemetry(capacity));
        PrepareProcess(capacity);
        Telemetry.Configure(builder, options);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(Listen);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = options.DrainTime + CallGate.Grace);
        builder.Services.AddRouting();
        builder.Services.AddResponseCompression(compression =>
        {
            compression.Providers.Add<GzipCompressionProvider>();
            compression.EnableForHttps = true;
        });
        grpcServer = builder.Services
            .AddGrpc(service =>
            {
                service.MaxReceiveMessageSize = RequestSize.SmallBytes;
                service.CompressionProviders = [.. Gzip.Codecs(unpacked => new MeteredStream(unpacked, null))];
                service.ResponseCompressionAlgorithm = "gzip";
                service.Interceptors.Add<CallLog.StatusNoter>();
            })
            .AddJsonTranscoding(json => json.TypeRegistry = TypeRegistry.FromMessages(BadRequest.Descriptor));
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks().AddCheck("serving", Health);
        services.AddTo(this, options.Paths, fault => LogFault(logger!, fault));

        app = builder.Build();
        logger = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(Telemetry.Name);
        app.Use(new CallLog(logger, telemetry).Observe);
        if (options.Tokens.Count > 0)
        {
            app.Use(new BearerToken(options.Tokens).Guard);
        }

        app.Use(new CallGate(capacity, drained.Token).Guard);
        app.Use(JsonRequest.Guard);
        app.UseWhen(request => !Refusal.IsGrpc(request), json => json.UseResponseCompression());
        mappings.ForEach(map => map(app));
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
        app.MapHealthChecks(HealthRoute);
        app.Lifetime.ApplicationStopping.Register(() =>
        {
            LogDraining(logger, capacity.Calls);
            drained.CancelAfter(options.DrainTime);
        });
    }

    /// <summary>The URL for gRPC clients, once started.</summary>
    public string GrpcAddress => AddressOf(grpc);

    /// <summary>The URL for JSON clients, once started.</summary>
    public string HttpAddress => AddressOf(http);

    public Task StartAsync() => app.StartAsync();

    /// <summary>Serves until SIGTERM, and then lets running calls finish; or until told to end them now.</summary>
    public async Task ServeAsync(Task endNow)
    {
        var stopping = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var signal = app.Lifetime.ApplicationStopping.Register(stopping.SetResult);
        await Task.WhenAny(stopping.Task, endNow);
        using var abort = new CancellationTokenSource();
        var stopped = app.StopAsync(abort.Token);
        if (await Task.WhenAny(stopped, endNow) == endNow)
        {
            // A moment for the calls to tell their clients.
            await drained.CancelAsync();
            abort.CancelAfter(TimeSpan.FromSeconds(0.5));
        }

        await stopped;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        telemetry.Dispose();
        drained.Dispose();
    }

    void IServiceHost.Add<TService>(TService service)
    {
        builder.Services.AddSingleton(service);
        mappings.Add(routes => routes.MapGrpcService<TService>());
        if (service is not CatalogHandler)
        {
            // The gate has already unpacked a tool's request, and held it to its own limit in words that name it.
            grpcServer.AddServiceOptions<TService>(tools =>
                (tools.MaxReceiveMessageSize, tools.CompressionProviders) =
                    (int.MaxValue, [.. Gzip.Codecs(all => all)]));
        }
    }

    private static void PrepareProcess(Capacity capacity)
    {
        // Behind the claims, which are estimates: past this an allocation fails, and not the process.
        AppContext.SetData("GCHeapHardLimit", (ulong)(capacity[Quota.Memory] * Quota.Megabyte));
        GC.RefreshMemoryLimit();

        Work.Scheduler = new ComputeThreads();

        // Parsing large requests and drawing reports hold pool threads, which the network must not wait for.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads((2 * workers) + 8, ports);
    }

    private void Listen(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = RequestSize.SmallBytes;

        // Finds a client that vanished without closing its connection.
        kestrel.Limits.Http2.KeepAlivePingDelay = kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromMinutes(1);
        kestrel.Listen(options.Address, options.Port, port => grpc = Secure(port, HttpProtocols.Http2));
        kestrel.Listen(options.Address, options.HttpPort, port => http = Secure(port, HttpProtocols.Http1));
    }

    private ListenOptions Secure(ListenOptions port, HttpProtocols protocols)
    {
        port.Protocols = protocols;
        return options.Tls is { } tls
            ? port.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = client => new(tls.ForServer(
                    reason => LogStranger(logger, client.Connection.RemoteEndPoint, reason))),
            })
            : port;
    }

    private HealthCheckResult Health() => app.Lifetime.ApplicationStopping.IsCancellationRequested
        ? HealthCheckResult.Unhealthy("The server is draining.")
        : HealthCheckResult.Healthy();

    private string AddressOf(ListenOptions? port) => $"{(options.Tls is null ? "http" : "https")}://{port?.IPEndPoint}";

    [LoggerMessage(Level = LogLevel.Error, Message = "A tool failed.")]
    private static partial void LogFault(ILogger logger, Exception fault);

    [LoggerMessage(Level = LogLevel.Information, Message = "{Peer} was turned away: {Reason}.")]
    private static partial void LogStranger(ILogger logger, EndPoint? peer, string reason);

    [LoggerMessage(Level = LogLevel.Information, Message = "Stopping once {Calls} running calls have ended.")]
    private static partial void LogDraining(ILogger logger, int calls);
}
