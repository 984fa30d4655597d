using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Takes deliveries off a truck, with the loadings that they come from, and lists the ways to give them to another.
/// </summary>
internal sealed class Reassignment
{
    private readonly InstanceIndex index;
    private readonly RetimingScope scope;
    private readonly string target;
    private readonly List<SheetRoute> others;
    private readonly IReadOnlyList<SheetStop> moved,
        own;

    /// <param name="unloadings">The numbers of rows that unload, all of one truck.</param>
    public Reassignment(
        RetimingScope scope,
        IReadOnlyList<SheetRoute> routes,
        IReadOnlySet<int> unloadings,
        string target
    )
    {
        this.scope = scope;
        this.target = target;
        index = scope.Index;
        SheetRoute source = routes.FirstOrDefault(route =>
            unloadings.Count > 0
            && unloadings.IsSubsetOf(route.Rows.Where(row => row.Action == TripAction.Unload).Select(row => row.Number))
        ) ?? throw new BadInputException("move", "rows must be the numbers of rows that unload, all of one truck");
        Dictionary<int, int> units = UnitsByRow(source, unloadings);
        IEnumerable<TripRow> Part(Func<TripRow, int> unitsOf, string truck) =>
            source
                .Rows.Select(row => row with { Truck = truck, Quantity = unitsOf(row) })
                .Where(row => row.Quantity > 0);

        // Passes through a dock go too: the timetable puts back those that are still needed.
        moved = SheetRoute.Of(Part(row => units.GetValueOrDefault(row.Number), target), index)[0].Stops;
        others =
        [
            .. routes.SelectMany(route =>
                !ReferenceEquals(route, source)
                    ? [route]
                    : SheetRoute.Of(
                        Part(row => row.Quantity - units.GetValueOrDefault(row.Number), source.Truck),
                        index
                    )
            ),
        ];
        own =
        [
            .. others.Find(route => route.Truck == target)?.Stops.Where(stop => stop.Action != TripAction.Pass) ?? [],
        ];
        others.RemoveAll(route => route.Truck == target);
    }

    /// <summary>The shortest few, of those that the truck can stow if there are any. A trip stays whole.</summary>
    public IEnumerable<List<SheetRoute>> Ways(int most)
    {
        IEnumerable<(int Pickup, int Delivery)> places =
            from pickup in Enumerable.Range(0, own.Count + 1)
            from delivery in Enumerable.Range(pickup, moved.Count == 2 ? Math.Min(own.Count + 1 - pickup, 100) : 1)
            select (pickup, delivery);
        List<SheetStop> Stops((int Pickup, int Delivery) at) =>
            [
                .. own.Take(at.Pickup),
                moved[0],
                .. own.Take(at.Pickup..at.Delivery),
                .. moved.Skip(1),
                .. own.Skip(at.Delivery),
            ];
        var ranked = places
            .Where(at => at.Pickup > 0 || own is not [{ IsCargo: true }, ..])
            .Select(at => (At: at, Faults: Faults(Stops(at)), Length: scope.MinutesOfDriving(target, Stops(at))))
            .OrderBy(way => (way.Faults, way.Length))
            .ToList();
        return ranked
            .Where(way => way.Faults == ranked[0].Faults)
            .Take(most)
            .Select(way =>
                (List<SheetRoute>)[.. others, .. SheetRoute.Of(Stops(way.At).SelectMany(stop => stop.Rows), index)]
            );
    }

    /// <summary>Units of a product are alike, so the first loaded are the first unloaded.</summary>
    private static Dictionary<int, int> UnitsByRow(SheetRoute route, IReadOnlySet<int> unloadings)
    {
        Dictionary<int, int> units = [];
        List<TripRow> cargo = [];
        foreach (TripRow row in route.Rows)
        {
            cargo.AddRange(row.Action == TripAction.Load ? [row] : []);
            for (int left = row.Action == TripAction.Unload ? row.Quantity : 0; left > 0; )
            {
                int lot = cargo.FindIndex(loaded => loaded.Product == row.Product && loaded.Quantity > 0);
                int part = Math.Min(left, cargo[lot].Quantity);
                left = left - part;
                cargo[lot] = cargo[lot] with { Quantity = cargo[lot].Quantity - part };
                if (unloadings.Contains(row.Number))
                {
                    units[row.Number] = row.Quantity;
                    units[cargo[lot].Number] = units.GetValueOrDefault(cargo[lot].Number) + part;
                }
            }
        }

        return units;
    }

    private (bool, bool, double) Faults(List<SheetStop> stops) =>
        (!scope.MayBegin(target, stops), StowageCheck.Breaches(index, target, stops).Any(), Overload(stops));

    /// <summary>The greatest share by which the truck is too full or too heavy.</summary>
    private double Overload(List<SheetStop> stops)
    {
        static double Excess(double load, double? most) =>
            load - most is > Tolerance.Capacity and var excess ? excess / load : 0;
        Truck truck = index.TrucksByName[target];
        Cargo onBoard = new();
        double worst = 0;
        foreach (TripRow row in stops.Where(stop => stop.Action != TripAction.Pass).SelectMany(stop => stop.Rows))
        {
            onBoard.Stow(index.Product(row.Product), row.Action == TripAction.Load ? row.Quantity : -row.Quantity);
            worst = Math.Max(
                worst,
                Math.Max(Excess(onBoard.Size, truck.Capacity), Excess(onBoard.Weight, truck.MaxWeight))
            );
        }

        return worst;
    }
}
