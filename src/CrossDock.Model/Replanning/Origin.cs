namespace CrossDock.Model;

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
    int Site, int Anchor, double Began, double Driven, double? EndsAt, bool MayLoadFirst, bool MayUnloadFirst)
{
    /// <summary>The minutes of driving and handling since its last rest.</summary>
    public double Worked { get; init; }

    /// <inheritdoc cref="Position.Lead"/>
    public double Lead { get; init; }

    /// <summary>For a truck on the road: the rest of its leg, if that ends at the site of this number.</summary>
    public Func<int, (double Distance, double Minutes)>? Road { get; init; }

    /// <summary>The site that it is driving to, if it has work there. It turns off only to keep a limit.</summary>
    public int? Call { get; init; }

    /// <summary>What it carries, by the stop that loaded it, first loaded first.</summary>
    public IReadOnlyList<IReadOnlyList<Goods>> Lots { get; init; } = [];
}

/// <summary>What the rest of a day may do that a morning's plan may not.</summary>
/// <param name="Leeway">The minutes by which a plan may pass a limit for the sake of an order.</param>
internal sealed record Concessions(double Leeway)
{
    /// <summary>Goods under way that reach no order.</summary>
    public IReadOnlyList<(Holder Holder, string Product, int Units)> Goods { get; init; } = [];

    /// <summary>By truck: the further minutes that it needs to get such goods to a dock.</summary>
    public IReadOnlyDictionary<string, double> Overtime { get; init; } = new Dictionary<string, double>();

    /// <summary>The trucks that keep such goods on board, since no dock has room for them.</summary>
    public IReadOnlyList<string> Keepers { get; init; } = [];

    /// <summary>
    /// For routes that are given, which say themselves where unwanted goods are left: the limits that they may pass.
    /// </summary>
    public IReadOnlyList<Overrun>? Granted { get; init; }
}
