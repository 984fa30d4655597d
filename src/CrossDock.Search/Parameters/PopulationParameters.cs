namespace CrossDock.Search;

/// <summary>How NSGA-II and MOPSO make their children.</summary>
internal sealed record PopulationParameters
{
    /// <summary>
    /// Without a complete plan: the share of children that keep every limit, and serve what they can.
    /// </summary>
    public double StrictShare { get; init; } = 0.33;

    /// <summary>Under <c>--partial</c>, all searches keep every limit from this share of the budget on.</summary>
    public double StrictFrom { get; init; } = 0.4;

    /// <summary>The temperature of a child's short annealing is drawn between this and the next.</summary>
    public double LeastChildTemperature { get; init; } = 0.025;

    public double MostChildTemperature { get; init; } = 0.25;

    /// <summary>A changed child has one part in so many of its work to catch up with its parent.</summary>
    public int TrialParts { get; init; } = 3;

    /// <summary>Its last annealing gets at least one part in so many, whatever the loading took.</summary>
    public int LeastFinalParts { get; init; } = 4;

    /// <summary>The most routes that a crossover takes from another plan.</summary>
    public int MostGraftRoutes { get; init; } = 12;

    /// <summary>So many children at most fit in the work that a generation needs for its orders.</summary>
    public int MostChildren { get; init; } = 3;

    /// <summary>MOPSO: the limit of a site's velocity.</summary>
    public double MostVelocity { get; init; } = 4;

    /// <summary>MOPSO: the most sites whose routes a particle takes from another plan.</summary>
    public int MopsoGraftSites { get; init; } = 3;

    /// <summary>MOPSO: a particle's leader is the best of so many plans of the archive.</summary>
    public int LeaderContestants { get; init; } = 8;

    /// <summary>The most that a horizon strays, as a share, so that particles fill the gaps between them.</summary>
    public double HorizonJitter { get; init; } = 0.1;

    /// <summary>NSGA-II: the most sites whose routes a child takes from its second parent.</summary>
    public int Nsga2GraftSites { get; init; } = 6;

    /// <summary>The most that a child's aim strays from its parent's, to fill the gaps in the front.</summary>
    public double PositionJitter { get; init; } = 0.1;
}
