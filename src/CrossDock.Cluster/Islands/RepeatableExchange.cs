using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// Every epoch waits for fixed letters: its sources' migrants, and the round made of the whole team's patches of the
/// epoch before. So nothing depends on timing, and any island can replay from its checkpoint.
/// </summary>
internal sealed class RepeatableExchange : Exchange
{
    private static readonly TimeSpan AskInterval = TimeSpan.FromSeconds(1);

    private readonly Dictionary<(int From, int Epoch), Migrants> migrants = [];
    private readonly Dictionary<(int From, int Round), TeamPatch> patches = [];
    private readonly Dictionary<int, TeamRound> rounds = [];
    private readonly Outbox? outbox;
    private readonly ITimeProvider clock;

    // The referee's newest round.
    private TeamRound open;
    private TimeSpan? quietSince;

    /// <param name="outbox">Null where no message is lost.</param>
    public RepeatableExchange(
        int island,
        int islands,
        RunSearch search,
        Outbox? outbox,
        ITimeProvider clock,
        Action<int, IMessage> send
    )
        : base(island, search, send)
    {
        this.outbox = outbox;
        this.clock = clock;
        Resize(islands);
        rounds[1] = new(1, 0, Team, [], 0);
        open = outbox?.Letters.OfType<TeamRound>().LastOrDefault() ?? rounds[1];
        Repeat(new(island, 0));
    }

    public override void Add(IMessage message)
    {
        switch (message)
        {
            case Migrants sent:
                migrants[(sent.From, sent.Epoch)] = sent;
                break;
            case TeamRound round:
                rounds[round.Number] = round;
                break;
            case TeamPatch patch:
                patches[(patch.From, patch.Round)] = patch;
                CloseRound();
                break;
            case LettersWanted wanted:
                Repeat(wanted);
                break;
        }
    }

    public override EpochStart? TryStart(int epoch)
    {
        int sentAfter = epoch - Migrants.Lag;
        IEnumerable<int> sources = sentAfter > 0 ? Sources : [];
        IEnumerable<int> team =
            Team.Length == 1 || rounds.ContainsKey(epoch) ? []
            : IsReferee ? Unheard()
            : [Team[0]];
        int[] missing = [.. sources.Where(source => !migrants.ContainsKey((source, sentAfter))).Union(team)];
        if (missing.Length > 0)
        {
            Ask(missing, epoch);
            return null;
        }

        EpochStart start = new(
            epoch,
            Islands,
            [.. sources.SelectMany(source => migrants[(source, sentAfter)].Plans)],
            Team.Length > 1 ? rounds[epoch] : null
        );
        Forget(migrants, epoch);
        Forget(patches, epoch);
        Forget(rounds, epoch);
        return start;
    }

    public override bool Retire() => IsReferee;

    public override EpochStart? TryClose(int epoch) =>
        TryStart(epoch) is { } start ? start with { Immigrants = [], IsClosing = true } : null;

    public override void End(EpochStart start, EpochRun run)
    {
        quietSince = clock.Time();
        base.End(start, run);
    }

    protected override void Post(ILetter letter)
    {
        outbox?.Add(letter);
        base.Post(letter);
    }

    private static void Forget<TKey, TLetter>(Dictionary<TKey, TLetter> letters, int epoch)
        where TKey : notnull
        where TLetter : ILetter =>
        letters.Where(entry => entry.Value.NeededBy <= epoch).ToList().ForEach(entry => letters.Remove(entry.Key));

    private IEnumerable<int> Unheard() => Team.Where(member => !patches.ContainsKey((member, open.Number)));

    private void CloseRound()
    {
        if (!Unheard().Any())
        {
            byte[] plan = open.Merged(Team.Select(member => patches[(member, open.Number)]), Search);
            open = open with { Number = open.Number + 1, Plan = plan };
            Post(open);
        }
    }

    private void Ask(int[] senders, int epoch)
    {
        if (outbox is not null && (quietSince is not { } since || clock.Since(since) > AskInterval))
        {
            quietSince = clock.Time();
            Array.ForEach(senders, sender => Send(sender, new LettersWanted(Island, epoch)));
        }
    }

    private void Repeat(LettersWanted wanted)
    {
        foreach (ILetter letter in outbox?.Letters ?? [])
        {
            if (letter.NeededBy >= wanted.Epoch && Addressees(letter).Contains(wanted.By))
            {
                Send(wanted.By, letter);
            }
        }
    }
}
