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
}

/// <param name="LeastBatch">Where trucks wait for each other, a smaller one saves less than undoing it costs.</param>
/// <param name="ParcelsPerBatchedMove">A batch has at most one kept move for so many parcels.</param>
/// <param name="Hope">In typical legs: what a smaller truck, or goods kept on board, may yet win back of a move that looks lost.</param>
/// <param name="MostSetback">In temperatures, for each root of its moves: a batch that the timetable finds worse is undone.</param>
internal sealed record AnnealerParameters(int LeastBatch = 16, int ParcelsPerBatchedMove = 60, double Hope = 0.5, double MostSetback = 10);
