using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>What must hold after any step. A random walk reaches plans that a good search never would.</summary>
public class SolutionTests
{
    private const int Days = 175;
    private const int Steps = 60;

    public static TheoryData<Objective, bool> Goals =>
        new()
        {
            { Objective.Cost, false },
            { Objective.Cost, true },
            { Objective.Makespan, true },
            { Objective.Tardiness, true },
            { Objective.Waiting, true },
        };

    [Theory]
    [MemberData(nameof(Goals))]
    public void An_undone_step_leaves_no_trace(Objective toward, bool isTimed) => OnDays(toward, isTimed, context =>
        {
            byte[] packed = context.Pack();
            Fitness fitness = context.Fitness;
            int[] missing = [.. context.Solution.Accounts.Missing];
            foreach ((int step, bool mayKeep) in context.Walk(Steps).Index())
            {
                if (mayKeep && step % 3 == 0)
                {
                    context.Solution.Commit();
                    packed = context.Pack();
                    fitness = context.Fitness;
                    missing = [.. context.Solution.Accounts.Missing];
                    continue;
                }

                context.Solution.RollBack();
                Assert.Equal(packed, context.Pack());
                Assert.Equal(fitness, context.Fitness);
                Assert.Equal(missing, context.Solution.Accounts.Missing.ToArray());
            }
        });

    [Theory]
    [MemberData(nameof(Goals))]
    public void The_pools_are_settled_and_no_goods_move_too_often(Objective toward, bool isTimed) =>
        OnDays(toward, isTimed, context => AfterKeptSteps(context, () =>
            {
                Solution solution = context.Solution;
                Shipment[] all = [.. context.Routes().SelectMany(route => route.Shipments.ToArray())];
                foreach (int pool in Enumerable.Range(0, solution.Problem.PoolCount))
                {
                    Assert.Equal(
                        (0, 0),
                        (solution.Reservations[pool].Balance(), solution.Reservations[pool].Overdraft)
                    );
                }

                foreach ((int number, Problems.Order order) in solution.Problem.Orders.Index())
                {
                    int delivered = all.Where(goods => goods.Order == number).Sum(goods => goods.Units);
                    Assert.InRange(delivered, 0, order.Quantity);
                    Assert.Equal(order.Quantity - delivered, solution.Accounts.Missing[number]);
                }

                foreach ((int number, Problems.Source source) in solution.Problem.Sources.Index())
                {
                    int taken = all.Where(goods => goods.Source == number).Sum(goods => goods.Units);
                    Assert.InRange(taken, 0, source.Quantity);
                }
            }));

    /// <summary>The two share no code.</summary>
    [Theory]
    [MemberData(nameof(Goals))]
    public void The_validator_agrees_on_every_plan(Objective toward, bool isTimed)
    {
        int compared = 0;
        OnDays(toward, isTimed, context =>
        {
            PlanValidator validator = new(context.Solution.Problem.Index);
            SearchContext finished = Contexts.Empty(context.Solution.Problem.Instance, toward);
            AfterKeptSteps(context, () =>
            {
                // A search counts lateness only where it has a price.
                compared += context.Prices.IsTimed ? Compare(context, validator, context.Prices.PerLateMinute > 0) : 0;
                finished.Load(context.Pack(), finished.Prices.Goal);
                finished.Compactor.Compact();
                compared += Compare(finished, validator, countsLateness: true);
            });
        });

        Assert.True(compared > 10 * Days, $"Only {compared} plans were compared.");
    }

    [Theory]
    [MemberData(nameof(Goals))]
    public void The_running_score_is_what_a_fresh_load_finds(Objective toward, bool isTimed) =>
        OnDays(toward, isTimed, context =>
        {
            SearchContext fresh = Contexts.Empty(context.Solution.Problem.Instance, toward);
            AfterKeptSteps(context, () =>
            {
                fresh.Load(context.Pack(), context.Prices.Goal);
                Assert.Equal(fresh.Fitness.Owed, context.Fitness.Owed);
                Assert.Equal(fresh.Fitness.Score, context.Fitness.Score, 1e-5 * (1 + fresh.Fitness.Score));
            });
        });

    [Theory]
    [MemberData(nameof(Goals))]
    public void A_step_leaves_the_times_of_other_routes_alone(Objective toward, bool isTimed) =>
        OnDays(toward, isTimed, context =>
        {
            Solution solution = context.Solution;
            double[] Times(int id) => [.. solution[id].Visits.ToArray().Select(visit => visit.Start)];
            Dictionary<int, double[]> before = solution.Index.All.ToArray().ToDictionary(id => id, Times);
            foreach (bool mayKeep in context.Walk(Steps))
            {
                Assert.All(before.Keys.Except(solution.Touched.ToArray()), id => Assert.Equal(before[id], Times(id)));
                End(solution, mayKeep);
                before = solution.Index.All.ToArray().ToDictionary(id => id, Times);
            }
        });

    /// <summary>A search without a clock would not notice trips that wait for each other. Few days can.</summary>
    [Fact]
    public void Every_plan_of_a_search_without_a_clock_can_be_timed() => Assert.All(Enumerable.Range(1, 1500), seed =>
        {
            SearchContext context = Contexts.Built(RandomInstances.Plain(seed), Objective.Cost, seed, isTimed: false);
            SearchContext timed = Contexts.Empty(context.Solution.Problem.Instance, Objective.Cost);
            Assert.False(context.Prices.IsTimed);
            AfterKeptSteps(context, () =>
            {
                timed.Load(context.Pack(), timed.Prices.Goal);
                Assert.Equal(context.Fitness.Owed, timed.Fitness.Owed);
            });
        });

    [Fact]
    public void The_walks_keep_steps_of_every_kind()
    {
        HashSet<Type> kept = [];
        OnDays(Objective.Makespan, isTimed: true, context => AfterKeptSteps(context, () => Note(context)));
        OnDays(Objective.Cost, isTimed: true, context => AfterKeptSteps(context, () => Note(context)));

        Assert.Empty(typeof(Move).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Move))).Except(kept));

        void Note(SearchContext context) => kept.Add(context.Moves.Last?.GetType());
    }

    private static void OnDays(Objective toward, bool isTimed, Action<SearchContext> check)
    {
        Dictionary<int, Instance> days = Contexts.Days(Days).ToDictionary();
        Assert.All(days.Keys, seed => check(Contexts.Built(days[seed], toward, seed, isTimed)));
    }

    /// <summary>The first plan is checked too.</summary>
    private static void AfterKeptSteps(SearchContext context, Action check)
    {
        check();
        foreach (bool mayKeep in context.Walk(Steps))
        {
            End(context.Solution, mayKeep);
            if (mayKeep)
            {
                check();
            }
        }
    }

    private static void End(Solution solution, bool keeps) => (keeps ? (Action)solution.Commit : solution.RollBack)();

    /// <summary>Returns 0 for a plan that is known to break a limit, and else 1.</summary>
    private static int Compare(SearchContext context, PlanValidator validator, bool countsLateness)
    {
        Evaluation evaluation = context.Evaluation;
        if (evaluation.Breaches > 0)
        {
            return 0;
        }

        PlanAssessment assessment = validator.Assess(context.Plan(), partial: true);
        Assert.True(assessment.Faults.Count == 0, string.Join('\n', assessment.Faults));
        Assert.All(Objectives.All.Where(objective => countsLateness || objective != Objective.Tardiness), objective =>
            Assert.Equal(assessment.Values[objective], evaluation[objective], 1e-3)
        );
        return 1;
    }
}
