using System.Collections;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting.Logging;
using Microsoft.Extensions.Logging;
using Level = Microsoft.Extensions.Logging.LogLevel;

namespace CrossDock.Cluster;

/// <summary>
/// Passes Akka's log to the host's, without a second time stamp, and with each message's named values as fields.
/// Of Akka's routine notes it keeps those on membership.
/// </summary>
internal sealed class AkkaLog : LoggerFactoryLogger
{
    private readonly ILoggerFactory loggers = Context
        .System.Settings.Setup.Get<LoggerFactorySetup>()
        .Value.LoggerFactory;

    protected override void Log(LogEvent log, ActorPath path)
    {
        bool ofMembers = log.LogSource.StartsWith("Cluster ", StringComparison.Ordinal);
        string? origin = log.LogClass == typeof(DummyClassForStringSources) ? null : log.LogClass?.FullName;
        string source = ofMembers ? "Akka.Cluster" : origin ?? "Akka";
        bool matters =
            (ofMembers && !$"{log.Message}".Contains("InitJoin", StringComparison.Ordinal))
            || !source.StartsWith("Akka", StringComparison.Ordinal);
        Level level = log switch
        {
            Error => Level.Error,

            // Sharding warns of every message that waits or is dropped in a hand-off, and ours are repeated.
            Warning when source.StartsWith("Akka.Cluster.Sharding.ShardRegion", StringComparison.Ordinal) =>
                Level.Debug,
            Warning => Level.Warning,
            Info when matters => Level.Information,
            _ => Level.Debug,
        };
        ILogger logger = loggers.CreateLogger(source);
        if (logger.IsEnabled(level))
        {
            logger.Log(level, default, new Entry(log), log.Cause, (entry, _) => entry.ToString());
        }
    }

    private sealed class Entry(LogEvent log) : IReadOnlyList<KeyValuePair<string, object?>>
    {
        private readonly List<KeyValuePair<string, object?>> fields = log.TryGetProperties(
            out IReadOnlyDictionary<string, object>? named
        )
            ?
            [
                .. named!
                    .Where(field => field.Key is [>= 'A', ..])
                    .Select(field => new KeyValuePair<string, object?>(field.Key, field.Value)),
            ]
            : [];

        public int Count => fields.Count;

        public KeyValuePair<string, object?> this[int index] => fields[index];

        public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => fields.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        // A peer's or a user's text must not start a line of its own, or steer a terminal.
        public override string ToString() =>
            string.Concat($"{log.Message}".Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}

/// <summary>
/// Akka prints to standard output before its loggers have started and after they have stopped; that stream is for
/// results.
/// </summary>
internal sealed class SilentConsole : MinimalLogger
{
    protected override void Log(object message) { }
}
