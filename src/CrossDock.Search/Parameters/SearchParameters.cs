namespace CrossDock.Search;

/// <summary>The tuning numbers of the search. Users get the defaults; <c>ablate</c> and the tests vary them.</summary>
internal sealed record SearchParameters
{
    /// <summary>The least work of a generation: some 15 ms on one core.</summary>
    public long LeastGenerationWork { get; init; } = 1_800_000;

    /// <summary>A generation loads some twenty plans, which must stay a small part of it.</summary>
    public long WorkPerOrder { get; init; } = 4_500;

    /// <summary>
    /// In epochs: how far a step or a crossover may run past its work before it is given up. Either can displace a
    /// truck's day of a thousand stops, and the island's team would wait while all those are placed again.
    /// </summary>
    public double MostOverrun { get; init; } = 0.05;

    /// <summary>The odds of each move and tactic before anything is learnt. 0 switches one off.</summary>
    public Priors Priors { get; init; } = new();

    public RuinParameters Ruin { get; init; } = new();

    public MoveParameters Moves { get; init; } = new();

    public AdaptationParameters Adaptation { get; init; } = new();

    public InsertionParameters Insertion { get; init; } = new();

    public TimingParameters Timing { get; init; } = new();

    public AnnealingParameters Annealing { get; init; } = new();

    public PenaltyParameters Penalties { get; init; } = new();

    public FleetParameters Fleet { get; init; } = new();

    public ConstructionParameters Construction { get; init; } = new();

    public PopulationParameters Population { get; init; } = new();

    public FrontParameters Front { get; init; } = new();

    public ReserveParameters Reserve { get; init; } = new();

    public TeamParameters Teams { get; init; } = new();
}
