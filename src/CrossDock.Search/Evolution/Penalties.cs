using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Scheduling;

namespace CrossDock.Search.Evolution;

/// <summary>
/// How dear it is to break a limit, and to exceed the bound on each objective that has one, in typical legs for each typical leg.
/// The best plans lie at the edge of what is valid, so a chain adjusts each to stay inside about half the time.
/// </summary>
internal sealed class Penalties
{
    private const double Usual = 5, Least = 0.03, Most = 1000, Easing = 0.85, Tightening = 1.3;

    private ByObjective multipliers;

    public Penalties() => ((Span<double>)multipliers).Fill(1);

    public double Strictness { get; set; } = Usual;

    public bool IsStrictest => Strictness >= Most;

    /// <summary>Lateness starts as dear as a broken limit.</summary>
    public double this[Objective objective] => multipliers[(int)objective] * (objective == Objective.Tardiness ? Usual : 1);

    public void Adjust(in Outcome outcome, double toleratedWarp, IEnumerable<Requirement> bounds)
    {
        Strictness = Math.Clamp(Strictness * (outcome.Warp > toleratedWarp ? Tightening : Easing), Least, Most);
        foreach (Requirement bound in bounds)
        {
            ref double multiplier = ref multipliers[(int)bound.Objective];
            bool isExceeded = Candidate.Rounded(outcome[bound.Objective]) > bound.Most;
            multiplier = Math.Clamp(multiplier * (isExceeded ? Tightening : Easing), Least / Usual, Most);
        }
    }

    public void Write(BinaryWriter writer) => Array.ForEach([Strictness, .. multipliers], writer.Write);

    public void Read(BinaryReader reader)
    {
        Strictness = reader.ReadDouble();
        foreach (ref double multiplier in multipliers)
        {
            multiplier = reader.ReadDouble();
        }
    }
}
