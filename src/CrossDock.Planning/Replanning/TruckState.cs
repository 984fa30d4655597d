using System.Collections.ObjectModel;
using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// One truck at the moment of a re-plan: the stops behind it, those that it was to make, and what it carries.
/// </summary>
internal sealed class TruckState
{
    private readonly Situation day;
    private readonly bool isStanding;

    /// <param name="tour">Its day in the driven plan, without stops if that leaves it unused.</param>
    /// <param name="hold">From all reports so far.</param>
    /// <param name="isStanding">Whether it is said to be still at its last stop.</param>
    public TruckState(Situation day, Tour tour, TruckHold hold, bool isStanding)
    {
        this.day = day;
        Name = tour.Truck;
        Truck = day.Index.TrucksByName[Name];
        Delay = hold.Delay;
        HeldUntil = Math.Max(day.Now, hold.Until);
        IsBroken = day.Replanned.IsBroken(Name);
        IsOut = hold.Out || IsBroken;
        Past = day.Replanned.PastOf(tour).Stops;
        Ahead = [.. tour.Stops.Skip(Past.Count)];
        this.isStanding = isStanding && Ahead.Count > 0 && Past[^1].Depart < day.Now;
        Next =
            !HasStarted || Ahead.Count == 0 || this.isStanding ? null
            : Past.SequenceEqual(tour.Stops.Take(Past.Count)) ? Ahead[0]
            : new Wheel(Truck, Past).Redrive(Ahead[0], tour.Stops[Past.Count - 1].Depart);
        OnBoard = Carried(Past);
    }

    public string Name { get; }

    public Truck Truck { get; }

    /// <summary>For a truck that has broken down at a dock, with the unloading of its goods.</summary>
    public IReadOnlyList<Stop> Past { get; private set; }

    public IReadOnlyList<Stop> Ahead { get; }

    /// <summary>The stop that it has set out for, timed from when it really left; null if there is none.</summary>
    public Stop? Next { get; }

    /// <summary>What it can still take somewhere.</summary>
    public IReadOnlyDictionary<string, int> Cargo => IsBroken ? ReadOnlyDictionary<string, int>.Empty : OnBoard;

    /// <summary>For a truck that has broken down.</summary>
    public IEnumerable<StrandedGoods> Stranded =>
        OnBoard.Select(line => new StrandedGoods(Name, line.Key, line.Value)).DefaultIfEmpty(new(Name));

    /// <summary>Whether it loads nothing more.</summary>
    public bool IsOut { get; }

    public bool IsBroken { get; }

    /// <summary>The minutes of delay reported now.</summary>
    public double Delay { get; }

    /// <summary>It does nothing before then.</summary>
    public double HeldUntil { get; }

    public bool HasStarted => Past.Count > 0;

    public bool IsOnPlan =>
        Ahead.Count == 0
        || (
            !IsBroken
            && !isStanding
            && (HasStarted ? Delay == 0 : Ahead[0].Arrive >= HeldUntil)
            && !(IsOut && Ahead.Any(stop => stop.Load.Count > 0))
        );

    /// <summary>When its day can begin, if it has not.</summary>
    public double EarliestStart => Math.Max(Truck.From, HeldUntil);

    private Dictionary<string, int> OnBoard { get; set; }

    /// <summary>What is on board after these stops.</summary>
    public static Dictionary<string, int> Carried(IEnumerable<Stop> stops) =>
        stops
            .SelectMany(stop => stop.Changes())
            .AggregateBy(line => line.Product, 0, (sum, line) => sum + line.Units)
            .Where(line => line.Value > 0)
            .ToDictionary();

    /// <summary>
    /// Has a truck that has broken down at a dock unload what the dock can take. Gives that stop, if any.
    /// </summary>
    public Stop[] GiveUpGoods(Yard yard)
    {
        // An earlier re-plan has ended its day, wherever it then was.
        bool isSettled =
            Ahead.Count == 0 && day.Replanned.Driven.Stranded.Any(row => row.Truck == Name && row.IsBroken);
        if (OnBoard.Count == 0 || isSettled || new Position(day, this) is not { IsAtDock: true } position)
        {
            return [];
        }

        Site dock = day.Index.Site(position.Site);
        Stop? unloading = null;
        foreach ((string product, int units) in OnBoard)
        {
            Demand? order = day.Quantities.Demand.GetValueOrDefault((dock.Id, product));
            int owed = day.Owed(dock.Id, product);
            Goods goods = new(
                product,
                order is null ? units
                    : order.Split || units >= owed ? Math.Min(units, owed)
                    : 0
            );
            double from = Math.Max(unloading?.Start ?? position.Ready, order?.NotBefore ?? 0);
            unloading = (
                goods.Quantity > 0
                    ? Timed(yard, position.Here with { Unload = [.. unloading?.Unload ?? [], goods] }, from)
                    : null
            ) ?? unloading;
        }

        if (unloading is null)
        {
            return [];
        }

        yard.Make(this, unloading);
        Past = [.. Past, position.WithMeal(unloading)];
        OnBoard = Carried(Past);
        return [unloading];
    }

    /// <summary>
    /// What it carries, by the stop that loaded it. Of a product, the units nearest the rear have come off.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Goods>> Lots()
    {
        LoadStack stack = new();
        foreach (Stop stop in Past)
        {
            stack.Load(stop.Load);
            stack.Unload(stop.Unload);
        }

        // The last lot is that of its last stop, which more goods may join.
        return Past[^1].Load.Count > 0 ? stack.Lots : [.. stack.Lots, []];
    }

    /// <summary>Null if the dock has no room for the goods.</summary>
    private Stop? Timed(Yard yard, Stop stop, double from)
    {
        Site dock = day.Index.Site(stop.Site);
        double minutes =
            dock.StopTime
            + dock.Handling * stop.Unload.Sum(line => line.Quantity * day.Index.Product(line.Product).UnloadTime);
        double start;
        do
        {
            start = new Wheel(Truck, Past).Rested(stop, from, minutes);
            from = yard.Start(this, stop with { Start = start, Depart = start + minutes }, mayPassClose: true);
        } while (from > start && double.IsFinite(from));

        return double.IsFinite(from) && !(minutes > Truck.MaxWork)
            ? stop with
            {
                Start = start,
                Depart = start + minutes,
            }
            : null;
    }
}
