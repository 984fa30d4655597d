using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Makes a certificate authority and one node certificate, whose name matches no host.</summary>
internal static class TestAuthority
{
    /// <summary>Writes the PEM files, and gives the node's options for them.</summary>
    public static string[] Issue(TempFolder folder, string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using ECDsa nodeKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        DateTimeOffset from = DateTimeOffset.UtcNow.AddDays(-1);
        DateTimeOffset until = DateTimeOffset.UtcNow.AddDays(1);
        CertificateRequest request = new($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = request.CreateSelfSigned(from, until);
        using X509Certificate2 node = new CertificateRequest("CN=node", nodeKey, HashAlgorithmName.SHA256).Create(
            authority,
            from,
            until,
            [1]
        );
        return
        [
            "--tls-cert",
            folder.Write($"{name}/node.crt", node.ExportCertificatePem()),
            "--tls-key",
            folder.Write($"{name}/node.key", nodeKey.ExportPkcs8PrivateKeyPem()),
            "--tls-ca",
            folder.Write($"{name}/ca.crt", authority.ExportCertificatePem()),
        ];
    }
}
