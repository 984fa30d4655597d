using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>Writes a timed route out in the model's terms.</summary>
internal static class TourWriter
{
    public static Tour Write(RuleBook rules, Route route)
    {
        Problem problem = rules.Problem;
        Rests rests = rules.Shifts[route.Type.Number].Rests;
        double leaves = route.Stops[0].Settled;
        List<Stop> written = [new(problem.Sites[route.Type.Start].Id, leaves, leaves, leaves)];
        foreach (TimedStop stop in route.Stops.Skip(1))
        {
            TimedStop before = stop.Previous;
            double clock = before.Settled + before.Length;

            // A rest on arrival that would begin before its window is written as a wait, which may cover the window.
            double onArrival = rests.Apply && stop.RestsEarly ? rests.Length : 0;
            bool waits = clock + stop.Travel - onArrival < stop.RestsFrom;
            double[] restsAfter =
                onArrival > 0 && !waits ? [.. stop.RestsAfter, stop.Drive.Minutes] : [.. stop.RestsAfter];
            double[] breaks =
                [.. restsAfter.Select((driving, rest) => clock + Math.Max(0, driving) + rest * rests.Length)];
            if (stop.Drive.Count > 1)
            {
                int dock = rules.Roads.Waypoint(route.Type, before.Site, stop.Site);
                double driving = rules.Roads.Between(route.Type, before.Site, false, dock).Minutes;
                int taken = restsAfter.Count(after => after < driving);
                double passes = clock + driving + taken * rests.Length;
                Append(written, new(problem.Sites[dock].Id, passes, passes, passes) { Breaks = breaks[..taken] });
                breaks = breaks[taken..];
            }

            Goods[] goods =
            [
                .. stop.Lines.AggregateBy(line => line.Product, 0, (units, line) => units + line.Units)
                    .OrderBy(line => line.Key).Select(line => problem.Commodities[line.Key].Line(line.Value)),
            ];
            double arrive = Math.Min(clock + stop.Travel - (waits ? onArrival : 0), stop.Settled);
            Append(written, new(problem.Sites[stop.Site].Id, arrive, stop.Settled, stop.Settled + stop.Minutes)
            {
                Breaks = breaks,
                Load = stop.Loads ? goods : [],
                Unload = stop.Loads ? [] : goods,
            });
        }

        return new(problem.VehicleNames[route.Vehicle], written);
    }

    /// <summary>A truck that handles goods at a dock needs no second stop there to begin, end or join trips.</summary>
    private static void Append(List<Stop> written, Stop stop)
    {
        static bool IsIdle(Stop stop) => stop is { Load: [], Unload: [] };
        Stop last = written[^1];
        if (last.Site != stop.Site || stop.Breaks.Count > 0 || !(IsIdle(stop) || IsIdle(last)))
        {
            written.Add(stop);
        }
        else if (!IsIdle(stop))
        {
            written[^1] = stop with { Arrive = written.Count == 1 ? stop.Start : last.Arrive, Breaks = last.Breaks };
        }
    }
}
