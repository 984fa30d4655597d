using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>Our own search: NSGA-II and MOPSO islands over one form of plan, so that migrants cross freely between them.</summary>
internal sealed class Engine : IEngine
{
    /// <summary>Some 15 ms on one core.</summary>
    private const long LeastGenerationWork = 600_000;

    /// <summary>A generation unpacks and times some twenty plans, which must stay a small part of it.</summary>
    private const long WorkPerOrder = 1_500;

    /// <summary>Of truckloads times the trips of each truck: about a second.</summary>
    private const double MostTimedBuild = 4_000_000;

    public Engine(InstanceIndex index, SearchSettings settings, Front? start)
    {
        (Problem, Settings, StartPlans) = (new(index), settings, start?.Plans ?? []);
        Yardstick = new(Problem);
        double truckloads = Problem.Orders.Sum(order => order.Quantity * Problem.Commodities[order.Product].Size) / Problem.LargestCapacity;
        double size = Problem.Orders.Length + truckloads;
        (GenerationWork, LeastChildWork) = (Math.Max(LeastGenerationWork, (long)(WorkPerOrder * size)), (long)(WorkPerOrder / 3 * size));
        HasLongDays = truckloads * truckloads / Problem.VehicleNames.Length > MostTimedBuild;
    }

    public Problem Problem { get; }

    public Yardstick Yardstick { get; }

    public SearchSettings Settings { get; }

    public IReadOnlyList<Plan> StartPlans { get; }

    /// <summary>The work of one generation on one island, whatever its population.</summary>
    public long GenerationWork { get; }

    /// <summary>With less, a child would be all unpacking and timing, and no search.</summary>
    public long LeastChildWork { get; }

    /// <summary>Whether a timed build would take too long, since it times a truck's whole day again for each trip that it adds.</summary>
    public bool HasLongDays { get; }

    /// <summary>Whether trips can be found first and dealt out to the trucks afterwards; see <see cref="Relaxation"/>.</summary>
    public bool HasAlikeTrucks => Problem.VehicleNames.Length >= 2 * Problem.Types.Length;

    public IIsland CreateIsland(int number) => new Island(this, number);

    public IIsland RestoreIsland(int number, byte[] state) => new Island(this, number).Restore(state);

    public IReadOnlyList<Tour> Expand(Candidate candidate) => NewWorkbench(new(0)).Expand(candidate.Packed);

    public IReadOnlyList<LeftOver> LeftOvers(Candidate attempt)
    {
        Workbench bench = NewWorkbench(new(0));
        Compass compass = new(Yardstick, Settings.Objectives, new(1));
        bench.Aim(compass.For(Direction.Toward(Objective.WorkTime, Settings.Objectives), strictness: 1000) with { IsThorough = true });
        bench.Load(attempt.Packed);
        return new Diagnosis(bench).Explain();
    }

    public Workbench NewWorkbench(Rng rng) => new(Problem, Yardstick, Settings.Objectives, rng);
}
