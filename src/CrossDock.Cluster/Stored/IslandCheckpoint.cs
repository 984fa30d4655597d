using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>An island between two epochs, in the stored format <c>crossdock-island/1</c>.</summary>
/// <param name="State">The search's own saved state; empty before the first epoch.</param>
internal sealed record IslandCheckpoint(
    int Stint,
    int Epoch,
    bool Finished,
    byte[] State,
    EpochReport[] Reports,
    ILetter[] Letters
)
{
    private const string Format = "crossdock-island/1";

    public long Version => (2L * Epoch) + (Finished ? 1 : 0);

    /// <summary>
    /// Where an island begins in this stint: where it stopped, with the population of an earlier stint, or from
    /// nothing.
    /// </summary>
    public static IslandCheckpoint For(Stint stint, byte[]? stored)
    {
        IslandCheckpoint? last = stored is null ? null : Read(stored);
        return last?.Stint == stint.Number
            ? last
            : new(stint.Number, 0, false, last?.Stint >= stint.FreshSince ? last.State : [], [], []);
    }

    public byte[] ToBytes() => BinaryFormat.Write(Format, writer =>
        {
            writer.Write(Stint);
            writer.Write(Epoch);
            writer.Write(Finished);
            writer.WriteBlock(State);
            writer.WriteList(Reports, report =>
            {
                writer.Write(report.Island);
                writer.Write(report.Epoch);
                writer.Write(report.Algorithm);
                writer.Write(report.Generation);
                writer.WriteCandidates(report.Discoveries);
                writer.WriteOptional(report.BestAttempt);
                writer.Write(report.Evaluations);
                writer.Write(report.MigrantsSent);
                writer.Write(report.MigrantsKept);
            });
            writer.WriteList(Letters.OfType<Migrants>().ToArray(), sent =>
            {
                writer.Write(sent.From);
                writer.Write(sent.Epoch);
                writer.WriteCandidates(sent.Plans);
            });
            Array.ForEach(Reports, report => writer.Write(report.Focus));
            writer.WriteList(Letters.OfType<TeamRound>().ToArray(), round =>
            {
                writer.Write(round.Number);
                writer.WriteList(round.Seats, writer.Write);
                writer.WriteBlock(round.Plan);
            });
            writer.WriteList(Letters.OfType<TeamPatch>().ToArray(), patch =>
            {
                writer.Write(patch.From);
                writer.Write(patch.Round);
                writer.WriteBlock(patch.Packed);
            });
            Array.ForEach(Reports, report => writer.Write(report.Earlier));
        });

    private static IslandCheckpoint Read(byte[] bytes)
    {
        using BinaryReader reader = BinaryFormat.Open(Format, bytes);
        IslandCheckpoint read = new(
            reader.ReadInt32(),
            reader.ReadInt32(),
            reader.ReadBoolean(),
            reader.ReadBlock(),
            reader.ReadList(() =>
                new EpochReport(
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadString(),
                    reader.ReadInt32(),
                    reader.ReadCandidates(),
                    reader.ReadOptional(),
                    reader.ReadInt64(),
                    reader.ReadInt32(),
                    reader.ReadInt32()
                )
            ),
            reader.ReadList(() => new Migrants(reader.ReadInt32(), reader.ReadInt32(), reader.ReadCandidates()))
        );
        read = !reader.HasMore()
            ? read
            : read with
            {
                Reports = [.. read.Reports.Select(report => report with { Focus = reader.ReadString() })],
                Letters =
                [
                    .. read.Letters,
                    .. reader.ReadList(() =>
                        new TeamRound(reader.ReadInt32(), 0, reader.ReadList(reader.ReadInt32), reader.ReadBlock(), 0)
                    ),
                    .. reader.ReadList(() =>
                        new TeamPatch(reader.ReadInt32(), reader.ReadInt32(), 0, reader.ReadBlock(), 0)
                    ),
                ],
            };
        return !reader.HasMore()
            ? read
            : read with
            {
                Reports = [.. read.Reports.Select(report => report with { Earlier = reader.ReadInt32() })],
            };
    }
}
