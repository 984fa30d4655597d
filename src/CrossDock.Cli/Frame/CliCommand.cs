using System.CommandLine;

namespace CrossDock.Cli;

/// <summary>
/// A command whose help ends in examples. Each example is a whole call, without the leading <c>crossdock</c>.
/// </summary>
internal sealed class CliCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>Null for a command that only groups others.</summary>
    public Func<Call, Task<ExitCode>>? Body { get; private set; }

    public CliCommand Runs(Func<Call, ExitCode> body) => Runs(call => Task.FromResult(body(call)));

    public CliCommand Runs(Func<Call, Task<ExitCode>> body)
    {
        Body = body;

        // The parser demands a subcommand of any command that has no action. Application runs the body itself.
        SetAction(_ => { });
        return this;
    }
}
