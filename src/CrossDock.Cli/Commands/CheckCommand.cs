using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cli;

internal static class CheckCommand
{
    public static CliCommand Create()
    {
        Argument<string> instanceFile = Options.PathArgument(
            "INSTANCE", "A .json or .xlsx file, a folder or .zip of CSV files, or a benchmark file.");
        Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json, from this program or another.");
        frontFile.Arity = ArgumentArity.ZeroOrOne;
        return new CliCommand(
            "check",
            "Validate an instance, and every plan of a front against the rules.",
            "check examples/orders.xlsx",
            "check examples/paper-04.json out/paper-04/front.json --json")
            { instanceFile, frontFile }
            .Runs(call => Run(call.Terminal, call.Required(instanceFile), call.Value(frontFile)));
    }

    private static ExitCode Run(Terminal terminal, string instancePath, string? frontPath)
    {
        AllFaults input = new();
        InstanceReading? reading = input.Try(() => InstanceFile.Read(instancePath));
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
        terminal.Json(new { Valid = faults.Length == 0, Instance = instance.Name, size, Plans = front?.Plans.Count, faults, warnings });
        return faults.Length == 0 ? ExitCode.Done : ExitCode.No;
    }
}
