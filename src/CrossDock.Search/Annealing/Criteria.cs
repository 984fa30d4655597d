using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Annealing;

/// <summary>
/// What a run asks of a plan: when it is valid, what comes before the objectives, and its point on the front.
/// </summary>
internal sealed class Criteria(Problem problem, SearchSettings settings)
{
    private readonly Objective[] objectives = [.. settings.Objectives];
    private readonly Requirement[] requirements = [.. settings.Requirements];

    /// <summary>
    /// Above any number of units, so that a plan which leaves orders out is a better attempt than one that breaks a
    /// limit.
    /// </summary>
    private readonly double broken =
        problem.Orders.Sum(order => (double)order.Quantity)
        + 1
        + (
            problem.RemainingDay is { } remaining
                ? remaining.Obligations.Sum(lot => (double)lot.Quantity) + remaining.Origins.Count
                : 0
        );

    /// <summary>
    /// Whether it serves all that has no drop cost, within every limit but the run's own requirements.
    /// </summary>
    public static bool IsComplete(Candidate candidate) => candidate.Violation < 1 && candidate.Shortfall.Unserved == 0;

    public bool BreaksLimits(Candidate candidate) => candidate.Violation > broken;

    public double Violation(in Evaluation evaluation)
    {
        double excess = 0;
        foreach (Requirement limit in requirements)
        {
            excess +=
                Math.Max(0, Candidate.Rounded(evaluation[limit.Objective]) - limit.Most) / Math.Max(1, limit.Most);
        }

        double unmet =
            evaluation.Breaches > 0 ? broken + evaluation.Breaches + evaluation.Missing
            : settings.MayLeaveOut() ? 0
            : evaluation.Missing;
        return unmet + evaluation.Stranded + excess / (1 + excess);
    }

    public Shortfall Shortfall(in Evaluation evaluation) =>
        new(
            settings.MayLeaveOut() ? evaluation.Missing : 0,
            settings.DueTimesFirst ? Candidate.Rounded(evaluation[Objective.Tardiness]) : 0
        )
        {
            Overrun = Math.Ceiling(Candidate.Rounded(evaluation.Overrun)),
        };

    public Span<double> Point(in Evaluation evaluation, Span<double> buffer)
    {
        for (int axis = 0; axis < objectives.Length; axis++)
        {
            buffer[axis] = Candidate.Rounded(evaluation[objectives[axis]]);
        }

        return buffer[..objectives.Length];
    }

    public Candidate ToCandidate(byte[] packed, in Evaluation evaluation, int island) =>
        new([.. Point(evaluation, stackalloc double[Objectives.MostAtOnce])], Violation(evaluation), island, packed)
        {
            Shortfall = Shortfall(evaluation),
        };
}
