using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>A timed solution's value for every objective, and what it leaves undone.</summary>
internal struct Evaluation
{
    public ByObjective Values;

    /// <summary>Units not delivered of orders without a drop cost.</summary>
    public double Missing;

    /// <summary>Missing roads that are driven, and truckloads by which docks overflow.</summary>
    public double Breaches;

    /// <summary>In a re-plan: units under way that go nowhere, and trucks that do not begin as they must.</summary>
    public double Stranded;

    /// <summary>In a re-plan: the minutes by which limits are passed.</summary>
    public double Overrun;

    public readonly double this[Objective objective] => Values[(int)objective];

    /// <param name="solution">Committed.</param>
    /// <param name="past">What a day under way has added up to already.</param>
    public static Evaluation Of(Solution solution, in ByObjective past)
    {
        Problem problem = solution.Problem;
        Evaluation evaluation = new()
        {
            Values = past,
            Missing = solution.Accounts.Sums.Owed,
            Breaches = solution.Overflow,
            Stranded = solution.Stranded,
        };
        Measures plan = default;
        foreach (int id in solution.Index.All)
        {
            evaluation.Add(solution[id]!, solution.Prices.Objectives, ref plan);
        }

        foreach (int dock in problem.Docks)
        {
            plan[(int)Measure.Charges] += solution.Accounts.IsOpen(dock) ? problem.Sites[dock].OpenCost : 0;
        }

        for (int order = 0; order < problem.Orders.Length && !solution.Accounts.ServesAll; order++)
        {
            int units = solution.Accounts.Missing[order];
            plan[(int)Measure.Unserved] += units;
            plan[(int)Measure.Charges] += problem.Orders[order].IsOptional ? units * problem.Orders[order].DropCost : 0;
        }

        solution.Prices.Objectives.Add(problem.Types[0], plan, ref evaluation.Values);
        solution.Work += 10 * solution.Index.All.Length;
        return evaluation;
    }

    private void Add(Route route, ObjectiveTable objectives, ref Measures plan)
    {
        ref RouteTotals totals = ref route.Totals;
        Measures done = default;
        done[(int)Measure.Distance] = totals.Drive.Distance;
        done[(int)Measure.Legs] = totals.Drive.Count;
        done[(int)Measure.Driving] = totals.Drive.Minutes;
        done[(int)Measure.Handling] = totals.Handling;
        done[(int)Measure.Trucks] = 1;
        done[(int)Measure.Duty] = totals.Duty;
        done[(int)Measure.Waiting] = totals.Waiting;
        done[(int)Measure.Charges] = totals.TransferCost;
        done[(int)Measure.TransferMinutes] = totals.TransferMinutes;
        done[(int)Measure.Tardiness] = totals.Tardiness;
        objectives.Add(route.Type, done, ref Values);
        plan[(int)Measure.Makespan] = Math.Max(plan[(int)Measure.Makespan], route.End);
        Values[(int)Objective.Changes] += totals.Changes;
        Breaches += totals.Breaches;
        Overrun += totals.Overrun;
        Stranded += totals.StartsWrong ? 1 : 0;
    }
}
