using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;
using Npgsql;

namespace CrossDock.Cluster;

/// <summary>Reads the URLs that hosted services hand out. Their parameters have libpq's names, not Npgsql's.</summary>
internal static partial class PostgresUrl
{
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["client_encoding"] = "Client Encoding",
        ["connect_timeout"] = "Timeout",
        ["dbname"] = "Database",
        ["gssencmode"] = "GSS Encryption Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslmode"] = "SSL Mode",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["target_session_attrs"] = "Target Session Attributes",
        ["user"] = "Username",
    };

    /// <exception cref="FormatException">It is no PostgreSQL URL.</exception>
    public static NpgsqlConnectionStringBuilder Read(string text)
    {
        Match url = Grammar.Match(text.Trim()) is { Success: true } match ? match : throw new FormatException();
        string? Part(string name) => url.Groups[name].Success ? Uri.UnescapeDataString(url.Groups[name].Value) : null;
        NpgsqlConnectionStringBuilder server = new()
        {
            Host = string.Join(',', url.Groups["server"].Captures.Select(each => each.Value)),
            Database = Part("database"),
            Username = Part("user"),
            Password = Part("password"),
        };
        int[] ports =
        [
            .. url.Groups["port"].Captures.Select(port => ushort.Parse(port.Value, CultureInfo.InvariantCulture)),
        ];
        if (url.Groups["host"].Captures is [var only])
        {
            server.Host = only.Value.Trim('[', ']');
            server.Port = ports is [var port] ? port : NpgsqlConnection.DefaultPort;
        }

        foreach (
            string[] pair in url.Groups["query"]
                .Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(part => part.Split('=', 2))
        )
        {
            // Without a value it is more likely a piece of a password that was not escaped, and must not be shown.
            string value = pair.ElementAtOrDefault(1) ?? throw new FormatException();
            Set(server, Uri.UnescapeDataString(pair[0]), Uri.UnescapeDataString(value));
        }

        if (server.RootCertificate == "system")
        {
            // libpq's word for the system's authorities, with which it insists on checking the host's name.
            server.RootCertificate = null;
            server.SslMode = SslMode.VerifyFull;
        }
        else if (server is { RootCertificate: not null, SslMode: SslMode.Require })
        {
            // Given an authority, libpq's "require" checks the server against it; Npgsql's would check nothing.
            server.SslMode = SslMode.VerifyCA;
        }

        return server;
    }

    // Uri takes one host only.
    [GeneratedRegex(
        """
            ^postgres(ql)?://
            ( (?<user>[^:@/?\#]*) (:(?<password>[^@/?\#]*))? @ )?
            ( (?<server> (?<host> [\w.-]+ | \[[0-9a-f:.]+\] ) (:(?<port>[0-9]+))? ) (,(?=[\w\[]) | (?=[/?]|$)) )*
            ( / (?<database>[^?\#]*) )?
            ( \? (?<query>[^\#]*) )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Grammar { get; }

    private static void Set(NpgsqlConnectionStringBuilder server, string name, string value)
    {
        string keyword = Keywords.GetValueOrDefault(name, name);
        try
        {
            server[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new BadInputException(
                "--store",
                server.ContainsKey(keyword)
                    ? $"the value of the URL's parameter '{name}' is not accepted"
                    : $"the URL's parameter '{name}' is not supported; "
                        + $"these are, and Npgsql's own: {string.Join(", ", Keywords.Keys)}"
            );
        }
    }
}
