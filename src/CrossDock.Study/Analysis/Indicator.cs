namespace CrossDock.Study;

/// <summary>One way to judge a run. Its value is NaN where a run without a plan has none.</summary>
internal sealed record Indicator(
    string Name,
    string Label,
    string Meaning,
    bool HigherIsBetter,
    int Decimals,
    Func<ScoredRun, double> Of
)
{
    public static Indicator Hypervolume { get; } =
        new("hypervolume", "Hypervolume", "The share of the scaled box that the front dominates", true, 4, run =>
            run.Hypervolume
        );

    public static Indicator IgdPlus { get; } =
        new("igdPlus", "IGD+", "The mean scaled shortfall from the reference front", false, 4, run => run.IgdPlus);

    public static Indicator Nps { get; } =
        new("nps", "NPS", "The number of non-dominated plans", true, 1, run => run.Metrics.Nps);

    public static Indicator Mid { get; } =
        new("mid", "MID", "The mean distance to the instance's ideal point", false, 1, run =>
            run.IfPlanned(run.Metrics.Mid)
        );

    public static Indicator Sm { get; } =
        new("sm", "SM", "How unevenly the plans are spaced", false, 1, run => run.IfPlanned(run.Metrics.Sm));

    public static Indicator Wm { get; } =
        new("wm", "WM", "The diagonal of the front's bounding box", true, 1, run => run.IfPlanned(run.Metrics.Wm));

    public static IReadOnlyList<Indicator> All { get; } = [Hypervolume, IgdPlus, Nps, Mid, Sm, Wm];

    public string Description => $"{Meaning}; {(HigherIsBetter ? "higher" : "lower")} is better.";

    /// <summary>The runs' values, leaving out those that have none.</summary>
    public double[] Values(IEnumerable<ScoredRun> runs) => [.. runs.Select(Of).Where(double.IsFinite)];

    public double Mean(IEnumerable<ScoredRun> runs) => Values(runs).DefaultIfEmpty(double.NaN).Average();

    /// <summary>
    /// The value turned so that higher is better, and no value is worst. Rounding errors must not break a tie.
    /// </summary>
    public double Merit(double value) =>
        double.IsNaN(value) ? double.NegativeInfinity : Math.Round(HigherIsBetter ? value : -value, 9);

    /// <summary>A12 is then the chance that a run of <paramref name="first"/> is the better.</summary>
    public MannWhitney Test(IEnumerable<ScoredRun> first, IEnumerable<ScoredRun> second) =>
        new([.. first.Select(Of).Select(Merit)], [.. second.Select(Of).Select(Merit)]);
}
