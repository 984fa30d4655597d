using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// What may cross the network. Any message may be lost or arrive twice, so each states a fact or a standing order,
/// and whoever waits for one asks again. All members of a cluster are of one release, so any message may change.
/// </summary>
internal interface IMessage;

/// <summary>From an island to its coordinator.</summary>
internal interface IIslandMessage : IMessage
{
    int Island { get; }
}

/// <summary>To a coordinator, again and again while its run is active.</summary>
/// <param name="AddedIslands">Beyond those of the run's settings, for workers that have joined since.</param>
internal sealed record Wake(Stint Stint, bool Stop, int AddedIslands = 0) : IMessage;

/// <summary>From a coordinator to an island, again and again; see <see cref="RollCall"/>.</summary>
/// <param name="Seconds">
/// The stint's clock. Only the coordinator keeps one, so machines need not agree on the time.
/// </param>
/// <param name="Islands">How many the run has now.</param>
/// <param name="Received">The coordinator has this island's reports up to this epoch.</param>
/// <param name="Merged">It has offered them to its archive up to this epoch.</param>
/// <param name="Stored">It will never need those up to this epoch again.</param>
/// <param name="AllIslandsStored">No island will ever replay an epoch up to this one.</param>
/// <param name="Front">Against the clock, the archive as a <see cref="FrontFilter"/> reads it; otherwise empty.</param>
/// <param name="Life">Differs between the lives of a coordinator, whose clocks do not agree.</param>
internal sealed record Orders(
    Stint Stint,
    bool Stop,
    double Seconds,
    int Islands,
    int Received,
    int Merged,
    int Stored,
    int AllIslandsStored,
    byte[] Front,
    long Life
) : IMessage;

/// <summary>What an epoch gave.</summary>
/// <param name="Earlier">Against the clock, how many epochs before this one it also stands for.</param>
internal sealed record EpochReport(
    int Island,
    int Epoch,
    string Algorithm,
    int Generation,
    Candidate[] Discoveries,
    Candidate? BestAttempt,
    long Evaluations,
    int MigrantsSent,
    int MigrantsKept,
    string Focus = "",
    int Earlier = 0
) : IIslandMessage
{
    public int FirstEpoch => Epoch - Earlier;
}

/// <summary>An island's answer to its orders.</summary>
/// <param name="Stored">The epoch of its newest checkpoint.</param>
/// <param name="Forgotten">It can no longer repeat its reports up to this epoch.</param>
/// <param name="LastEpoch">Once it has finished and stored that, its last epoch; until then -1.</param>
/// <param name="Answers">The seconds in the newest orders that it has.</param>
internal sealed record IslandPulse(int Island, string Node, int Stored, int Forgotten, int LastEpoch, double Answers)
    : IIslandMessage;

internal sealed record IslandFailed(int Island, string Error) : IMessage;

/// <summary>Asks a coordinator for its <see cref="RunDetail"/>.</summary>
internal sealed record DescribeRun : IMessage;

/// <summary>Asks a coordinator to put its present front in the store. It answers whether it has.</summary>
internal sealed record PublishFront : IMessage;

/// <summary>The run's outcome is safe, so the receiver may stop.</summary>
internal sealed record Dismiss : IMessage;

/// <summary>The receiver is about to move to another node: it stores what it has and stops.</summary>
internal sealed record HandOff;
