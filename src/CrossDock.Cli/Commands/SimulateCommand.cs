using System.CommandLine;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Reports;

namespace CrossDock.Cli;

internal static class SimulateCommand
{
    private const int MostListed = 10;

    public static CliCommand Create()
    {
        Simulation usual = new();
        Option<int?> planId = Options.Whole<int>(
            "--plan",
            "The id of the plan to drive. [default: the recommended plan]"
        );
        Option<double?> spread = Options.Parsed(
            "--spread",
            "S",
            "How much driving and handling times vary; 0.1 is about 10%. [default: the instance's]",
            $"a number from 0 to {Simulation.MostSpread}, such as 0.1",
            double? (text) =>
                Options.ParseNumber(text) is >= 0 and <= Simulation.MostSpread and var number ? number : null
        );
        Option<int?> days = Options.Whole<int>(
            "--days",
            $"How many random days. [default: {usual.Days}]",
            1,
            Simulation.MostDays
        );
        Option<int?> seed = Options.Whole<int>(
            "--seed",
            $"The same seed gives the same days. [default: {usual.Seed}]",
            0
        );
        CliCommand command = new(
            "simulate",
            "Drive a plan through random days, and say how much of it is in time.",
            "simulate examples/day-120.json out/day-120/front.json --spread 0.1",
            "simulate examples/day-120.json out/day-120/front.json --plan 3 --spread 0.2 --days 5000"
        )
        {
            planId,
            spread,
            days,
            seed,
        };
        PlannedDayOptions input = new(command);
        return command.Runs(call =>
        {
            if (input.Read(call, "so it was not simulated") is not var (instance, front))
            {
                return ExitCode.No;
            }

            Plan plan = ReportFiles.Choose(front, call.Value(planId));
            Simulation simulation = new()
            {
                Spread = call.Value(spread),
                Days = call.Value(days) ?? usual.Days,
                Seed = call.Value(seed) ?? usual.Seed,
            };
            if (simulation.Spread is null && instance.Rules.Spread == 0)
            {
                call.Terminal.Warn([new(instance.Name, "has no spread, so no time varies; try --spread 0.1")]);
            }

            Print(call.Terminal, instance, plan, simulation.Run(instance, plan, call.Stop));
            return ExitCode.Done;
        });
    }

    private static void Print(Terminal terminal, Instance instance, Plan plan, Reliability result)
    {
        InstanceIndex index = new(instance);
        Calendar calendar = Calendar.Of(instance, plan.Trucks);
        string Clock(double? minutes) => calendar.At(minutes)?.ForPeople ?? "";
        string Place(string id) => index.Site(id).Name is { } name ? $"{name} ({id})" : id;
        Dictionary<string, Tour> tours = plan.Trucks.ToDictionary(tour => tour.Truck);
        string Goods(Stop stop) =>
            $"{(stop.Load.Count > 0 ? "load" : "unload")} "
            + Say.Some([.. stop.Load.Concat(stop.Unload).Select(goods => goods.Product)]);

        IReadOnlyList<StopChance> stops = result.StopsAtRisk(chance: 1);
        IReadOnlyList<DutyChance> duties = result.DutiesAtRisk(chance: 1);
        terminal.Line(PlanRisks.Shares(result));
        terminal.Line($"All of it is in time on {PlanRisks.Percent(result.DaysInTime)} of the days.");
        List(terminal, "stops", ["in time", "truck", "site", "ends", "latest", "goods"], stops, stop =>
            [
                PlanRisks.Percent(stop.Chance),
                stop.Truck,
                Place(stop.Site),
                Clock(stop.End),
                Clock(stop.Deadline),
                Goods(tours[stop.Truck].Stops[stop.Stop]),
            ]
        );
        List(terminal, "trucks", ["in time", "truck", "ends", "latest"], duties, duty =>
            [PlanRisks.Percent(duty.Chance), duty.Truck, Clock(duty.End), Clock(duty.Deadline)]
        );
        terminal.Json(
            new
            {
                result.Plan,
                result.Spread,
                result.Days,
                result.StopsInTime,
                result.DutiesInTime,
                result.DaysInTime,
                Stops = stops,
                Duties = duties,
            }
        );
    }

    private static void List<T>(
        Terminal terminal,
        string kind,
        string[] headings,
        IReadOnlyList<T> missed,
        Func<T, string[]> row
    )
    {
        if (missed.Count > 0)
        {
            string share = missed.Count > MostListed ? $", of {missed.Count} that were late on some day" : "";
            terminal.Line();
            terminal.Line($"The {kind} most at risk{share}:");
            terminal.Table(headings, missed.Take(MostListed).Select(row));
        }
    }
}
