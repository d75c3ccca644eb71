using Google.Protobuf.Reflection;
using Google.Rpc;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GeoKrig.Server.Hosting;

/// <summary>Serves gRPC on one port and the same RPCs as JSON on another, with health and reflection.</summary>
internal sealed partial class NetworkServer : IServiceHost, IAsyncDisposable
{
    public const string HealthRoute = "/healthz";
    public const int MaxRequestBytes = 512 * 1024 * 1024;

    private readonly WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
    private readonly List<Action<WebApplication>> mappings = [];
    private readonly WebApplication app;
    private ListenOptions? grpc;
    private ListenOptions? http;

    public NetworkServer(ServiceSet services, ServerOptions options)
    {
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // JSON carries bytes as Base64, a third longer.
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes * 3L / 2;
            kestrel.Listen(options.Address, options.Port, port => (grpc = port).Protocols = HttpProtocols.Http2);
            kestrel.Listen(options.Address, options.HttpPort, port => (http = port).Protocols = HttpProtocols.Http1);
        });
        builder.Logging
            .AddSimpleConsole()
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        builder.Services.AddRouting();
        builder.Services
            .AddGrpc(service => service.MaxReceiveMessageSize = MaxRequestBytes)
            .AddJsonTranscoding(json => json.TypeRegistry = TypeRegistry.FromMessages(BadRequest.Descriptor));
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks().AddCheck("serving", () => HealthCheckResult.Healthy());
        services.AddTo(this, options.Paths, fault => LogFault(app!.Logger, fault));

        app = builder.Build();
        if (options.Token is { } token)
        {
            app.Use(new BearerToken(token).Guard);
        }

        app.Use(UnknownJsonFields.Guard);
        mappings.ForEach(map => map(app));
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
        app.MapHealthChecks(HealthRoute);
    }

    /// <summary>The URL for gRPC clients, once started.</summary>
    public string GrpcAddress => $"http://{grpc?.IPEndPoint}";

    /// <summary>The URL for JSON clients, once started.</summary>
    public string HttpAddress => $"http://{http?.IPEndPoint}";

    public Task StartAsync() => app.StartAsync();

    /// <summary>Serves until SIGINT or SIGTERM, and then lets running calls finish.</summary>
    public Task WaitForShutdownAsync() => app.WaitForShutdownAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    void IServiceHost.Add<TService>(TService service)
    {
        builder.Services.AddSingleton(service);
        mappings.Add(routes => routes.MapGrpcService<TService>());
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "A tool failed.")]
    private static partial void LogFault(ILogger logger, Exception fault);
}
