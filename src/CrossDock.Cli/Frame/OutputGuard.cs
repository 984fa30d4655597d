using System.CommandLine;
using CrossDock.Files;

namespace CrossDock.Cli;

/// <summary>The option of every command that writes files.</summary>
internal sealed class OutputGuard
{
    public Option<bool> Force { get; } =
        new("--force")
        {
            Description =
                "Replace a file that CrossDock did not write, or that has been edited. It moves to history/N.",
            Arity = ArgumentArity.Zero,
        };

    /// <param name="call">The command's call.</param>
    /// <param name="inputs">The paths that it reads; null for one that is not given.</param>
    public OutputOptions Read(Call call, params IEnumerable<string?> inputs) =>
        new() { Force = call.Has(Force), Inputs = [.. inputs.OfType<string>()] };
}
