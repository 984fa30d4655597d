using System.Numerics;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// The time summaries of every prefix and suffix of a truck's day. A trip that changes costs a logarithm of their number,
/// and each prefix or suffix is worked out once between changes.
/// </summary>
internal sealed class SegmentTree(TimeSegment start)
{
    private TimeSegment[] nodes = [];
    private (TimeSegment Segment, long Version)[] prefixes = [], suffixes = [];
    private int leaves, count;
    private long version;

    /// <summary>Begins anew. Each leaf must then be set, and the tree built.</summary>
    public void Reset(int leafCount)
    {
        (count, leaves) = (leafCount, (int)BitOperations.RoundUpToPowerOf2((uint)leafCount));
        if (nodes.Length < 2 * leaves)
        {
            (nodes, prefixes, suffixes) =
                (new TimeSegment[2 * leaves], new (TimeSegment, long)[leaves + 1], new (TimeSegment, long)[leaves]);
        }
    }

    public ref TimeSegment Leaf(int leaf) => ref nodes[leaves + leaf];

    public void Build()
    {
        version++;
        for (int first = leaves, width = count; first > 1; first /= 2, width = (width + 1) / 2)
        {
            if (width % 2 == 1)
            {
                nodes[first + width] = TimeSegment.Empty;
            }

            for (int node = first; node < first + width; node += 2)
            {
                nodes[node / 2] = nodes[node].Then(nodes[node + 1]);
            }
        }
    }

    /// <summary>Call after setting the leaves from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public void Update(int first, int last)
    {
        version++;
        for (int low = (leaves + first) / 2, high = (leaves + last) / 2; low > 0; low /= 2, high /= 2)
        {
            for (int node = low; node <= high; node++)
            {
                nodes[node] = nodes[2 * node].Then(nodes[2 * node + 1]);
            }
        }
    }

    /// <summary>From the start of the shift through all leaves.</summary>
    public TimeSegment Whole() => start.Then(nodes[1]);

    /// <summary>From the start of the shift up to a leaf.</summary>
    public TimeSegment Before(int leaf)
    {
        if (leaf == 0)
        {
            return start;
        }

        ref (TimeSegment Segment, long Version) known = ref prefixes[leaf];
        if (known.Version != version)
        {
            int level = BitOperations.TrailingZeroCount(leaf);
            known = (Before(leaf - (1 << level)).Then(nodes[(leaves + leaf - 1) >> level]), version);
        }

        return known.Segment;
    }

    /// <summary>From a leaf other than the first on.</summary>
    public TimeSegment From(int leaf)
    {
        if (leaf >= count)
        {
            return TimeSegment.Empty;
        }

        ref (TimeSegment Segment, long Version) known = ref suffixes[leaf];
        if (known.Version != version)
        {
            int level = BitOperations.TrailingZeroCount(leaf), next = leaf + (1 << level);
            TimeSegment node = nodes[(leaves + leaf) >> level];
            known = (next < count ? node.Then(From(next)) : node, version);
        }

        return known.Segment;
    }
}
