using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;

namespace CrossDock.Search;

/// <summary>One turn of a team of islands that anneal one plan together.</summary>
/// <param name="Number">The same for all members.</param>
/// <param name="Seat">This island's, from 0. The first seat leads.</param>
/// <param name="Seats">How many islands take part.</param>
/// <param name="Plan">A packed <see cref="TeamPlan"/>; empty before the team's first round.</param>
internal sealed record Round(int Number, int Seat, int Seats, byte[] Plan);

/// <summary>What the leader has decided for a round, so that all members aim at the same and cut alike.</summary>
/// <param name="Parts">The most that the plan is cut into.</param>
/// <param name="Territories">How many the plan was built in, if it is cut by origin; 0 if it is cut by stops.</param>
internal readonly record struct Brief(
    ByObjective Weights,
    double Horizon,
    double OvertimePrice,
    int Parts,
    int Territories
)
{
    public static Brief Read(BinaryReader reader) => MemoryMarshal.Read<Brief>(reader.ReadBlock());

    public void Write(BinaryWriter writer) => writer.WriteBlock(MemoryMarshal.AsBytes([this]));
}

/// <param name="Plan">Packed. Routes of different parts may still be in each other's way.</param>
internal sealed record TeamPlan(byte[] Plan, Brief Brief)
{
    /// <summary>Null if the team has none yet, or only that of an earlier release.</summary>
    public static TeamPlan? Unpack(byte[] packed)
    {
        using BinaryReader? reader = TeamFormat.Open(packed);
        return reader is null ? null : new(reader.ReadBlock(), Brief.Read(reader));
    }

    public byte[] Pack() =>
        TeamFormat.Pack(writer =>
        {
            writer.WriteBlock(Plan);
            Brief.Write(writer);
        });
}

/// <summary>What a member made of its part of a round's plan.</summary>
/// <param name="Basis">A hash of the plan that this member has cut; 0 if it has worked on a whole one.</param>
/// <param name="Part">From 0. Members with the same part are rivals.</param>
/// <param name="Merit">Of its plan under the team's goal; higher is better.</param>
/// <param name="Removed">The places of the part's routes in that plan.</param>
/// <param name="Routes">Those that take their place, as a packed plan.</param>
internal sealed record Patch(ulong Basis, int Part, double Merit, int[] Removed, byte[] Routes)
{
    /// <summary>Only from the leader: the plan that the members have cut, if any, and the next round's brief.</summary>
    public TeamPlan? Lead { get; init; }

    public static Patch Whole(byte[] plan, double merit) => new(0, 0, merit, [], plan);

    /// <summary>Null for one that an earlier release left in a checkpoint.</summary>
    public static Patch? Unpack(byte[] packed)
    {
        using BinaryReader? reader = TeamFormat.Open(packed);
        return reader is null
            ? null
            : new(
                reader.ReadUInt64(),
                reader.ReadInt32(),
                reader.ReadDouble(),
                MemoryMarshal.Cast<byte, int>(reader.ReadBlock().AsSpan()).ToArray(),
                reader.ReadBlock()
            )
            {
                Lead = TeamPlan.Unpack(reader.ReadBlock()),
            };
    }

    public byte[] Pack() =>
        TeamFormat.Pack(writer =>
        {
            writer.Write(Basis);
            writer.Write(Part);
            writer.Write(Merit);
            writer.WriteBlock(MemoryMarshal.AsBytes(Removed.AsSpan()));
            writer.WriteBlock(Routes);
            writer.WriteBlock(Lead?.Pack() ?? []);
        });
}

internal static class Teamwork
{
    /// <summary>The next round's plan: each part as the best of its rivals has left it, or as it was.</summary>
    /// <param name="last">Stays unless the leader has sent a brief.</param>
    /// <param name="packedPatches">In the order of the seats.</param>
    public static byte[] Merge(byte[] last, IEnumerable<byte[]> packedPatches)
    {
        Patch[] patches = [.. packedPatches.Select(Patch.Unpack).OfType<Patch>()];
        if (patches is not [{ Lead: { } lead } leader, ..])
        {
            return last;
        }

        Patch[] winners =
        [
            .. patches
                .Where(patch => patch.Basis == leader.Basis)
                .GroupBy(patch => patch.Part)
                .Select(rivals => rivals.MaxBy(patch => patch.Merit)!),
        ];
        HashSet<int> removed = [.. winners.SelectMany(patch => patch.Removed)];
        IEnumerable<ReadOnlyMemory<byte>> kept = PackedPlan
            .Routes(lead.Plan)
            .Where((_, place) => !removed.Contains(place));
        IEnumerable<ReadOnlyMemory<byte>> added = winners.SelectMany(patch => PackedPlan.Routes(patch.Routes));
        return (lead with { Plan = PackedPlan.WithRoutes(winners[0].Routes, kept.Concat(added)) }).Pack();
    }
}
