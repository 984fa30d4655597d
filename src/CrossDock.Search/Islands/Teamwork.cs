using CrossDock.Search.Solutions;

namespace CrossDock.Search;

/// <summary>One turn of a team of islands that anneal one plan together.</summary>
/// <param name="Number">The same for all members; it decides how the plan is cut.</param>
/// <param name="Seat">This island's, from 0.</param>
/// <param name="Seats">How many islands take part.</param>
/// <param name="Plan">The team's, packed; empty before its first round.</param>
internal sealed record Round(int Number, int Seat, int Seats, byte[] Plan)
{
    public bool HasPlan => PackedPlan.IsOne(Plan);
}

/// <summary>What a member made of its part of a round's plan.</summary>
/// <param name="Gain">Under the team's goal; an annealing step may lose.</param>
/// <param name="Removed">The places of the routes that it replaces, in the packed plan's order.</param>
/// <param name="Routes">Those that take their place, as a packed plan.</param>
internal sealed record Patch(double Gain, int[] Removed, byte[] Routes)
{
    public static Patch Read(BinaryReader reader) => new(
        reader.ReadDouble(),
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.Read7BitEncodedInt())],
        reader.ReadBytes(reader.ReadInt32()));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Gain);
        writer.Write(Removed.Length);
        Array.ForEach(Removed, writer.Write7BitEncodedInt);
        writer.Write(Routes.Length);
        writer.Write(Routes);
    }
}

internal static class Teamwork
{
    /// <summary>Applies the patches, but of those that replace the same route only the one that gains most.</summary>
    public static byte[] Merge(byte[] plan, IEnumerable<Patch> patches)
    {
        // Rounds and patches that an earlier release left in a checkpoint count as none.
        List<ReadOnlyMemory<byte>> routes = PackedPlan.IsOne(plan) ? PackedPlan.Split(plan) : [];
        bool[] isRemoved = new bool[routes.Count];
        List<byte> merged = [];
        IEnumerable<Patch> readable = patches.Where(patch => PackedPlan.IsOne(patch.Routes));
        foreach (Patch patch in readable.OrderByDescending(patch => patch.Gain))
        {
            if (routes.Count == 0)
            {
                return patch.Routes;
            }

            if (!patch.Removed.Any(place => isRemoved[place]))
            {
                Array.ForEach(patch.Removed, place => isRemoved[place] = true);
                merged.AddRange(patch.Routes.AsSpan(merged.Count == 0 ? 0 : PackedPlan.HeaderLength));
            }
        }

        foreach (ReadOnlyMemory<byte> route in routes.Where((_, place) => !isRemoved[place]))
        {
            merged.AddRange(route.Span);
        }

        return isRemoved.Contains(true) ? [.. merged] : plan;
    }
}
