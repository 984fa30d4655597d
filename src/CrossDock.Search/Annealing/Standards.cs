using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Annealing;

/// <summary>
/// What a run asks of a plan: when it is valid, what comes before the objectives, and its point on the front.
/// </summary>
internal sealed class Standards(Problem problem, SearchSettings settings)
{
    private readonly Objective[] objectives = [.. settings.Objectives];
    private readonly Requirement[] requirements = [.. settings.Requirements];

    /// <summary>
    /// Above any number of units, so that a plan which leaves orders out is a better attempt than one that breaks a
    /// limit.
    /// </summary>
    private readonly double broken = problem.Orders.Sum(order => (double)order.Quantity) + 1
        + (problem.RemainingDay is { } remaining ? remaining.Obligations.Sum(lot => (double)lot.Quantity) + remaining.Origins.Count : 0);

    /// <summary>
    /// Whether it serves all that has no drop cost, within every limit but the run's own requirements.
    /// </summary>
    public static bool IsComplete(Candidate candidate) => candidate.Violation < 1 && candidate.Shortfall.Unserved == 0;

    public bool BreaksLimits(Candidate candidate) => candidate.Violation > broken;

    public double Violation(in Outcome outcome)
    {
        double excess = 0;
        foreach (Requirement limit in requirements)
        {
            excess += Math.Max(0, Candidate.Rounded(outcome[limit.Objective]) - limit.Most) / Math.Max(1, limit.Most);
        }

        double unmet = outcome.Breaches > 0 ? broken + outcome.Breaches + outcome.Missing
            : settings.MayLeaveOut() ? 0 : outcome.Missing;
        return unmet + outcome.Stranded + excess / (1 + excess);
    }

    public Shortfall Shortfall(in Outcome outcome) =>
        new(settings.MayLeaveOut() ? outcome.Missing : 0,
            settings.DueTimesFirst ? Candidate.Rounded(outcome[Objective.Tardiness]) : 0)
        {
            Overrun = Math.Ceiling(Candidate.Rounded(outcome.Overrun)),
        };

    public Span<double> Point(in Outcome outcome, Span<double> buffer)
    {
        for (int axis = 0; axis < objectives.Length; axis++)
        {
            buffer[axis] = Candidate.Rounded(outcome[objectives[axis]]);
        }

        return buffer[..objectives.Length];
    }

    public Candidate ToCandidate(byte[] packed, in Outcome outcome, int island) =>
        new([.. Point(outcome, stackalloc double[Objectives.MostAtOnce])], Violation(outcome), island, packed)
        {
            Shortfall = Shortfall(outcome),
        };
}
