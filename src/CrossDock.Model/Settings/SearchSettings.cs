using System.Text.Json.Serialization;

namespace CrossDock.Model;

/// <summary>Everything but the instance that decides which plans a run finds. Start from <see cref="For"/>.</summary>
public sealed record SearchSettings
{
    private readonly Defaulted islands = new(4);

    public Algorithm Algorithm { get; init; } = Algorithm.Hybrid;

    public IReadOnlyList<Objective> Objectives { get; init; } = Model.Objectives.Default;

    /// <summary>Keeps only plans with the least tardiness found, whether or not it is an objective.</summary>
    public bool DueTimesFirst { get; init; }

    /// <summary>
    /// If not everything can be served, serves the most units possible. A re-plan then passes no limit for an order.
    /// </summary>
    public bool Partial { get; init; }

    /// <summary>Limits that steer the search, and that every plan keeps.</summary>
    public IReadOnlyList<Requirement> Requirements { get; init; } = [];

    /// <summary>Only for a day that is under way; see <see cref="WithReplan"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Replan? Replan { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>
    /// Seconds of wall clock. A run ends at whichever of this and <see cref="Generations"/> comes first.
    /// </summary>
    public double? TimeLimit { get; init; }

    /// <summary>A budget of work for each island; on its own it makes a run repeatable.</summary>
    public int? Generations { get; init; }

    /// <summary>4 unless it is set; but see <see cref="WithDefaultIslands"/>.</summary>
    public int Islands
    {
        get => islands.Value;
        init => islands = new(value, IsGiven: true);
    }

    /// <summary>Plans or particles on each island.</summary>
    public int Population { get; init; } = 16;

    /// <summary>Most plans on the front.</summary>
    public int ArchiveSize { get; init; } = 100;

    public MigrationSettings Migration { get; init; } = new();

    /// <summary>NSGA-II: the chance that a child has two parents.</summary>
    public double CrossoverRate { get; init; } = 0.9;

    /// <summary>NSGA-II: the chance of a mutation. MOPSO: the μ that sets how fast mutation fades.</summary>
    public double MutationRate { get; init; } = 0.1;

    /// <summary>MOPSO's w.</summary>
    public double Inertia { get; init; } = 0.729;

    /// <summary>MOPSO's c1, the pull of a particle's own best.</summary>
    public double Cognitive { get; init; } = 1.494;

    /// <summary>MOPSO's c2, the pull of its leader.</summary>
    public double Social { get; init; } = 1.494;

    /// <summary>An algorithm's defaults; for the baselines, the paper's one population of 100.</summary>
    public static SearchSettings For(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.PaperNsga2 => new()
            {
                Algorithm = algorithm,
                Islands = 1,
                Population = 100,
                MutationRate = 0.05,
            },
            Algorithm.PaperMopso => new()
            {
                Algorithm = algorithm,
                Islands = 1,
                Population = 100,
            },
            _ => new() { Algorithm = algorithm },
        };

    /// <summary>
    /// What holds when a user names no objectives: due times come first, if there are any and the algorithm can do
    /// that.
    /// </summary>
    internal SearchSettings WithDefaultDueTimes(Instance instance) =>
        !Algorithm.IsBaseline() && instance.Demand.Any(row => row.Due is not null)
            ? this with
            {
                DueTimesFirst = true,
            }
            : this;

    /// <summary>
    /// These settings for a day that is under way, with <see cref="Objective.Changes"/> among the objectives.
    /// </summary>
    public SearchSettings WithReplan(Replan replan) =>
        this with
        {
            Replan = replan,
            Objectives = [.. Objectives.Union([Objective.Changes])],
        };

    /// <summary>Whether a plan may leave out what cannot be served, as that of a re-plan always may.</summary>
    internal bool MayLeaveOut() => Partial || Replan is not null;

    /// <summary>Whether <see cref="Islands"/> was never set.</summary>
    internal bool HasDefaultIslands() => !islands.IsGiven;

    /// <summary>
    /// Against the clock, and unless their number is set, the fewest islands from 4 on that give all these workers the
    /// same number. One objective has no front to spread them over, so one for each worker will do. A run by
    /// generations alone keeps the constant, so that its seed gives the same plans anywhere.
    /// </summary>
    internal SearchSettings WithDefaultIslands(int workers) =>
        HasDefaultIslands() && TimeLimit is not null && workers > 0
            ? this with
            {
                Islands = Math.Min((LeastIslands + workers - 1) / workers * workers, SettingsRules.MostIslands),
            }
            : this;

    /// <summary>
    /// These settings, with a budget if they have none: the paper's 200 iterations, or seconds that grow with the
    /// orders.
    /// </summary>
    internal SearchSettings WithDefaultBudget(Instance instance)
    {
        if (TimeLimit is not null || Generations is not null)
        {
            return this;
        }

        return Algorithm.IsBaseline()
            ? this with
            {
                Generations = 200,
            }
            : this with
            {
                TimeLimit = Math.Clamp(Math.Round(1.7 * Math.Sqrt(instance.Demand.Count)), 10, 300),
            };
    }

    /// <summary>
    /// Unless it is set, a migration interval that shrinks as generations grow with the orders. Islands that share a
    /// plan gain only when they meet.
    /// </summary>
    internal SearchSettings WithDefaultInterval(Instance instance) =>
        Migration.HasDefaultInterval && !Algorithm.IsBaseline()
            ? this with
            {
                Migration = Migration with
                {
                    Interval = Math.Clamp(1800 / (instance.Demand.Count + 1), 1, Migration.Interval),
                },
            }
            : this;

    private int LeastIslands => Objectives.Count == 1 && !Algorithm.IsBaseline() ? 1 : Islands;
}

/// <summary>The most that any plan may have of an objective.</summary>
public sealed record Requirement(Objective Objective, double Most);

public enum Topology
{
    Ring,
    Full,
    None,
}

public sealed record MigrationSettings
{
    private readonly Defaulted interval = new(5);

    public Topology Topology { get; init; } = Topology.Ring;

    /// <summary>
    /// Generations in an epoch; islands trade plans between epochs. 5 unless it is set; but see
    /// <see cref="SearchSettings.WithDefaultInterval"/>.
    /// </summary>
    public int Interval
    {
        get => interval.Value;
        init => interval = new(value, IsGiven: true);
    }

    /// <summary>Most plans that an island sends to each neighbour after an epoch.</summary>
    public int Size { get; init; } = 4;

    internal bool HasDefaultInterval => !interval.IsGiven;
}

/// <summary>Compares by value alone, so that settings stay equal to themselves after being written and read.</summary>
internal readonly record struct Defaulted(int Value, bool IsGiven = false)
{
    public bool Equals(Defaulted other) => Value == other.Value;

    public override int GetHashCode() => Value;
}
