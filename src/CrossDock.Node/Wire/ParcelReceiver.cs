using System.Diagnostics;
using System.Runtime.Serialization;

namespace CrossDock.Cluster;

/// <summary>Puts one actor's parcels back together. A message with a lost piece is lost as a whole, and its sender repeats it.</summary>
internal sealed class ParcelReceiver(WireSerializer serializer)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Dictionary<long, (List<byte[]> Pieces, long Since)> incomplete = [];

    /// <summary>The message that this parcel completes, or null. Anything but a parcel passes through.</summary>
    public object? Receive(object arrived)
    {
        if (arrived is not Parcel parcel)
        {
            return arrived;
        }

        try
        {
            return (parcel.Count == 1 ? parcel.Bytes : Collect(parcel)) is { } bytes
                ? serializer.FromBinary(bytes, typeof(IMessage))
                : null;
        }
        catch (SerializationException)
        {
            // The serializer has counted it. A message that cannot be read must not fail the run that it was sent to.
            return null;
        }
    }

    private byte[]? Collect(Parcel parcel)
    {
        if (parcel.Index == 0)
        {
            incomplete.Where(entry => Stopwatch.GetElapsedTime(entry.Value.Since) > Patience).ToList()
                .ForEach(entry => incomplete.Remove(entry.Key));
            incomplete[parcel.Message] = ([], Stopwatch.GetTimestamp());
        }

        // Pieces from one sender arrive in order, so a gap is a loss.
        if (!incomplete.Remove(parcel.Message, out (List<byte[]> Pieces, long Since) message) || message.Pieces.Count != parcel.Index)
        {
            return null;
        }

        message.Pieces.Add(parcel.Bytes);
        if (message.Pieces.Count < parcel.Count)
        {
            incomplete[parcel.Message] = message;
            return null;
        }

        using MemoryStream whole = new(message.Pieces.Sum(piece => piece.Length));
        message.Pieces.ForEach(piece => whole.Write(piece));
        return whole.GetBuffer();
    }
}
