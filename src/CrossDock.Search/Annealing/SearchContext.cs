using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Annealing;

/// <summary>
/// One solution with the tools to load, change and value it. It keeps nothing from one load to the next that could
/// affect a result, so an island's state need not include it.
/// </summary>
internal sealed class SearchContext
{
    /// <summary>Each pass lets trucks follow those that have moved up in the pass before.</summary>
    private const int MostCompactions = 4;

    private readonly Loader loader;
    private readonly RoundTrips roundTrips;
    private readonly ByObjective past;
    private readonly List<byte> scratch = [];

    public SearchContext(RuleBook rules, ObjectiveTable objectives, SearchParameters parameters, Rng rng)
    {
        Rng = rng;
        Solution = new(rules, new(rules, objectives));
        Builder = new(Solution, parameters, rng);
        Moves = new(Solution, Builder, parameters, rng);
        loader = new(Solution, Builder, Moves);
        roundTrips = new(Solution, Builder);
        foreach ((Objective objective, double value) in rules.Problem.RemainingDay?.ValuesSoFar() ?? [])
        {
            past[(int)objective] = value;
        }
    }

    public Solution Solution { get; }

    public RouteBuilder Builder { get; }

    public RuinAndRecreate Moves { get; }

    public Rng Rng { get; }

    public Prices Prices => Solution.Prices;

    /// <summary>Of a solution with a clock.</summary>
    public Outcome Outcome => Outcome.Of(Solution, past);

    public Standing Standing => Standing.Of(Solution);

    /// <summary>Empties the solution and sets what it is priced by.</summary>
    public void Aim(in Goal goal)
    {
        Solution.Clear(goal);
        Builder.Trailers.BookAll([]);
        Moves.Reset();
    }

    /// <summary>Makes a packed plan the solution under a goal. What it leaves unserved stays so.</summary>
    public void Load(byte[] packed, in Goal goal, Clashes onClash = Clashes.None)
    {
        Aim(goal);
        Load(Drafts(packed), servesRest: false, onClash);
    }

    /// <summary>Makes a plan of these drafts in the empty solution.</summary>
    public void Load(List<Route> drafts, bool servesRest, Clashes onClash = Clashes.None) =>
        loader.Load(drafts, servesRest, onClash);

    /// <summary>
    /// A packed plan's routes in the form that the goal works with. The solution must be empty, and gets the plan's
    /// trailer slots.
    /// </summary>
    public List<Route> Drafts(byte[] packed)
    {
        List<Route> drafts = PackedPlan.Unpack(packed, Solution.Problem, Solution.Draft);
        Builder.Trailers.BookAll(PackedPlan.TrailerStarts(packed, Solution.Problem));
        Solution.Work += packed.Length / 2;
        if (PackedPlan.IsTimed(packed) || !Prices.IsTimed)
        {
            return PackedPlan.IsTimed(packed) ? InGoalsForm(drafts) : drafts;
        }

        drafts = roundTrips.Deal(roundTrips.Cut(drafts));
        Solution.Clear(Prices.Goal);
        return drafts;
    }

    /// <summary>Trucks' days as they are, or as round trips if the goal has no clock.</summary>
    private List<Route> InGoalsForm(List<Route> days) => Prices.IsTimed ? days : roundTrips.Cut(days);

    public byte[] Pack()
    {
        PackedPlan.Pack(Solution, scratch);
        return [.. scratch];
    }

    /// <summary>
    /// Gives up the slack that the search has left itself. Every truck ends as early as it can at no higher price,
    /// and then leaves as late as that allows.
    /// </summary>
    public void Compact()
    {
        for (int pass = 0; pass < MostCompactions && MoveUp(); pass++)
        {
        }

        Builder.Scheduler.ShortensDuty = true;
        MoveUp();
        Builder.Scheduler.ShortensDuty = false;
    }

    /// <summary>Returns whether any day now ends sooner.</summary>
    private bool MoveUp()
    {
        bool hasGained = Builder.Trailers.MoveUp();
        int[] ids = [.. Solution.Index.All];
        foreach (int id in ids.OrderBy(id => Solution[id]!.Begin))
        {
            Route old = Solution[id]!;
            double end = old.End;
            double tardiness = old.Totals.Tardiness;
            Route draft = Solution.Draft(old);
            if (!Builder.TryPrice(draft, mayBeLate: true, mindsDueTimes: true))
            {
                Solution.Discard(draft);
                continue;
            }

            Builder.Book(draft, when: 0);
            if (Solution.Rise > Grace.Minutes || draft.End > end + Grace.Minutes
                || draft.Totals.Tardiness > tardiness + Grace.Minutes
                || !Solution.Reservations.UnsettledPools().IsEmpty)
            {
                Solution.RollBack();
                continue;
            }

            hasGained |= draft.End < end - Shift.Grace;
            Solution.Commit();
        }

        return hasGained;
    }
}
