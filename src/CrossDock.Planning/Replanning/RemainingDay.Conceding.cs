using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>What is given up when the search finds no plan for the rest of the day.</summary>
internal sealed partial class RemainingDay
{
    /// <summary>
    /// The same day in which the goods that an attempt takes nowhere go back to a dock, and trucks that fail in that
    /// have more time, or in the end keep them on board. A truck that it cannot get home stays away. Null if there is
    /// nothing more to give up.
    /// </summary>
    /// <param name="attempt">For the rest of the day.</param>
    public RemainingDay? Conceding(IReadOnlyList<Tour> attempt)
    {
        Dictionary<(string, string), int> taken = attempt
            .SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Changes(), (stop, line) => (Lot: (stop.Site, line.Product), line.Units))
            .AggregateBy(each => each.Lot, 0, (sum, each) => sum + each.Units)
            .ToDictionary();
        ILookup<bool, (Holder Holder, string Product, int Units)> unmoved = (
            from lot in goods.AllBound
            let left = lot.Units
                - taken.GetValueOrDefault((lot.Holder.IsTruck ? Own + lot.Holder.Name : lot.Holder.Name, lot.Product))
            where left > 0
            select (lot.Holder, lot.Product, Units: left)
        ).ToLookup(lot => !lot.Holder.IsTruck || ReturnDocks(positions[lot.Holder.Name].State, lot.Product).Any());
        string[] stuck =
        [
            .. returns
                .Where(lot => taken.GetValueOrDefault((Own + lot.Truck, Own + lot.Product)) < lot.Units)
                .Select(lot => lot.Truck)
                .Union(unmoved[false].Select(lot => lot.Holder.Name)),
        ];
        Dictionary<string, double> overtime = new(concessions.Overtime);
        foreach (string truck in stuck)
        {
            overtime[truck] = Math.Max(
                Tuning.Replan.FirstOvertime,
                Tuning.Replan.OvertimeGrowth * overtime.GetValueOrDefault(truck)
            );
        }

        if (unmoved.Count + stuck.Length == 0 && attempt.Any(LacksRoadHome))
        {
            IEnumerable<string> marooned = attempt.Where(LacksRoadHome).Select(tour => tour.Truck);
            return new(day, concessions with { Marooned = [.. concessions.Marooned, .. marooned] });
        }

        // Otherwise an attempt that moves all goods has overfilled a dock.
        string[] keepers =
            unmoved.Count + stuck.Length == 0
                ?
                [
                    .. returns
                        .Where(lot => index.Site(lot.Dock).Storage is not null)
                        .Select(lot => lot.Truck)
                        .Distinct(),
                ]
                : Array.FindAll(stuck, truck =>
                    concessions.Overtime.GetValueOrDefault(truck) >= Tuning.Replan.MostOvertime
                );

        // Goods that stay on a rear-loaded truck may stand in front of the others.
        var blocked = goods.AllBound.Where(lot =>
            lot.Holder.IsTruck
            && keepers.Contains(lot.Holder.Name)
            && (
                index.TrucksByName[lot.Holder.Name].RearLoaded
                || unmoved[false].Any(other => other.Holder == lot.Holder)
            )
        );
        return unmoved.Count + stuck.Length + keepers.Length == 0
            ? null
            : new(
                day,
                concessions with
                {
                    Goods = [.. concessions.Goods, .. unmoved[true], .. blocked],
                    Overtime = overtime.Where(truck => !keepers.Contains(truck.Key)).ToDictionary(),
                    Keepers = [.. concessions.Keepers, .. keepers],
                }
            );
    }

    /// <param name="tour">For the rest of the day.</param>
    private bool LacksRoadHome(Tour tour)
    {
        if (
            !positions.TryGetValue(tour.Truck, out Position? position)
            || position.State.Truck.OneWay
            || concessions.Marooned.Contains(tour.Truck)
        )
        {
            return false;
        }

        int Number(Stop stop) => index.SiteNumbers[stop.Site[0] == Own ? position.Site : stop.Site];
        bool HasRoad(Stop from, Stop to) =>
            from.Site[0] == Own && position.IsOnRoad
                ? position.Leg.To(to.Site) is var (distance, minutes) && double.IsFinite(distance + minutes)
                : index.HasRoad(Number(from), Number(to));
        return tour.Stops.Zip(tour.Stops.Skip(1), (from, to) => to.Site[0] == Own || HasRoad(from, to)).Contains(false);
    }
}
