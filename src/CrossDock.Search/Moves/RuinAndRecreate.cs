using CrossDock.Search.Insertion;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Moves;

/// <summary>
/// Makes one step: a move, the recreate, and what settles the pools. The caller keeps it or undoes it.
/// </summary>
internal sealed class RuinAndRecreate
{
    public const int MoveCount = 13;

    private readonly Solution solution;
    private readonly RouteBuilder builder;
    private readonly Rng rng;
    private readonly RouteDraw draw;
    private readonly Move[] moves;
    private readonly Revival revival;
    private readonly List<int> ids = [];

    public RuinAndRecreate(Solution solution, RouteBuilder builder, Rng rng)
    {
        this.solution = solution;
        this.builder = builder;
        this.rng = rng;
        Recreate = new(solution, builder, rng);
        Remover = new(solution, builder, Recreate.Backlog, rng);
        draw = new(solution, rng);
        MoveKit kit = new(solution, builder, Remover, Recreate.Backlog, draw, rng);
        StringRemoval strings = new(kit);
        CrossExchange exchange = new(solution, Remover);
        Trips = new(kit);
        revival = new(kit, strings);
        moves =
        [
            strings,
            new RelatedRemoval(kit),
            Trips,
            new TruckRemoval(kit, strings),
            new ShipmentRemoval(kit),
            revival,
            new TwoOpt(kit, exchange, null),
            new TwoOpt(kit, exchange, strings),
            new TripExchange(kit, exchange),
            new TruckChange(kit, exchange, strings),
            new TimeShift(kit),
            new Shortcut(kit),
            new TrailerShift(kit),
        ];
    }

    public Recreate Recreate { get; }

    public Remover Remover { get; }

    public TripRemoval Trips { get; }

    public Tactics Tactics => Recreate.Tactics;

    /// <summary>The move of the last step.</summary>
    public Move? Last { get; private set; }

    /// <summary>Call when the solution has been cleared.</summary>
    public void Reset()
    {
        Tactics.Reset();
        draw.Reset();
        Recreate.Inserter.Prepare();
    }

    /// <summary>Call before a run of steps, and now and then within it.</summary>
    public void Prepare(OperatorWeights weights)
    {
        Tactics.Reset();
        weights.Prepare(solution, Array.ConvertAll(moves, move => move.Prior));
    }

    /// <summary>Returns false if the step was given up, or has raised the score by more than the allowance.</summary>
    public bool TryWithin(double allowance, OperatorWeights weights)
    {
        (int drawn, double reopenShare) = weights.Draw(Tactics, solution.Parameters, rng);
        Last = solution.Index.All.IsEmpty ? revival : moves[drawn];
        Remover.Begin(Last.Reopens || Tactics.Routing == Routing.Relay ? 1 : reopenShare);
        solution.Work += 25;
        if (!Last.Make(allowance) || !Remover.TryBook(sheds: false) || !Recreate.TryWithin(allowance))
        {
            return false;
        }

        double revived = Recreate.Backlog.Revived;
        if (
            !solution.Reservations.UnsettledPools().IsEmpty
            && !(
                TrySettle(sheds: false)
                && Recreate.TryWithin(allowance + revived)
                && solution.Reservations.UnsettledPools().IsEmpty
            )
        )
        {
            return false;
        }

        Downsize();
        return solution.Rise <= allowance;
    }

    /// <summary>
    /// Books the drafts and places the backlog, whatever that costs, and commits a plan whose pools are settled.
    /// </summary>
    public void Complete()
    {
        Remover.TryBook(sheds: true);
        bool isPlaced = Recreate.TryWithin(double.PositiveInfinity);
        for (int round = 1; !solution.Reservations.UnsettledPools().IsEmpty; round++)
        {
            solution.Commit();
            Tactics.Routing = Routing.Direct;
            TrySettle(sheds: true, feeds: round == 1 && (isPlaced || !Recreate.IsAbandoned()));
            if (round <= solution.Parameters.Insertion.MostRounds)
            {
                Recreate.TryWithin(double.PositiveInfinity);
            }
        }

        Downsize();
        solution.Commit();
    }

    /// <summary>
    /// Plans the feeding of each pool from what is now taken from it: goods that nobody takes stay at their source,
    /// and then those that are lacking are brought. What still cannot be had in time goes to the backlog.
    /// </summary>
    private bool TrySettle(bool sheds, bool feeds = true)
    {
        Remover.Begin(reopenShare: 1);
        ListUnsettled(pool => solution.Reservations.Surplus(pool) > 0).ForEach(Remover.Balance);
        if (!Remover.TryBook(sheds))
        {
            return false;
        }

        if (feeds)
        {
            ListUnsettled(pool => solution.Reservations.Surplus(pool) < 0).ForEach(Recreate.Feed);
        }

        foreach (int pool in ListUnsettled(_ => true))
        {
            if (!sheds && Recreate.Backlog.Count == 0 && solution.Accounts.ServesAll)
            {
                return false;
            }

            if (solution.Reservations.IsBalanced(pool))
            {
                Remover.Empty(pool);
            }

            Remover.Balance(pool);
        }

        return Remover.TryBook(sheds);
    }

    private List<int> ListUnsettled(Predicate<int> isWanted)
    {
        ids.Clear();
        ids.AddRange(solution.Reservations.UnsettledPools());
        ids.RemoveAll(pool => !isWanted(pool));
        return ids;
    }

    /// <summary>A route's truck was chosen before all its goods were known.</summary>
    private void Downsize()
    {
        foreach (int id in solution.Problem.Types.Length > 1 ? solution.Touched : [])
        {
            if (solution[id] is { } route && builder.Types.OnCheaperType(route) is { } cheaper)
            {
                builder.Book(cheaper);
            }
        }
    }
}
