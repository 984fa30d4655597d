using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>Places the backlog greedily, in an order drawn for the move.</summary>
internal sealed class Recreate
{
    /// <summary>Above any key, so that the jobs that feed pools sort first.</summary>
    private const double HeadStart = 1e12;

    /// <summary>Stands in for infinity, from which no head start could be taken.</summary>
    private const double NeverCloses = 1e9;

    /// <summary>Each stands as often as it should be drawn (Christiaens and Vanden Berghe 2020).</summary>
    private static readonly Priority[] Priorities =
    [
        Priority.Random,
        Priority.Random,
        Priority.Random,
        Priority.Random,
        Priority.Largest,
        Priority.Largest,
        Priority.Largest,
        Priority.Largest,
        Priority.Farthest,
        Priority.Farthest,
        Priority.Nearest,
        Priority.ClosingFirst,
        Priority.ClosingFirst,
    ];

    private readonly Solution solution;
    private readonly Problem problem;
    private readonly Rng rng;
    private readonly Ways ways;
    private readonly Router router;
    private readonly Job single;
    private readonly Offer offer = new();
    private readonly List<double> keys = [];
    private readonly List<int> sequence = [];

    /// <summary>By how much the routes may become dearer, after what has been revived and dropped so far.</summary>
    private double mostRise;

    public Recreate(Solution solution, RouteBuilder builder, Rng rng)
    {
        this.solution = solution;
        this.rng = rng;
        problem = solution.Problem;
        Backlog = new(solution);
        Tactics = new(problem);
        Inserter = new(solution, builder, Tactics, rng);
        ways = new(solution, Tactics, rng);
        router = new(solution, Tactics, Inserter, ways, rng);
        single = new(solution.Rules);
    }

    private enum Priority
    {
        Random,
        Largest,
        Farthest,
        Nearest,
        ClosingFirst,
    }

    public Backlog Backlog { get; }

    public Tactics Tactics { get; }

    public Inserter Inserter { get; }

    /// <summary>Asked before each job. Once it says so, the rest of the backlog is left unserved.</summary>
    public Func<bool> IsAbandoned { get; set; } = () => false;

    private double Limit => mostRise - solution.RouteRise + solution.Refundable;

    /// <summary>Gives up, and returns false, once the score must rise by more than the allowance.</summary>
    /// <param name="allowance">Infinity for a change that will never be undone.</param>
    public bool TryWithin(double allowance)
    {
        mostRise = allowance + Backlog.Revived;
        for (int number = Tactics.Routing == Routing.Consolidate ? Backlog.Count - 1 : -1; number >= 0; number--)
        {
            SendThroughDock(Backlog[number]);
        }

        foreach (int number in Sequence(feedsFirst: double.IsPositiveInfinity(allowance)))
        {
            if (Limit < 0 || IsAbandoned() || !TryPlace(Backlog[number]))
            {
                return false;
            }
        }

        return Limit >= 0;
    }

    /// <summary>Brings a pool what it lacks, as far as the last allowance goes.</summary>
    public void Feed(int pool)
    {
        int units = (int)Math.Clamp(-solution.Reservations.Surplus(pool), 0, int.MaxValue);
        Shipment goods = new(problem.ProductOf(pool), Problem.None, Problem.None, units);
        router.Serve(new(goods, problem.DockOf(pool), mostRise, double.PositiveInfinity));
    }

    /// <summary>Makes two jobs of a small open order, so that each is placed with the others of its site.</summary>
    private void SendThroughDock(Job job)
    {
        if (!job.IsOpen || job.Load.ShareOf(solution.Rules.Capacity.Largest) >= Tactics.SmallOrder)
        {
            return;
        }

        Shipment goods = job.Items[0];
        Span<int> sources = ways.Sources(goods.Product, job.To, false, stackalloc int[1], out long supply);
        if (sources is not [var source] || supply < goods.Units)
        {
            return;
        }

        int from = problem.Sources[source].Site;
        if (
            ways.Docks(goods, from, job.To, [], stackalloc int[1]) is [var dock]
            && (!problem.IsDock(from) || !ways.MayGoDirect(goods, from, job.To))
            && solution.Rules.CanCarry(goods.Product, 1, from, dock)
        )
        {
            job.Take([goods.Units]);
            Backlog.Add(goods with { Source = source, Order = Problem.None }, from, dock);
            Backlog.Add(goods, dock, job.To);
        }
    }

    private Span<int> Sequence(bool feedsFirst)
    {
        int choices = Priorities.Length - (solution.Rules.Hours.LeaveOrderFree ? 2 : 0);
        Priority priority = Tactics.StartsFar ? Priority.Farthest : Priorities[rng.Next(choices)];
        keys.Clear();
        sequence.Clear();
        Inserter.ToFeed = 0;
        Inserter.ToDeliver = 0;
        for (int number = 0; number < Backlog.Count; number++)
        {
            if (Backlog[number] is { IsDone: false } job)
            {
                Inserter.ToFeed += job.Feeds ? job.Load.Size : 0;
                Inserter.ToDeliver += job.Feeds ? 0 : job.Load.Size;
                keys.Add(Key(job, priority) - (feedsFirst && job.Feeds ? HeadStart : 0));
                sequence.Add(number);
            }
        }

        CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(sequence));
        solution.Work += 6 + 5 * Backlog.Count;
        return CollectionsMarshal.AsSpan(sequence);
    }

    private double Key(Job job, Priority priority)
    {
        int origin =
            !job.IsOpen ? job.From
            : problem.Commodities[job.Items[0].Product].Sources is [var only] ? problem.Sources[only].Site
            : problem.Docks[0];
        return priority switch
        {
            Priority.Random => rng.NextDouble(),
            Priority.Largest => -job.Load.Size,
            Priority.Farthest => -ways.Apart(origin, job.To),
            Priority.Nearest => ways.Apart(origin, job.To),
            _ => Math.Min(solution.Rules.Hours.Of(problem.IsDock(job.To) ? origin : job.To)[^1].Close, NeverCloses),
        };
    }

    private bool TryPlace(Job job)
    {
        if (!job.IsOpen && Tactics.Bundles && IsSupplied(job))
        {
            return PlaceAll(job) || (Limit > Prices.Late && TryReroute(job));
        }

        foreach (ref Shipment item in job.Items)
        {
            if (!TryPlace(job, item))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryPlace(Job job, in Shipment goods)
    {
        if (job.IsOpen || !IsSupplied(single.Reset(job.From, job.To).Add(goods)))
        {
            return TryRoute(goods, job.To);
        }

        return PlaceAll(single) || (Limit > Prices.Late && TryReroute(single));
    }

    /// <summary>False if other goods have meanwhile been taken from its source.</summary>
    private bool IsSupplied(Job job)
    {
        foreach (ref Shipment item in job.Items)
        {
            if (!item.Draws && solution.Accounts.SupplyLeft(item.Source) < item.Units)
            {
                return false;
            }
        }

        return true;
    }

    private bool PlaceAll(Job job)
    {
        while (!job.IsDone && Inserter.TryQuote(ways.Expect(job), Limit, offer))
        {
            Inserter.Accept(job, offer);
            if (double.IsPositiveInfinity(mostRise))
            {
                solution.CommitIfLarge();
            }
        }

        return job.IsDone;
    }

    /// <summary>For goods that find no place on the way that they had.</summary>
    private bool TryReroute(Job job)
    {
        foreach (ref Shipment item in job.Items)
        {
            if (!TryRoute(item, job.To))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryRoute(in Shipment goods, int site)
    {
        double dropping = goods.Feeds ? 0 : solution.Accounts.Dropping(goods.Order);
        bool mayDrop = !goods.Feeds && !(Tactics.Insists && problem.Orders[goods.Order].IsOptional);
        double mostPerUnit = mayDrop ? dropping : double.PositiveInfinity;
        int left = router.Serve(new(goods with { Source = Problem.None }, site, mostRise, mostPerUnit));
        mostRise -= left * dropping;
        return Limit >= 0;
    }
}
