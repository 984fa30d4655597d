using System.Runtime.CompilerServices;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>
/// How far out of its way a route would go for each end of a job, gap by gap. These are lower bounds, and the first
/// look at any route: most pass too far from the job to matter.
/// </summary>
internal sealed class Detours(Roads roads)
{
    private double[] intoPickup = [];
    private double[] fromPickup = [];
    private double[] intoDelivery = [];
    private double[] fromDelivery = [];
    private double[] pickups = new double[64];
    private double[] deliveries = new double[64];
    private double between;

    /// <summary>By gap.</summary>
    public ReadOnlySpan<double> Pickups => pickups;

    /// <summary>By gap.</summary>
    public ReadOnlySpan<double> Deliveries => deliveries;

    public double LeastDelivery { get; private set; }

    public void Begin(Job job)
    {
        intoPickup = roads.Into(job.From);
        fromPickup = roads.From(job.From);
        intoDelivery = roads.Into(job.To);
        fromDelivery = roads.From(job.To);
        between = Math.Abs(fromPickup[roads.Column(job.To)]);
    }

    /// <summary>Returns the shortest.</summary>
    public double MeasureDeliveries(ReadOnlySpan<Hop> hops) =>
        LeastDelivery = Measure(hops, intoDelivery, fromDelivery, ref deliveries);

    /// <summary>Returns the shortest.</summary>
    public double MeasurePickups(ReadOnlySpan<Hop> hops) => Measure(hops, intoPickup, fromPickup, ref pickups);

    /// <summary>Whether a new stop in a gap would be reached or left only by way of a dock.</summary>
    public bool GoesRound(ReadOnlySpan<Hop> hops, int gap, bool loads) =>
        (loads ? intoPickup : intoDelivery)[hops[gap].Column] < 0
        || (loads ? fromPickup : fromDelivery)[hops[gap + 1].Column] < 0;

    /// <summary>With both stops in one gap.</summary>
    public double Both(ReadOnlySpan<Hop> hops, int gap) =>
        Math.Abs(intoPickup[hops[gap].Column])
        + between
        + Math.Abs(fromDelivery[hops[gap + 1].Column])
        - hops[gap + 1].Distance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Measure(
        ReadOnlySpan<Hop> hops,
        ReadOnlySpan<double> into,
        ReadOnlySpan<double> from,
        ref double[] buffer
    )
    {
        if (buffer.Length < hops.Length)
        {
            buffer = new double[2 * hops.Length];
        }

        ReadOnlySpan<Hop> ends = hops[1..];
        Span<double> detours = buffer.AsSpan(0, ends.Length);
        double there = into[hops[0].Column];
        double shortest = double.PositiveInfinity;
        for (int gap = 0; gap < ends.Length; gap++)
        {
            Hop next = ends[gap];
            double detour = Math.Abs(there) + Math.Abs(from[next.Column]) - next.Distance;
            detours[gap] = detour;
            shortest = double.MinNative(shortest, detour);
            there = into[next.Column];
        }

        return shortest;
    }
}
