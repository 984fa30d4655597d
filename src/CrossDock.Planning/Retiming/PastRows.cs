using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Replanning;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Parts the rows of a re-planned day into those that have happened, which no edit may change, and those to come.
/// </summary>
internal sealed class PastRows
{
    private readonly List<Breach> breaches = [];

    public PastRows(Situation day, IReadOnlyList<TripRow> rows)
    {
        ILookup<string, TripRow> byTruck = rows.ToLookup(row => row.Truck);
        foreach (TruckState truck in day.Trucks)
        {
            List<TripRow> left = [.. byTruck[truck.Name]];
            if (Take(truck.Past, left) is var (altered, goods))
            {
                KeepsThePast = false;
                bool IsIt(TripRow row) =>
                    (row.To, row.Action, row.Product) == (altered.Site, ActionOf(altered), goods.Product);
                breaches.Add(
                    new(
                        left.Find(IsIt) ?? rows.FirstOrDefault(IsIt) ?? left.FirstOrDefault(),
                        $"{Plain(truck.Name)} began to "
                            + $"{(altered.Load.Count > 0 ? "load" : "unload")} {goods.Quantity} of "
                            + $"{Quote(goods.Product)} at {Quote(altered.Site)} at {day.Time(altered.Start)}; "
                            + $"what had started by {day.Time(day.Now)} cannot be changed"
                    )
                );
            }
            else if (truck.IsBroken && left.Count > 0)
            {
                KeepsThePast = false;
                breaches.Add(new(left[0], $"{Plain(truck.Name)} has broken down, and moves no more"));
            }
            else if (truck.IsOut && left.Find(row => row.Action == TripAction.Load) is { } loading)
            {
                breaches.Add(new(loading, $"{Plain(truck.Name)} is out, and loads nothing more"));
            }

            ToCome.AddRange(left);
            Dictionary<string, int> cargo = new(truck.Cargo);
            foreach (
                TripRow row in left.Where(row =>
                    row.Action == TripAction.Unload && cargo.GetValueOrDefault(row.Product) > 0
                )
            )
            {
                cargo[row.Product] -= row.Quantity;
                OnBoard.Add(row.Number);
            }
        }
    }

    public IReadOnlyList<Breach> Breaches => breaches;

    public bool KeepsThePast { get; } = true;

    public List<TripRow> Done { get; } = [];

    public List<TripRow> ToCome { get; } = [];

    /// <summary>The numbers of the rows to come that unload what their truck already carries.</summary>
    public HashSet<int> OnBoard { get; } = [];

    private static TripAction ActionOf(Stop stop) => stop.Load.Count > 0 ? TripAction.Load : TripAction.Unload;

    /// <summary>
    /// Takes the rows of the past out, wherever they stand: a row that was given to this truck may be above them on the
    /// sheet.
    /// </summary>
    /// <returns>The first line that has none.</returns>
    private (Stop Stop, Goods Goods)? Take(IReadOnlyList<Stop> past, List<TripRow> rows)
    {
        int next = 0;
        int TakeAt(int place)
        {
            Done.Add(rows[place]);
            rows.RemoveAt(next = place);
            return Done[^1].Quantity;
        }

        foreach (Stop stop in past)
        {
            if (
                !stop.Changes().Any()
                && rows.ElementAtOrDefault(next) is { Action: TripAction.Pass } drive
                && drive.To == stop.Site
            )
            {
                TakeAt(next);
            }

            foreach (Goods goods in stop.Load.Concat(stop.Unload))
            {
                for (int lacking = goods.Quantity; lacking > 0; )
                {
                    int place = rows.FindIndex(row =>
                        (row.To, row.Action, row.Product) == (stop.Site, ActionOf(stop), goods.Product)
                        && row.Quantity <= lacking
                    );
                    if (place < 0)
                    {
                        return (stop, goods);
                    }

                    lacking -= TakeAt(place);
                }
            }
        }

        return null;
    }
}
