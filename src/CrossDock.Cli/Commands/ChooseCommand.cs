using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static partial class ChooseCommand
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
            front = front with { StartTime = front.StartTime ?? StartInReport(path, front) };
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

    /// <summary>The fronts of earlier releases do not say when their day starts, but their reports do.</summary>
    private static TimeOnly? StartInReport(string path, Front front)
    {
        string report = Path.Combine(Path.GetDirectoryName(path) ?? "", "report.html");
        return
            File.Exists(report)
            && ReportData().Match(File.ReadAllText(report)) is { Success: true } data
            && Regex.Unescape(data.Groups["name"].Value) == front.Instance
            ? TimeOnly.MinValue.AddMinutes(double.Parse(data.Groups["offset"].Value, CultureInfo.InvariantCulture))
            : null;
    }

    [GeneratedRegex(
        """
            "name":"(?<name>([^"\\]|\\u[0-9A-F]{4}|\\\\)*)","date":[^,]*,"offset":(?<offset>[0-9]{1,4}(\.[0-9]+)?),
            """
    )]
    private static partial Regex ReportData();
}
