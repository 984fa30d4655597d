namespace CrossDock.Search;

/// <summary>The tuning numbers of the search. Users get the defaults; <c>ablate</c> and the tests vary them.</summary>
internal sealed record SearchParameters
{
    /// <summary>Up to this many stops, a job is priced on all routes.</summary>
    public int AllRoutesUpToStops { get; init; } = 450;

    /// <summary>Otherwise on so many near each of its two sites.</summary>
    public int RoutesPerEnd { get; init; } = 12;

    /// <summary>And on so many others, since a route can pass a site where no neighbour shows it.</summary>
    public int Strangers { get; init; } = 4;

    /// <summary>The most places for a job that are timed exactly.</summary>
    public int PlacesTimed { get; init; } = 3;

    /// <summary>How much less a round trip counts for when it is all but empty, and so nearly gone.</summary>
    public double EmptyDiscount { get; init; } = 0.15;

    /// <summary>The most stops in a row that a ruin takes.</summary>
    public int LongestString { get; init; } = 10;

    /// <summary>The stops that strings take in all.</summary>
    public double MeanStops { get; init; } = 10;

    /// <summary>The same where goods are picked up and can take several ways, so that each is more work.</summary>
    public double MeanStopsWithChoice { get; init; } = 3.5;

    /// <summary>The orders that a ruin of related orders takes.</summary>
    public int MeanOrders { get; init; } = 5;

    /// <summary>The shipments after which any ruin ends.</summary>
    public int MostRemovals { get; init; } = 40;

    /// <summary>
    /// The temperature at the start, as a share of the price of a leg between two neighbouring stops.
    /// </summary>
    public double FirstHeat { get; init; } = 2.5;

    /// <summary>And at the end.</summary>
    public double LastHeat { get; init; } = 0.07;

    /// <summary>
    /// The work for each order below which a chain could not recover from a hot start, and starts cooler.
    /// </summary>
    public double AmpleDepth { get; init; } = 900_000;

    /// <summary>
    /// In heat: a warm chain is always somewhat worse than a cold plan, and moves over to one only past this.
    /// </summary>
    public double CatchUpMargin { get; init; } = 0.1;

    /// <summary>The share of the first heat for a run from given plans, which a hot start would melt.</summary>
    public double WarmStart { get; init; } = 0.2;

    /// <summary>In minutes of a truck's work, for a minute past a horizon.</summary>
    public double Overtime { get; init; } = 5;

    /// <summary>The same at the fastest end.</summary>
    public double Haste { get; init; } = 40;

    /// <summary>A factor on the heat at the fastest end, where overtime dwarfs the price of a leg.</summary>
    public double HasteHeat { get; init; } = 10;

    /// <summary>The share of the budget after which the ladder leaves its first deadline.</summary>
    public double LadderFrom { get; init; } = 0.4;

    /// <summary>The deadlines that it takes after that.</summary>
    public int Rungs { get; init; } = 6;

    /// <summary>How far a cooling has come at the heat that each of them begins with.</summary>
    public double RungHeat { get; init; } = 0.55;

    /// <summary>
    /// Until a cooling has come this far, a chain with a horizon does without a clock if the day allows.
    /// </summary>
    public double RelaxedUntil { get; init; } = 0.55;

    /// <summary>The share of the usual haste that the fastest end then has.</summary>
    public double RelaxedHaste { get; init; } = 0.6;

    /// <summary>
    /// A factor on the first heat, and twice on the last, on days with pickups whose duties are limited or paid.
    /// </summary>
    public double DutyHeat { get; init; } = 2.2;

    /// <summary>How much of a truck's fixed price is forgiven when it is all but idle, and so nearly spared.</summary>
    public double IdleDiscount { get; init; } = 0.7;

    /// <summary>With a spread, in typical legs: the price of a duty that passes its limit. 0 keeps no reserve.</summary>
    public double MissedDuty { get; init; } = 18;

    /// <summary>What a stop that ends after its closing or due time counts for, against such a duty.</summary>
    public double MissedStop { get; init; } = 0.125;

    /// <summary>A stop where trucks can queue makes the clock as uncertain as a drive of so many typical legs does.</summary>
    public double QueueRisk { get; init; } = 0.5;

    /// <summary>And goods that another truck brings, as one of so many.</summary>
    public double HandoverRisk { get; init; } = 3;

    /// <summary>Until this share of the budget, half of a chain's work goes to plans with other docks.</summary>
    public double DockTrialsUntil { get; init; } = 0.6;

    /// <summary>The least work of a generation: some 15 ms on one core.</summary>
    public long LeastGenerationWork { get; init; } = 1_800_000;

    /// <summary>A generation loads some twenty plans, which must stay a small part of it.</summary>
    public long WorkPerOrder { get; init; } = 4_500;

    /// <summary>Of an island's work. Many short searches lose to one long one.</summary>
    public double ChainShare { get; init; } = 0.8;

    /// <summary>The same with one objective, where there is no front to fill, and for all but the leader of a team.</summary>
    public double LoneChainShare { get; init; } = 0.97;

    /// <summary>On a day with drivers' hours: the work for the cheap end, against the usual.</summary>
    public double CheapEndEffort { get; init; } = 2.2;

    /// <summary>The same for the cheapest plans by a deadline.</summary>
    public double LadderEffort { get; init; } = 1.6;

    /// <summary>And for the other ends.</summary>
    public double OtherEndEffort { get; init; } = 0.25;

    /// <summary>The odds of each move and tactic before anything is learnt. 0 switches one off.</summary>
    public Priors Priors { get; init; } = new();

    public TeamParameters Teams { get; init; } = new();
}

/// <summary>Each is against 1 for the usual choice: strings, and the plain way of placing goods.</summary>
internal sealed record Priors
{
    public double RelatedOrders { get; init; } = 1.5;

    public double WholeTrips { get; init; } = 0.08;

    public double WholeTruck { get; init; } = 0.06;

    public double Shipments { get; init; } = 0.3;

    public double Revival { get; init; } = 0.3;

    public double TwoOpt { get; init; } = 0.3;

    public double TwoOptAndStrings { get; init; } = 0.2;

    public double TripExchange { get; init; } = 1;

    public double TruckChange { get; init; } = 0.06;

    public double TimeShift { get; init; } = 0.15;

    public double TrailerShift { get; init; } = 0.1;

    public double Shortcut { get; init; } = 0.02;

    public double CompareWays { get; init; } = 0.2;

    public double Consolidate { get; init; } = 0.08;

    public double Relay { get; init; } = 0.05;

    public double SplitByUnitPrice { get; init; } = 0.8;

    public double OneByOne { get; init; } = 0.33;

    public double Foresight { get; init; } = 0.5;

    public double Insist { get; init; } = 0.3;
}
