using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static class ConvertCommand
{
    public const string OutputForms =
        "A .json, .xlsx or .zip file; any name without an extension is a folder of CSV files.";

    public static CliCommand Create()
    {
        Argument<string[]> input = InputOptions.Paths("INPUT", InputOptions.Forms, following: 1);
        Argument<string> output = Options.PathArgument("OUTPUT", OutputForms);
        InputOptions reader = new();
        OutputGuard guard = new();
        return reader
            .AddTo(
                new CliCommand(
                    "convert",
                    "Write an instance in another form, without loss.",
                    "convert examples/day-120.json day.xlsx",
                    "convert examples/orders.xlsx orders/",
                    "convert export/ monday.json --encoding windows-1250"
                )
                {
                    input,
                    output,
                    guard.Force,
                }
            )
            .Runs(call =>
            {
                string[] from = call.Required(input);
                string to = call.Required(output);
                Array.ForEach(from, path => RefuseOverwriting(path, to));
                InstanceReading reading = reader.Read(call, from);
                call.Terminal.Warn([.. reading.Warnings, .. reading.Unservable]);
                InterpretationText.Print(call.Terminal.Line, reading.Assumptions);
                return Write(call.Terminal, reading, to, guard.Read(call, [.. from, reader.ColumnsFile(call)]));
            });
    }

    public static void RefuseOverwriting(string input, string output)
    {
        if (
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(input))
            == Path.TrimEndingDirectorySeparator(Path.GetFullPath(output))
        )
        {
            throw new BadInputException(
                output,
                "is the input itself, whose notes and extra columns would be lost; give another name"
            );
        }
    }

    public static ExitCode Write(Terminal terminal, InstanceReading reading, string path, OutputOptions options)
    {
        InstanceFile.Write(reading.Instance, path, options);
        InstanceSize size = InstanceSize.Of(reading.Instance);
        terminal.Line($"Wrote {path}: {size}.");
        terminal.Json(
            new
            {
                File = path,
                Instance = reading.Instance.Name,
                Size = size,
                reading.Warnings,
                reading.Assumptions,
            }
        );
        return ExitCode.Done;
    }
}
