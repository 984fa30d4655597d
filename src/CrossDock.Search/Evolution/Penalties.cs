using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// How dear it is to exceed each of a run's requirements, in typical legs for each typical leg. The best plans lie at
/// the edge of what is allowed, so a chain adjusts each to stay inside about half the time.
/// </summary>
internal sealed class Penalties
{
    private const double Least = 0.006;
    private const double Most = 1000;
    private const double Easing = 0.85;
    private const double Tightening = 1.3;

    private ByObjective multipliers;

    public Penalties() => ((Span<double>)multipliers).Fill(1);

    public double this[Objective objective] => multipliers[(int)objective];

    public void Adjust(in Outcome outcome, IEnumerable<Requirement> requirements)
    {
        foreach (Requirement limit in requirements)
        {
            ref double multiplier = ref multipliers[(int)limit.Objective];
            bool isExceeded = Candidate.Rounded(outcome[limit.Objective]) > limit.Most;
            multiplier = Math.Clamp(multiplier * (isExceeded ? Tightening : Easing), Least, Most);
        }
    }

    public void Write(BinaryWriter writer) => Array.ForEach([.. multipliers], writer.Write);

    public void Read(BinaryReader reader)
    {
        foreach (ref double multiplier in multipliers)
        {
            multiplier = reader.ReadDouble();
        }
    }
}
