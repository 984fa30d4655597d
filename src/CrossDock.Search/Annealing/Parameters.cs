using CrossDock.Search.Goals;
using CrossDock.Search.Insertion;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Annealing;

/// <summary>The tuning numbers of the inner search. Users get the defaults; benchmarks vary them.</summary>
internal sealed record LocalSearchParameters
{
    public PriceParameters Prices { get; init; } = new();

    public InsertionParameters Insertion { get; init; } = new();

    public RuinParameters Ruin { get; init; } = new();

    public OperatorPriors Priors { get; init; } = new();

    public AnnealerParameters Annealer { get; init; } = new();

    public RosterParameters Roster { get; init; } = new();
}

/// <param name="MostParcelsTimedEachMove">Up to this size, batches save too little where trucks wait for each other.</param>
/// <param name="LeastStreak">Batches begin once the timetable has upheld so many moves in a row. Undoing one is dear.</param>
/// <param name="StreakPerBatchedMove">A batch is this much shorter than the streak, so that it is likely to be upheld.</param>
/// <param name="ParcelsPerBatchedMove">Without a clock, the best plan is noted after a move for so many; a batch has three at most.</param>
/// <param name="Hope">In typical legs: what a smaller truck, or goods kept on board, may yet win back of a move that looks lost.</param>
/// <param name="MostSetback">In temperatures, for each root of its moves: a batch that the timetable finds worse is undone.</param>
internal sealed record AnnealerParameters(
    int MostParcelsTimedEachMove = 300,
    int LeastStreak = 24,
    int StreakPerBatchedMove = 3,
    int ParcelsPerBatchedMove = 60,
    double Hope = 0.5,
    double MostSetback = 10);
