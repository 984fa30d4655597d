using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Cli;

internal static class ReportCommand
{
    public static CliCommand Create()
    {
        Argument<string[]> instanceFile = InputOptions.Paths("INSTANCE", "The instance that the front was planned for.", following: 1);
        Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json.");
        Option<string?> folder = Options.Path("--out", "DIR", "Where to write. [default: the front's folder]");
        Option<int?> plan = Options.Whole<int>("--plan", "The id of the plan to write trip sheets for. [default: the recommended plan]");
        InputOptions input = new();
        return input.AddTo(new CliCommand(
            "report",
            "Write report.html for a front, and the trip sheets and door schedule of one plan.",
            "report examples/day-120.json out/day-120/front.json",
            "report examples/day-120.json out/day-120/front.json --plan 3 --out out/plan-3")
            { instanceFile, frontFile, folder, plan })
            .Runs(call =>
            {
                string frontPath = call.Parsed.GetRequiredValue(frontFile);
                Front front = FrontJson.Read(frontPath);
                InstanceReading reading = input.Read(call, call.Required(instanceFile), front);
                call.Terminal.Warn(reading.Warnings);
                IReadOnlyList<Fault> faults = new PlanValidator(new(reading.Instance)).Check(front);
                if (faults.Count > 0)
                {
                    Fault refusal =
                        new(frontPath, $"it is not a valid front for the instance '{reading.Instance.Name}', so nothing was written");
                    return call.Terminal.Fail(ExitCode.No, [refusal, .. faults]);
                }

                string directory = call.Parsed.GetValue(folder) ?? Path.GetDirectoryName(frontPath) ?? "";
                WrittenReport report =
                    ReportFolder.Write(reading.Instance, front, directory is "" ? "." : directory, call.Parsed.GetValue(plan));
                call.Terminal.Line($"Wrote the report, and the trip sheets of plan {report.Plan}:");
                foreach (string file in report.Files)
                {
                    call.Terminal.Line($"  {file}");
                }

                call.Terminal.Json(report);
                return ExitCode.Done;
            });
    }
}
