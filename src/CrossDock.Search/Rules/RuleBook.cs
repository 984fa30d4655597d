using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>
/// A problem with the tables of its rules and the search's parameters. It never changes, and islands share it.
/// </summary>
internal sealed class RuleBook
{
    private readonly HashSet<int> demandedAtDocks;
    private readonly Skills skills;

    public RuleBook(Problem problem, SearchParameters? parameters = null)
    {
        Parameters = parameters ?? new();
        Problem = problem;
        Geography = new(problem, Parameters.Insertion.NeighbourCount);
        Capacity = new(problem);
        skills = new(problem);
        Roads = new(problem, Geography, MayStop, Parameters.Penalties);
        Hours = new(problem);
        Shifts = Array.ConvertAll(problem.Types, Shift.Of);
        OldSheets = problem.RemainingDay is { } remaining ? new(problem, remaining) : null;
        FirstStart = Shifts.Min(shift => shift.From);
        LastEnd = Shifts.Max(shift => shift.Until);
        demandedAtDocks =
        [
            .. from row in problem.Instance.Demand
            let site = problem.Index.SiteNumbers[row.Site]
            where problem.IsDock(site)
            select problem.Pool(site, problem.Index.ProductNumbers[row.Product]),
        ];
        NeedsClock =
            Hours.HasLimits
            || Roads.AreSomeMissing
            || problem.RemainingDay is not null
            || Shifts.Any(shift => shift.HasLimits)
            || problem.Trailers.Length > 0
            || problem.Sites.Any(site => site.Storage is not null)
            || problem.Types.Any(type => type.End != type.Home || type.Truck.CostPerHour > 0);

        // A truck of a re-plan has a sheet of its own, and is like no other.
        ILookup<(int, int), VehicleType> byBase = problem.Types.ToLookup(type => (type.Start, type.End));
        Dictionary<(int, int), VehicleType[]> peers = byBase.ToDictionary(group => group.Key, group => group.ToArray());
        Peers = Array.ConvertAll(problem.Types, type =>
            problem.RemainingDay is null ? peers[(type.Start, type.End)] : [type]
        );
    }

    public Problem Problem { get; }

    public SearchParameters Parameters { get; }

    public Geography Geography { get; }

    public Capacity Capacity { get; }

    public Roads Roads { get; }

    public OpeningHours Hours { get; }

    /// <summary>By type.</summary>
    public Shift[] Shifts { get; }

    /// <summary>Only for a day that is under way.</summary>
    public OldSheets? OldSheets { get; }

    /// <summary>Of any shift.</summary>
    public double FirstStart { get; }

    public double LastEnd { get; }

    /// <summary>Whether times can decide if a plan is valid, or what it costs.</summary>
    public bool NeedsClock { get; }

    /// <summary>By type: the types that begin and end their day at the same places, itself among them.</summary>
    public VehicleType[][] Peers { get; }

    /// <summary>Whether <see cref="MayStop"/> or <see cref="MayCarry"/> can ever say no.</summary>
    public bool BarsSomeTrucks => skills.AreNeeded;

    public bool MayStop(VehicleType type, int site) => skills.CanStop(type, site);

    public bool MayCarry(VehicleType type, int product, int from, int to) => skills.CanServe(type, product, from, to);

    /// <summary>
    /// Whether any truck that may carry the one product may carry the other, and with the same goods.
    /// </summary>
    public bool FitSameTrucks(int product, int other) =>
        skills.AreAlike(product, other) && Problem.Commodities[product].Class == Problem.Commodities[other].Class;

    /// <summary>A product that a dock demands is simply delivered there, so it cannot cross that dock.</summary>
    public bool MayCross(int dock, int product) =>
        demandedAtDocks.Count == 0 || !demandedAtDocks.Contains(Problem.Pool(dock, product));

    /// <summary>
    /// The rules that no move may break: whether any truck can take so many units at once between two sites.
    /// </summary>
    public bool CanCarry(int product, int units, int from, int to)
    {
        foreach (VehicleType type in Problem.Types)
        {
            if ((Capacity.Unit(product) * units).FitsIn(Capacity.Of(type)) && MayCarry(type, product, from, to))
            {
                return true;
            }
        }

        return false;
    }
}
