using GeoKrig.Server.Limits;
using static System.FormattableString;

namespace GeoKrig.Server.Hosting;

/// <summary>Something that an operator can set by a flag, an environment variable or a key of a file.</summary>
/// <param name="Name">The flag without its dashes, which is also the key.</param>
/// <param name="Hint">What stands for its value in the help; null for a switch.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record Setting(string Name, string? Hint, string Help)
{
    // Kubernetes itself sets GEOKRIG_PORT beside a service called geokrig.
    public const string VariablePrefix = "GEOKRIG_SERVE_";

    public const int UsualPort = 50051, UsualDrainSeconds = 30;

    public static Setting Config { get; } = new("config", "FILE", "A JSON file of these settings, by flag name.");

    public static Setting Host { get; } = new("host", "ADDRESS", "The IP address to listen on. [default: 127.0.0.1]");

    public static Setting Port { get; } = new(
        "port", "N", $"The port for gRPC; 0 takes a free one. [default: {UsualPort}]");

    public static Setting HttpPort { get; } = new(
        "http-port", "N", "The port for JSON; 0 takes a free one. [default: the one after --port]");

    public static Setting AllowRead { get; } = Folders("read");

    public static Setting AllowWrite { get; } = Folders("write");

    public static Setting TokenFile { get; } = new(
        "token-file", "FILE", "Bearer tokens, one a line, accepted beside any in GEOKRIG_TOKEN.");

    public static Setting Certificate { get; } = new(
        "tls-certificate", "FILE", "Serve both ports over TLS with this PEM certificate and any chain after it.");

    public static Setting Key { get; } = new(
        "tls-key", "FILE", "The certificate's PEM private key. [default: in the certificate's file]");

    public static Setting ClientCa { get; } = new(
        "tls-client-ca", "FILE", "Accept only clients with a certificate from one of these PEM authorities.");

    public static Setting AllowUnauthenticated { get; } = new(
        "allow-unauthenticated", null, "Listen beyond loopback with neither a token nor client certificates.");

    public static Setting LogLevel { get; } = new(
        "log-level", "LEVEL", "error, warning, info (a line for each call) or debug. [default: warning]");

    public static Setting LogFormat { get; } = new("log-format", "FORMAT", "json or text. [default: json]");

    public static Setting OtlpEndpoint { get; } = new(
        "otlp-endpoint", "URL", "An OpenTelemetry collector. [default: OTEL_EXPORTER_OTLP_ENDPOINT, or none]");

    public static Setting OtlpProtocol { get; } = new(
        "otlp-protocol", "NAME", "grpc or http/protobuf. [default: OTEL_EXPORTER_OTLP_PROTOCOL, or grpc]");

    public static Setting DrainSeconds { get; } = new(
        "drain-seconds", "N", $"How long running calls may go on after SIGTERM. [default: {UsualDrainSeconds}]");

    public static IReadOnlyList<Setting> All { get; } =
    [
        Config, Host, Port, HttpPort, AllowRead, AllowWrite, TokenFile, Certificate, Key, ClientCa,
        AllowUnauthenticated, LogLevel, LogFormat, OtlpEndpoint, OtlpProtocol, DrainSeconds, .. Quota.All.Select(Of),
    ];

    public bool IsRepeated { get; private init; }

    public string Flag => $"--{Name}";

    public string Variable => $"{VariablePrefix}{Name.Replace('-', '_').ToUpperInvariant()}";

    public static Setting Of(Quota quota) => new(
        quota.Name, "N", quota.Usual > 0 ? Invariant($"{quota.Help} [default: {quota.Usual}]") : quota.Help);

    private static Setting Folders(string verb) => new(
        $"allow-{verb}",
        "FOLDER",
        $"A folder under which requests may {verb} by path. Repeat it for more. [default: none]")
    {
        IsRepeated = true,
    };
}
