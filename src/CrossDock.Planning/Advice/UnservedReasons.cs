using CrossDock.Model;
using CrossDock.Planning.Replanning;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Advice;

/// <summary>Lists what a plan does not deliver, and what would let it. Any number of threads may use it.</summary>
internal sealed class UnservedReasons(InstanceIndex index)
{
    private readonly Instance instance = index.Instance;
    private readonly Dictionary<int, string?> provenCauses = [];
    private readonly Lazy<Misfits> misfits = new(() => new(index));
    private readonly Lazy<Obstacles> obstacles = new(() => new(index, new(index), new(index)));
    private readonly Lazy<ILookup<string, Supply>> supply = new(() =>
        index.Instance.Supply.ToLookup(row => row.Product)
    );

    /// <summary>For a re-plan, in which the past cannot help.</summary>
    public Situation? Day { get; init; }

    public IReadOnlyList<Requirement> Requirements { get; init; } = [];

    /// <summary>Rows of demand by number, each with the units that the tours leave undelivered.</summary>
    public IEnumerable<(int Row, int Units)> Shortfalls(IReadOnlyList<Tour> tours)
    {
        Dictionary<(string, string), long> unloaded = tours
            .SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Unload, (stop, goods) => (stop.Site, Goods: goods))
            .AggregateBy(drop => (drop.Site, drop.Goods.Product), 0L, (sum, drop) => sum + drop.Goods.Quantity)
            .ToDictionary();
        return instance
            .Demand.Select(
                (order, row) =>
                    (Row: row, Units: (int)(order.Quantity - unloaded.GetValueOrDefault((order.Site, order.Product))))
            )
            .Where(shortfall => shortfall.Units > 0);
    }

    /// <param name="tours">They keep every rule, but for what they leave out.</param>
    /// <param name="trailers">Without them, each is taken to be unloaded as soon as it can be.</param>
    public IReadOnlyList<UnservedOrder> Of(IReadOnlyList<Tour> tours, IReadOnlyList<TrailerSlot>? trailers = null) =>
        [.. Explained(tours, trailers ?? []).Select(each => each.Order)];

    /// <summary>Each order with the remedies that its reason names.</summary>
    public IEnumerable<(UnservedOrder Order, Remedy[] Remedies)> Explained(
        IReadOnlyList<Tour> tours,
        IReadOnlyList<TrailerSlot> trailers
    )
    {
        (int Row, int Units)[] shortfalls = [.. Shortfalls(tours)];
        ILookup<string, Demand> demand = instance.Demand.ToLookup(row => row.Product);
        Leeway leeway = new(index, supply.Value, tours, trailers);
        Remedies remedies = new(index, leeway, tours, Day, Requirements, Math.Max(1, shortfalls.Length));
        foreach ((int row, int units) in shortfalls)
        {
            Demand order = instance.Demand[row];
            bool isWhole = units == order.Quantity;
            string? misfit = isWhole ? misfits.Value.Of(row)?.Reason : null;
            string? proof = misfit ?? (isWhole ? Proven(row) : null);
            bool isShort = leeway.Left(order.Product).Sum(left => (long)left.Quantity) < units;
            Remedy[] named = misfit is not null || isShort ? [] : Named(remedies.For(order, units));
            string Scarce() =>
                $"too little supply: {Count(supply.Value[order.Product].Sum(each => (long)each.Quantity))} "
                + $"for a demand of {Count(demand[order.Product].Sum(each => (long)each.Quantity))}";
            string reason = isShort ? proof ?? Scarce() : Reason(order, units, proof, named);
            yield return (new(order.Site, order.Product, units, reason), named);
        }
    }

    /// <summary>The easiest way, and beside it one more truck if that alone would do too.</summary>
    private static Remedy[] Named(IReadOnlyList<Remedy> found)
    {
        static bool IsOneMore(Remedy remedy) => remedy.Easings is [{ Limit: Limit.Count }];
        if (found is not [var easiest, ..])
        {
            return [];
        }

        IEnumerable<Remedy> asGood = found.Where(remedy => remedy.Units == easiest.Units && easiest.Easings.Count > 0);
        Remedy? oneMore = asGood.FirstOrDefault(IsOneMore);
        Remedy? withFleet = asGood.FirstOrDefault(remedy =>
            remedy.Easings is [_] or [_, _] && remedy.Easings[0].Limit != Limit.Count
        );
        return oneMore is null ? [easiest]
            : withFleet is null ? [oneMore]
            : [withFleet, oneMore];
    }

    private string Reason(Demand order, int units, string? proof, Remedy[] named)
    {
        string? price = order.DropCost is { } each ? $"its dropCost of {Number(each)} a unit" : null;
        if (named is [] or [{ Easings: [] }])
        {
            string limits = Requirements.Count > 0 ? ", unless a required limit is in the way" : "";
            return proof
                ?? (
                    price is not null ? $"not worth {price}"
                    : named is []
                        ? "no way was found on which one truck fetches and delivers it, whatever its hours and its size"
                    : $"{Quote(named[0].Tour.Truck)} could still take "
                        + $"{(named[0].Units < units ? $"{named[0].Units} of " : "")}it, "
                        + $"so a longer search may serve it{limits}"
                );
        }

        string ways = string.Join(
            ", or if ",
            named.Select(remedy => string.Join(", and ", remedy.Easings.Select(easing => easing.Words(instance))))
        );
        string fits = $"{(named[0].Units < units ? $"{named[0].Units} of them" : "it")} would fit if {ways}";
        return proof is not null ? $"{proof}; {fits}"
            : price is not null ? $"left at {price}; {fits}"
            : fits;
    }

    private string? Proven(int row)
    {
        lock (provenCauses)
        {
            return provenCauses.TryGetValue(row, out string? cause)
                ? cause
                : provenCauses[row] = obstacles.Value.Of(instance.Demand[row]);
        }
    }
}
