using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace GeoKrig.Server.Hosting;

/// <summary>Turns away a request that lacks a token, before its body is read.</summary>
internal sealed class BearerToken(IEnumerable<string> tokens)
{
    private const string Scheme = "Bearer ";
    private const string Demand =
        "This server needs its token. Set GEOKRIG_TOKEN, or send 'Authorization: Bearer TOKEN'.";

    private readonly byte[][] expected = [.. tokens.Select(Hash)];

    /// <summary>The token in <c>GEOKRIG_TOKEN</c>, which server and client both go by; null for none.</summary>
    public static string? FromEnvironment =>
        Environment.GetEnvironmentVariable("GEOKRIG_TOKEN")?.Trim() is { Length: > 0 } token ? token : null;

    public Task Guard(HttpContext http, RequestDelegate next)
    {
        // An orchestrator's probes cannot carry a token, and learn nothing but that the server is up.
        var isProbe = http.Request.Path.Value is "/grpc.health.v1.Health/Check" or NetworkServer.HealthRoute;
        if (isProbe || Accepts(http.Request.Headers.Authorization.ToString()))
        {
            return next(http);
        }

        http.Response.Headers.WWWAuthenticate = Scheme.Trim();
        var message = http.Request.Headers.Authorization.Count > 0 ? $"That token is not accepted. {Demand}" : Demand;
        return Refusal.Write(http, StatusCode.Unauthenticated, message);
    }

    private bool Accepts(string header) =>
        header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && expected.Any(hash => CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..].Trim()), hash));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
