using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Stored;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Our own search: NSGA-II and MOPSO islands over one form of plan, so that migrants cross freely between them.
/// </summary>
internal sealed class Engine : IEngine
{
    public Engine(
        InstanceIndex index,
        SearchSettings settings,
        Front? start,
        SearchParameters? parameters = null,
        IRemainingDay? remaining = null
    )
    {
        Settings = settings;
        StartPlans = start?.Plans ?? [];
        Rules = new(new(index, remaining), parameters);
        Objectives = new(Rules);
        Criteria = new(Problem, settings);
        Roles = new(settings.Objectives, HasDrivers, Parameters);
        double truckloads = Problem.Orders.Sum(order =>
            order.Quantity * Math.Min(1, Rules.Capacity.Unit(order.Product).ShareOf(Rules.Capacity.Largest))
        );
        long work = (long)(Parameters.WorkPerOrder * (Problem.Orders.Length + truckloads));
        GenerationWork = Math.Max(Parameters.LeastGenerationWork, work);
        SpareWork = (long)(Parameters.MostOverrun * GenerationWork * settings.Migration.Interval);
        LeastChildWork = work / Parameters.Population.MostChildren;
        HasLongDays = truckloads * truckloads / Problem.VehicleNames.Length > Parameters.Construction.MostTimedBuild;
    }

    public RuleBook Rules { get; }

    public Problem Problem => Rules.Problem;

    public ObjectiveTable Objectives { get; }

    public Criteria Criteria { get; }

    public IslandRoles Roles { get; }

    public SearchSettings Settings { get; }

    public SearchParameters Parameters => Rules.Parameters;

    public IReadOnlyList<Plan> StartPlans { get; }

    /// <summary>The work of one generation on one island, whatever its population.</summary>
    public long GenerationWork { get; }

    /// <summary><see cref="SearchParameters.MostOverrun"/> as work.</summary>
    public long SpareWork { get; }

    /// <summary>With less, a child would be all loading and no search.</summary>
    public long LeastChildWork { get; }

    /// <summary>
    /// Whether a timed build would take too long, since each trip that it adds has a truck's day timed again.
    /// </summary>
    public bool HasLongDays { get; }

    /// <summary>Whether trips can be found without a clock and dealt out to the trucks afterwards.</summary>
    public bool TripsComeFirst =>
        !Rules.NeedsClock
        && Problem.HasPickups
        && StartPlans.Count == 0
        && Problem.VehicleNames.Length >= 2 * Problem.Types.Length
        && !(Settings.DueTimesFirst && Problem.HasDueTimes);

    /// <summary>Whether duties are limited or paid. The cheapest plan is then one that planners use.</summary>
    public bool HasDrivers => Problem.Types.Any(type => type.Truck.MaxDuty is not null || type.Truck.CostPerHour > 0);

    public IIsland CreateIsland(int number) => new Island(this, number);

    public IIsland RestoreIsland(int number, byte[] state) => new Island(this, number).Restore(state);

    public int TeamOf(int island) => Roles.TeamOf(island);

    public IReadOnlyList<Tour> Expand(Candidate candidate)
    {
        if (!PackedPlan.IsOne(candidate.Packed))
        {
            return EarlierPlans.Tours(Rules, candidate.Packed);
        }

        Solution solution = new(Rules, new(Rules, Objectives));
        solution.Clear(new(default) { IsTimed = true });
        List<Route> routes = PackedPlan.Unpack(candidate.Packed, Problem, type => new Route(type).Reset(type));
        Summation summation = new(solution);
        routes.ForEach(route => summation.Sum(route, keepsDueTimes: false));
        return new TourWriter(Rules).Tours(routes);
    }

    public IReadOnlyList<TrailerSlot> Trailers(Candidate candidate) =>
        TrailerScheduler.Write(
            Problem,
            PackedPlan.TrailerStarts(candidate.Packed, Problem) is [_, ..] starts
                ? starts
                : Problem.Trailers.Select(trailer => trailer.Earliest)
        );

    /// <summary>A given plan with no more change than it needs to fit the instance.</summary>
    public Candidate Mend(Plan plan) =>
        new InitialPopulation(this, new(this, 0, Rng.ForIsland(Settings.Seed, 0)), 0).Import(
            plan.Trucks,
            plan.Trailers
        );

    public SearchContext NewContext(Rng rng) => new(Rules, Objectives, rng);

    /// <summary>The goal without all that asks for times.</summary>
    public static Goal WithoutClock(in Goal goal)
    {
        ByObjective weights = goal.Weights;
        weights[(int)Objective.Tardiness] = 0;
        weights[(int)Objective.Waiting] = 0;
        return new(weights) { CountsTrucksOnly = goal.CountsTrucksOnly };
    }
}
