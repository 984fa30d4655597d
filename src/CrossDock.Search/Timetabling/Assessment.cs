using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>What a timetable comes to, for comparing it with another of the same day.</summary>
internal sealed class Assessment
{
    /// <summary>Also marks the end of each day that is too long as broken.</summary>
    /// <param name="soFar">What the past of a day under way adds.</param>
    public Assessment(RuleBook rules, Timetable timetable, IReadOnlyDictionary<Objective, double> soFar)
    {
        Problem problem = rules.Problem;
        Warp = timetable.StockOverflow
            + timetable.Trailers.Sum(stop => timetable.Penalties.OfTruck(stop.Warp + stop.Broken));
        Array.ForEach(timetable.Routes, route => Add(rules, route, timetable.Penalties));
        foreach (int dock in problem.Docks.Where(dock => problem.Sites[dock].OpenCost > 0))
        {
            Cost += Array.Exists(timetable.Stops, stop => stop.Site == dock) ? problem.Sites[dock].OpenCost : 0;
        }

        Makespan += soFar.GetValueOrDefault(Objective.Makespan);
        Tardiness += soFar.GetValueOrDefault(Objective.Tardiness);
        Cost += soFar.GetValueOrDefault(Objective.Cost);
        Waiting += soFar.GetValueOrDefault(Objective.Waiting);
    }

    /// <summary>The minutes by which limits are broken; see <see cref="Penalties"/>.</summary>
    public double Warp { get; private set; }

    public double Makespan { get; private set; }

    public double Tardiness { get; private set; }

    /// <summary>Without the drop costs of orders that are left out.</summary>
    public double Cost { get; private set; }

    public double Waiting { get; private set; }

    private void Add(RuleBook rules, Route route, Penalties penalties)
    {
        TimedStop[] stops = route.Stops;
        double warp = 0;
        double broken = 0;
        double travel = 0;
        foreach (TimedStop stop in stops)
        {
            warp += stop.Warp;
            broken += stop.Broken;
            travel += stop.Travel;
            foreach (GoodsLine line in stop.Lines)
            {
                Tardiness += stop.Depart - line.Due is > Problem.Epsilon and var late ? line.Units * late : 0;
                Cost += stop.Feeds && line.Crosses
                    ? line.Units * rules.Problem.Commodities[line.Product].TransferCost
                    : 0;
            }
        }

        double end = stops[^1].Start;
        double duty = end - stops[0].Settled + warp;
        if (rules.Shifts[route.Type.Number].Excess(end, duty) is > Shift.Grace and var excess)
        {
            stops[^1].Broken += excess;
            broken += excess;
        }

        Warp += penalties.OfTruck(warp + broken);
        Makespan = Math.Max(Makespan, end);
        Waiting += Math.Max(0, duty - travel - route.Handling);
        double legs = route.Drive.Count;
        if (route.Type.Origin is { } origin)
        {
            // To where it already is, a truck under way drives no leg.
            int first = stops[stops[1].Site == origin.Site && !stops[1].IsLast ? 2 : 1].Site;
            legs -= first == origin.Anchor && origin.Road is null ? 1 : 0;
            duty += stops[0].Start - origin.Began;
        }

        Truck truck = route.Type.Truck;
        Cost += truck.FixedCost + route.Drive.Distance * truck.CostPerDistance + legs * truck.CostPerLeg
            + duty * truck.CostPerHour / 60;
    }
}
