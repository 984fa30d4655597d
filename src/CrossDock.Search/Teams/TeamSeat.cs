using System.Security.Cryptography;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Teams;

/// <summary>
/// A member's share of the team's plan for one round. It works on a part, with the other routes as its calendar; where
/// the plan is not cut, on all of it. Members with the same part are rivals.
/// </summary>
internal sealed class TeamSeat
{
    private readonly Round round;
    private readonly SearchContext context;
    private readonly bool isByOrigin;

    /// <summary>Of the part's routes in the basis.</summary>
    private readonly int[] places = [];
    private readonly ReadOnlyMemory<byte>[] otherRoutes = [];
    private readonly int[] otherTrucks = [];
    private readonly Closures closures = Closures.None;

    /// <summary>Mends the team's plan and cuts it, as every member does in the same way.</summary>
    public TeamSeat(Round round, TeamPlan team, SearchContext context, in Goal goal, bool servesMissing)
    {
        this.round = round;
        this.context = context;
        Parts = Math.Min(team.Brief.Parts, round.Seats);
        ulong own = context.Rng.State;
        context.Rng.State = (ulong)round.Number;
        context.Aim(goal);
        context.Loader.Load(context.Loader.Drafts(team.Plan), servesMissing, HasPart ? Clashes.Ease : Clashes.Resolve);
        context.Rng.State = own;
        Basis = context.Pack();
        Start = Basis;
        if (!HasPart)
        {
            return;
        }

        Solution solution = context.Solution;
        isByOrigin = team.Brief.Territories > 0;
        Territories cut = isByOrigin
            ? Territories.ByOrigin(solution.Problem, team.Brief.Territories, Parts, solution.Parameters.Teams)
            : Territories.ByStops(solution, Parts, round.Number);
        int[] ids = [.. solution.Index.All];
        int[] partOf = new int[solution.IdLimit];
        Array.ForEach(ids, id => partOf[id] = cut.Of(solution[id]!));
        FreeShares shares = new(solution, cut, partOf, Part);
        closures = shares.Closed();
        otherTrucks = shares.Trucks(round.Number);
        solution.Work += 10 * solution.Index.StopCount;

        ReadOnlyMemory<byte>[] routes = [.. PackedPlan.Routes(Basis)];
        places = [.. Enumerable.Range(0, ids.Length).Where(place => partOf[ids[place]] == Part)];
        otherRoutes = [.. routes.Where((_, place) => partOf[ids[place]] != Part)];
        Start = Whole(PackedPlan.WithRoutes(Basis, places.Select(place => routes[place])));
    }

    /// <summary>The team's plan as every member takes it up.</summary>
    public byte[] Basis { get; }

    /// <summary>The same as a <see cref="Whole"/>.</summary>
    public byte[] Start { get; }

    public int Parts { get; }

    public bool HasPart => Parts > 1;

    /// <summary>For operators.</summary>
    public string Task => HasPart ? $"part {Part + 1} of {Parts}" : $"one of {round.Seats} rivals";

    private int Part => round.Seat % Parts;

    /// <summary>A factor on the temperature. Keeping only the best of several rivals cools a plan.</summary>
    public double TemperatureFactor(TeamParameters parameters) =>
        Math.Pow((double)round.Seats / Parts, parameters.RivalTemperature)
        * (isByOrigin ? parameters.TerritoryTemperature : 1);

    /// <summary>The plan of which these are the part's routes. They come last in it.</summary>
    public byte[] Whole(byte[] own) =>
        HasPart ? PackedPlan.WithRoutes(own, otherRoutes.Concat(PackedPlan.Routes(own))) : own;

    /// <summary>Makes a <see cref="Whole"/> the context's solution, and leaves only the part to the moves.</summary>
    public void Enter(byte[] plan, in Goal goal)
    {
        Solution solution = context.Solution;
        context.Load(plan, goal, Clashes.Keep);
        Array.ForEach(Array.FindAll([.. solution.Index.All], id => id < otherRoutes.Length), solution.Freeze);
        solution.Reservations.Close(closures);
        foreach (VehicleType type in solution.Problem.Types)
        {
            solution.Accounts.Withhold(type, otherTrucks[type.Number]);
        }

        foreach (int id in solution.Index.All)
        {
            context.Builder.Survey(solution[id]!);
        }
    }

    /// <param name="plan">A <see cref="Whole"/>. It becomes the context's solution.</param>
    public Patch Report(byte[] plan, in Goal goal)
    {
        context.Load(plan, goal, HasPart ? Clashes.Keep : Clashes.None);
        double merit = default(Fitness).Behind(context.Fitness);
        if (!HasPart)
        {
            return Patch.Whole(plan, merit);
        }

        byte[] routes = PackedPlan.WithRoutes(plan, PackedPlan.Routes(plan).Skip(otherRoutes.Length));
        return new(BitConverter.ToUInt64(SHA256.HashData(Basis)), Part, merit, places, routes);
    }
}
