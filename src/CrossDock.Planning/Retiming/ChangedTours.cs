using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>Finds the drivers who must be told of an edit.</summary>
internal static class ChangedTours
{
    /// <returns>The trucks whose work or times differ.</returns>
    public static List<string> Between(IReadOnlyList<Tour> before, IReadOnlyList<Tour> after)
    {
        ILookup<string, Tour> old = before.ToLookup(tour => tour.Truck);
        ILookup<string, Tour> now = after.ToLookup(tour => tour.Truck);
        EqualityComparer<Handling> alike = EqualityComparer<Handling>.Create(AreAlike);
        return
        [
            .. after
                .Concat(before)
                .Select(tour => tour.Truck)
                .Distinct()
                .Where(truck => !Work(old[truck]).SequenceEqual(Work(now[truck]), alike)),
        ];
    }

    /// <summary>A shift of under a minute is not worth a call to the driver.</summary>
    private static bool AreAlike(Handling first, Handling second) =>
        Math.Abs(first.Start - second.Start) < 1 && first with { Start = 0 } == second with { Start = 0 };

    private static IEnumerable<Handling> Work(IEnumerable<Tour> tours) =>
        from stop in tours.SelectMany(tour => tour.Stops)
        from goods in stop.Load.Concat(stop.Unload).OrderBy(goods => goods.Product, StringComparer.Ordinal)
        select new Handling(stop.Site, stop.Load.Count > 0, goods, stop.Start);

    private readonly record struct Handling(string Site, bool Loads, Goods Goods, double Start);
}
