using CrossDock.Search.Problems;

namespace CrossDock.Search.Stored;

/// <summary>The goods that take up a dock's storage. It must be asked in order of time.</summary>
internal sealed class Floor
{
    private readonly Problem problem;
    private readonly double limit;
    private readonly PriorityQueue<double, (double Time, double Volume)> changes = new();
    private double level;

    public Floor(Problem problem, int dock)
    {
        this.problem = problem;
        limit = problem.Sites[dock].Storage!.Value;
        Stock = problem.StockAt(dock);
        Array.ForEach(Stock, lot => changes.Enqueue(lot.Volume, (lot.Ready, lot.Volume)));
    }

    /// <summary>By when it comes in.</summary>
    public (double Volume, double Ready)[] Stock { get; }

    /// <summary>The unloadings that wait for room.</summary>
    public Stack<ReplayedStop> Parked { get; } = new();

    /// <summary>Now, if the goods fit; else when the floor next changes; infinity if it is not known to.</summary>
    public double NextChance(ReplayedStop unloading)
    {
        Advance(unloading.Attempt);
        return level + Volume(unloading) <= limit + Problem.Epsilon ? unloading.Attempt
            : changes.TryPeek(out _, out var next) ? next.Time
            : double.PositiveInfinity;
    }

    public void Store(ReplayedStop unloading) => level += Volume(unloading);

    public void Release(ReplayedStop loading)
    {
        double change = -Volume(loading);
        changes.Enqueue(change, (loading.Depart, change));
    }

    /// <summary>What the dock itself has ordered takes no room.</summary>
    private double Volume(ReplayedStop stop) =>
        stop
            .Lines.Where(line => stop.Loads || line.Crosses)
            .Sum(line => line.Units * problem.Commodities[line.Product].Product.Size);

    private void Advance(double now)
    {
        while (changes.TryPeek(out _, out var next) && next.Time <= now)
        {
            level += changes.Dequeue();
        }
    }
}
