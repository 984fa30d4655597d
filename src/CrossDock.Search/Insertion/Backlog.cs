using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>The jobs that a ruin has left for the recreate step.</summary>
internal sealed class Backlog(Solution solution)
{
    private readonly Problem problem = solution.Problem;
    private readonly int[] latestAtSite = new int[solution.Problem.Sites.Length];
    private readonly int[] latestForOrder = new int[solution.Problem.Orders.Length];
    private readonly List<Job> jobs = [];

    public int Count { get; private set; }

    /// <summary>How many times goods have been added; a measure of a ruin's size.</summary>
    public int Removals { get; private set; }

    /// <summary>What serving the orders that were unserved before would gain.</summary>
    public double Revived { get; private set; }

    public Job this[int number] => jobs[number];

    public void Clear()
    {
        Count = 0;
        Removals = 0;
        Revived = 0;
    }

    /// <summary>Puts an order's unserved units up for placing, unless it is open already.</summary>
    public void Revive(int order)
    {
        int units = solution.Accounts.Missing[order];
        int latest = latestForOrder[order];
        bool isOpen =
            latest < Count && jobs[latest] is { IsOpen: true, IsDone: false } job && job.Items[0].Order == order;
        if (units > 0 && !isOpen)
        {
            Revived += units * solution.Accounts.Dropping(order);
            AddOpen(order, units);
        }
    }

    public void AddOpen(int order, int units)
    {
        ref readonly Order row = ref problem.Orders[order];
        Add(new(row.Product, Problem.None, order, units), Problem.None, row.Site, ref latestForOrder[order]);
    }

    /// <summary>Adds goods that keep their way.</summary>
    public Job Add(in Shipment goods, int from, int to) =>
        Add(goods, from, to, ref latestAtSite[problem.IsDock(to) ? from : to]);

    private Job Add(in Shipment goods, int from, int to, ref int latest)
    {
        if (latest >= Count || !jobs[latest].Admits(goods, from, to))
        {
            if (Count == jobs.Count)
            {
                jobs.Add(new(solution.Rules));
            }

            latest = Count++;
            jobs[latest].Reset(from, to);
        }

        Removals++;
        return jobs[latest].Add(goods);
    }
}
