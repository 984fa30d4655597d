using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Web;

/// <param name="Loaded">
/// In a re-planned day: whether its truck had loaded it by then, so that it cannot be moved.
/// </param>
internal sealed record TimetableGoods(string Product, int Quantity, bool Late, bool Loaded, IReadOnlyList<int> Rows);

internal sealed record TimetableStop(
    int Trip,
    string Site,
    string? Name,
    string Start,
    bool Done,
    bool Loads,
    double OnBoard,
    IReadOnlyList<TimetableGoods> Goods
);

internal sealed record TruckDay(
    string Name,
    double Capacity,
    IReadOnlyList<string> Skills,
    bool Changed,
    string? Start,
    string? Finish,
    double Km,
    IReadOnlyList<TimetableStop> Stops
);

/// <summary>An inbound trailer: when it comes, and from when until when it is unloaded.</summary>
/// <param name="Changed">Whether the edits have moved its unloading.</param>
internal sealed record TimetableTrailer(
    string Id,
    string Site,
    string Arrive,
    string Start,
    string Finish,
    bool Changed
);

internal sealed record TimetableFault(int? Row, string? Truck, string Cause);

/// <summary>An edited plan as the dashboard shows it.</summary>
/// <param name="Plan">The id of the plan that is edited.</param>
/// <param name="Objectives">Those of its run.</param>
/// <param name="Rows">To send with the next edit.</param>
/// <param name="Values">Null while a rule is broken.</param>
/// <param name="Before">The plan's own values.</param>
/// <param name="Faults">The rules that are broken.</param>
/// <param name="Trucks">
/// The whole fleet, with the stops that handle goods. It has no stops if the goods do not add up.
/// </param>
internal sealed record TimetableView(
    int Plan,
    IReadOnlyList<Objective> Objectives,
    IReadOnlyList<EditRow> Rows,
    IReadOnlyDictionary<Objective, double>? Values,
    IReadOnlyDictionary<Objective, double> Before,
    IReadOnlyList<TimetableFault> Faults,
    IReadOnlyList<TruckDay> Trucks
)
{
    /// <summary>The limits that its run had to keep.</summary>
    public IReadOnlyList<Requirement> Required { get; init; } = [];

    /// <summary>In the order of their unloading.</summary>
    public IReadOnlyList<TimetableTrailer> Trailers { get; init; } = [];

    public static TimetableView Of(OpenPlan open, Retimed retimed)
    {
        OrderBook book = open.Book;
        IReadOnlyList<Tour> tours = retimed.Tours ?? [];
        TourTracer tracer = new(book);
        Calendar calendar = Calendar.Of(book.Instance, tours);
        Dictionary<string, TracedTour> days = tours.ToDictionary(tour => tour.Truck, tracer.Trace);
        HashSet<string> changed = [.. retimed.ChangedTrucks ?? []];
        Dictionary<(string, string, bool, string), Queue<TripRow>> rows = retimed
            .Rows.GroupBy(row => (row.Truck, row.To, row.Action == TripAction.Load, row.Product))
            .ToDictionary(alike => alike.Key, alike => new Queue<TripRow>(alike));
        HashSet<int> done = [.. retimed.Past?.Done.Select(row => row.Number) ?? []];
        HashSet<int> loaded = [.. done, .. retimed.Past?.OnBoard ?? []];

        TimetableGoods Line(TracedStop visit, Goods goods)
        {
            List<TripRow> own = [];
            Queue<TripRow> alike = rows[(visit.TruckName, visit.Site.Id, visit.Loads, goods.Product)];
            while (own.Sum(row => row.Quantity) < goods.Quantity && alike.TryDequeue(out TripRow? row))
            {
                own.Add(row);
            }

            bool late =
                !visit.Loads
                && visit.Stop.Depart > book.DemandAt(visit.Site.Id, goods.Product)?.Due + Calendar.Tolerance;
            List<int> numbers = own.ConvertAll(row => row.Number);
            return new(goods.Product, goods.Quantity, late, numbers.Exists(loaded.Contains), numbers);
        }

        TimetableStop Stop(TracedStop visit, TimetableGoods[] lines) =>
            new(
                visit.Trip,
                visit.Site.Id,
                visit.Site.Name,
                calendar.At(visit.Stop.Start).ForPeople,
                lines[0].Rows.Any(done.Contains),
                visit.Loads,
                visit.OnBoard.Size,
                lines
            );

        TruckDay Day(string name, Truck truck, TracedTour? day) =>
            new(
                name,
                truck.Capacity,
                truck.Skills,
                changed.Contains(name),
                calendar.At(day?.Start)?.ForPeople,
                calendar.At(day?.End)?.ForPeople,
                day?.Distance is { } km && double.IsFinite(km) ? km : 0,
                [
                    .. from visit in day?.Visits ?? []
                    where visit.Goods.Count > 0
                    select Stop(visit, [.. visit.Goods.Select(goods => Line(visit, goods))]),
                ]
            );

        TimetableTrailer Unloading(TrailerSlot slot) =>
            new(
                slot.Id,
                book.Trailers[slot.Id].Site,
                calendar.At(book.Trailers[slot.Id].Arrive).ForPeople,
                calendar.At(slot.Start).ForPeople,
                calendar.At(slot.Start + book.Trailers[slot.Id].Minutes).ForPeople,
                !open.Plan.Trailers.Any(old => old.Id == slot.Id && Math.Abs(old.Start - slot.Start) < 1)
            );

        return new(
            open.Plan.Id,
            open.Front.Objectives,
            PlanEdit.RowsOf(new("", retimed.Rows)),
            retimed.Front?.Plans[0].Values,
            retimed.Before,
            [
                .. retimed.Breaches.Select(breach => new TimetableFault(
                    breach.Row?.Number,
                    breach.Row?.Truck,
                    breach.Cause
                )),
            ],
            [
                .. book.Instance.Trucks.SelectMany(truck =>
                    truck.Names().Select(name => Day(name, truck, days.GetValueOrDefault(name)))
                ),
            ]
        )
        {
            Required = open.Front.Settings?.Requirements ?? [],
            Trailers = [.. retimed.Trailers.OrderBy(slot => slot.Start).Select(Unloading)],
        };
    }
}
