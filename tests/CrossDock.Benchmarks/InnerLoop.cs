using System.CommandLine;
using System.Diagnostics;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Search.Moves;

namespace CrossDock.Benchmarks;

/// <summary>
/// The time of a step on generated retail days that have been searched for a while. The cases take turns in one
/// process, so that a change in the machine's speed falls on all alike.
/// </summary>
internal sealed class InnerLoop
{
    private const double Temperature = 0.1;
    private const long Work = 20_000_000;
    private const int Rounds = 7;

    private readonly OperatorWeights weights = new();
    private readonly List<double> microseconds = [];
    private readonly Annealer annealer;
    private readonly SearchContext context;
    private double bytes;

    private InnerLoop(Instance day, Objective toward)
    {
        Engine engine = new(new(day), new() { Objectives = [toward], Islands = 1 }, start: null);
        Improver improver = new(engine, island: 0, new(1));
        EpochResult result = engine.CreateIsland(0).RunEpoch(new(40, 0, 1, []), default);
        Candidate plan = result.Discoveries is [var best, ..] ? best : result.BestAttempt;
        improver.Offer(plan);
        context = improver.Context;
        annealer = new(context);
        context.Load(
            plan.Packed,
            improver.Scalarizer.For(Direction.Toward(toward, [toward], improver.Parameters.Front))
        );
    }

    private double Median => microseconds.Order().ElementAt(Rounds / 2);

    public static Command Command()
    {
        Option<int> orders = new("--orders") { DefaultValueFactory = _ => 500 };
        Command command = new(
            "inner",
            "Time and allocation of a step: with and without a clock, in short and long days."
        )
        {
            orders,
        };
        command.SetAction(call => Run(call.GetValue(orders)));
        return command;
    }

    private static void Run(int orders)
    {
        RetailFamily family = new() { Orders = orders };
        Instance day = family.Generate(seed: 1);
        InnerLoop untimed = new(day, Objective.Cost);
        int trips = untimed.context.Solution.Index.All.Length;
        Instance WithTripsEach(int each) =>
            day with
            {
                Trucks = [day.Trucks[0] with { Count = Math.Max(1, trips / each), FixedCost = 0 }],
            };
        Compare(
            ("for cost alone", untimed),
            ("with hours and shifts", new((family with { WorkingDay = true }).Generate(seed: 1), Objective.Cost)),
            ("toward makespan", new(day, Objective.Makespan))
        );
        Compare(
            ("short days", new(WithTripsEach(5), Objective.Makespan)),
            ("long days", new(WithTripsEach(100), Objective.Makespan))
        );
    }

    private static void Compare(params (string Name, InnerLoop Loop)[] cases)
    {
        for (int round = 0; round < Rounds; round++)
        {
            Array.ForEach(cases, each => each.Loop.Measure());
        }

        Console.WriteLine("| A step | stops a route | µs | ratio | bytes |\n| --- | --: | --: | --: | --: |");
        foreach ((string name, InnerLoop loop) in cases)
        {
            double stops = (double)loop.context.Solution.Index.StopCount / loop.context.Solution.Index.All.Length;
            double ratio = loop.Median / cases[0].Loop.Median;
            Console.WriteLine($"| {name} | {stops:0} | {loop.Median:0.0} | {ratio:0.00} | {loop.bytes:0} |");
        }

        Console.WriteLine();
    }

    private void Measure()
    {
        long before = annealer.Steps;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        long started = Stopwatch.GetTimestamp();
        annealer.Run(Temperature, Work, weights, countsAbsences: false, default);
        long steps = annealer.Steps - before;
        microseconds.Add(Stopwatch.GetElapsedTime(started).TotalMicroseconds / steps);
        bytes = (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / steps;
    }
}
