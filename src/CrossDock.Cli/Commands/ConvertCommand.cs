using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static class ConvertCommand
{
    public const string OutputForms = "A .json, .xlsx or .zip file; any name without an extension is a folder of CSV files.";

    public static CliCommand Create()
    {
        Argument<string> input = Options.PathArgument(
            "INPUT", "A .json or .xlsx file, a folder or .zip of CSV files, or a VRPLIB or DIMACS file.");
        Argument<string> output = Options.PathArgument("OUTPUT", OutputForms);
        Option<string?> encoding = Options.Parsed(
            "--encoding", "NAME", "The code page of input that is not Unicode. [default: windows-1252, with a warning]", "a name",
            string? (text) => text);
        return new CliCommand(
            "convert",
            "Write an instance in another form, without loss.",
            "convert examples/day-120.json day.xlsx",
            "convert examples/orders.xlsx orders/",
            "convert export/ monday.json --encoding windows-1250")
            { input, output, encoding }
            .Runs(call =>
            {
                (string from, string to) = (call.Required(input), call.Required(output));
                if (Path.TrimEndingDirectorySeparator(Path.GetFullPath(from)) == Path.TrimEndingDirectorySeparator(Path.GetFullPath(to)))
                {
                    throw new BadInputException(to, "is the input itself, whose notes and extra columns would be lost; give another name");
                }

                InstanceReading reading = call.Value(encoding) is { } codePage
                    ? InstanceFile.Read(from, codePage) : InstanceFile.Read(from);
                call.Terminal.Warn([.. reading.Warnings, .. reading.Unservable]);
                return Write(call.Terminal, reading, to);
            });
    }

    public static ExitCode Write(Terminal terminal, InstanceReading reading, string path)
    {
        InstanceFile.Write(reading.Instance, path);
        InstanceSize size = InstanceSize.Of(reading.Instance);
        terminal.Line($"Wrote {path}: {size}.");
        terminal.Json(new { File = path, Instance = reading.Instance.Name, Size = size, reading.Warnings });
        return ExitCode.Done;
    }
}
