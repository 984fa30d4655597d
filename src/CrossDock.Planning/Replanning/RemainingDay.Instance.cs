using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>The rest of a day in the terms of an instance.</summary>
internal sealed partial class RemainingDay
{
    private Instance ToInstance()
    {
        Instance whole = index.Instance;
        HashSet<string> reached = [.. Positions.Select(position => position.Site)];
        HashSet<string> returned = [.. returns.Select(lot => lot.Product)];
        bool IsDock(string site) => index.Site(site).Kind == SiteKind.Dock;
        Demand[] demand =
        [
            .. whole.Demand.Select(row => row with { Quantity = day.Owed(row.Site, row.Product) }),
            .. returns.GroupBy(
                lot => (lot.Dock, lot.Product),
                (at, lots) => new Demand(at.Dock, Own + at.Product, lots.Sum(l => l.Units))
            ),
            // What a dock demands cannot cross it, under either name.
            .. whole
                .Demand.Where(row => returned.Contains(row.Product) && IsDock(row.Site))
                .Select(row => new Demand(row.Site, Own + row.Product, 0)),
        ];

        // The search needs an order. When the trucks only have to get home, it gets one that nothing can serve and that
        // is free to drop.
        Demand[] token = demand.Any(row => row.Quantity > 0)
            ? []
            : [new(index.FirstDock, $"{Own}", 1) { DropCost = 0 }];
        return whole with
        {
            Products =
            [
                .. whole.Products,
                .. returned.Select(product => index.Product(product) with { Id = Own + product }),
                .. token.Select(row => new Product(row.Product)),
            ],
            Sites =
            [
                .. whole
                    .Sites.Select(OpenLonger)
                    .Select(site =>
                        docks.WasVisited(site.Id) || reached.Contains(site.Id) ? site with { OpenCost = 0 } : site
                    ),
                .. Positions.Select(OwnSite),
            ],
            Supply =
            [
                .. whole
                    .Supply.Where(row => !IsDock(row.Site))
                    .Select(row => row with { Quantity = day.Left(row.Site, row.Product) }),
                .. whole
                    .Sites.Where(site => site.Kind == SiteKind.Dock)
                    .SelectMany(dock => docks.Stock(dock.Id))
                    .Except(Pooled),
                .. Positions
                    .Select(Loading)
                    .SelectMany(stop => stop.Load, (stop, line) => new Supply(stop.Site, line.Product, line.Quantity)),
            ],
            Trailers =
            [
                .. whole
                    .Trailers.ExceptBy(day.PastTrailers.Select(slot => slot.Id), trailer => trailer.Id)
                    .Select(trailer => trailer with { Arrive = day.ArrivalOf(trailer) }),
            ],
            Demand = [.. demand, .. token],
            Trucks = [.. day.Trucks.Select(TruckOf)],
            Distances = Extended(whole.Distances),
            Times = Extended(whole.Times),
        };
    }

    private Site OpenLonger(Site site)
    {
        IReadOnlyList<Window> hours = site.Windows();
        return Most(concessions.Granted, row => row.Site == site.Id) is > 0 and var minutes
            ? site with
            {
                Open = 0,
                Close = null,
                Hours = [.. hours.SkipLast(1), hours[^1] with { Close = hours[^1].Close + minutes }],
            }
            : site;
    }

    private Site OwnSite(Position position)
    {
        Site at = index.Site(position.Site);
        return new(Own + position.State.Name, SiteKind.Supplier)
        {
            X = at.X,
            Y = at.Y,
            Lat = at.Lat,
            Lon = at.Lon,
            Open = position.Ready,
            Close = position.Ready,
            Handling = 0,
            Needs = [Own + position.State.Name],
        };
    }

    /// <summary>
    /// A skill of its own also keeps a truck that has a plan from being taken for any other of its kind.
    /// </summary>
    private Truck TruckOf(TruckState state)
    {
        double Granted(OverrunLimit limit) =>
            Most(concessions.Granted, row => row.Truck == state.Name && row.Limit == limit);
        Truck truck = state.Truck with
        {
            Id = state.Name,
            Count = 1,
            From = state.EarliestStart,
            Until = state.Truck.Until + Granted(OverrunLimit.Until),
            MaxDuty = state.Truck.MaxDuty + Granted(OverrunLimit.MaxDuty),
            MaxDrive = state.Truck.MaxDrive + Granted(OverrunLimit.MaxDrive),
        };
        truck =
            state.HasStarted || state.Ahead.Count > 0 || state.IsOut
                ? truck with
                {
                    Skills = [.. truck.Skills, Own + truck.Id],
                }
                : truck;
        if (!positions.TryGetValue(state.Name, out Position? position))
        {
            return truck;
        }

        return truck with
        {
            From = position.Ready,
            Until = new[] { truck.Until, position.Began + truck.MaxDuty }.Min(),
            MaxDuty = null,
            MaxDrive = truck.MaxDrive is { } most
                ? Math.Max(0, most - position.Hours.DrivenToday) + Tolerance.Minutes
                : null,
            BreakWindow = position.Hours.Owed(truck, position.Began),
            OneWay = truck.OneWay || concessions.Marooned.Contains(state.Name),
        };
    }

    private double[][]? Extended(IReadOnlyList<double[]>? matrix)
    {
        int[] real =
        [
            .. Enumerable.Range(0, index.Instance.Sites.Count),
            .. Origins.Values.Select(origin => origin.Anchor),
        ];
        return matrix is null
            ? null
            : Array.ConvertAll(real, from => Array.ConvertAll(real, to => from == to ? 0 : matrix[from][to]));
    }
}
