using System.CommandLine;
using System.Diagnostics;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Benchmarks;

/// <summary>How whole runs scale with the instance and with workers, as ratios from one process.</summary>
internal static class Scaling
{
    public static Command Command()
    {
        Argument<FileInfo> small = new("SMALL");
        Argument<FileInfo> large = new("LARGE");
        Option<int> seconds = new("--seconds") { DefaultValueFactory = _ => 20 };
        Command command = new("scaling", "Time per move and memory per order on two instances; one worker against two.")
        {
            small,
            large,
            seconds,
        };
        command.SetAction(
            (call, _) =>
                RunAsync(
                    InstanceFile.Read(call.GetValue(small).FullName).Instance,
                    InstanceFile.Read(call.GetValue(large).FullName).Instance,
                    call.GetValue(seconds)
                )
        );
        return command;
    }

    private static async Task RunAsync(Instance small, Instance large, int seconds)
    {
        // This first run only lets the compiler finish.
        await MeasureAsync(small, seconds / 2, workers: 2);
        Usage alone = await MeasureAsync(small, seconds, workers: 1);
        Usage onSmall = await MeasureAsync(small, seconds, workers: 2);
        Usage onLarge = await MeasureAsync(large, 3 * seconds, workers: 2);
        string MoveRow(Objective end)
        {
            double smallMove = Microseconds(small, end);
            double largeMove = Microseconds(large, end);
            return "| µs per move, "
                + $"toward least {end.Name()} | {smallMove:0} | {largeMove:0} | {largeMove / smallMove:0.00} |";
        }

        double smallOrder = onSmall.BytesPerOrder / 1e3;
        double largeOrder = onLarge.BytesPerOrder / 1e3;
        Console.WriteLine(
            $"""
            | | {small.Name} | {large.Name} | ratio |
            | --- | --- | --- | --- |
            {MoveRow(Objective.Cost)}
            {MoveRow(Objective.Makespan)}
            | live kB per order | {smallOrder:0.0} | {largeOrder:0.0} | {largeOrder / smallOrder:0.00} |

            On {small.Name}, two workers do {onSmall.GenerationsPerSecond
                / alone.GenerationsPerSecond:0.00} times the generations of one.
            """
        );
    }

    /// <summary>Over a whole short run of one island, but for the building of its first plans.</summary>
    private static double Microseconds(Instance instance, Objective end)
    {
        const int Generations = 8;
        IIsland island = new Solver(
            instance,
            new()
            {
                Objectives = [end],
                Islands = 1,
                Generations = Generations,
            }
        ).CreateIsland(0);
        island.RunEpoch(new(0, 0, 0, []), default);
        long started = Stopwatch.GetTimestamp();
        long moves = island.RunEpoch(new(Generations, 0, 1, []), default).Evaluations;
        return Stopwatch.GetElapsedTime(started).TotalMicroseconds / moves;
    }

    private static async Task<Usage> MeasureAsync(Instance instance, int seconds, int workers)
    {
        // The last run's front is still held by the call that ended it.
        await Task.Delay(TimeSpan.FromSeconds(1));
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Task<SolveOutcome> run = LocalSolver.SolveAsync(
            instance,
            new() { TimeLimit = seconds },
            new() { Workers = workers }
        );
        await Task.Delay(TimeSpan.FromSeconds(0.8 * seconds));
        GC.Collect();
        long live = GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
        SolveOutcome outcome = await run;
        return new(outcome.Front.Generations.Value / outcome.Seconds, (double)(live - before) / instance.Demand.Count);
    }

    private sealed record Usage(double GenerationsPerSecond, double BytesPerOrder);
}
