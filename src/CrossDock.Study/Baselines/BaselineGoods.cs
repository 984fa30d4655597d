namespace CrossDock.Study.Baselines;

/// <summary>What is where while a chromosome is decoded.</summary>
internal sealed class BaselineGoods(BaselineProblem problem)
{
    // By dock and product: what the dock holds for customers, in lots in the order in which they were planned.
    private readonly Queue<(double Ready, int Quantity)>?[][] lots = AtDocks<Queue<(double, int)>?>(problem);
    private readonly int[][] takenFromFirstLot = AtDocks<int>(problem);

    /// <summary>By supply row.</summary>
    public int[] Left { get; } = new int[problem.Supplied.Length];

    /// <summary>By demand row.</summary>
    public int[] Open { get; } = new int[problem.Demanded.Length];

    /// <summary>By product: open demand that no dock holds, and so must still be fetched from a supplier.</summary>
    public long[] ToFetch { get; } = new long[problem.Products.Length];

    /// <summary>By dock and product.</summary>
    public long[][] Held { get; } = AtDocks<long>(problem);

    /// <summary>By dock, over all products.</summary>
    public long[] HeldInAll { get; } = new long[problem.Sites.Length];

    public long OpenInAll { get; private set; }

    public void Reset()
    {
        problem.Supplied.CopyTo(Left, 0);
        problem.Demanded.CopyTo(Open, 0);
        problem.DemandByProduct.CopyTo(ToFetch, 0);
        OpenInAll = ToFetch.Sum();
        Array.Clear(HeldInAll);
        foreach (int dock in problem.Docks)
        {
            Array.Clear(Held[dock]);
            Array.Clear(takenFromFirstLot[dock]);
            Array.ForEach(lots[dock], queue => queue?.Clear());
            foreach (BaselineRow stock in problem.SupplyAt[dock])
            {
                int used = (int)Math.Min(Left[stock.Row], ToFetch[stock.Product]);
                Fetch(stock, used);
                Store(dock, stock.Product, used, ready: 0);
            }
        }
    }

    public void Fetch(BaselineRow supply, int quantity)
    {
        Left[supply.Row] -= quantity;
        ToFetch[supply.Product] -= quantity;
    }

    public void Deliver(BaselineRow demand, int quantity)
    {
        Open[demand.Row] -= quantity;
        OpenInAll -= quantity;
    }

    public void Store(int dock, int product, int quantity, double ready)
    {
        (lots[dock][product] ??= []).Enqueue((ready, quantity));
        Held[dock][product] += quantity;
        HeldInAll[dock] += quantity;
    }

    /// <summary>Takes the oldest lots, and returns when the last of them is ready.</summary>
    public double Take(int dock, int product, int quantity)
    {
        Held[dock][product] -= quantity;
        HeldInAll[dock] -= quantity;
        Queue<(double Ready, int Quantity)> queue = lots[dock][product]!;
        ref int taken = ref takenFromFirstLot[dock][product];
        double ready = 0;
        while (quantity > 0)
        {
            (double lotReady, int lot) = queue.Peek();
            int part = Math.Min(quantity, lot - taken);
            ready = Math.Max(ready, lotReady);
            quantity -= part;
            taken += part;
            if (taken == lot)
            {
                queue.Dequeue();
                taken = 0;
            }
        }

        return ready;
    }

    private static T[][] AtDocks<T>(BaselineProblem problem) =>
        [.. problem.Sites.Select(site => site.Kind == Model.SiteKind.Dock ? new T[problem.Products.Length] : [])];
}
