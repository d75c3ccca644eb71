using System.Net;
using GeoKrig.Server.Calls;

namespace GeoKrig.Server.Hosting;

/// <summary>How a network server listens, and what it allows.</summary>
internal sealed record ServerOptions
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>The gRPC port; 0 takes a free one.</summary>
    public int Port { get; init; }

    /// <summary>The JSON port; 0 takes a free one. Without TLS, HTTP/2 and HTTP/1.1 cannot share a port.</summary>
    public int HttpPort { get; init; }

    public PathPolicy Paths { get; init; } = new([], []);

    /// <summary>The bearer token that every call but a health check must carry; null for none.</summary>
    public string? Token { get; init; }
}
