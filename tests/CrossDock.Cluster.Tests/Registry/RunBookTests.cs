using CrossDock.Model;

namespace CrossDock.Cluster.Tests;

public sealed class RunBookTests
{
    private readonly RunBook book = new(mostRunning: 1, mostQueued: 2, engine: "this", () => new(Heap: 900, Nodes: 2));

    [Fact]
    public void Queued_runs_start_in_their_order_and_on_consecutive_shards()
    {
        Array.ForEach(["a", "b", "c"], id => Submit(id));
        Apply(book.Admit());

        Assert.Null(book.Admit());
        Assert.Equal(Refusal.QueueFull, Assert.Throws<RefusedException>(() => Submit("d")).Refusal);
        End("a", generation: 100, stopped: false);
        Assert.Equal("b", book.Admit().Id);
        Assert.Equal([0, 3, 6], book.All.Select(run => run.Place));
    }

    [Theory]
    [InlineData(30, true, null, 70)]
    [InlineData(100, false, null, 100)]
    [InlineData(30, true, 5, 5)]
    public void A_resumed_run_gets_its_further_budget_or_what_was_left_or_the_first_again(
        int reached,
        bool stopped,
        int? further,
        int expected
    )
    {
        Submit("a");
        End("a", reached, stopped);

        Stint stint = book.Resume(new("a", "request", further, null)).Stint;

        Assert.Equal(
            (2, reached, expected, 1),
            (stint.Number, stint.GenerationsBefore, stint.Generations, stint.FreshSince)
        );
    }

    [Fact]
    public void A_repeated_request_resumes_once_and_a_new_one_is_refused_meanwhile()
    {
        Submit("a");
        End("a", 100, stopped: false);
        RunRecord resumed = Apply(book.Resume(new("a", "request", 5, null)));

        Assert.Same(resumed, book.Resume(new("a", "request", 5, null)));
        Assert.Equal(
            Refusal.Conflict,
            Assert.Throws<RefusedException>(() => book.Resume(new("a", "another", 5, null))).Refusal
        );
    }

    [Fact]
    public void Checkpoints_of_another_build_are_not_resumed()
    {
        Submit("a");
        Apply(End("a", 100, stopped: false) with { Engine = "earlier" });

        Assert.Equal(2, book.Resume(new("a", "request", 5, null)).Stint.FreshSince);
    }

    [Fact]
    public void A_run_that_cannot_fit_is_refused_and_one_that_fits_only_alone_waits()
    {
        RunBook roomy = new(mostRunning: 8, mostQueued: 8, engine: "this", () => new(Heap: 900, Nodes: 2));
        void Offer(string id, long islands) =>
            roomy.Apply(RunChange.Of(roomy.Submit(New(id) with { Footprint = new(100, islands) })));
        string Start()
        {
            RunRecord admitted = roomy.Admit();
            roomy.Apply(new(admitted is null ? [] : [admitted], []));
            return admitted?.Id;
        }

        Assert.Contains("needs about", Assert.Throws<RefusedException>(() => Offer("huge", 1700)).Message);
        Offer("a", 100);
        Offer("b", 100);
        Offer("large", 1200);
        Assert.Equal(("a", "b", null), (Start(), Start(), Start()));
        roomy.Apply(new([], ["a", "b"]));
        Assert.Equal("large", Start());
    }

    [Theory]
    [InlineData(true, null, 0.5, 100, 8)]
    [InlineData(false, null, 0.5, 100, null)]
    [InlineData(true, 100, 0.5, 100, null)]
    [InlineData(true, null, 0.95, 100, null)]
    [InlineData(true, null, 0.5, 800, null)]
    public void Only_a_timed_run_without_a_count_grows_and_only_with_time_and_room(
        bool mayGrow,
        int? generations,
        double progress,
        long bytes,
        int? expected
    )
    {
        RunBook grown = new(mostRunning: 1, mostQueued: 1, engine: "this", () => new(Heap: 900, Nodes: 2, Workers: 8));
        grown.Apply(
            RunChange.Of(
                New("a") with
                {
                    State = RunState.Running,
                    MayGrow = mayGrow,
                    Stint = new(1, generations, 60),
                    Progress = SolveProgress.None with { Progress = progress },
                    Footprint = new(0, bytes),
                }
            )
        );

        Assert.Equal(expected, grown.Grow()?.Islands);
    }

    [Fact]
    public void A_submission_whose_input_may_have_been_swept_is_refused() =>
        Assert.Throws<RefusedException>(() =>
            book.Submit(New("a") with { Submitted = DateTimeOffset.UtcNow - RunBook.StrayAge })
        );

    private static RunRecord New(string id) =>
        new(id, "day", DateTimeOffset.UtcNow, Runs.Small(100), Stint.First(Runs.Small(100)), "digest");

    private RunRecord Submit(string id) => Apply(book.Submit(New(id)));

    private RunRecord End(string id, int generation, bool stopped) =>
        Apply(RunBook.End(book.Get(id), new(SolveProgress.None with { Generation = generation }, stopped, null)));

    // Through the stored form, as after a restart.
    private RunRecord Apply(RunRecord run)
    {
        book.Apply(Versioned.Read<RunChange>(Versioned.Runs, Versioned.Write(Versioned.Runs, RunChange.Of(run))));
        return book.Get(run.Id);
    }
}
