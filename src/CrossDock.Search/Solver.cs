using System.Runtime.ExceptionServices;
using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>
/// One run's search: it makes the islands and turns what they find into timed, validated plans.
/// It holds the distance matrix, so share one between all the islands of a process; any number of threads may use it.
/// </summary>
public sealed class Solver
{
    private readonly PlanValidator validator;
    private readonly IEngine engine;
    private readonly IReadOnlyList<Plan> validStartPlans;

    /// <param name="instance">Free of faults, and with no proof that it cannot be served.</param>
    /// <param name="settings">Free of faults.</param>
    /// <param name="start">Plans to begin with, for this instance or an earlier form of it.</param>
    public Solver(Instance instance, SearchSettings settings, Front? start = null)
    {
        (Instance, Settings) = (instance, settings);
        InstanceIndex index = new(instance);
        validator = new(index);
        engine = settings.Algorithm.IsBaseline() ? new BaselineEngine(index, settings) : new Engine(index, settings, start);
        validStartPlans =
        [
            .. from plan in start?.Plans ?? []
               let assessment = validator.Assess(plan.Trucks)
               where assessment.Faults.Count == 0
               select new Plan(plan.Id, Rounded(assessment.Values), plan.Trucks),
        ];
    }

    public Instance Instance { get; }

    public SearchSettings Settings { get; }

    public IIsland CreateIsland(int number) => engine.CreateIsland(number);

    public IIsland RestoreIsland(int number, byte[] state) => engine.RestoreIsland(number, state);

    /// <summary>
    /// The non-dominated plans among these candidates and the start plans that still hold, so a run never ends worse than it began.
    /// They are sorted by their values and numbered from 1.
    /// </summary>
    public IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates)
    {
        IEnumerable<Plan> plans = validStartPlans.Concat(AllValidated([.. candidates.Where(candidate => candidate.IsValid)]));
        IEnumerable<Plan> sorted = Pareto.NonDominated(plans, PointOf).OrderBy(PointOf, Pareto.Lexicographic);
        return [.. sorted.Select((plan, place) => plan with { Id = place + 1 })];
    }

    /// <summary>What the best attempt leaves undone when no valid plan was found.</summary>
    public IReadOnlyList<LeftOver> LeftOvers(Candidate attempt) => engine.LeftOvers(attempt);

    /// <summary>Sums taken in another order differ in their last bits, which must not pass for a trade-off.</summary>
    internal static double Rounded(double value) => Math.Round(value, 4);

    private static Dictionary<Objective, double> Rounded(IReadOnlyDictionary<Objective, double> values) =>
        values.ToDictionary(value => value.Key, value => Rounded(value.Value));

    private double[] PointOf(Plan plan) => plan.Point(Settings.Objectives);

    private Plan[] AllValidated(Candidate[] candidates)
    {
        Plan[] plans = new Plan[candidates.Length];
        try
        {
            ParallelOptions cores = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, plans.Length, cores, number => plans[number] = Validated(candidates[number]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return plans;
    }

    private Plan Validated(Candidate candidate)
    {
        IReadOnlyList<Tour> tours = engine.Expand(candidate);
        PlanAssessment assessment = validator.Assess(tours);
        return assessment.Faults.Count == 0
            ? new(0, Rounded(assessment.Values), tours)
            : throw new InvalidOperationException($"The search made a plan that breaks a rule, which is a bug: {assessment.Faults[0]}");
    }
}
