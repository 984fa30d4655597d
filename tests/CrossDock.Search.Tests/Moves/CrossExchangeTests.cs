using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>Two full trucks load at the dock, and each serves four customers: sites 1 to 4, and 5 to 8.</summary>
public class CrossExchangeTests
{
    private readonly SearchContext context = Contexts.Empty(
        new(
            "deliveries",
            [new("A")],
            [Line.Dock("Dock", 0), .. Enumerable.Range(1, 8).Select(n => Line.Customer($"C{n}", n))],
            [new("Dock", "A", 8)],
            [.. Enumerable.Range(1, 8).Select(n => new Demand($"C{n}", "A", 1))],
            [new("T", 4) { Count = 2 }]
        ),
        Objective.Cost
    );

    public CrossExchangeTests() => context.Loader.Load([Round(first: 0), Round(first: 4)], servesMissing: false);

    [Theory]
    [InlineData(false, "0 1 2 7 8", "0 5 6 3 4")]
    [InlineData(true, "0 1 2 8 7", "0 5 6 4 3")]
    public void Two_routes_trade_their_tails_with_the_goods(bool turns, string first, string second)
    {
        Apply(new(context.Routes()[0], 4, 5), new(context.Routes()[1], 4, 5), turns);

        Assert.Equal(
            [first, second],
            context.Routes().Select(route => string.Join(' ', route.Stops.ToArray().Select(visit => visit.Site)))
        );
        Assert.Equal(0, context.Moves.Recreate.Backlog.Count);
    }

    [Fact]
    public void What_no_longer_fits_goes_to_the_backlog()
    {
        Apply(new(context.Routes()[0], 6, 5), new(context.Routes()[1], 4, 5), turns: false);

        Assert.Equal([4, 2], context.Routes().Select(route => route.Shipments.Length));
        Assert.Equal(2, context.Moves.Recreate.Backlog.Count);
    }

    private Route Round(int first)
    {
        Route draft = context.Solution.Draft(context.Solution.Problem.Types[0]);
        int loading = draft.Append(new(0, true));
        foreach (int order in Enumerable.Range(first, 4))
        {
            draft.Add(new(0, 0, order, 1), loading, draft.Append(new(order + 1, false)));
        }

        return draft;
    }

    private void Apply(Stretch one, Stretch other, bool turns)
    {
        context.Moves.Remover.Begin(reopenShare: 0);
        new CrossExchange(context.Solution, context.Moves.Remover).Apply(one, other, turns);
        Assert.True(context.Moves.Remover.TryBook(sheds: false));
        context.Solution.Commit();
    }
}
