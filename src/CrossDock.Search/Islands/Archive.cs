using System.Numerics;
using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>
/// A bounded set of valid, non-dominated plans that never drops the best plan for an objective.
/// What it holds depends on the order of the offers.
/// </summary>
internal sealed class Archive(int capacity)
{
    private readonly List<Candidate> members = [];

    /// <summary>Oldest first. Offering them in this order to an empty archive rebuilds this one.</summary>
    public IReadOnlyList<Candidate> Members => members;

    /// <summary>Whether a member dominates or equals these values.</summary>
    public bool Covers(ReadOnlySpan<double> values)
    {
        // New plans mostly descend from recent ones, so those cover them soonest.
        for (int index = members.Count - 1; index >= 0; index--)
        {
            if (Pareto.Covers(members[index].Values, values))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns whether the candidate is now a member.</summary>
    public bool Offer(Candidate candidate)
    {
        if (!candidate.IsValid || Covers(candidate.Shortfall, candidate.Values))
        {
            return false;
        }

        members.RemoveAll(member =>
            member.Shortfall != candidate.Shortfall || Pareto.Covers(candidate.Values, member.Values)
        );
        members.Add(candidate);
        if (members.Count <= Math.Max(capacity, candidate.Values.Length))
        {
            return true;
        }

        int dropped = LeastMissed();
        members.RemoveAt(dropped);
        return dropped != members.Count;
    }

    /// <summary>All members have the same shortfall, the least that was offered.</summary>
    internal bool Covers(Shortfall shortfall, ReadOnlySpan<double> values) =>
        members.Count > 0
        && (shortfall == members[0].Shortfall ? Covers(values) : shortfall.CompareTo(members[0].Shortfall) > 0);

    /// <summary>
    /// The scale on which plans count as near each other. By ratio, an hour matters more to a short day than to a long
    /// one, so a front keeps its detail where the trade is steep.
    /// </summary>
    internal static double ByRatio(double value) => Math.Log(1 + Math.Max(0, value));

    /// <summary>
    /// The member that another comes closest to covering, on axes scaled to the front: losing it costs the least.
    /// </summary>
    private int LeastMissed()
    {
        int axes = members[0].Values.Length;
        double[][] positions = new double[axes][];
        Span<int> ends = stackalloc int[axes];
        for (int axis = 0; axis < axes; axis++)
        {
            positions[axis] = Positions(axis, out ends[axis]);
        }

        int least = -1;
        double leastLoss = double.PositiveInfinity;
        for (int index = members.Count - 1; index >= 0; index--)
        {
            if (!ends.Contains(index) && Loss(positions, index) is var loss && loss < leastLoss)
            {
                least = index;
                leastLoss = loss;
            }
        }

        return least;
    }

    /// <summary>Where each member lies on an axis, from 0 to 1. Infinity fills the last vector.</summary>
    private double[] Positions(int axis, out int best)
    {
        double[] positions = new double[
            (members.Count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count
        ];
        positions.AsSpan(members.Count).Fill(double.PositiveInfinity);
        best = 0;
        double highest = double.MinValue;
        for (int index = 0; index < members.Count; index++)
        {
            positions[index] = ByRatio(members[index].Values[axis]);
            highest = Math.Max(highest, positions[index]);
            best = members[index].Values[axis] < members[best].Values[axis] ? index : best;
        }

        double lowest = positions[best];
        foreach (ref double position in positions.AsSpan())
        {
            position = (position - lowest) / Math.Max(highest - lowest, 1e-12);
        }

        return positions;
    }

    /// <summary>By how much the best stand-in falls short of a member, summed over the axes.</summary>
    private static double Loss(double[][] positions, int dropped)
    {
        Vector<double> infinity = new(double.PositiveInfinity);
        Vector<double> least = infinity;
        for (int first = 0; first < positions[0].Length; first += Vector<double>.Count)
        {
            // A member is no stand-in for itself.
            Vector<long> isSelf = Vector.Equals(Vector<long>.Indices, new Vector<long>(dropped - first));
            Vector<double> shortfalls = Vector.ConditionalSelect(isSelf, infinity, Vector<double>.Zero);
            foreach (double[] axis in positions)
            {
                shortfalls += Vector.MaxNative(
                    Vector<double>.Zero,
                    new Vector<double>(axis, first) - new Vector<double>(axis[dropped])
                );
            }

            least = Vector.MinNative(least, shortfalls);
        }

        double loss = least[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            loss = double.MinNative(loss, least[lane]);
        }

        return loss;
    }
}
