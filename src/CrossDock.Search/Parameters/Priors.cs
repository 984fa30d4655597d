namespace CrossDock.Search;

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
