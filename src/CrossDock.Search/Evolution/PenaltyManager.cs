using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// How dear it is to exceed each of a run's requirements, in typical legs for each typical leg. The best plans lie at
/// the edge of what is allowed, so a chain adjusts each to stay inside about half the time.
/// </summary>
internal sealed class PenaltyManager
{
    private ByObjective multipliers;

    public PenaltyManager() => ((Span<double>)multipliers).Fill(1);

    public double this[Objective objective] => multipliers[(int)objective];

    public void Adjust(in Evaluation evaluation, IEnumerable<Requirement> requirements, PenaltyParameters parameters)
    {
        foreach (Requirement limit in requirements)
        {
            ref double multiplier = ref multipliers[(int)limit.Objective];
            bool isExceeded = Candidate.Rounded(evaluation[limit.Objective]) > limit.Most;
            multiplier = Math.Clamp(
                multiplier * (isExceeded ? parameters.Tightening : parameters.Easing),
                parameters.LeastMultiplier,
                parameters.MostMultiplier
            );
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
