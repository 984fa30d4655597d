using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cli;

internal static class CheckCommand
{
    public static CliCommand Create()
    {
        Argument<string[]> instanceFiles = InputOptions.Paths("INSTANCE", InputOptions.Forms);
        Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json, from this program or another.");
        frontFile.Arity = ArgumentArity.ZeroOrOne;
        Option<string?> writeColumns = Options.Path(
            "--write-columns",
            "FILE",
            "Write a columns file with the best guess for each name, even if the instance cannot be read yet."
        );
        InputOptions reader = new();
        return reader
            .AddTo(
                new CliCommand(
                    "check",
                    "Validate an instance, and every plan of a front against the rules.",
                    "check examples/orders.xlsx",
                    "check examples/orders.xlsx --day 2027-03-15",
                    "check export/ --write-columns columns.csv",
                    "check examples/paper-04.json out/paper-04/front.json --json"
                )
                {
                    instanceFiles,
                    frontFile,
                    writeColumns,
                }
            )
            .Runs(call =>
            {
                // The parser gives all paths to the first argument, and a front can only be told from spreadsheets by
                // its name.
                string[] given = call.Required(instanceFiles);
                string? front = given is [_, .., var last] && !IsSheets(last) ? last : null;
                string[] paths = front is null ? given : given[..^1];
                return Run(call.Terminal, string.Join(' ', paths), front, planned =>
                    Read(call.Terminal, paths, reader.Of(call, planned), call.Value(writeColumns))
                );
            });
    }

    private static bool IsSheets(string path) =>
        Directory.Exists(path)
        || Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".zip";

    private static InstanceReading Read(Terminal terminal, string[] paths, ReadOptions options, string? columnsPath)
    {
        InstanceSurvey survey = InstanceFile.Survey(paths, options);
        InterpretationText.Print(terminal, survey.Interpretation);
        if (columnsPath is not null && survey.Interpretation.Sheets.Count > 0)
        {
            ColumnMap.Write(survey.Interpretation, columnsPath);
            terminal.Line($"Wrote {columnsPath}. Check its column ours, then give it with --columns.");
        }
        else if (columnsPath is not null && survey.Reading is not null)
        {
            throw new BadInputException(
                "--write-columns",
                $"{paths[0]} has no columns; only a workbook or CSV files have"
            );
        }

        return survey.Reading ?? throw new BadInputException(survey.Faults);
    }

    private static ExitCode Run(
        Terminal terminal,
        string instancePath,
        string? frontPath,
        Func<Front?, InstanceReading> read
    )
    {
        // The front says how to read the instance, whose faults come first all the same.
        Lazy<Front> stored = new(() => FrontJson.Read(frontPath!));
        AllFaults input = new();
        InstanceReading? reading = input.Try(() =>
            read(frontPath is null ? null : new AllFaults().Try(() => stored.Value))
        );
        Front? front = frontPath is null ? null : input.Try(() => stored.Value);
        input.Add(reading is not null && front?.Partial != true ? NoPlan.Unservable(reading) : []);
        input.ThrowIfAny();

        Instance instance = reading!.Instance;
        List<Fault> warnings = [.. reading.Warnings];
        if (front is { Instance.Length: > 0 } && front.Instance != instance.Name)
        {
            warnings.Add(
                new(frontPath!, $"is a front for \"{front.Instance}\", and the instance is \"{instance.Name}\"")
            );
        }

        terminal.Warn(warnings);
        InterpretationText.Print(terminal.Line, reading.Assumptions);
        IReadOnlyList<Fault> proofs = Impossibility.Proofs(instance, front?.Partial == true);
        IReadOnlyList<Fault> broken = front is null ? [] : new PlanValidator(new(instance)).Check(front);
        InstanceSize size = InstanceSize.Of(instance);
        terminal.Line($"{instance.Name}: {size}.");
        terminal.Line(proofs.Count == 0 ? "The instance is valid." : $"{instancePath} cannot be served:");
        terminal.Faults(proofs);
        if (front is not null)
        {
            terminal.Line(
                broken.Count > 0
                    ? $"{frontPath} is not valid:"
                    : $"The front is valid: {InstanceSize.Counted(front.Plans.Count, "plan")}."
            );
            terminal.Faults(broken);
        }

        Fault[] faults = [.. proofs, .. broken];
        terminal.Json(
            new
            {
                Valid = faults.Length == 0,
                Instance = instance.Name,
                size,
                Plans = front?.Plans.Count,
                faults,
                warnings,
                reading.Assumptions,
                reading.Interpretation,
            }
        );
        return faults.Length == 0 ? ExitCode.Done : ExitCode.No;
    }
}
