namespace CrossDock.Search;

/// <summary>
/// A plan in the compact form that islands trade and archives hold; the solver turns it into a timed plan.
/// Neither array is ever changed.
/// </summary>
/// <param name="Values">In the order of the run's objectives.</param>
/// <param name="Violation">How far the plan is from keeping every limit; 0 for a valid plan.</param>
/// <param name="Island">The island that found it.</param>
/// <param name="Packed">Readable only by the algorithm that wrote it.</param>
internal sealed record Candidate(double[] Values, double Violation, int Island, byte[] Packed)
{
    private const int HasShortfall = 0x80;
    private const int HasOverrun = 0x40;

    public bool IsValid => Violation == 0;

    internal Shortfall Shortfall { get; init; }

    /// <summary>Sums taken in another order differ in their last bits, which must not pass for a trade-off.</summary>
    internal static double Rounded(double value) => Math.Round(value, 4);

    public static Candidate Read(BinaryReader reader)
    {
        byte header = reader.ReadByte();
        Shortfall shortfall = (header & HasShortfall) == 0 ? default : new(reader.ReadDouble(), reader.ReadDouble());
        shortfall = (header & HasOverrun) == 0 ? shortfall : shortfall with { Overrun = reader.ReadDouble() };
        double[] values = new double[header & ~(HasShortfall | HasOverrun)];
        for (int axis = 0; axis < values.Length; axis++)
        {
            values[axis] = reader.ReadDouble();
        }

        return new(values, reader.ReadDouble(), reader.ReadInt32(), reader.ReadBlock()) { Shortfall = shortfall };
    }

    public void Write(BinaryWriter writer)
    {
        double[] overrun = Shortfall.Overrun == 0 ? [] : [Shortfall.Overrun];
        writer.Write((byte)(Values.Length | (Shortfall == default ? 0 : HasShortfall) | (overrun.Length * HasOverrun)));
        Array.ForEach(
            Shortfall == default ? Values : [Shortfall.Unserved, Shortfall.Tardiness, .. overrun, .. Values],
            writer.Write
        );
        writer.Write(Violation);
        writer.Write(Island);
        writer.WriteBlock(Packed);
    }
}

/// <summary>
/// What comes before the objectives, in this order, where a run asks for that: units unserved, overruns, tardiness.
/// </summary>
internal readonly record struct Shortfall(double Unserved, double Tardiness) : IComparable<Shortfall>
{
    /// <summary>In a re-plan: the whole minutes by which limits are passed.</summary>
    public double Overrun { get; init; }

    public int CompareTo(Shortfall other) =>
        (Unserved, Overrun, Tardiness).CompareTo((other.Unserved, other.Overrun, other.Tardiness));
}
