namespace CrossDock.Search;

/// <summary>The tuning numbers of teams. A time is a share of the run's budget.</summary>
internal sealed record TeamParameters
{
    /// <summary>Further islands form another team.</summary>
    public int MostMembers { get; init; } = 32;

    /// <summary>Members of a team whose plan is not cut go their own ways until then.</summary>
    public double OwnWaysUntil { get; init; } = 0.6;

    /// <summary>
    /// Meanwhile, this stands in for <see cref="AnnealingParameters.CatchUpMargin"/>, so good plans spread.
    /// </summary>
    public double CatchUpMargin { get; init; } = 0.015;

    /// <summary>The most that such a member adds to the price of a truck, in mean fixed costs.</summary>
    public double FleetPremium { get; init; } = 3;

    public double FleetPremiumUntil { get; init; } = 0.5;

    /// <summary>The temperature of rivals is multiplied by their number to this power.</summary>
    public double RivalTemperature { get; init; } = 0.3;

    /// <summary>A factor on the temperature in a territory by origin, whose shops lie farther apart.</summary>
    public double TerritoryTemperature { get; init; } = 1.3;

    /// <summary>A plan with doors is whole from then on.</summary>
    public double CutUntil { get; init; } = 0.75;

    /// <summary>In a smaller part, most moves would need a route outside it.</summary>
    public int StopsPerPart { get; init; } = 100;

    public int RoutesPerPart { get; init; } = 4;

    /// <summary>
    /// Goods change their way only in a part that has both sides of their dock. So stops with such goods yield parts
    /// only by the square root of their number over this.
    /// </summary>
    public double CrossingStops { get; init; } = 70;

    /// <summary>
    /// Territories by origin suit a plan that takes this share of the orders direct from a supplier's door.
    /// </summary>
    public double DirectShare { get; init; } = 0.25;

    public int OrdersPerTerritory { get; init; } = 240;

    /// <summary>Later, a new first plan by territories could not catch up.</summary>
    public double RebuildUntil { get; init; } = 0.25;

    /// <summary>Members that go their own ways take turns at so many prices for a truck.</summary>
    public int FleetPrices { get; init; } = 4;

    /// <summary>A line that cuts the map ends at the farthest of so many sites, so that it runs across.</summary>
    public int FarContestants { get; init; } = 4;
}
