using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cli;

internal static class CheckCommand
{
    public static CliCommand Create()
    {
        Argument<string> instanceFile = Options.PathArgument("INSTANCE", InputOptions.Forms);
        Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json, from this program or another.");
        frontFile.Arity = ArgumentArity.ZeroOrOne;
        Option<string?> writeColumns = Options.Path(
            "--write-columns", "FILE", "Write a columns file with the best guess for each name, even if the instance cannot be read yet.");
        InputOptions reader = new();
        return reader.AddTo(new CliCommand(
            "check",
            "Validate an instance, and every plan of a front against the rules.",
            "check examples/orders.xlsx",
            "check export/ --write-columns columns.csv",
            "check examples/paper-04.json out/paper-04/front.json --json")
            { instanceFile, frontFile, writeColumns })
            .Runs(call =>
            {
                string path = call.Required(instanceFile);
                return Run(
                    call.Terminal, path, () => Read(call.Terminal, path, reader.Of(call), call.Value(writeColumns)), call.Value(frontFile));
            });
    }

    private static InstanceReading Read(Terminal terminal, string path, ReadOptions options, string? columnsPath)
    {
        InstanceSurvey survey = InstanceFile.Survey(path, options);
        InterpretationText.Print(terminal, survey.Interpretation);
        if (columnsPath is not null && survey.Interpretation.Sheets.Count > 0)
        {
            ColumnMap.Write(survey.Interpretation, columnsPath);
            terminal.Line($"Wrote {columnsPath}. Check its column ours, then give it with --columns.");
        }
        else if (columnsPath is not null && survey.Reading is not null)
        {
            throw new BadInputException("--write-columns", $"{path} has no columns; only a workbook or CSV files have");
        }

        return survey.Reading ?? throw new BadInputException(survey.Faults);
    }

    private static ExitCode Run(Terminal terminal, string instancePath, Func<InstanceReading> read, string? frontPath)
    {
        AllFaults input = new();
        InstanceReading? reading = input.Try(read);
        Front? front = frontPath is null ? null : input.Try(() => FrontJson.Read(frontPath));
        input.Add(reading is not null && front?.Partial != true ? NoPlan.Unservable(reading) : []);
        input.ThrowIfAny();

        Instance instance = reading!.Instance;
        List<Fault> warnings = [.. reading.Warnings];
        if (front is { Instance.Length: > 0 } && front.Instance != instance.Name)
        {
            warnings.Add(new(frontPath!, $"is a front for \"{front.Instance}\", and the instance is \"{instance.Name}\""));
        }

        terminal.Warn(warnings);
        IReadOnlyList<Fault> proofs = Impossibility.Proofs(instance, front?.Partial == true);
        IReadOnlyList<Fault> broken = front is null ? [] : new PlanValidator(new(instance)).Check(front);
        InstanceSize size = InstanceSize.Of(instance);
        terminal.Line($"{instance.Name}: {size}.");
        terminal.Line(proofs.Count == 0 ? "The instance is valid." : $"{instancePath} cannot be served:");
        terminal.Faults(proofs);
        if (front is not null)
        {
            terminal.Line(broken.Count > 0
                ? $"{frontPath} is not valid:" : $"The front is valid: {InstanceSize.Counted(front.Plans.Count, "plan")}.");
            terminal.Faults(broken);
        }

        Fault[] faults = [.. proofs, .. broken];
        terminal.Json(new
        {
            Valid = faults.Length == 0,
            Instance = instance.Name,
            size,
            Plans = front?.Plans.Count,
            faults,
            warnings,
            reading.Interpretation,
        });
        return faults.Length == 0 ? ExitCode.Done : ExitCode.No;
    }
}
