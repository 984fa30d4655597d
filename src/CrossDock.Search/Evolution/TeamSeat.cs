using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A chain's place in one round of its team. It works on a part of the team's plan, with the other routes as its
/// calendar; where the plan is not cut, on all of it, as a rival of the other members.
/// </summary>
internal sealed class TeamSeat(Round round, SearchContext context)
{
    /// <summary>
    /// Keeping only the best of several cools a plan, so the heat is multiplied by their number to this power.
    /// </summary>
    private const double RivalHeat = 0.3;

    private readonly List<ReadOnlyMemory<byte>> routes = round.HasPlan ? PackedPlan.Split(round.Plan) : [];
    private int[] owned = [];
    private byte[] others = [];
    private int otherCount;
    private bool hasEntered;

    public int Parts { get; private set; } = 1;

    public bool HasPart => Parts > 1;

    public double Warmth => Math.Pow((double)round.Seats / Parts, RivalHeat);

    /// <summary>For operators.</summary>
    public string Task => HasPart ? $"part {round.Seat % Parts + 1} of {Parts}" : $"one of {round.Seats} rivals";

    /// <summary>Freezes the other parts in the context's solution, which has just been loaded from the plan.</summary>
    /// <param name="plan">As the last generation has left it.</param>
    /// <param name="mayCut">Whether it is still the team's, and may be cut.</param>
    public void Enter(byte[] plan, bool mayCut)
    {
        if (!hasEntered && mayCut && round.HasPlan && Decomposition.IsSafe(context.Solution))
        {
            Cut(PackedPlan.Split(plan));
        }
        else if (HasPart)
        {
            int count = context.Solution.Index.All.Length;
            Freeze(place => place >= count - otherCount);
        }

        hasEntered = true;
    }

    /// <summary>The plan of which these are the routes that were worked on. They come first in it.</summary>
    public byte[] Whole(byte[] own) => HasPart ? [.. own, .. others] : own;

    public Patch Report(byte[] plan, in Goal goal)
    {
        context.Load(plan, goal);
        Standing after = context.Standing;
        Standing before = default;
        if (round.HasPlan)
        {
            context.Load(round.Plan, goal);
            before = context.Standing;
        }

        return HasPart
            ? new(before.Behind(after), owned, plan[..^others.Length])
            : new(before.Behind(after), [.. Enumerable.Range(0, routes.Count)], plan);
    }

    /// <summary>Routes that had to be mended after the last merge all belong to the first part.</summary>
    private void Cut(List<ReadOnlyMemory<byte>> mended)
    {
        (int[] places, Parts) = new Decomposition(context.Solution).Cut(round);
        ILookup<string, int> byBytes =
            routes.Index().ToLookup(route => Convert.ToBase64String(route.Item.Span), route => route.Index);
        Dictionary<string, Queue<int>> unmatched = byBytes.ToDictionary(same => same.Key, same => new Queue<int>(same));
        int?[] before = [.. mended.Select(route =>
            unmatched.GetValueOrDefault(Convert.ToBase64String(route.Span))?.TryDequeue(out int place) == true
                ? place
                : (int?)null)];
        bool isFirst = round.Seat % Parts == 0;
        HashSet<int> own = [.. places.Where(place => before[place] is not null)];
        IEnumerable<int> lost = isFirst ? unmatched.Values.SelectMany(left => left) : [];
        owned = [.. own.Select(place => before[place]!.Value), .. lost];
        own.UnionWith(Enumerable.Range(0, mended.Count).Where(place => isFirst && before[place] is null));
        others = [.. mended.Where((_, place) => !own.Contains(place)).SelectMany(route => route.ToArray())];
        otherCount = mended.Count - own.Count;
        Freeze(place => !own.Contains(place));
    }

    private void Freeze(Func<int, bool> isFrozen)
    {
        int[] ids = [.. context.Solution.Index.All];
        foreach (int id in HasPart ? ids.Where((_, place) => isFrozen(place)) : [])
        {
            context.Solution.Freeze(id);
        }
    }
}
