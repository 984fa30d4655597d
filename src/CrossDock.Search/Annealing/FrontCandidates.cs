using CrossDock.Model;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>
/// The latest few plans of an annealing run that look new to the front, held in reused buffers so that the run allocates nothing.
/// </summary>
internal sealed class FrontCandidates(SearchContext context, Archive archive)
{
    private const int Capacity = 4;

    private readonly Slot[] slots = [.. Enumerable.Range(0, Capacity).Select(_ => new Slot())];
    private long offers;

    /// <summary>Keeps the solution, whose outcome this is, if nothing known covers it.</summary>
    public void Offer(in Outcome outcome)
    {
        Span<double> point = context.Standards.Point(outcome, stackalloc double[Objectives.MostAtOnce]);
        if (context.Standards.Violation(outcome) > 0 || archive.Covers(context.Standards.Shortfall(outcome), point) || IsCovered(point))
        {
            return;
        }

        Slot oldest = slots[0];
        foreach (Slot slot in slots)
        {
            slot.Age = slot.Age > 0 && Pareto.Covers(point, slot.Point) ? 0 : slot.Age;
            oldest = slot.Age < oldest.Age ? slot : oldest;
        }

        point.CopyTo(oldest.Point);
        oldest.Age = ++offers;
        SolutionCodec.Pack(context.Solution, oldest.Packed);
    }

    /// <summary>Empties the buffers.</summary>
    public List<byte[]> Drain()
    {
        List<byte[]> packed = [.. slots.Where(slot => slot.Age > 0).OrderBy(slot => slot.Age).Select(slot => slot.Packed.ToArray())];
        Array.ForEach(slots, slot => slot.Age = 0);
        return packed;
    }

    private bool IsCovered(Span<double> point)
    {
        foreach (Slot slot in slots)
        {
            if (slot.Age > 0 && Pareto.Covers(slot.Point.AsSpan(0, point.Length), point))
            {
                return true;
            }
        }

        return false;
    }

    private sealed class Slot
    {
        public double[] Point { get; } = new double[Objectives.MostAtOnce];

        public List<byte> Packed { get; } = new(1024);

        /// <summary>Higher is newer; 0 for an empty slot.</summary>
        public long Age { get; set; }
    }
}
