using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static class ChooseCommand
{
    public static CliCommand Create()
    {
        Argument<string> frontFile = Options.PathArgument("FRONT", "A front.json.");
        Option<string?> output = Options.Path(
            "--out",
            "FILE",
            "Write the front with the chosen plan as its recommended one; may be FRONT itself."
        );
        OutputGuard guard = new();
        CliCommand command = new(
            "choose",
            "Pick a plan from a front by limits, and say what each trade costs.",
            "choose out/day-120/front.json --limit \"makespan<=15:00\" --prefer cost",
            "choose out/day-120/front.json --limit \"cost<=+5%\" --prefer makespan --out out/day-120/front.json"
        )
        {
            frontFile,
            output,
            guard.Force,
        };
        ChoiceOptions wishes = new(command);
        return command.Runs(call =>
        {
            string path = call.Required(frontFile);
            Front front = FrontJson.Read(path);
            front = front with { StartTime = front.StartTime ?? ReleasedReport.StartOf(path, front) };
            Wishes asked = wishes.Read(call);
            if (front.StartTime is null && asked.Limits.Any(limit => limit.IsClock))
            {
                call.Terminal.Warn([
                    new(
                        path,
                        "does not say when its day starts, so midnight is taken; if it is another time, "
                            + "give the minutes from then, such as \"makespan<=540min\""
                    ),
                ]);
            }

            TradeOffs tradeOffs = new(front, asked, path);
            call.Terminal.Line($"{front.Instance}: {Say.Count(front.Plans.Count, "plan")}");
            tradeOffs.Print(call.Terminal);
            if (call.Value(output) is { } target && tradeOffs.Code == ExitCode.Done)
            {
                FrontJson.Write(tradeOffs.Front, target, guard.Read(call) with { Supersedes = path });
                call.Terminal.Line();
                call.Terminal.Line(
                    $"Wrote {target}, in which plan {tradeOffs.Front.Recommended} is the recommended one."
                );
                call.Terminal.Line($"For its trip sheets: crossdock report INSTANCE {target}");
            }

            call.Terminal.Json(tradeOffs.Facts());
            return tradeOffs.Code;
        });
    }
}
