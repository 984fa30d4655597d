using System.CommandLine;

namespace CrossDock.Cli;

/// <summary>The token, for a node and for its clients alike.</summary>
internal sealed class TokenOptions
{
    private readonly Option<string?> token = EnvironmentOptions.Define(
        "--token",
        "TOKEN",
        "The secret that /api requires. Other users can see a command line, so prefer CROSSDOCK_TOKEN or --token-file."
    );

    private readonly Option<string?> file = EnvironmentOptions.Define(
        "--token-file",
        "FILE",
        "A file that holds the token."
    );

    public IEnumerable<Option> All => [token, file];

    public string? Read(EnvironmentOptions given)
    {
        string? secret = given.Secret(token, file);
        if (secret?.All(letter => letter is > ' ' and <= '~') == false)
        {
            given.Refuse(token, "must be ASCII letters, digits and punctuation, without spaces");
        }

        return secret;
    }
}
