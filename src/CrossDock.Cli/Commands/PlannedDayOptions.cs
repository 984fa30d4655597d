using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>
/// The arguments of a command that works on a valid front: the instance, how to read it, and the front.
/// </summary>
internal sealed class PlannedDayOptions
{
    private readonly Argument<string[]> instanceFile = InputOptions.Paths(
        "INSTANCE",
        "The instance that the front was planned for.",
        following: 1
    );

    private readonly Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json.");
    private readonly InputOptions input = new();

    public PlannedDayOptions(Command command)
    {
        command.Add(instanceFile);
        command.Add(frontFile);
        input.AddTo(command);
    }

    public string FrontPath(Call call) => call.Required(frontFile);

    public IEnumerable<string?> Paths(Call call) =>
        [.. call.Required(instanceFile), FrontPath(call), input.ColumnsFile(call)];

    /// <summary>
    /// Null if a plan breaks a rule; that has then been printed, with its <paramref name="consequence"/>.
    /// </summary>
    public (Instance Instance, Front Front)? Read(Call call, string consequence)
    {
        Front front = FrontJson.Read(FrontPath(call));
        InstanceReading reading = input.Read(call, call.Required(instanceFile), front);
        call.Terminal.Warn(reading.Warnings);
        IReadOnlyList<Fault> faults = new PlanValidator(new(reading.Instance)).Check(front);
        if (faults.Count == 0)
        {
            return (reading.Instance, front);
        }

        Fault refusal = new(
            FrontPath(call),
            $"it is not a valid front for the instance '{reading.Instance.Name}', {consequence}"
        );
        call.Terminal.Fail(ExitCode.No, [refusal, .. faults]);
        return null;
    }
}
