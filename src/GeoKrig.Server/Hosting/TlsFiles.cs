using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace GeoKrig.Server.Hosting;

/// <summary>One side's TLS identity, and whom it trusts. Nothing named in a certificate is ever fetched.</summary>
/// <param name="Identity">Its certificate, key and chain; null for a client that has none.</param>
/// <param name="Authorities">The authorities that the other side's certificate must come from, if any are set.</param>
internal sealed record TlsFiles(SslStreamCertificateContext? Identity, X509Certificate2Collection? Authorities)
{
    /// <summary>The server's; null where it serves plain text.</summary>
    public static TlsFiles? Read(Settings settings)
    {
        var key = settings.FromFile(Setting.Key, File.ReadAllText);
        var identity = settings.FromFile(Setting.Certificate, path => ReadIdentity(path, key));
        var authorities = settings.FromFile(Setting.ClientCa, ReadCertificates);
        return identity is not null ? new(identity, authorities)
            : key is null && authorities is null ? null
            : throw settings.Fault(Setting.Certificate, "TLS needs the server's certificate too.");
    }

    /// <summary>The console's, from the environment.</summary>
    public static TlsFiles OfClient()
    {
        var key = FromVariable("GEOKRIG_TLS_KEY", File.ReadAllText);
        return new(
            FromVariable("GEOKRIG_TLS_CERTIFICATE", path => ReadIdentity(path, key)),
            FromVariable("GEOKRIG_TLS_CA", ReadCertificates));
    }

    /// <param name="reportRefusal">Told why a client's certificate was not accepted.</param>
    public SslServerAuthenticationOptions ForServer(Action<string> reportRefusal) => new()
    {
        ServerCertificateContext = Identity,
        ClientCertificateRequired = Authorities is not null,
        CertificateChainPolicy = Trust(),
        RemoteCertificateValidationCallback = Authorities is null ? null : (_, certificate, chain, errors) =>
        {
            if (errors != SslPolicyErrors.None)
            {
                var faults = chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? [];
                reportRefusal(certificate is null
                    ? "it has no client certificate"
                    : $"its certificate, {certificate.Subject}, is not trusted ({string.Join("; ", faults)})");
            }

            return errors == SslPolicyErrors.None;
        },
    };

    public SslClientAuthenticationOptions ForClient() =>
        new() { ClientCertificateContext = Identity, CertificateChainPolicy = Trust() };

    private static T? FromVariable<T>(string name, Func<string, T> read) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } path ? Settings.Read(name, path, read) : default;

    /// <summary>A certificate and its chain, with the key given as PEM text or else found in the same file.</summary>
    private static SslStreamCertificateContext ReadIdentity(string path, string? key)
    {
        var text = File.ReadAllText(path);
        if (key is null && !text.Contains("PRIVATE KEY", StringComparison.Ordinal))
        {
            throw new CryptographicException("It holds no key: name the key's file too.");
        }

        var certificate = X509Certificate2.CreateFromPem(text, key ?? text);
        if (OperatingSystem.IsWindows())
        {
            // Schannel cannot use a key that exists only in memory.
            certificate = X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null);
        }

        return SslStreamCertificateContext.Create(certificate, ReadCertificates(path), offline: true);
    }

    private static X509Certificate2Collection ReadCertificates(string path)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException("It holds no PEM certificate.");
    }

    private X509ChainPolicy? Trust()
    {
        if (Authorities is null)
        {
            return null;
        }

        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(Authorities);
        return policy;
    }
}
