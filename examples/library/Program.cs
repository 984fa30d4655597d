using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

Instance day = InstanceFile.Read("examples/paper-04.json").Instance;
SearchSettings settings = new() { Objectives = [Objective.Makespan, Objective.Cost], Generations = 20 };
SolveOutcome outcome = await LocalSolver.SolveAsync(day, settings);
foreach (Plan plan in outcome.Front?.Plans ?? [])
{
    Console.WriteLine(
        $"plan {plan.Id}: done after {plan.Values[Objective.Makespan]:0} minutes, for {plan.Values[Objective.Cost]:0}"
    );
}
