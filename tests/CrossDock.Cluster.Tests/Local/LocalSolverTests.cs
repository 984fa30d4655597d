using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

public sealed class LocalSolverTests
{
    [Theory]
    [InlineData(Topology.Ring)]
    [InlineData(Topology.Full)]
    [InlineData(Topology.None)]
    public async Task A_budget_of_generations_gives_the_same_plans_on_any_number_of_workers(Topology topology)
    {
        // Past the window by which islands may run ahead, and not a whole number of epochs.
        SearchSettings settings = Runs.Small((2 * ActiveIsland.MostEpochsAhead) + 11, topology);

        SolveOutcome[] outcomes = await Task.WhenAll(
                new[] { 1, 2, 5 }.Select(workers =>
                    LocalSolver.SolveAsync(Runs.Paper, settings, new() { Workers = workers })
                )
            )
            .WaitAsync(Wait.Deadline);

        Assert.Single(outcomes.Select(outcome => (Runs.Text(outcome.Front), outcome.Evaluations)).Distinct());
        Assert.Equal(settings.Generations, outcomes[0].Front.Generations);
        Assert.Empty(new PlanValidator(new(Runs.Paper)).Check(outcomes[0].Front));
    }

    [Fact]
    public async Task Islands_that_are_made_anew_after_each_epoch_find_the_same_plans()
    {
        RunSearch search = RunSearch.Of(
            Runs.Paper,
            Runs.Small(6) with
            {
                Algorithm = Algorithm.Hybrid,
                Islands = 6,
            },
            null,
            workers: 2
        );
        int restored = 0;
        RunSearch renewed = search with
        {
            IslandLifetime = TimeSpan.Zero,
            RestoreIsland = (number, state) =>
            {
                Interlocked.Increment(ref restored);
                return search.RestoreIsland(number, state);
            },
        };

        SolveOutcome[] outcomes = await Task.WhenAll(
                new[] { search, renewed }.Select(each => LocalSolver.SolveAsync(each, new(), default))
            )
            .WaitAsync(Wait.Deadline);

        Assert.Equal(Runs.Text(outcomes[0].Front), Runs.Text(outcomes[1].Front));

        // Each island before its second and third epochs, and the first islands of two teams before their closing ones.
        Assert.Equal((6 * 2) + 2, restored);
    }

    [Fact]
    public async Task Epochs_get_their_share_of_the_budget_and_the_emigrants_of_two_epochs_before()
    {
        List<EpochInput> inputs = [];
        RunSearch search = Runs.Scripted(Runs.Small(7), (island, epoch, input, _) =>
        {
            inputs.AddRange(island == 1 ? [input] : []);
            return new(epoch, [new([island, epoch, 0], 0, island, [])], [], null, 1, 0);
        });

        await LocalSolver.SolveAsync(search, new(), default).WaitAsync(Wait.Deadline);

        Assert.Equal(
            [(2, 0, 2 / 7.0), (2, 2 / 7.0, 4 / 7.0), (2, 4 / 7.0, 6 / 7.0), (1, 6 / 7.0, 1)],
            inputs.Select(input => (input.Generations, input.ProgressFrom, input.ProgressTo))
        );
        Assert.Equal(
            ["", "", "0,1,0", "0,2,0"],
            inputs.Select(input => string.Join(',', input.Immigrants.SelectMany(plan => plan.Values)))
        );
    }

    [Fact]
    public async Task The_time_limit_cuts_a_running_epoch_short_and_keeps_its_best_attempt()
    {
        RunSearch search = Runs.Scripted(Runs.Small(null) with { TimeLimit = 0.2 }, (island, _, _, stop) =>
        {
            stop.WaitHandle.WaitOne();
            return new(0, [], [], new([0, 0, 0], Violation: 1 + island, island, []), 1, 0);
        });

        SolveOutcome outcome = await LocalSolver
            .SolveAsync(search, new() { Workers = 3 }, default)
            .WaitAsync(Wait.Deadline);

        Assert.Null(outcome.Front);
        Assert.False(outcome.Stopped);
        Assert.Equal("island 0", Assert.Single(outcome.LeftOvers).Customer);
    }

    [Fact]
    public async Task Cancelling_gives_the_front_so_far_with_a_curve_that_ends_at_its_hypervolume()
    {
        using CancellationTokenSource stop = new();
        List<FrontSnapshot> seen = [];
        void Watch(FrontSnapshot snapshot)
        {
            seen.Add(snapshot);
            _ = seen.Count == 5 ? stop.CancelAsync() : null;
        }

        SolveOutcome outcome = await LocalSolver
            .SolveAsync(Runs.Paper, Runs.Small(1_000_000_000), new() { FrontChanged = Watch }, stop.Token)
            .WaitAsync(Wait.Deadline);

        Assert.True(outcome.Stopped);
        Assert.Equal(seen[^1].Points.Count, outcome.Front.Plans.Count);
        Assert.Equal(outcome.Front.Metrics.Hypervolume, outcome.Front.Convergence[^1].Hypervolume);
    }

    [Fact]
    public async Task An_exception_in_an_island_fails_the_run_with_its_message()
    {
        RunSearch search = Runs.Scripted(Runs.Small(100), (island, epoch, _, _) =>
            (island, epoch) == (2, 3)
                ? throw new InvalidOperationException("no such trip")
                : new(epoch, [], [], null, 1, 0)
        );

        SearchFailedException failure = await Assert.ThrowsAsync<SearchFailedException>(() =>
            LocalSolver.SolveAsync(search, new(), default).WaitAsync(Wait.Deadline)
        );

        Assert.StartsWith("Island 2 failed: no such trip", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plan_that_cannot_be_validated_is_reported_with_its_stack_trace_and_the_others_are_kept()
    {
        RunSearch sound = RunSearch.Of(Runs.Paper, Runs.Small(3), null, workers: 1);
        Candidate broken = new([0, 0, 0], 0, 0, [255]);
        RunSearch search = sound with
        {
            Plans = (candidates, reportBug) => sound.Plans(candidates.Append(broken), reportBug),
        };

        SolveOutcome outcome = await LocalSolver.SolveAsync(search, new(), default).WaitAsync(Wait.Deadline);

        Assert.Empty(new PlanValidator(new(Runs.Paper)).Check(outcome.Front));
        Assert.Contains(" at CrossDock.Search.", Assert.Single(outcome.Bugs), StringComparison.Ordinal);
        await Assert.ThrowsAsync<SearchFailedException>(() =>
            LocalSolver
                .SolveAsync(sound with { Plans = (_, reportBug) => sound.Plans([broken], reportBug) }, new(), default)
                .WaitAsync(Wait.Deadline)
        );
    }

    [Fact]
    public Task So_does_one_in_a_callback() =>
        Assert.ThrowsAsync<SearchFailedException>(() =>
            LocalSolver
                .SolveAsync(
                    Runs.Paper,
                    Runs.Small(100),
                    new() { FrontChanged = _ => throw new InvalidOperationException() }
                )
                .WaitAsync(Wait.Deadline)
        );

    [Fact]
    public async Task Bad_settings_and_options_are_refused_together()
    {
        BadInputException bad = await Assert.ThrowsAsync<BadInputException>(() =>
            LocalSolver.SolveAsync(Runs.Paper, Runs.Small(0), new() { Workers = 0 })
        );

        Assert.Equal(["generations", "workers"], bad.Faults.Select(fault => fault.Place));
    }
}
