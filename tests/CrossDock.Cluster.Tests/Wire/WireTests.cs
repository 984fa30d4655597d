using System.Runtime.Serialization;
using Akka.Serialization;

namespace CrossDock.Cluster.Tests;

public sealed class WireTests
{
    private readonly NodeCounters counters = new();
    private readonly WireSerializer serializer;

    public WireTests() => serializer = new(null, counters);

    [Fact]
    public void A_large_message_goes_in_frames_that_fit_and_a_lost_piece_loses_only_its_own_message()
    {
        byte[] packed = new byte[450_000];
        new Random(1).NextBytes(packed);
        Fragment[] Pieces(int from) =>
            Fragment.Split(serializer.ToBinary(new Migrants(from, 1, [new([1, 2], 0, from, packed)])));
        Fragment[] whole = Pieces(1);
        Fragment[] holed = Pieces(2);
        Reassembler receiver = new(serializer, new ManualClock());

        Migrants[] arrived =
        [
            .. whole
                .Zip(holed)
                .SelectMany(pair => new[] { pair.Item1, pair.Item2 })
                .Where(piece => piece != holed[2])
                .Select(receiver.Receive)
                .OfType<Migrants>(),
        ];

        Assert.All(whole, piece => Assert.InRange(serializer.ToBinary(piece).Length, 1, 120_000));
        Assert.Equal(1, Assert.Single(arrived).From);
        Assert.Equal(packed, arrived[0].Plans[0].Packed);
    }

    [Fact]
    public void A_type_is_not_allowed_just_for_being_a_message()
    {
        byte[] bytes = new HyperionSerializer(null).ToBinary(new Foreign());

        Assert.Throws<SerializationException>(() => serializer.FromBinary(bytes, typeof(IMessage)));
        Assert.Null(new Reassembler(serializer, new ManualClock()).Receive(Fragment.Split(bytes)[0]));
        Assert.Equal(2, counters.MessagesRefused.Value);
    }

    private sealed record Foreign : IMessage;
}
