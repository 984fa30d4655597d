using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>One real actor among probes, on a scheduler whose time passes only when the test says so.</summary>
public abstract class ProtocolTest(string config = "")
    : TestKit(
        $$"""
        akka.loglevel = off
        akka.log-dead-letters = off
        akka.stdout-loglevel = off
        akka.scheduler.implementation = "{{typeof(VirtualScheduler).AssemblyQualifiedName}}"
        akka.test.single-expect-default = {{Wait.Deadline.TotalSeconds}}s
        {{config}}
        """
    )
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(0.25);

    protected IActorRef Subject { get; private set; }

    protected void Start<T>(Func<T> create)
        where T : ActorBase
    {
        Subject = Watch(Sys.ActorOf(Producer.Of(create)));
        Settle();
    }

    /// <summary>In small steps, and the actor has handled each before the next.</summary>
    protected void Pass(double seconds)
    {
        Settle();
        for (TimeSpan passed = TimeSpan.Zero; passed.TotalSeconds < seconds; passed += Step)
        {
            ((TestScheduler)Sys.Scheduler).Advance(Step);
            Settle();
        }
    }

    /// <summary>For a message that follows both a timer and work on another thread.</summary>
    protected T PassUntil<T>(TestProbe probe, Func<T, bool> isWanted = null)
    {
        for (int step = 0; step < 200; step++)
        {
            while (probe.ReceiveOne(TimeSpan.FromMilliseconds(20)) is { } message)
            {
                if (message is T found && isWanted?.Invoke(found) != false)
                {
                    return found;
                }
            }

            Pass(Step.TotalSeconds);
        }

        throw new TimeoutException($"No {typeof(T).Name} came.");
    }

    protected static T Fish<T>(TestProbe probe, Func<T, bool> isWanted = null) =>
        (T)probe.FishForMessage(message => message is T found && isWanted?.Invoke(found) != false);

    /// <summary>All that the actor has sent to the probe so far.</summary>
    protected List<object> Drain(TestProbe probe)
    {
        Settle();
        List<object> messages = [];
        while (probe.HasMessages)
        {
            messages.Add(probe.ReceiveOne());
        }

        return messages;
    }

    /// <summary>Waits until the actor has handled what it was sent. Tells whether it is still alive.</summary>
    protected bool Settle() =>
        Subject.Ask<ActorIdentity>(new Identify(0)).WaitAsync(Wait.Deadline).Result.Subject is not null;
}

/// <summary>Akka's own leaves the monotonic clock running.</summary>
internal sealed class VirtualScheduler(Config config, ILoggingAdapter log) : TestScheduler(config, log), ITimeProvider
{
    TimeSpan ITimeProvider.HighResMonotonicClock => Now - DateTimeOffset.UnixEpoch;
}
