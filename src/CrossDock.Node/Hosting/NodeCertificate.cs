using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// Mutual TLS between nodes. A peer is trusted if the cluster's own authority signed its certificate. Names are not
/// compared, since a pod's address changes with every start; so the authority must sign for this cluster and nothing
/// else.
/// </summary>
internal sealed class NodeCertificate(X509Certificate2 own, X509Certificate2Collection authorities)
{
    public X509Certificate2 Own => own;

    /// <summary>Reads PEM files, and refuses a certificate that the node's peers would refuse.</summary>
    public static NodeCertificate Load(string certificateFile, string keyFile, string authorityFile)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPemFile(authorityFile);
            using X509Certificate2 pem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);

            // Windows cannot use a key that came straight from PEM for TLS.
            NodeCertificate loaded = new(
                X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null),
                authorities
            );
            return loaded.Objection(loaded.Own) is { } objection
                ? throw new BadInputException(
                    certificateFile,
                    $"is not a current certificate signed by the authority in {authorityFile}: {objection}"
                )
                : loaded;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                "--tls-cert, --tls-key, --tls-ca",
                "must be PEM files: a certificate, its unencrypted key, "
                    + $"and the authority's certificate ({error.Message})"
            );
        }
    }

    /// <summary>Why a peer with this certificate is refused; null if it is trusted.</summary>
    public string? Objection(X509Certificate2? peer)
    {
        if (peer is null || authorities.Count == 0)
        {
            return "there is no certificate";
        }

        using X509Chain chain = new();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(peer) ? null : string.Join(", ", chain.ChainStatus.Select(status => status.Status));
    }
}
