using CrossDock.Search.Problems;

namespace CrossDock.Search.Timetabling;

/// <summary>The goods that take up a dock's storage. It must be asked in order of time.</summary>
internal sealed class Floor(Problem problem, int dock)
{
    private readonly double limit = problem.Sites[dock].Storage!.Value;
    private readonly PriorityQueue<double, (double Time, double Volume)> changes = new();
    private double level;
    private double overflow;

    /// <summary>By when it comes in.</summary>
    public (double Volume, double Ready)[] Stock { get; } = problem.Rest?.Floor(problem.Sites[dock].Id) ??
    [
        .. from source in problem.Sources
           where source.Site == dock && source.Trailer == Problem.None
           group source.Quantity * problem.Commodities[source.Product].Product.Size by source.Ready into lots
           select (lots.Sum(), lots.Key),
    ];

    /// <summary>The unloadings that wait for room.</summary>
    public Stack<TimedStop> Parked { get; } = new();

    public void Reset()
    {
        level = 0;
        overflow = 0;
        Parked.Clear();
        foreach ((double volume, double ready) in Stock)
        {
            changes.Enqueue(volume, (ready, volume));
        }
    }

    /// <summary>Now, if the goods fit; else when the floor next changes; infinity if it is not known to.</summary>
    public double NextChance(TimedStop unloading)
    {
        Advance(unloading.Attempt);
        return level + Volume(unloading) <= limit + Problem.Epsilon ? unloading.Attempt
            : changes.TryPeek(out _, out var next) ? next.Time
            : double.PositiveInfinity;
    }

    /// <summary>Returns the volume that does not fit.</summary>
    public double Store(TimedStop unloading) => Store(Volume(unloading));

    public void Release(TimedStop loading)
    {
        double change = -Volume(loading);
        changes.Enqueue(change, (loading.Depart, change));
    }

    /// <summary>Ends the day, and returns how much of the stock found no room when it came in.</summary>
    public double Close()
    {
        Advance(double.PositiveInfinity);
        return overflow;
    }

    /// <summary>What the dock itself has ordered takes no room.</summary>
    private double Volume(TimedStop stop) => stop.Lines.Where(line => stop.Loads || line.Crosses)
        .Sum(line => line.Units * problem.Commodities[line.Product].Product.Size);

    private double Store(double volume)
    {
        level += volume;
        return level > limit + 2 * Problem.Epsilon ? Math.Min(volume, level - limit) : 0;
    }

    private void Advance(double now)
    {
        while (changes.TryPeek(out _, out var next) && next.Time <= now)
        {
            overflow += Math.Max(0, Store(changes.Dequeue()));
        }
    }
}
