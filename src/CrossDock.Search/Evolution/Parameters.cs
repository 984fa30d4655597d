using CrossDock.Search.Annealing;

namespace CrossDock.Search.Evolution;

/// <summary>All tuning numbers of the search. Users get the defaults; benchmarks vary them.</summary>
internal sealed record SearchParameters
{
    public LocalSearchParameters Local { get; init; } = new();

    public CoolingParameters Cooling { get; init; } = new();

    public ChainParameters Chain { get; init; } = new();

    public IslandParameters Island { get; init; } = new();

    public TeamParameters Team { get; init; } = new();
}

/// <summary>Heat is the temperature as a share of the price of an average leg.</summary>
/// <param name="AmpleDepth">Work for each order. A chain with less could not recover from a hot start, so it starts cooler.</param>
/// <param name="WarmStart">The share of the first heat for a run from given plans, which a hot start would melt.</param>
/// <param name="FirstRound">The share of the budget for a short first cooling, so that a run which is stopped early has good plans.</param>
internal sealed record CoolingParameters(
    double FirstHeat = 2.5, double LastHeat = 0.07, double AmpleDepth = 900_000, double WarmStart = 0.2, double FirstRound = 0.24)
{
    /// <summary>How far a cooling has come when this share of the budget is spent, and the share that it has in all.</summary>
    public (double Progress, double Share) Within(double spent) =>
        spent < FirstRound ? (spent / FirstRound, FirstRound) : ((spent - FirstRound) / (1 - FirstRound), 1 - FirstRound);

    /// <param name="progress">The share of the budget that is spent.</param>
    /// <param name="depth">The work that a chain can spend on each order over the whole run.</param>
    /// <param name="isWarmStart">Whether the run began from given plans.</param>
    public double Heat(double progress, double depth, bool isWarmStart)
    {
        double first = FirstHeat * Math.Min(isWarmStart ? WarmStart : 1, Math.Pow(depth / AmpleDepth, 0.4));
        return first * Math.Pow(Math.Min(first / 8, LastHeat) / first, progress);
    }
}

/// <summary>Times are shares of the budget; strictness is as in <see cref="Penalties"/>.</summary>
/// <param name="RelaxedUntil">At the fastest end. A chain between the ends never takes the clock up, unless this is 0.</param>
/// <param name="RelaxedRuns">Without a clock: how often in a generation the surcharges are corrected.</param>
/// <param name="SpreadShare">And the share of its work that then makes a plan of the trips.</param>
/// <param name="LastSpreadShare">
/// Of a cooling's work, for the plan that the clock comes in on. Moves would take far longer to shorten its day as much.
/// </param>
/// <param name="LenientUntil">
/// Routes and docks can hardly change once limits hold them in place, so until then breaking them is cheap.
/// </param>
/// <param name="LenientWarp">The time warp that is tolerated at first, as a share of the work time.</param>
/// <param name="ThoroughFrom">From then on a chain is timed even for cost alone, if that can keep enough goods on board.</param>
/// <param name="ThoroughDepth">With less work for each order, the slower moves lose more than that gains.</param>
/// <param name="LeastStake">Enough means that transfers are this share of its price.</param>
/// <param name="CatchUpMargin">
/// In heat: a warm chain is always somewhat worse than a cold plan, and moves over to one only past this.
/// </param>
/// <param name="FirstFirmness">The share of its price that overtime starts at, so that trips can still move between trucks.</param>
/// <param name="RelaxedFirmness">The same after a start without a clock, whose routes a sudden price would tear apart.</param>
/// <param name="HasteHeat">A factor on the heat at the fastest end, where overtime dwarfs the price of a leg.</param>
/// <param name="SweepFrom">From then on a chain between the ends moves its horizon: a good plan is soon good for the next hour too.</param>
/// <param name="Sweeps">How often it passes along the front.</param>
/// <param name="SweepHeat">Under a clock, its share of the heat meanwhile: what it passes must be fit for the front at once.</param>
/// <param name="TurnFrom">Legs and trucks are whole numbers, which the last of a cooling hardly changes. Their end is left then.</param>
/// <param name="TurnAt">How far it has cooled by then.</param>
/// <param name="TurnBackTo">From there it cools again, on its way to the fastest end.</param>
/// <param name="TrialsUntil">Until then half of a chain's work goes to plans with other docks, where docks cost.</param>
/// <param name="TrialSteps">How often in a generation such a plan is judged.</param>
/// <param name="TrialPatience">It is given up when it would need more steps than this to catch up.</param>
internal sealed record ChainParameters(
    double RelaxedUntil = 0.6,
    int RelaxedRuns = 4,
    double SpreadShare = 0.15,
    double LastSpreadShare = 0.03,
    double LenientUntil = 0.6,
    double LenientWarp = 0.015,
    double ThoroughFrom = 0.7,
    double ThoroughDepth = 600_000,
    double LeastStake = 0.025,
    double CatchUpMargin = 0.1,
    double FirstFirmness = 0.3,
    double RelaxedFirmness = 0.05,
    double HasteHeat = 3,
    double SweepFrom = 0.4,
    double Sweeps = 2,
    double SweepHeat = 0.5,
    double TurnFrom = 0.6,
    double TurnAt = 0.8,
    double TurnBackTo = 0.4,
    double TrialsUntil = 0.6,
    int TrialSteps = 2,
    double TrialPatience = 3);

/// <param name="MostMembers">Further islands form another team.</param>
/// <param name="LeastStops">Of a part. Members beyond the parts that a plan yields are rivals, of whom the best counts.</param>
/// <param name="LeastUnits">The trips of a part, or under a clock its trucks: with fewer, most moves would need one outside it.</param>
/// <param name="CrossingStops">
/// Goods change their way only if a part has both sides of their pool, so stops on such trips yield the root of their number over this.
/// </param>
/// <param name="TimedCrossingStops">The same under a clock, where merged parts upset each other's times as well.</param>
/// <param name="RivalHeat">Keeping only the best of several cools a plan, so the heat is multiplied by their number to this power.</param>
internal sealed record TeamParameters(
    int MostMembers = 32,
    int LeastStops = 100,
    int LeastUnits = 4,
    double CrossingStops = 70,
    double TimedCrossingStops = 300,
    double RivalHeat = 0.3);

/// <param name="LeastGenerationWork">Some 15 ms on one core.</param>
/// <param name="WorkPerOrder">A generation unpacks and times some twenty plans, which must stay a small part of it.</param>
/// <param name="ChainShare">Of the work. A hundred short searches lose to one long one.</param>
/// <param name="LoneChainShare">
/// With one objective there is no front to fill, and the population only recombines what the chains find.
/// </param>
/// <param name="RespreadShare">For spreading the cheapest trips under some horizon.</param>
/// <param name="CoolestChild">The heat of a child's short annealing is drawn from this to the warmest.</param>
internal sealed record IslandParameters(
    long LeastGenerationWork = 1_800_000,
    long WorkPerOrder = 4_500,
    double ChainShare = 0.8,
    double LoneChainShare = 0.9,
    double RespreadShare = 0.04,
    double CoolestChild = 0.025,
    double WarmestChild = 0.25);
