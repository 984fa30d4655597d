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
    private readonly ByObjective past;
    private readonly List<byte> scratch = [];

    public SearchContext(RuleBook rules, ObjectiveTable objectives, Rng rng)
    {
        Rng = rng;
        Solution = new(rules, new(rules, objectives));
        Builder = new(Solution, rng);
        Moves = new(Solution, Builder, rng);
        Loader = new(Solution, Builder, Moves);
        Compactor = new(Solution, Builder);
        foreach ((Objective objective, double value) in rules.Problem.RemainingDay?.ValuesSoFar() ?? [])
        {
            past[(int)objective] = value;
        }
    }

    public Solution Solution { get; }

    public RouteBuilder Builder { get; }

    public RuinAndRecreate Moves { get; }

    public Loader Loader { get; }

    public Compactor Compactor { get; }

    public Rng Rng { get; }

    public Prices Prices => Solution.Prices;

    /// <summary>Of a solution with a clock.</summary>
    public Evaluation Evaluation => Evaluation.Of(Solution, past);

    public Fitness Fitness => Fitness.Of(Solution);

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
        Loader.Load(Loader.Drafts(packed), servesMissing: false, onClash);
    }

    public byte[] Pack()
    {
        PackedPlan.Pack(Solution, scratch);
        return [.. scratch];
    }
}
