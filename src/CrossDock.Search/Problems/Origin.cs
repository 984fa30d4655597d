using CrossDock.Model;

namespace CrossDock.Search.Problems;

/// <summary>How a truck that is under way begins the rest of the day.</summary>
/// <param name="Site">The number of a site that is its own, and that supplies what it carries.</param>
/// <param name="Anchor">
/// The number of the real site where that lies, or for a truck on the road, that it has left.
/// </param>
/// <param name="Began">When its duty did.</param>
/// <param name="Driven">The minutes of driving since its last rest.</param>
/// <param name="EndsAt">When its day ended or ends if it gets no more work; null if it still has to drive.</param>
/// <param name="MayLoadFirst">Whether its first stop may be a loading at the anchor.</param>
/// <param name="MayUnloadFirst">The same for an unloading.</param>
internal sealed record Origin(
    int Site,
    int Anchor,
    double Began,
    double Driven,
    double? EndsAt,
    bool MayLoadFirst,
    bool MayUnloadFirst
)
{
    /// <summary>The minutes of driving and handling since its last rest.</summary>
    public double Worked { get; init; }

    /// <summary>
    /// A delay comes last on its leg, so the rests of the next one are written as beginning so many minutes sooner.
    /// </summary>
    public double Lead { get; init; }

    /// <summary>For a truck on the road: the rest of its leg, if that ends at the site of this number.</summary>
    public Func<int, (double Distance, double Minutes)>? Road { get; init; }

    /// <summary>The site that it is driving to, if it has work there. It turns off only to keep a limit.</summary>
    public int? Call { get; init; }

    /// <summary>What it carries, by the stop that loaded it, first loaded first.</summary>
    public IReadOnlyList<IReadOnlyList<Goods>> Lots { get; init; } = [];
}
