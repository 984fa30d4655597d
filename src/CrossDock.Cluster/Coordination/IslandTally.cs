namespace CrossDock.Cluster;

/// <summary>
/// What the coordinator has merged of one island. The counts span all stints; <paramref name="Epoch"/> is this stint's.
/// </summary>
internal sealed record IslandTally(
    int Epoch,
    string Algorithm,
    string Node,
    int Generation,
    long Evaluations,
    long MigrantsSent,
    long MigrantsKept
)
{
    public static IslandTally None { get; } = new(0, "", "", 0, 0, 0, 0);

    public string Focus { get; init; } = "";

    /// <summary>Its plans that the archive took, whether or not they are still there.</summary>
    public long Improvements { get; init; }

    public IslandTally After(EpochReport report) =>
        this with
        {
            Epoch = report.Epoch,
            Algorithm = report.Algorithm,
            Focus = report.Focus is "" ? Focus : report.Focus,
            Generation = report.Generation,
            Evaluations = Evaluations + report.Evaluations,
            MigrantsSent = MigrantsSent + report.MigrantsSent,
            MigrantsKept = MigrantsKept + report.MigrantsKept,
        };
}
