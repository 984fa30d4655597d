using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>Places the backlog greedily, in an order drawn for the move.</summary>
internal sealed class Recreate
{
    /// <summary>Each stands as often as it should be drawn (Christiaens and Vanden Berghe 2020); the last two need opening hours.</summary>
    private static readonly Priority[] Priorities =
    [
        Priority.Random, Priority.Random, Priority.Random, Priority.Random, Priority.Largest, Priority.Largest, Priority.Largest,
        Priority.Largest, Priority.Farthest, Priority.Farthest, Priority.Nearest, Priority.ClosingFirst, Priority.ClosingFirst,
    ];

    private readonly Solution solution;
    private readonly Problem problem;
    private readonly Rng rng;
    private readonly Inserter inserter;
    private readonly Router router;
    private readonly Job single;
    private readonly List<double> keys = new(128);
    private readonly List<int> sequence = new(128);

    public Recreate(Solution solution, InsertionParameters parameters, Rng rng)
    {
        (this.solution, problem, this.rng) = (solution, solution.Problem, rng);
        (Backlog, Tactics, single) = (new(solution.Rules), new(problem), new(solution.Rules));
        inserter = new(solution, Tactics, parameters, rng);
        router = new(solution, Tactics, inserter, rng);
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

    public Dispatcher Dispatcher => inserter.Dispatcher;

    /// <summary>
    /// Gives up, and returns false, once the estimate passes <paramref name="cutoff"/>; then the move must be rolled back.
    /// </summary>
    public bool TryWithin(double cutoff)
    {
        inserter.MayCommit = double.IsPositiveInfinity(cutoff);
        AssignWays();
        foreach (int number in Sequence())
        {
            if (!TryPlace(Backlog[number], cutoff) || solution.Estimate() > cutoff)
            {
                return false;
            }
        }

        MoveToCheaperTypes();
        return true;
    }

    public void Complete()
    {
        TryWithin(double.PositiveInfinity);
        solution.Commit();
    }

    private void AssignWays()
    {
        bool assigns = Tactics.Routing is Routing.Consolidate or Routing.Relay;
        (Tactics.Slack, Tactics.TrunkWeight) = assigns ? (rng.Between(0.2, 0.8), rng.Between(0.05, 1)) : (0.5, 0.5);
        for (int number = assigns ? Backlog.Count - 1 : -1; number >= 0; number--)
        {
            Job job = Backlog[number];
            if (job.IsOpen && job.Load.ShareOf(solution.Rules.Capacity.Largest) < Tactics.SmallOrder && router.PassesDock(job.Items[0]))
            {
                Parcel wanted = job.Items[0];
                job.Take(0, wanted.Quantity);
                router.Assign(wanted, Backlog);
            }
        }
    }

    private Span<int> Sequence()
    {
        Priority priority = Tactics.StartsFar ? Priority.Farthest
            : Priorities[rng.Next(Priorities.Length - (solution.Rules.Hours.HasWindows ? 0 : 2))];
        keys.Clear();
        sequence.Clear();
        (double toCollect, double toDeliver) = (0, 0);
        for (int number = 0; number < Backlog.Count; number++)
        {
            Job job = Backlog[number];
            if (!job.IsDone)
            {
                (bool draws, bool feeds) = (job.Draws && !job.IsOpen, job.Feeds);
                (toCollect, toDeliver) = (toCollect + (draws ? 0 : job.Load.Size), toDeliver + (feeds ? 0 : job.Load.Size));

                // A whole day is best built in the order in which it runs.
                keys.Add(Key(job, priority) - (inserter.MayCommit && feeds ? draws ? 1e12 : 2e12 : 0));
                sequence.Add(number);
            }
        }

        inserter.Waiting = (toCollect, toDeliver);
        CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(sequence));
        solution.Work += 10 + 5 * Backlog.Count;
        return CollectionsMarshal.AsSpan(sequence);
    }

    private double Key(Job job, Priority priority)
    {
        int origin = job.IsOpen ? problem.Docks[0] : job.From;
        return priority switch
        {
            Priority.Random => rng.NextDouble(),
            Priority.Largest => -job.Load.Size,
            Priority.Farthest => -solution.Rules.Roads.Between(problem.Types[0], origin, false, job.To).Distance,
            Priority.Nearest => solution.Rules.Roads.Between(problem.Types[0], origin, false, job.To).Distance,
            _ => Math.Min(solution.Rules.Hours.Of(problem.IsDock(job.To) ? origin : job.To)[^1].Close, 1e9),
        };
    }

    private bool TryPlace(Job job, double cutoff)
    {
        if (!job.IsOpen && (Tactics.Bundles || job.Items.Length == 1) && Tactics.CutRate == 0)
        {
            return inserter.TryPlaceAll(job, cutoff);
        }

        foreach (ref Parcel item in job.Items)
        {
            int cut = item.Quantity > 1 && item.MaySplit(problem) && rng.Chance(Tactics.CutRate) ? 1 + rng.Next(item.Quantity - 1) : 0;
            if (!TryPlace(job, item.Part(item.Quantity - cut), cutoff) || (cut > 0 && !TryPlace(job, item.Part(cut), cutoff)))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryPlace(Job job, in Parcel goods, double cutoff) =>
        job.IsOpen ? router.TryRoute(goods, cutoff) : inserter.TryPlaceAll(single.Reset(job.From, job.To).Add(goods), cutoff);

    /// <summary>A trip's truck was chosen before its load was known.</summary>
    private void MoveToCheaperTypes()
    {
        solution.Estimate();
        for (int place = problem.Types.Length > 1 ? solution.Trips.Touched.Length - 1 : -1; place >= 0; place--)
        {
            Trip trip = solution.Trips[solution.Trips.Touched[place]];
            if (trip.IsAssigned && trip.Totals.Peak != solution.Trips.Committed(trip.Id).Totals.Peak && Dispatcher.HasCheaperType(trip))
            {
                solution.Unassign(trip);
                Dispatcher.Dispatch(trip);
            }
        }
    }
}
