using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Hosting;
using Grpc.Core;
using Grpc.Net.Client;

namespace GeoKrig.Cli;

/// <summary>The server that a command calls, in this process or elsewhere, and its catalog.</summary>
internal sealed class Connection : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly string? url;
    private readonly IDisposable? channel;

    private Connection(CallInvoker invoker, string? url = null, IDisposable? channel = null)
    {
        (Invoker, this.url, this.channel) = (invoker, url, channel);
        try
        {
            var request = new ListToolsRequest { IncludeDescriptors = true };
            Catalog = new CatalogService.CatalogServiceClient(invoker)
                .ListTools(request, NewHeaders(), DateTime.UtcNow + Patience);
        }
        catch (RpcException error) when (error.StatusCode != StatusCode.Unauthenticated)
        {
            var tls = url?.StartsWith("https:", StringComparison.Ordinal) == true
                ? "Name any private authority's certificate in GEOKRIG_TLS_CA. If the server asks for a client "
                    + "certificate, name one that it trusts in GEOKRIG_TLS_CERTIFICATE and GEOKRIG_TLS_KEY."
                : "For TLS, start it with https://.";
            throw new CommandFailure(
                CommandFailure.Other,
                $"No GeoKrig server answers at {url} ({Reason(error)}). Check that 'geokrig serve' is running "
                + $"there, and that this is its gRPC address. {tls}");
        }
    }

    public CallInvoker Invoker { get; }

    public ListToolsResponse Catalog { get; }

    /// <summary>Whether files must travel as bytes, since the server cannot see this user's folders.</summary>
    public bool IsRemote => url is not null;

    public static Connection Open(string? url, ServiceSet services) =>
        url is null ? new Connection(new InProcessServer(services, TraceOnRequest)) : OpenRemote(url);

    /// <summary>The headers that every call carries.</summary>
    public Metadata NewHeaders() =>
        IsRemote && BearerToken.FromEnvironment is { } token ? new() { { "authorization", $"Bearer {token}" } } : [];

    /// <summary>Words a call that broke off in transport; null for a status that the server itself sent.</summary>
    public CommandFailure? Breakdown(Exception error) =>
        IsRemote && error is RpcException { Status.DebugException: not null } lost
            ? new CommandFailure(CommandFailure.Other, $"The connection to {url} was lost ({Reason(lost)}).")
            : null;

    public void Dispose() => channel?.Dispose();

    private static Connection OpenRemote(string url)
    {
        var full = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";
        if (!Uri.TryCreate(full, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new InputException("--server", $"'{url}' is not an address such as http://localhost:50051.");
        }

        var handler = new SocketsHttpHandler { UseProxy = !address.IsLoopback, KeepAlivePingDelay = 4 * Patience };
        if (address.Scheme == "https")
        {
            handler.SslOptions = TlsFiles.OfClient().ForClient();
        }

        var channel = GrpcChannel.ForAddress(address, new() { HttpHandler = handler, DisposeHttpClient = true });
        return new Connection(channel.CreateCallInvoker(), url, channel);
    }

    private static string Reason(RpcException error) => error.StatusCode == StatusCode.DeadlineExceeded
        ? $"silent for {Patience.TotalSeconds} s"
        : error.Status.DebugException?.GetBaseException() is ObjectDisposedException ? "it closed the connection"
        : (error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail).TrimEnd('.');

    private static void TraceOnRequest(Exception fault)
    {
        if (Environment.GetEnvironmentVariable("GEOKRIG_TRACE") is { Length: > 0 })
        {
            Terminal.Tell(fault.ToString());
        }
    }
}
