using CrossDock.Model;
using Npgsql;

namespace CrossDock.Cluster.Tests;

public sealed class StoreAddressTests
{
    [Theory]
    [InlineData("Host=db;Port=5433;Database=runs;Username=dock;Password=s/e@cret")]
    [InlineData("postgresql://dock:s%2Fe%40cret@db:5433/runs?sslmode=verify-full")]
    public void A_server_is_named_without_its_password(string text)
    {
        StoreAddress store = StoreAddress.Parse(text);

        NpgsqlConnectionStringBuilder parsed = new(store.ConnectionString);
        Assert.Equal(("runs", "dock", "s/e@cret"), (parsed.Database, parsed.Username, parsed.Password));
        Assert.Equal("PostgreSQL at db:5433", store.ToString());
    }

    [Theory]
    [InlineData("Host=db;Password=top;secret=1")]
    [InlineData("Password=secret")]
    [InlineData("mysql://dock:secret@db/runs")]
    [InlineData("postgresql://dock:secret/1@db/runs")]
    [InlineData("postgresql://dock:secret@one,/runs")]
    [InlineData("postgresql://dock:secret@one,two:99999/runs")]
    public void So_is_one_that_cannot_be_read(string text) =>
        Assert.DoesNotContain(
            "secret",
            Assert.Throws<BadInputException>(() => StoreAddress.Parse(text)).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_hosted_services_parameters_are_honoured()
    {
        const string Url =
            "postgresql://dock:secret@[::1]/runs?sslmode=require&channel_binding=require&connect_timeout=9";
        NpgsqlConnectionStringBuilder Read(string more) => new(StoreAddress.Parse(Url + more).ConnectionString);

        NpgsqlConnectionStringBuilder parsed = Read("&sslrootcert=ca.pem&application_name=dock%201");
        Assert.Equal(
            ("::1", SslMode.VerifyCA, ChannelBinding.Require, 9, "ca.pem", "dock 1"),
            (
                parsed.Host,
                parsed.SslMode,
                parsed.ChannelBinding,
                parsed.Timeout,
                parsed.RootCertificate,
                parsed.ApplicationName
            )
        );
        Assert.Equal(SslMode.Require, Read("").SslMode);
        Assert.Equal(
            (SslMode.VerifyFull, null),
            (Read("&sslrootcert=system").SslMode, Read("&sslrootcert=system").RootCertificate)
        );
    }

    [Theory]
    [InlineData("pgbouncer=secret", "'pgbouncer' is not supported")]
    [InlineData("target_session_attrs=secret", "'target_session_attrs' is not accepted")]
    [InlineData("target_session_attrs=standby", "a node writes")]
    [InlineData("connect_timeout=secret", "'connect_timeout' is not accepted")]
    public void A_parameter_that_is_refused_is_named_without_its_value(string parameter, string cause)
    {
        string error = Assert
            .Throws<BadInputException>(() => StoreAddress.Parse($"postgresql://dock@db/runs?{parameter}"))
            .ToString();

        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("postgres://one:5433,two,[::1]:5434/runs?target_session_attrs=primary", "one:5433,two,[::1]:5434")]
    [InlineData("postgres://one,two", "one,two")]
    [InlineData("postgresql:///runs?host=one,two&target_session_attrs=any", "one,two")]
    [InlineData("Host=one,two;Database=runs", "one,two")]
    public void Of_several_servers_one_that_writes_is_wanted(string text, string hosts)
    {
        NpgsqlConnectionStringBuilder parsed = new(StoreAddress.Parse(text).ConnectionString);

        Assert.Equal((hosts, "read-write"), (parsed.Host, parsed.TargetSessionAttributes));
    }

    [Fact]
    public void The_autoscalers_twelve_nodes_fit_a_default_server() =>
        Assert.InRange(
            12 * new NpgsqlConnectionStringBuilder(StoreAddress.Parse("Host=db").ConnectionString).MaxPoolSize,
            12,
            97
        );

    [Fact]
    public void A_path_may_hold_an_equals_sign() =>
        Assert.Equal(Path.GetFullPath("data/day=1/runs.db"), StoreAddress.Parse("data/day=1/runs.db").File);
}
