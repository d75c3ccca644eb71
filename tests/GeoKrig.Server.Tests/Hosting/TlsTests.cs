using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using GeoKrig.Contracts.V1;
using GeoKrig.Server.Hosting;
using GeoKrig.Testing;
using Grpc.Core;
using Grpc.Net.Client;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class TlsTests : IDisposable
{
    private readonly Scratch files = new();
    private readonly X509Certificate2 authority;

    public TlsTests()
    {
        authority = Issue("authority", null);
        Issue("server", authority);
    }

    public void Dispose()
    {
        authority.Dispose();
        files.Dispose();
    }

    [Fact]
    public async Task Over_TLS_both_ports_take_any_token_of_the_file()
    {
        using var server = Start("--token-file", files.Write("tokens", "old\n\n# For the office\n#revoked\nnew\n"));

        Assert.StartsWith("https://127.0.0.1:", server.Address);
        Assert.Equal((true, true), await Admitted(server, null, "old"));
        Assert.Equal((true, true), await Admitted(server, null, "new"));
        Assert.Equal((false, false), await Admitted(server, null, "other"));
        Assert.Equal((false, false), await Admitted(server, null, "#revoked"));
    }

    [Fact]
    public async Task Mutual_TLS_admits_only_the_authority_s_clients_on_both_ports()
    {
        using var server = Start("--tls-client-ca", files["authority.pem"], "--log-level", "info");
        var console = Executable.GeoKrig.With("GEOKRIG_TLS_CA", files["authority.pem"])
            .With("GEOKRIG_TLS_CERTIFICATE", files["client.pem"]).With("GEOKRIG_TLS_KEY", files["client.key"]);

        Assert.Equal((true, true), await Admitted(server, Issue("client", authority)));
        Assert.Equal((false, false), await Admitted(server, null));
        Assert.Equal((false, false), await Admitted(server, Issue("stranger", Issue("other", null))));
        Assert.Contains("echo", console.Run("--server", server.Address, "--help").Succeeded().Stdout);

        var anonymous = console.With("GEOKRIG_TLS_CERTIFICATE", "").Run("--server", server.Address, "--help");
        Assert.Contains("GEOKRIG_TLS_CERTIFICATE", anonymous.Stderr);
        await Waiting.Until(() => server.Process.Stderr.Contains("no client certificate"));
        await Waiting.Until(() => server.Process.Stderr.Contains("CN=stranger, is not trusted"));
    }

    [Fact]
    public void A_key_that_does_not_fit_its_certificate_is_refused()
    {
        var outcome = Executable.GeoKrig.Run(
            "serve", "--port", "0", "--tls-certificate", files["server.pem"], "--tls-key", files["authority.key"],
            "--exit-with-stdin");

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith("error: --tls-certificate: ", outcome.Stderr);
    }

    private RunningServer Start(params string[] flags) => RunningServer.Start(
        Executable.Probe, ["--tls-certificate", files["server.pem"], "--tls-key", files["server.key"], .. flags]);

    private async Task<(bool Grpc, bool Json)> Admitted(RunningServer server, X509Certificate2? own, string token = "-")
    {
        var tls = new TlsFiles(null, [authority]).ForClient();
        tls.LocalCertificateSelectionCallback = (_, _, _, _, _) => own!;
        using var handler = new SocketsHttpHandler { UseProxy = false, SslOptions = tls };
        using var http = new HttpClient(handler) { BaseAddress = server.Http.BaseAddress };
        http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        using var channel = GrpcChannel.ForAddress(server.Address, new() { HttpClient = http });

        var grpc = await Record.ExceptionAsync(
            async () => await new CatalogService.CatalogServiceClient(channel).ListToolsAsync(new()));
        var json = await Record.ExceptionAsync(() => http.GetStringAsync("/v1/tools"));
        Assert.True(grpc is null or RpcException && json is null or HttpRequestException);
        return (grpc is null, json is null);
    }

    /// <summary>Makes a certificate for loopback, or an authority, and saves it as NAME.pem and NAME.key.</summary>
    private X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var addresses = new SubjectAlternativeNameBuilder();
        addresses.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(addresses.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        var certificate = issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2))
            : request.Create(issuer, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8))
                .CopyWithPrivateKey(key);
        files.Write($"{name}.pem", certificate.ExportCertificatePem());
        files.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
