using System.Net;
using GeoKrig.Server.Limits;
using Microsoft.Extensions.Logging;

namespace GeoKrig.Server.Hosting;

/// <summary>How a network server listens, and what it allows: its settings, checked.</summary>
internal sealed class ServerOptions
{
    private const double UsualShareOfMemory = 0.75;
    private const int LeastMemoryMegabytes = 100;

    public ServerOptions(Settings settings)
    {
        Tls = TlsFiles.Read(settings);
        Tokens = ReadTokens(settings);
        Address = ReadAddress(settings, Tokens.Count > 0 || Tls?.Authorities is not null);
        Port = ReadPort(settings, Setting.Port) ?? Setting.UsualPort;
        HttpPort = ReadPort(settings, Setting.HttpPort) ?? (Port is 0 or ushort.MaxValue ? 0 : Port + 1);
        Paths = new(settings.Folders(Setting.AllowRead), settings.Folders(Setting.AllowWrite));
        Limits = Quota.All.ToDictionary(quota => quota, quota => quota == Quota.Memory
            ? settings.WholeNumber(Setting.Of(quota), LeastMemoryMegabytes, quota.Ceiling) ?? UsualMemory()
            : settings.WholeNumber(Setting.Of(quota), 1, quota.Ceiling) ?? quota.Usual);
        DrainTime = TimeSpan.FromSeconds(
            settings.WholeNumber(Setting.DrainSeconds, 0, Quota.Time.Ceiling) ?? Setting.UsualDrainSeconds);
        LogsJson = settings.Choice(Setting.LogFormat, "json", "text") != "text";
        LogLevel = settings.Choice(Setting.LogLevel, "error", "warning", "info", "debug") switch
        {
            "error" => LogLevel.Error,
            "info" => LogLevel.Information,
            "debug" => LogLevel.Debug,
            _ => LogLevel.Warning,
        };
        OtlpProtocol = settings.Choice(Setting.OtlpProtocol, "grpc", "http/protobuf");
        OtlpEndpoint = settings.Text(Setting.OtlpEndpoint);
        if (OtlpEndpoint is { } text
            && !(Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"))
        {
            throw settings.Fault(Setting.OtlpEndpoint, $"'{text}' is not a URL such as http://localhost:4317.");
        }
    }

    public IPAddress Address { get; }

    /// <summary>The gRPC port; 0 takes a free one.</summary>
    public int Port { get; }

    /// <summary>The JSON port; 0 takes a free one. Without TLS, HTTP/2 and HTTP/1.1 cannot share a port.</summary>
    public int HttpPort { get; }

    /// <summary>Null for plain text.</summary>
    public TlsFiles? Tls { get; }

    /// <summary>The bearer tokens, one of which every call but a health check must carry, if there are any.</summary>
    public IReadOnlyList<string> Tokens { get; }

    public PathPolicy Paths { get; }

    public IReadOnlyDictionary<Quota, double> Limits { get; }

    public TimeSpan DrainTime { get; }

    public LogLevel LogLevel { get; }

    public bool LogsJson { get; }

    public string? OtlpEndpoint { get; }

    public string? OtlpProtocol { get; }

    private static int? ReadPort(Settings settings, Setting port) =>
        (int?)settings.WholeNumber(port, 0, ushort.MaxValue, "a port");

    private static List<string> ReadTokens(Settings settings)
    {
        var tokens = settings.FromFile(Setting.TokenFile, File.ReadAllLines)
            ?.Select(line => line.Trim()).Where(line => line is [not '#', ..]).ToList();
        return tokens is [] ? throw settings.Fault(Setting.TokenFile, "The file holds no token.")
            : tokens?.Exists(token => token.Any(char.IsWhiteSpace)) == true ? throw settings.Fault(
                Setting.TokenFile, "A token cannot have a space in it. Put a comment on a line of its own, after #.")
            : [.. tokens ?? [], .. new[] { BearerToken.FromEnvironment }.OfType<string>()];
    }

    private static IPAddress ReadAddress(Settings settings, bool authenticates)
    {
        var name = settings.Text(Setting.Host);
        var address = IPAddress.Loopback;
        if (name is not (null or "localhost") && !IPAddress.TryParse(name, out address))
        {
            throw settings.Fault(Setting.Host, $"'{name}' is not an IP address, such as 127.0.0.1 or 0.0.0.0.");
        }

        return settings.IsOn(Setting.AllowUnauthenticated) || authenticates || IPAddress.IsLoopback(address)
            ? address
            : throw settings.Fault(
                Setting.Host,
                $"Other machines can reach {address}. Set GEOKRIG_TOKEN, {Setting.TokenFile.Flag} or "
                + $"{Setting.ClientCa.Flag}, or pass {Setting.AllowUnauthenticated.Flag}.");
    }

    // In a container the runtime has already taken the same share of its limit.
    private static double UsualMemory()
    {
        var isCapped = Convert.ToInt64(GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit"), null) > 0;
        var megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Quota.Megabyte;
        return Math.Floor(megabytes * (isCapped ? 1 : UsualShareOfMemory));
    }
}
