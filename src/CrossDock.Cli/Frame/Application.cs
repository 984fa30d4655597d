using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>Parses a call, runs its command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Application
{
    private const string JsonFlag = "--json";
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // SIGXFSZ would end the process in the middle of a file; ignored, it leaves the write to fail.
    // It is handled on another thread, at any time until the process ends, so this is never disposed.
    private static readonly PosixSignalRegistration? FileSizeSignal = OperatingSystem.IsWindows()
        ? null
        : PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true);

    public static async Task<int> RunAsync(string[] arguments, IReadOnlyList<Command> commands)
    {
        GC.KeepAlive(FileSizeSignal);
        Option<bool> json = new(JsonFlag)
        {
            Description = "Print one JSON document, and nothing else, on standard output.",
            Recursive = true,
        };
        json.Arity = ArgumentArity.Zero;
        RootCommand root = new(
            "Plans a cross-dock's day: a front of complete, timed plans that trade time against cost."
        )
        {
            json,
        };
        commands.ToList().ForEach(root.Add);

        // Without this, an argument that starts with @ would name a file of further arguments.
        ParseResult parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );
        Terminal terminal = new(arguments.TakeWhile(argument => argument != "--").Contains(JsonFlag));
        using Call call = new(parsed, terminal);
        try
        {
            return (int)await RunAsync(call);
        }
        catch (OperationCanceledException) when (call.WasStopped)
        {
            terminal.Json(new { Stopped = true });
            return (int)ExitCode.Done;
        }
        catch (Exception failure)
        {
            return (int)Report(failure, terminal);
        }
    }

    private static async Task<ExitCode> RunAsync(Call call)
    {
        Command command = call.Parsed.CommandResult.Command;
        if (CallFaults(call.Parsed) is [_, ..] faults)
        {
            call.Terminal.Fail(ExitCode.BadInput, faults);
            call.Terminal.Log(
                $"For what is accepted, with examples: crossdock {PathOf(call.Parsed.CommandResult)}--help"
            );
            return ExitCode.BadInput;
        }

        if (call.Parsed.Action == command.Action && command is CliCommand { Body: { } body })
        {
            return await body(call);
        }

        // Help, the version or shell completion.
        call.Parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
        if (call.Parsed.Action is HelpAction)
        {
            Console.Out.WriteLine("Examples:");
            ExamplesOf(command).ToList().ForEach(example => Console.Out.WriteLine($"  crossdock {example}"));
        }

        return ExitCode.Done;
    }

    private static List<Fault> CallFaults(ParseResult parsed)
    {
        if (parsed.Action is HelpAction)
        {
            return [];
        }

        // The parser takes a misspelt option for a file name, and an option after one that lacks its value for that
        // value.
        HashSet<string> known = [JsonFlag, .. parsed.CommandResult.Command.Options.Select(option => option.Name)];
        Token[] tokens = [.. parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)];
        OptionResult[] given = [.. parsed.CommandResult.Children.OfType<OptionResult>()];
        List<Fault> faults =
        [
            .. from option in given
            where option.Tokens.Any(value => known.Contains(value.Value))
            select new Fault(option.Option.Name, "needs a value"),
            .. from token in tokens.Except(given.SelectMany(option => option.Tokens))
            where token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            select new Fault(token.Value.Split('=')[0], "there is no such option here"),
        ];
        return faults.Count > 0 ? faults : [.. parsed.Errors.Select(error => new Fault("", error.Message))];
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)}{result.Command.Name} " : "";

    private static IEnumerable<string> ExamplesOf(Command command) =>
        command is CliCommand { Examples: [_, ..] own }
            ? own
            : command.Subcommands.SelectMany(inner => ExamplesOf(inner).Take(1));

    private static ExitCode Report(Exception failure, Terminal terminal)
    {
        (ExitCode code, IReadOnlyList<Fault> faults) = Explain(failure);
        try
        {
            if (code == ExitCode.Defect && Environment.GetEnvironmentVariable("CROSSDOCK_TRACE") is "1")
            {
                failure.ToString().Split('\n').ToList().ForEach(terminal.Log);
            }

            return terminal.Fail(code, faults);
        }
        catch (Exception unprintable) when (Explain(unprintable).Code == ExitCode.BadInput)
        {
            // The output itself is closed or full, so the exit code is all that can be said.
            return code;
        }
    }

    private static (ExitCode Code, IReadOnlyList<Fault> Faults) Explain(Exception failure) =>
        failure switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            BadInputException bad => (ExitCode.BadInput, bad.Faults),
            Cluster.RefusedException refused => ClientOptions.Explain(refused),
            UnavailableException => (ExitCode.Unavailable, [new("", failure.Message)]),
            IOException or UnauthorizedAccessException => (ExitCode.BadInput, [new("", failure.Message)]),

            // This is how .NET reports EFBIG, here of a standard stream that goes to a file.
            ArgumentOutOfRangeException when failure.Message.Contains("file system", StringComparison.Ordinal) => (
                ExitCode.BadInput,
                [new("", "the output would pass the limit on a file's size")]
            ),
            OutOfMemoryException => (
                ExitCode.BadInput,
                [new("", "there is not enough memory for this input with these settings")]
            ),
            _ => (
                ExitCode.Defect,
                [new("a defect in CrossDock", $"{failure.Message} (run with CROSSDOCK_TRACE=1 for details to report)")]
            ),
        };
}
