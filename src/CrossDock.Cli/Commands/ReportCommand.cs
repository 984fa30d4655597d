using System.CommandLine;
using CrossDock.Files;
using CrossDock.Reports;

namespace CrossDock.Cli;

internal static class ReportCommand
{
    public static CliCommand Create()
    {
        Option<string?> folder = Options.Path("--out", "DIR", "Where to write. [default: the front's folder]");
        Option<int?> plan = Options.Whole<int>(
            "--plan",
            "The id of the plan to write trip sheets for. [default: the recommended plan]"
        );
        OutputGuard guard = new();
        CliCommand command = new(
            "report",
            "Write report.html for a front, and the trip sheets and door schedule of one plan.",
            "report examples/day-120.json out/day-120/front.json",
            "report examples/day-120.json out/day-120/front.json --plan 3 --out out/plan-3",
            "report examples/day-120.json out/day-120/history/1/front.json --out out/day-120"
        )
        {
            folder,
            plan,
            guard.Force,
        };
        PlannedDayOptions input = new(command);
        return command.Runs(call =>
        {
            if (input.Read(call, "so nothing was written") is not var (instance, front))
            {
                return ExitCode.No;
            }

            string directory = call.Value(folder) ?? Path.GetDirectoryName(input.FrontPath(call)) ?? "";
            OutputOptions replacing = guard.Read(call, input.Paths(call));
            WrittenReport report = ReportFolder.WriteFrom(
                input.FrontPath(call),
                instance,
                front,
                directory is "" ? "." : directory,
                call.Value(plan),
                replacing
            );
            call.Terminal.Line($"Wrote the report, and the trip sheets of plan {report.Plan}:");
            foreach (string file in report.Files)
            {
                call.Terminal.Line($"  {file}");
            }

            call.Terminal.Line(Say.Version(report));
            call.Terminal.Json(report);
            return ExitCode.Done;
        });
    }
}
