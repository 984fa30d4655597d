using System.Runtime.InteropServices;

namespace CrossDock.Model;

/// <summary>What the tours of one plan add up to, and what they ask of the sites that they share.</summary>
internal sealed class PlanLedger
{
    public List<Fault> Faults { get; } = [];

    /// <summary>False when a tour could not be followed, so that the totals mean nothing.</summary>
    public bool Complete { get; set; } = true;

    /// <summary>For a day that goes on: the moment up to which it is followed.</summary>
    public double? Until { get; init; }

    /// <summary>Whether trucks need not be home yet, nor goods have arrived.</summary>
    public bool IsUnderWay => Until is not null;

    /// <summary>What the plan says ends the day at a dock.</summary>
    public IReadOnlyList<ReturnedGoods> Returned { get; init; } = [];

    /// <summary>When the plan unloads its trailers; null if only its tours are known.</summary>
    public IReadOnlyList<TrailerSlot>? Trailers { get; init; }

    /// <summary>The trucks that the plan says have broken down.</summary>
    public IReadOnlyList<StrandedGoods> Stranded { get; init; } = [];

    /// <summary>The limits that the plan says it passes; null if it may pass any.</summary>
    public IReadOnlyList<Overrun>? Excused { get; init; } = [];

    /// <summary>The limits that it does pass.</summary>
    public List<Overrun> Passed { get; } = [];

    public double[] Values { get; } = new double[Objectives.All.Count];

    public HashSet<string> DocksUsed { get; } = [];

    /// <summary>For each row of demand: the units that it gets, and in how many stops.</summary>
    public Dictionary<(string Site, string Product), (long Units, int Stops)> Delivered { get; } = [];

    /// <summary>Apart from deliveries: units unloaded less units loaded.</summary>
    public Dictionary<(string Site, string Product), long> Received { get; } = [];

    public Levels<string> DoorsInUse { get; } = new();

    public Levels<string> Stored { get; } = new();

    /// <summary>Units loaded at a dock less units that have become ready there.</summary>
    public Levels<(string Site, string Product)> Drawn { get; } = new();

    public void Add(Objective objective, double amount) => Values[(int)objective] += amount;

    public void Break(string place, int rule, string cause, FaultKind kind = FaultKind.Rule) =>
        Faults.Add(new(place, $"rule {rule}: {cause}") { Kind = kind });

    /// <summary>Notes a limit that is passed, and says whether the plan owns up to it.</summary>
    public bool Allows(Overrun overrun, double tolerance = Tolerance.Minutes)
    {
        if (overrun.Minutes <= tolerance)
        {
            return true;
        }

        Passed.Add(overrun);
        return Excused?.Any(row =>
                row with { Minutes = overrun.Minutes } == overrun && overrun.Minutes <= row.Minutes + tolerance
            ) != false;
    }

    public void TakeDoor(Site site, double start, double end)
    {
        if (site.DoorLimit is not null && end - start > 2 * Tolerance.Minutes)
        {
            DoorsInUse.Rise(site.Id, start, 1);
            DoorsInUse.Fall(site.Id, end, 1);
        }
    }

    public void Deliver(Demand row, int units)
    {
        ref (long Units, int Stops) sum = ref CollectionsMarshal.GetValueRefOrAddDefault(
            Delivered,
            (row.Site, row.Product),
            out _
        );
        sum = (sum.Units + units, sum.Stops + 1);
    }

    public long Shortfall(Demand row) => row.Quantity - Delivered.GetValueOrDefault((row.Site, row.Product)).Units;

    public void Receive(string site, string product, long units) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Received, (site, product), out _) += units;
}

/// <summary>Amounts that rise and fall over time, each from zero.</summary>
internal sealed class Levels<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, List<(double Time, double Change)>> changes = [];

    // Rises count a little late and falls a little early, so that times which agree within the tolerance never overlap.
    public void Rise(TKey key, double time, double amount) => Of(key).Add((time + Tolerance.Minutes, amount));

    public void Fall(TKey key, double time, double amount) => Of(key).Add((time - Tolerance.Minutes, -amount));

    /// <summary>For each key, the first moment at which its level is above its limit.</summary>
    public IEnumerable<(TKey Key, double Time, double Level)> Excesses(Func<TKey, double> limitOf)
    {
        foreach ((TKey key, List<(double Time, double Change)> history) in changes)
        {
            history.Sort();
            double level = 0;
            double limit = limitOf(key);
            foreach ((double time, double change) in history)
            {
                level += change;
                if (level > limit)
                {
                    yield return (key, time - Tolerance.Minutes, level);
                    break;
                }
            }
        }
    }

    private List<(double Time, double Change)> Of(TKey key) =>
        CollectionsMarshal.GetValueRefOrAddDefault(changes, key, out _) ??= [];
}
