using Akka.Actor;
using Akka.Event;

namespace CrossDock.Cluster;

/// <summary>
/// What islands and coordinators share: unpacking, work off the actor's thread, and a failure that is told rather
/// than retried.
/// </summary>
internal abstract class RunActor(RunKey run, IRunHost host) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan FirstSilence = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestHandOff = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan StorePause = TimeSpan.FromSeconds(1);

    private readonly Func<object, object?> unpack = host.NewReceiver();
    private bool opened;

    public ITimerScheduler Timers { get; set; } = null!;

    protected RunKey Run => run;

    protected IRunHost Host => host;

    protected ILoggingAdapter Log { get; } = Context.GetLogger();

    /// <summary>Fails the run, since a restart would replay into the same exception for ever.</summary>
    protected abstract void Fail(string reason);

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromMilliseconds(250));
        StopAfterSilence(FirstSilence);
    }

    protected override void PostStop() => CloseSearch();

    protected override bool AroundReceive(Receive receive, object message) =>
        base.AroundReceive(arrived => Dispatch(receive, arrived), message);

    /// <summary>
    /// Does the work on another thread and pipes its result here. If the store fails it, the other message comes
    /// instead, after a pause. Any other exception fails the run.
    /// </summary>
    protected void Pipe<T>(Func<Task<T>> work, object ifStoreFails) =>
        _ = Task.Run(work)
            .PipeTo(Self, failure: error =>
                error is StoreException ? new StoreFailed(error, ifStoreFails) : new Status.Failure(error)
            );

    /// <summary>Notes a sign that the run is still wanted.</summary>
    protected void Instructed() => StopAfterSilence(LongestSilence);

    protected Task<RunSearch> OpenSearch(Stint stint)
    {
        CloseSearch();
        opened = true;
        return host.OpenAsync(run, stint);
    }

    private void CloseSearch()
    {
        if (opened)
        {
            host.Close(run);
        }
    }

    // Woken by a late message, or cut off. If the run still needs this actor, it comes back from its checkpoint.
    private void StopAfterSilence(TimeSpan silence)
    {
        if (host.Checkpoints is not null)
        {
            Timers.StartSingleTimer(nameof(StopAfterSilence), new GiveUp(), silence);
        }
    }

    private bool Dispatch(Receive state, object arrived)
    {
        try
        {
            switch (unpack(arrived))
            {
                case StoreFailed failed:
                    Log.Warning("Run {Run} waits for the store: {Cause}", run.Id, failed.Error.Message);
                    Timers.StartSingleTimer(failed.Next.GetType(), failed.Next, StorePause);
                    break;
                case Status.Failure failure:
                    Caught(failure.Cause);
                    break;
                case GiveUp:
                    Context.Stop(Self);
                    break;
                case HandOff handOff:
                    Timers.StartSingleTimer(nameof(HandOff), new GiveUp(), LongestHandOff);
                    state(handOff);
                    break;
                case { } message:
                    state(message);
                    break;
            }
        }
        catch (Exception error)
        {
            Caught(error);
        }

        return true;
    }

    private void Caught(Exception error)
    {
        // Only a lack of memory may be another run's fault.
        if (error.GetBaseException() is OutOfMemoryException && host.HasLargerNeighbour(run))
        {
            Log.Warning("Run {Run} ran out of memory beside a larger one, and goes on from its checkpoints", run.Id);
            Context.Stop(Self);
        }
        else
        {
            Log.Error(error, "Run {Run} failed", run.Id);
            Fail($"{error.Message} ({error.GetType().Name})");
        }
    }

    protected sealed record Tick;

    private sealed record GiveUp;

    private sealed record StoreFailed(Exception Error, object Next);
}
