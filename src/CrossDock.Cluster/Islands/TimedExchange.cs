using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// Against the clock, an epoch takes the newest migrants that have come. It waits a short while for its team's next
/// round, and without one anneals alone until a round comes. Nothing is repeated or stored: each member has its own
/// copy of the team's plan.
/// </summary>
internal sealed class TimedExchange(
    int island,
    RunSearch search,
    WorkerPool workers,
    ITimeProvider clock,
    Action<int, IMessage> send
) : Exchange(island, search, send)
{
    /// <summary>
    /// For the patches of the last round. All members stop at the same time, so only a dead one takes this long.
    /// </summary>
    private static readonly TimeSpan LastCall = TimeSpan.FromSeconds(3);

    /// <summary>Epochs of migrants that may be on their way to one neighbour.</summary>
    private const int Window = 8;

    // By source, the epoch of the migrants last confirmed to it; by target, the first that it has not confirmed.
    private readonly Dictionary<int, int> confirmed = [];
    private readonly Dictionary<int, int> wanted = [];
    private readonly SortedDictionary<int, Migrants> migrants = [];
    private readonly Referee referee = new(island, search, clock);
    private TeamRound? offered,
        unanswered;
    private TimeSpan? retiredAt;
    private (TimeSpan At, TimeSpan Took, bool WasSeated)? last;

    // The first epoch builds or restores the population, which the round needs too.
    public override bool IsOvertaken => offered is not null && last is not null && retiredAt is null;

    public override void Add(IMessage message)
    {
        switch (message)
        {
            case Migrants sent:
                migrants[sent.From] = sent;
                Confirm(sent);
                break;
            case LettersWanted receipt:
                wanted[receipt.By] = receipt.Epoch;
                break;
            case TeamRound round:
                offered = unanswered = round;
                break;
            case TeamPatch patch:
                referee.Add(patch);
                break;
        }
    }

    public override void Advance()
    {
        if (retiredAt is null && IsReferee && referee.TryOpen(Team) is { } round)
        {
            Post(round);
        }
        else if (retiredAt is not null && unanswered is not null)
        {
            // The referee would otherwise wait for it.
            Post(TeamPatch.Of(Island, unanswered, patch: null, pace: 0));
            unanswered = null;
        }
    }

    public override EpochStart? TryStart(int epoch)
    {
        // While the workers are busy, the round may only be waiting for members that are queued for one.
        if (
            offered is null
            && last is (TimeSpan at, TimeSpan took, WasSeated: true)
            && clock.Since(at) < Referee.Slack + (took * (workers.Busy < workers.Size ? 1 : 2 * Team.Length))
        )
        {
            return null;
        }

        EpochStart start = new(
            epoch,
            Islands,
            [.. migrants.Values.SelectMany(sent => sent.Plans)],
            last is null ? null : offered
        );
        offered = last is null ? offered : null;
        migrants.Clear();
        return start;
    }

    public override bool Retire()
    {
        retiredAt ??= clock.Time();
        Advance();
        return referee.HasOpened;
    }

    public override EpochStart? TryClose(int epoch) =>
        referee.TryClose(mayWait: clock.Since(retiredAt!.Value) < LastCall) is { } round
            ? new(epoch, Islands, [], round) { IsClosing = true }
            : null;

    public override void End(EpochStart start, EpochRun run)
    {
        unanswered = unanswered == start.Round ? null : unanswered;
        last = (clock.Time(), run.Took, start.Round is not null);
        foreach (int target in Targets)
        {
            wanted.TryAdd(target, start.Epoch);
        }

        base.End(start, run);
        Advance();
    }

    /// <summary>
    /// A neighbour that is behind, or gone, gets migrants ever more rarely, so they cannot pile up on a slow link.
    /// </summary>
    protected override IReadOnlyList<int> Addressees(ILetter letter) =>
        letter is Migrants sent
            ?
            [
                .. Targets.Where(target =>
                    sent.Epoch - wanted[target] is var behind && (behind < Window || int.IsPow2(behind))
                ),
            ]
            : base.Addressees(letter);

    private void Confirm(Migrants sent)
    {
        // The epoch goes back when the source does.
        if (Math.Abs(sent.Epoch - confirmed.GetValueOrDefault(sent.From)) >= Window / 2)
        {
            confirmed[sent.From] = sent.Epoch;
            Send(sent.From, new LettersWanted(Island, sent.Epoch + 1));
        }
    }
}
