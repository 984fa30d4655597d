using System.Runtime.Serialization;
using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// Puts one actor's fragments back together. A message with a lost piece is lost as a whole, and its sender repeats it.
/// </summary>
internal sealed class Reassembler(WireSerializer serializer, ITimeProvider clock)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly Dictionary<long, (List<byte[]> Pieces, TimeSpan Since)> incomplete = [];

    /// <summary>The message that this fragment completes, or null. Anything but a fragment passes through.</summary>
    public object? Receive(object arrived)
    {
        if (arrived is not Fragment fragment)
        {
            return arrived;
        }

        try
        {
            return (fragment.Count == 1 ? fragment.Bytes : Collect(fragment)) is { } bytes
                ? serializer.FromBinary(bytes, typeof(IMessage))
                : null;
        }
        catch (SerializationException)
        {
            // The serializer has counted it. A message that cannot be read must not fail the run that it was sent to.
            return null;
        }
    }

    private byte[]? Collect(Fragment fragment)
    {
        if (fragment.Index == 0)
        {
            incomplete
                .Where(entry => clock.Since(entry.Value.Since) > Timeout)
                .ToList()
                .ForEach(entry => incomplete.Remove(entry.Key));
            incomplete[fragment.Message] = ([], clock.Time());
        }

        // Pieces from one sender arrive in order, so a gap is a loss.
        if (
            !incomplete.Remove(fragment.Message, out (List<byte[]> Pieces, TimeSpan Since) message)
            || message.Pieces.Count != fragment.Index
        )
        {
            return null;
        }

        message.Pieces.Add(fragment.Bytes);
        if (message.Pieces.Count < fragment.Count)
        {
            incomplete[fragment.Message] = message;
            return null;
        }

        using MemoryStream whole = new(message.Pieces.Sum(piece => piece.Length));
        message.Pieces.ForEach(piece => whole.Write(piece));
        return whole.GetBuffer();
    }
}
