using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// An island's copy of the values in the coordinator's archive. Only the plans that this copy takes are reported, so
/// the coordinator's work grows with the changes of the front and not with the islands. What an island knows depends on
/// timing, so a repeatable run has none.
/// </summary>
internal sealed class FrontFilter(int capacity)
{
    private const string Format = "crossdock-values/1";

    private byte[] read = [];
    private Archive? copy;

    public static byte[] Summary(IEnumerable<Candidate> members) =>
        BinaryFormat.Write(Format, writer => writer.WriteCandidates([.. members.Select(Bare)]));

    public IReadOnlyList<Candidate> Pass(IReadOnlyList<Candidate> discoveries, byte[] summary)
    {
        if (discoveries.Count > 0 && summary != read && summary.Length > 0)
        {
            using BinaryReader reader = BinaryFormat.Open(Format, read = summary);
            copy = new(capacity);
            Array.ForEach(reader.ReadCandidates(), member => copy.Offer(member));
        }

        return copy is null ? discoveries : [.. discoveries.Where(plan => copy.Offer(Bare(plan)))];
    }

    private static Candidate Bare(Candidate plan) => plan with { Packed = [] };
}
