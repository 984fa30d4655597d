using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>From one island to another.</summary>
internal interface ILetter : IMessage
{
    /// <summary>In a repeatable run, the epoch that cannot start without it.</summary>
    int NeededBy { get; }

    /// <summary>Of the plans in it.</summary>
    long Bytes { get; }
}

internal sealed record Migrants(int From, int Epoch, Candidate[] Plans) : ILetter
{
    /// <summary>
    /// In a repeatable run, epoch e takes what was sent after epoch e - 2, so neighbours overlap by an epoch.
    /// </summary>
    public const int Lag = 2;

    public int NeededBy => Epoch + Lag;

    public long Bytes => Outbox.Size(Plans);
}

/// <summary>From a team's referee to the members that have a seat in the round.</summary>
/// <param name="Referee">
/// Differs between the lives of a referee, whose rounds may have the same numbers; 0 in a repeatable run.
/// </param>
/// <param name="Seats">The islands that take part, in ascending order.</param>
/// <param name="Pace">
/// Against the clock, the seconds in which most members run a generation; 0 if that is not known.
/// </param>
internal sealed record TeamRound(int Number, long Referee, int[] Seats, byte[] Plan, double Pace) : ILetter
{
    public int NeededBy => Number;

    public long Bytes => Plan.Length;

    public Round For(int island) => new(Number, Array.IndexOf(Seats, island), Seats.Length, Plan);

    /// <summary>The plan of the round after this one.</summary>
    public byte[] Merged(IEnumerable<TeamPatch> patches, RunSearch search) =>
        search.Merge(
            Plan,
            patches.Where(sent => sent.Packed.Length > 0).OrderBy(sent => sent.From).Select(sent => sent.Packed)
        );
}

/// <summary>From a member to its referee, after each epoch.</summary>
/// <param name="Round">0 if the member annealed alone.</param>
/// <param name="Packed">Empty if the epoch gave no patch.</param>
/// <param name="Pace">The seconds that a generation took on its worker; 0 if it ran none.</param>
internal sealed record TeamPatch(int From, int Round, long Referee, byte[] Packed, double Pace) : ILetter
{
    public int NeededBy => Round + 1;

    public long Bytes => Packed.Length;

    public static TeamPatch Of(int island, TeamRound? round, byte[]? patch, double pace) =>
        new(island, round?.Number ?? 0, round?.Referee ?? 0, patch ?? [], pace);
}

/// <summary>
/// Asks an island to repeat the letters that the asker needs from this epoch on. Against the clock, it says that
/// earlier migrants came.
/// </summary>
internal sealed record LettersWanted(int By, int Epoch) : IMessage;
