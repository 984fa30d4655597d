using Akka.Actor;
using CrossDock.Model;

namespace CrossDock.Cluster.Tests;

public sealed class RecoveryTests
{
    [Fact]
    public async Task Lost_messages_failed_writes_and_crashes_change_no_plan()
    {
        ActorSystem system = ActorSystem.Create("test", "akka { loglevel = off, stdout-loglevel = off }");

        // The runs mostly wait for repeats, so they go side by side.
        await Task.WhenAll(
            Enumerable
                .Range(1, 6)
                .Select(async seed =>
                {
                    SearchSettings settings = Runs.Small(161, (Topology)(seed % 3)) with { Seed = seed };
                    SolveOutcome undisturbed = await LocalSolver.SolveAsync(Runs.Paper, settings);
                    using UnreliableHost host = new(system, RunSearch.Of(Runs.Paper, settings, null, 2), seed);

                    Conclusion disturbed = await host.RunAsync();

                    Assert.Null(disturbed.End.Error);
                    Assert.NotEqual(0, host.Crashes);
                    Assert.Equal(
                        (Runs.Text(undisturbed.Front), undisturbed.Evaluations),
                        (Runs.Text(disturbed.Front), disturbed.End.Progress.Evaluations)
                    );
                })
                .Concat(
                    Enumerable
                        .Range(1, 2)
                        .Select(async seed =>
                        {
                            // With a clock in play the plans may differ, but the run must still end with all its work
                            // done.
                            using UnreliableHost host = new(
                                system,
                                RunSearch.Of(Runs.Paper, Runs.Small(161) with { TimeLimit = 1000 }, null, 2),
                                seed
                            );
                            Assert.Equal(161, (await host.RunAsync()).Front.Generations);
                        })
                )
        );
        await system.Terminate();
    }

    [Fact]
    public async Task An_islands_focus_and_improvements_are_shown_after_crashes()
    {
        using ActorSystem system = ActorSystem.Create("test", "akka { loglevel = off, stdout-loglevel = off }");
        RunSearch search = Runs.Scripted(Runs.Small(100), (island, epoch, _, _) =>
            new(epoch, [], [new([island, -epoch * (island == 0 ? 1 : 0), 0], 0, island, [])], null, 1, 0)
            {
                Focus = $"part {epoch}",
            }
        );
        using UnreliableHost host = new(system, search, seed: 1);

        IReadOnlyList<IslandView> islands = (await host.RunAsync()).Detail.Islands;

        Assert.Equal(
            [("part 50", 50), ("part 50", 0), ("part 50", 0)],
            islands.Select(island => (island.Focus, (int)island.Improvements))
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_lack_of_memory_fails_only_the_largest_run(bool besideALargerRun)
    {
        using ActorSystem system = ActorSystem.Create("test", "akka { loglevel = off, stdout-loglevel = off }");
        RunSearch real = RunSearch.Of(Runs.Paper, Runs.Small(4), null, workers: 1);
        int made = 0;
        RunSearch starved = real with
        {
            CreateIsland = number =>
                Interlocked.Increment(ref made) == 1
                    ? throw new InsufficientMemoryException()
                    : real.CreateIsland(number),
        };
        using UnreliableHost host = new(system, starved, seed: 1) { BesideALargerRun = besideALargerRun };

        Assert.Equal(besideALargerRun, (await host.RunAsync()).End.Error is null);
    }
}
