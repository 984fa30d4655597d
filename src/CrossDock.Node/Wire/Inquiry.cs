using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// Asks until the answer has come whole, so a question outlasts a hand-off or a crash of whoever is asked.
/// </summary>
internal sealed class Inquiry(
    Action<IActorRef> ask,
    Func<object, object?> receiver,
    TaskCompletionSource<Answer> answer
) : UntypedActor, IWithTimers
{
    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        ask(Self);
        Timers.StartPeriodicTimer(nameof(Again), new Again(), TimeSpan.FromSeconds(2));
    }

    protected override void OnReceive(object message)
    {
        if (message is Again)
        {
            ask(Self);
        }
        else if (receiver(message) is Answer whole)
        {
            answer.TrySetResult(whole);
        }
    }

    private sealed record Again;
}
