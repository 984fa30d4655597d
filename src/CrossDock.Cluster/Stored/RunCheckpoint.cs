using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// A coordinator at one moment, in the stored format <c>crossdock-coordinator/1</c>. Any thread may read it.
/// </summary>
/// <param name="Seconds">Of this stint.</param>
internal sealed record RunCheckpoint(
    int Stint,
    double Seconds,
    Candidate[] Archive,
    Candidate? BestAttempt,
    IslandTally[] Islands,
    FrontSample[] Samples
)
{
    private const string Format = "crossdock-coordinator/1";

    public long Version => VersionOf(Islands);

    /// <summary>The islands' mean; against the clock, some get further than others.</summary>
    public int Generation => (int)Islands.Average(island => island.Generation);

    public long Evaluations => Islands.Sum(island => island.Evaluations);

    /// <summary>Even, so that the checkpoint at the end of a stint can take the next number.</summary>
    public static long VersionOf(IEnumerable<IslandTally> islands) => islands.Sum(island => 2L * island.Epoch);

    /// <summary>
    /// Where a coordinator begins in this stint: where it stopped, with the archive of an earlier stint, or from
    /// nothing.
    /// </summary>
    public static RunCheckpoint For(Stint stint, int islands, byte[]? stored)
    {
        RunCheckpoint? last = stored is null ? null : Read(stored);
        if (last is null || last.Stint < stint.FreshSince)
        {
            return new(
                stint.Number,
                0,
                [],
                null,
                [.. Enumerable.Repeat(IslandTally.None, islands)],
                last?.Samples ?? []
            );
        }

        return last.Stint == stint.Number
            ? last
            : last with
            {
                Stint = stint.Number,
                Seconds = 0,
                Islands = [.. last.Islands.Select(island => island with { Epoch = 0 })],
            };
    }

    public byte[] ToBytes() => BinaryFormat.Write(Format, writer =>
        {
            writer.Write(Stint);
            writer.Write(Seconds);
            writer.WriteCandidates(Archive);
            writer.WriteOptional(BestAttempt);
            writer.WriteList(Islands, island =>
            {
                writer.Write(island.Epoch);
                writer.Write(island.Algorithm);
                writer.Write(island.Node);
                writer.Write(island.Generation);
                writer.Write(island.Evaluations);
                writer.Write(island.MigrantsSent);
                writer.Write(island.MigrantsKept);
            });
            writer.WriteList(Samples, sample =>
            {
                writer.Write(sample.Generation);
                writer.Write(sample.Seconds);
                writer.WriteList(sample.Points, point => writer.WriteList(point, writer.Write));
            });
            foreach (IslandTally island in Islands)
            {
                writer.Write(island.Focus);
                writer.Write(island.Improvements);
            }
        });

    private static RunCheckpoint Read(byte[] bytes)
    {
        using BinaryReader reader = BinaryFormat.Open(Format, bytes);
        RunCheckpoint read = new(
            reader.ReadInt32(),
            reader.ReadDouble(),
            reader.ReadCandidates(),
            reader.ReadOptional(),
            reader.ReadList(() =>
                new IslandTally(
                    reader.ReadInt32(),
                    reader.ReadString(),
                    reader.ReadString(),
                    reader.ReadInt32(),
                    reader.ReadInt64(),
                    reader.ReadInt64(),
                    reader.ReadInt64()
                )
            ),
            reader.ReadList(() =>
                new FrontSample(
                    reader.ReadInt32(),
                    reader.ReadDouble(),
                    reader.ReadList(() => reader.ReadList(reader.ReadDouble))
                )
            )
        );
        return !reader.HasMore()
            ? read
            : read with
            {
                Islands =
                [
                    .. read.Islands.Select(island =>
                        island with
                        {
                            Focus = reader.ReadString(),
                            Improvements = reader.ReadInt64(),
                        }
                    ),
                ],
            };
    }
}
