using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Makes any set of trips add up: it trims what is delivered or picked up too often, and counts what is missing as unserved.
/// An empty solution, a child of two plans and a plan for yesterday's orders all become whole this way.
/// </summary>
internal sealed class Repair(Solution solution, Backlog backlog, Remover remover)
{
    private readonly Problem problem = solution.Problem;
    private readonly int[] wanted = new int[solution.Problem.Orders.Length];
    private readonly int[] surplus = new int[solution.Problem.PoolCount];
    private readonly bool[] isRelayed = new bool[solution.Problem.Commodities.Length];
    private readonly List<int> ids = new(64);

    /// <summary>Nothing may have been counted yet. It leaves jobs in the backlog only if the pools did not balance.</summary>
    /// <param name="favoured">The trips to trim last.</param>
    public void Run(ReadOnlySpan<int> favoured)
    {
        remover.Begin(reopenShare: 0);
        solution.Commit();
        Array.Clear(surplus);
        Array.Clear(isRelayed);
        for (int order = 0; order < wanted.Length; order++)
        {
            wanted[order] = problem.Orders[order].Quantity;
        }

        ids.Clear();
        ids.AddRange(favoured);
        foreach (int id in solution.Trips.Index.All)
        {
            if (!favoured.Contains(id))
            {
                ids.Add(id);
            }
        }

        ids.ForEach(id => Trim(solution.Trips[id]));
        solution.Commit();
        for (int product = 0; product < problem.Commodities.Length; product++)
        {
            Balance(product);
        }

        solution.Commit();
        solution.Work += 3 * solution.Trips.Index.ParcelCount + 2 * problem.PoolCount;
    }

    private void Trim(Trip trip)
    {
        for (int index = trip.Parcels.Length - 1; index >= 0; index--)
        {
            Parcel parcel = trip.Parcels[index];
            int units = Math.Min(parcel.Quantity, parcel.Feeds ? int.MaxValue : wanted[parcel.Order]);
            units = Math.Min(units, parcel.Draws ? int.MaxValue : solution.SupplyLeft(parcel.Source));
            units = parcel.MaySplit(problem) || units == problem.Orders[parcel.Order].Quantity ? units : 0;
            if (parcel.Draws)
            {
                surplus[problem.Pool(trip.Visits[parcel.Pickup].Site, parcel.Product)] -= units;
            }
            else
            {
                solution.SupplyTaken.Add(parcel.Source, units);
            }

            if (parcel.Feeds)
            {
                surplus[problem.Pool(trip.Visits[parcel.Delivery].Site, parcel.Product)] += units;
            }
            else
            {
                wanted[parcel.Order] -= units;
            }

            isRelayed[parcel.Product] |= parcel.Draws && parcel.Feeds;
            if (units < parcel.Quantity)
            {
                solution.Take(trip, index, parcel.Quantity - units);
            }
        }
    }

    /// <summary>Adds the missing side of a dock where that is simple, and removes the other side where it is not.</summary>
    private void Balance(int product)
    {
        foreach (int dock in problem.Docks)
        {
            int spare = surplus[problem.Pool(dock, product)];
            spare = spare == 0 || isRelayed[product] ? spare : spare > 0 ? SendOn(product, dock, spare) : -BringIn(product, dock, -spare);
            if (spare != 0)
            {
                remover.Unbalance(dock, spare);
            }
        }

        remover.Balance(product);
        foreach (int order in problem.Commodities[product].Orders)
        {
            if (wanted[order] > 0)
            {
                solution.Drop(order, wanted[order]);
            }
        }
    }

    /// <summary>Returns what is still to spare.</summary>
    private int SendOn(int product, int dock, int spare)
    {
        foreach (int order in problem.Commodities[product].Orders)
        {
            ref readonly Order row = ref problem.Orders[order];
            int units = Math.Min(spare, wanted[order]);
            if (units > 0 && (row.MaySplit || units == row.Quantity)
                && solution.Rules.CanCarry(product, row.MaySplit ? 1 : units, dock, row.Site))
            {
                backlog.Add(new(problem, product, Problem.None, order, units) { Ready = Handover.AfterAllFeeders }, dock, row.Site);
                wanted[order] -= units;
                spare -= units;
            }
        }

        return spare;
    }

    /// <summary>Brings all that is lacking or nothing, and returns what still is.</summary>
    private int BringIn(int product, int dock, int lacking)
    {
        foreach (int source in problem.Commodities[product].Sources)
        {
            int site = problem.Sources[source].Site;
            if (solution.SupplyLeft(source) >= lacking && site != dock && solution.Rules.CanCarry(product, 1, site, dock))
            {
                solution.SupplyTaken.Add(source, lacking);
                backlog.Add(new(problem, product, source, Problem.None, lacking) { Needed = Handover.BeforeAllConsumers }, site, dock);
                return 0;
            }
        }

        return lacking;
    }
}
