namespace CrossDock.Search.Stored;

/// <summary>The units of one product that cross one dock: first in, first out.</summary>
internal sealed class Pool(double transferTime)
{
    private readonly List<(ReplayedStop Stop, int Units)> lots = [];
    private int first;
    private int units;

    /// <summary>The loadings that wait for more.</summary>
    public Stack<ReplayedStop> Parked { get; } = new();

    /// <summary>A pool that cannot yet give what the stop loads.</summary>
    public static Pool? Lacking(ReplayedStop loading)
    {
        Pool? lacking = null;
        foreach (int sign in (ReadOnlySpan<int>)[-1, +1])
        {
            // Counting down and up again also covers two lines from one pool.
            foreach ((Pool pool, int wanted) in loading.Crossing)
            {
                pool.units += sign * wanted;
                lacking = pool.units < 0 ? pool : lacking;
            }
        }

        return lacking;
    }

    /// <summary>Takes what the stop loads, as far as it is there, and makes it ready when the last of it is.</summary>
    public static void Claim(ReplayedStop loading)
    {
        foreach ((Pool pool, int wanted) in loading.Crossing)
        {
            pool.Give(loading, wanted);
        }
    }

    public void Deposit(ReplayedStop unloading, int brought)
    {
        lots.Add((unloading, brought));
        units += brought;
    }

    private void Give(ReplayedStop loading, int wanted)
    {
        while (wanted > 0 && units > 0)
        {
            (ReplayedStop feeder, int left) = lots[first];
            int taken = Math.Min(wanted, left);
            wanted -= taken;
            units -= taken;
            lots[first] = (feeder, left - taken);
            first += taken == left ? 1 : 0;
            loading.Ready = Math.Max(loading.Ready, feeder.Depart + transferTime);
            loading.Feeders.Add((feeder, transferTime));
        }
    }
}
