using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>In a re-plan: holds a route against its truck's old sheet, and against where the truck is.</summary>
internal sealed class ChangeCounter(Solution solution, OldSheets sheets)
{
    private readonly Problem problem = solution.Problem;
    private readonly int[] used = new int[sheets.Amounts.Length];
    private readonly List<int> usedEntries = [];
    private readonly List<(int Visit, int Product, int Units)> lines = [];

    /// <summary>False if the truck would load what it has on board anywhere but at the start.</summary>
    public bool Count(Route route)
    {
        route.Totals.Changes = NewLegs(route) + NewLines(route);
        usedEntries.ForEach(entry => used[entry] = 0);
        usedEntries.Clear();
        solution.Work += 3 * route.Visits.Length + 8 * route.Shipments.Length;
        if (route.Type.Origin is not { } origin)
        {
            return true;
        }

        Span<Visit> ahead = route.Visits[(route.Visits[1].Site == origin.Site ? 2 : 1)..];
        ref Visit first = ref ahead[0];
        route.Totals.StartsWrong =
            first.Site == origin.Anchor
            && first.Shipments > 0
            && !(first.Loads ? origin.MayLoadFirst : origin.MayUnloadFirst);
        route.Totals.Turns = origin.Call is { } call && first.Site != call;
        foreach (ref Visit visit in ahead)
        {
            if (visit.Site == origin.Site)
            {
                return false;
            }
        }

        return true;
    }

    private int NewLegs(Route route)
    {
        int legs = 0;
        foreach (ref Visit visit in route.Visits[1..])
        {
            if (visit.Drive.Count == 0)
            {
                continue;
            }

            Roads roads = solution.Rules.Roads;
            int dock = visit.Drive.Count > 1 ? roads.Waypoint(route.Type, visit.From, visit.Site) : visit.From;
            legs += NewLeg(route.Type, visit.From, dock) + NewLeg(route.Type, dock, visit.Site);
        }

        return legs;
    }

    private int NewLeg(VehicleType type, int from, int to) =>
        problem.Anchor(from) == problem.Anchor(to) ? 0 : Take(sheets.Leg(type, from, to), 1);

    private int NewLines(Route route)
    {
        lines.Clear();
        foreach (ref Shipment shipment in route.Shipments)
        {
            lines.Add((shipment.Pickup, shipment.Product, shipment.Units));
            lines.Add((shipment.Delivery, shipment.Product, shipment.Units));
        }

        lines.Sort();
        int count = 0;
        int units = 0;
        for (int number = 0; number < lines.Count; number++)
        {
            (int at, int product, int more) = lines[number];
            units += more;
            if (number + 1 == lines.Count || lines[number + 1].Visit != at || lines[number + 1].Product != product)
            {
                ref Visit visit = ref route.Visits[at];
                bool isOnBoard = visit.Site == route.Type.Origin?.Site;
                count += isOnBoard ? 0 : Take(OldSheets.Line(route.Type, visit.Site, visit.Loads, product), units);
                units = 0;
            }
        }

        return count;
    }

    /// <summary>1 if the old sheet does not cover the amount.</summary>
    private int Take(long key, int amount)
    {
        int entry = sheets.Entry(key);
        if (entry == Problem.None)
        {
            return 1;
        }

        usedEntries.Add(entry);
        used[entry] += amount;
        return used[entry] <= sheets.Amounts[entry] ? 0 : 1;
    }
}
