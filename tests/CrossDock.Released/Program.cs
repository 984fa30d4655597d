// Uses what the library's manual of release 0.2.0 shows, under the namespaces of that release. Only add to it.
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Search;

string folder = args[1];
Instance instance = InstanceFile.Read(args[0], new ReadOptions()).Instance;
IReadOnlyList<Fault> proofs = Impossibility.Proofs(instance);
SearchSettings settings = SearchSettings.For(Algorithm.Mopso) with
{
    Generations = 1,
    DueTimesFirst = true,
    Requirements = [new(Objective.Trucks, 80)],
    Partial = true,
};
SolveOutcome outcome = await LocalSolver.SolveAsync(instance, settings, new LocalSolveOptions { Workers = 1 });
IReadOnlyList<LeftOver> leftOvers = outcome.LeftOvers;
IReadOnlyList<MissedRequirement> missed = outcome.MissedRequirements;
Front front = outcome.Front;
Plan plan = Compromise.Of(front.Objectives, front.Plans);
PlanAssessment assessment = new PlanValidator(new InstanceIndex(instance)).Assess(plan.Trucks, partial: true);
Console.WriteLine(
    $"faults: {proofs.Count + leftOvers.Count + missed.Count + outcome.Bugs.Count + assessment.Faults.Count}"
);

ReportFolder.Write(instance, front, folder);
Retimer retimer = new(instance);
RetimeOptions options = new() { Front = front };
TripSheet sheet = TripSheet.Read(Path.Combine(folder, "trip-sheets.csv"));
Retimed retimed = retimer.Retime(sheet, options);
Console.WriteLine($"retimed: {retimed.Front.Plans.Count} plan, {retimed.Faults.Count} faults");

sheet = TripSheet.Of(plan.Trucks);
TripRow delivery = sheet.Rows.Last(row => row.Action == TripAction.Unload);
TripSheet moved = retimer.Move(sheet, [delivery.Number], plan.Trucks[0].Truck);
Console.WriteLine($"moved: {moved.Rows.Count} rows");

SearchSettings later = settings.WithReplan(new(Now: 10) { Progress = [new(plan.Trucks[0].Truck) { Delay = 30 }] });
Front replanned = (await LocalSolver.SolveAsync(instance, later, new() { StartFrom = front })).Front;
ReplanDigest digest = ReplanDigest.Of(instance, replanned.Replanned, replanned.Plans[0]);
IReadOnlyList<TruckChanges> changes = digest.Trucks;
Console.WriteLine($"re-planned: {changes.Count} trucks change");
