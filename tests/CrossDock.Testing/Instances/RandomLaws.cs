using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Mixes drivers' hours, slots, classes, rear loading, other ends, inbound trailers and a spread into a day.
/// Each is left out of about half the days. The result may have no complete plan, but is never bad input.
/// </summary>
public static class RandomLaws
{
    public static Instance Add(Instance instance, int seed)
    {
        Dice dice = new(seed ^ 0x5A17);
        Func<Dice, Instance, Instance>[] rules =
        [
            WorkingTime,
            DailyDriving,
            HandlingRests,
            BreakWindows,
            Slots,
            Classes,
            RearLoading,
            Ends,
            Trailers,
            Spread,
        ];
        foreach (Func<Dice, Instance, Instance> rule in rules)
        {
            Instance changed = dice.Chance(0.45) ? rule(dice, instance) : instance;
            instance = InstanceRules.Faults(changed, partial: false).Count == 0 ? changed : instance;
        }

        return instance;
    }

    private static Instance WorkingTime(Dice dice, Instance day) =>
        ForMost(dice, day, truck => Resting(dice, truck) with { MaxWork = dice.Pick([45, 90, 150, 360]) });

    private static Instance DailyDriving(Dice dice, Instance day) =>
        ForMost(dice, day, truck => truck with { MaxDrive = dice.Whole(150, 700) });

    private static Instance HandlingRests(Dice dice, Instance day) =>
        ForMost(dice, day, truck => Resting(dice, truck) with { HandlingRests = true });

    private static Instance BreakWindows(Dice dice, Instance day) => ForMost(dice, day, truck =>
        {
            double from = truck.From + dice.Number(0, 400);
            return Resting(dice, truck) with { BreakWindow = new(from, from + dice.Pick([0, 5, 20, 60, 150])) };
        });

    private static Instance RearLoading(Dice dice, Instance day) =>
        ForMost(dice, day, truck => truck with { RearLoaded = true });

    private static Instance Ends(Dice dice, Instance day) =>
        ForMost(dice, day, truck => truck.OneWay ? truck : truck with { End = dice.Pick(Docks(day)).Id });

    private static Instance Spread(Dice dice, Instance day) =>
        day with
        {
            Rules = day.Rules with { Spread = dice.Pick([0.05, 0.1, 0.1, 0.3]) },
        };

    private static Instance Slots(Dice dice, Instance day)
    {
        Demand Booked(Demand row)
        {
            double from = dice.Number(30, 450);
            return row with { NotBefore = from, Due = dice.Chance(0.5) ? from + dice.Whole(15, 120) : null };
        }

        return day with
        {
            Demand = [.. day.Demand.Select(row => dice.Chance(0.4) ? Booked(row) : row)],
        };
    }

    private static Instance Classes(Dice dice, Instance day)
    {
        string[] classes = [null, .. dice.Some(["food", "paint", "waste"], dice.Whole(2, 3))];
        return day with { Products = [.. day.Products.Select(product => product with { Class = dice.Pick(classes) })] };
    }

    private static Instance Trailers(Dice dice, Instance day)
    {
        Trailer[] trailers =
        [
            .. Enumerable
                .Range(1, dice.Whole(1, 4))
                .Select(number => new Trailer(
                    $"In{number}",
                    dice.Pick(Docks(day)).Id,
                    dice.ZeroOr(0, 200),
                    dice.Pick([0, 10, 30, 45, 90])
                )),
        ];
        HashSet<(string, string)> taken =
        [
            .. day.Supply.Select(row => (row.Site, row.Product)),
            .. day.Demand.Select(row => (row.Site, row.Product)),
        ];
        Supply Brought(Supply row)
        {
            Trailer trailer = dice.Pick(trailers);
            return dice.Chance(0.6) && (row.Site == trailer.Site || taken.Add((trailer.Site, row.Product)))
                ? row with
                {
                    Site = trailer.Site,
                    Ready = 0,
                    Trailer = trailer.Id,
                }
                : row;
        }

        day = day with { Trailers = trailers, Supply = [.. day.Supply.Select(Brought)] };
        foreach (string id in trailers.Select(trailer => trailer.Site).Distinct())
        {
            double? storage = StorageFor(dice, day, id);
            int? doors = dice.Chance(0.7) ? dice.Pick([1, 1, 2]) : null;
            day = day.WithSite(id, dock => dock with { Doors = doors ?? dock.Doors, Storage = storage });
        }

        return day;
    }

    /// <summary>
    /// No limit; room for all the dock's stock; or so little that a trailer must wait until goods have left.
    /// </summary>
    private static double? StorageFor(Dice dice, Instance day, string dock)
    {
        InstanceIndex index = new(day);
        Supply[] stock = [.. day.Supply.Where(row => row.Site == dock)];
        double Room(IEnumerable<Supply> rows) => rows.Sum(row => row.Quantity * index.Product(row.Product).Size);
        double least =
            Room(stock.Where(row => row.Trailer is null))
            + stock
                .Where(row => row.Trailer is not null)
                .GroupBy(row => row.Trailer)
                .Select(Room)
                .DefaultIfEmpty()
                .Max();
        return dice.Chance(0.4) ? null : Math.Ceiling(dice.Chance(0.5) ? least : Room(stock)) + dice.Whole(0, 10);
    }

    private static Site[] Docks(Instance day) => [.. day.Sites.Where(site => site.Kind == SiteKind.Dock)];

    private static Instance ForMost(Dice dice, Instance day, Func<Truck, Truck> change) =>
        day.WithTrucks(truck => dice.Chance(0.8) ? change(truck) : truck);

    private static Truck Resting(Dice dice, Truck truck) =>
        truck.BreakTime is not null
            ? truck
            : truck with
            {
                BreakAfter = dice.Pick([60, 120, 270]),
                BreakTime = dice.Pick([5, 15, 30, 45]),
            };
}
