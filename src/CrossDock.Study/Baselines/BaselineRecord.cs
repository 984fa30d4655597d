using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>The stops of one decoded chromosome, and the deliveries that break a limit.</summary>
internal sealed class BaselineRecord(BaselineProblem problem)
{
    private readonly List<Stop>[] stops = [.. problem.Trucks.Select(_ => new List<Stop>())];
    private readonly List<string> brokenOnTrip = [];
    private readonly List<(BaselineLine Delivery, int Source, List<string> Broken)> deliveries = [];
    private readonly Dictionary<(int Dock, int Product), List<string>> brokenOnTheWayIn = [];

    public IReadOnlyList<Tour> Tours() =>
        [
            .. problem
                .Trucks.Select((truck, number) => new Tour(truck.Name, stops[number]))
                .Where(tour => tour.Stops.Count > 0),
        ];

    /// <summary>
    /// By demand row: what is still <paramref name="open"/>, and what was delivered by breaking a limit.
    /// </summary>
    public IReadOnlyList<LeftOver> LeftOvers(int[] open) =>
        [
            .. deliveries
                .Where(entry => entry.Broken.Count > 0)
                .Select(entry => (entry.Delivery.Row, entry.Delivery.Quantity, entry.Broken))
                .Concat(
                    open.Select(
                        (quantity, row) =>
                            (Row: row, Quantity: quantity, Broken: new List<string> { "supply or truck capacity" })
                    )
                )
                .Where(entry => entry.Quantity > 0)
                .GroupBy(entry => entry.Row)
                .OrderBy(row => row.Key)
                .Select(row => new LeftOver(
                    problem.Index.Instance.Demand[row.Key].Site,
                    problem.Index.Instance.Demand[row.Key].Product,
                    row.Sum(entry => entry.Quantity),
                    [.. row.SelectMany(entry => entry.Broken).Distinct()]
                )),
        ];

    /// <summary>A stop at a dock that handles nothing.</summary>
    public void Pass(int truck, int dock, double time) =>
        stops[truck].Add(new(problem.Sites[dock].Id, time, time, time));

    public void Stop(
        int truck,
        ReadOnlySpan<BaselineLine> lines,
        bool loading,
        double arrive,
        double start,
        double depart
    )
    {
        Stop stop = new(problem.Sites[lines[0].Site].Id, arrive, start, depart);
        Goods[] handled =
        [
            .. lines.ToArray().Select(line => new Goods(problem.Products[line.Product].Id, line.Quantity)),
        ];
        if (stops[truck][^1] is { Load: [], Unload: [] } passing && passing.Site == stop.Site)
        {
            stops[truck].RemoveAt(stops[truck].Count - 1);
        }

        stops[truck].Add(loading ? stop with { Load = handled } : stop with { Unload = handled });
    }

    public void BreakHours(int site) => brokenOnTrip.Add($"the opening hours of {problem.Sites[site].Id}");

    public void BreakShift(int truck) => brokenOnTrip.Add($"the shift of {problem.Trucks[truck].Kind.Id}");

    public void BreakStorage(int dock)
    {
        foreach ((_, _, List<string> broken) in deliveries.Where(entry => entry.Source == dock))
        {
            broken.Add($"the storage of {problem.Sites[dock].Id}");
        }
    }

    /// <summary>
    /// A limit that an inbound trip breaks counts against the deliveries of its products from that dock.
    /// </summary>
    public void EndTrip(BaselineTrip trip)
    {
        int source = trip.Loads[0].Site;
        foreach (BaselineLine line in trip.Unloads)
        {
            (int, int) held = (line.Row < 0 ? line.Site : source, line.Product);
            List<string> broken = [.. brokenOnTheWayIn.GetValueOrDefault(held, []).Union(brokenOnTrip)];
            if (line.Row < 0)
            {
                brokenOnTheWayIn[held] = broken;
            }
            else
            {
                deliveries.Add((line, source, broken));
            }
        }

        brokenOnTrip.Clear();
    }
}
