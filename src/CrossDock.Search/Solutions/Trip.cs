using System.Runtime.CompilerServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Any sequence of stops that a truck begins and ends empty, with the parcels that it carries between them.
/// Its visits are numbered from 1; number 0 and the one after the last stand for where the truck comes from and goes on to.
/// </summary>
internal sealed partial class Trip(int id, RuleBook rules)
{
    private readonly Problem problem = rules.Problem;
    private Visit[] visits = new Visit[4];
    private VisitTimes[] times = new VisitTimes[4];
    private Hop[] hops = new Hop[4];
    private Parcel[] parcels = new Parcel[2];

    /// <summary>Apart from the visits, so that finding one is a vector search.</summary>
    private int[] keys = new int[4];

    public TripTotals Totals;

    public int Id { get; } = id;

    /// <summary>The vehicle that makes it, or <see cref="Problem.None"/>.</summary>
    public int Vehicle { get; set; } = Problem.None;

    /// <summary>What its drives are measured for.</summary>
    public VehicleType Type { get; private set; } = rules.Problem.Types[0];

    public int Count => Totals.Visits;

    public Span<Visit> Visits => visits.AsSpan(0, Totals.Visits + 2);

    /// <summary>The real ones.</summary>
    public Span<Visit> Stops => visits.AsSpan(1, Totals.Visits);

    public Span<Parcel> Parcels => parcels.AsSpan(0, Totals.Parcels);

    public ref Visit First => ref visits[1];

    public ref Visit Last => ref visits[Totals.Visits];

    public bool IsEmpty => Totals.Parcels == 0;

    public bool IsAssigned => Vehicle != Problem.None;

    /// <summary>Whether it takes goods from a pool, and so waits for other trips.</summary>
    public bool Draws => Totals.Drawing > 0;

    /// <summary>Whether it brings goods to a pool, so that other trips wait for it.</summary>
    public bool Feeds => Totals.Feeding > 0;

    /// <summary>From and to home, without waiting. It must have been fitted to its type since it was last joined to other trips.</summary>
    public double RoundTripMinutes => First.Drive.Minutes + Totals.Drive.Minutes + Totals.FullHandling + Visits[^1].Drive.Minutes;

    public void Reset(VehicleType type)
    {
        (Totals, Type, Vehicle) = (new() { Capacity = rules.Capacity.Of(type) }, type, Problem.None);
        (visits[0], visits[1]) = (new(type.Home, loads: false), new(type.Home, loads: true));
    }

    /// <summary>Removes all visits and parcels. It keeps its place on its truck, and the price that the solution has counted.</summary>
    public void Empty()
    {
        TripTotals former = Totals;
        Totals = new() { Capacity = former.Capacity, Price = former.Price, Nudge = former.Nudge, Start = former.Start, IsStale = true };
        (visits[0], visits[1]) = (new(Type.Home, loads: false), new(Type.Home, loads: true));
    }

    public void CopyFrom(Trip other, bool withTimes)
    {
        (Totals, Type, Vehicle) = (other.Totals, other.Type, other.Vehicle);
        Reserve(Totals.Visits, Totals.Parcels);
        other.Visits.CopyTo(visits);
        other.Hops.CopyTo(hops);
        other.Parcels.CopyTo(parcels);
        other.keys.AsSpan(0, Totals.Visits).CopyTo(keys);
        other.times.AsSpan(0, withTimes ? Totals.Visits + 2 : 0).CopyTo(times);
    }

    /// <summary>Takes over a copy's contents, and leaves it with rubbish.</summary>
    public void Restore(Trip copy)
    {
        (Totals, Type, Vehicle) = (copy.Totals, copy.Type, copy.Vehicle);
        (visits, copy.visits, times, copy.times) = (copy.visits, visits, copy.times, times);
        (hops, copy.hops) = (copy.hops, hops);
        (parcels, copy.parcels, keys, copy.keys) = (copy.parcels, parcels, copy.keys, keys);
    }

    /// <summary>The number of the first visit that loads or unloads at a site; 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int key) => keys[0] == key ? 1 : keys.AsSpan(0, Totals.Visits).IndexOf(key) + 1;

    /// <summary>The number of a visit to a site; 0 if there is none.</summary>
    public int VisitAt(int site) => IsEmpty ? 0 : Math.Max(Find(Visit.KeyOf(site, false)), Find(Visit.KeyOf(site, true)));

    public int FindLast(int key) => keys.AsSpan(0, Totals.Visits).LastIndexOf(key) + 1;

    /// <summary>Measures it as a round trip of this type.</summary>
    public void FitTo(VehicleType type)
    {
        (Type, Totals.Capacity, Totals.IsStale) = (type, rules.Capacity.Of(type), true);
        (visits[0].Site, visits[Count + 1].Site) = (type.Home, type.Home);
        for (int index = 1; index <= Count + 1; index++)
        {
            Measure(index);
        }
    }

    /// <summary>Adds a visit with no goods yet, as number <paramref name="index"/>.</summary>
    public void InsertVisit(int index, in Visit visit)
    {
        Reserve(Count + 1, Totals.Parcels);
        Visits[index..].CopyTo(visits.AsSpan(index + 1));
        keys.AsSpan((index - 1)..Count).CopyTo(keys.AsSpan(index));
        (visits[index], keys[index - 1]) = (visit, Visit.KeyOf(visit.Site, visit.Loads));
        Totals.Visits++;
        Renumber(index, +1);
        Measure(index + 1);
    }

    /// <summary>Adds goods between two of its visits.</summary>
    public void Add(in Parcel parcel, int pickup, int delivery)
    {
        int like = visits[pickup].Parcels > 0 && visits[delivery].Parcels > 0 ? IndexOfLike(parcel, pickup, delivery) : Problem.None;
        if (like == Problem.None)
        {
            Reserve(Count, Totals.Parcels + 1);
            parcels[Totals.Parcels++] = parcel with { Pickup = pickup, Delivery = delivery };
            Account(Parcels[^1], parcel.Quantity, +1);
        }
        else
        {
            parcels[like].Absorb(parcel);
            Account(parcels[like], parcel.Quantity, 0);
        }
    }

    /// <summary>
    /// Takes units off a parcel. A parcel with none left goes, the last one taking its place, and so do visits with no parcel left.
    /// </summary>
    public void Take(int index, int units)
    {
        ref Parcel parcel = ref parcels[index];
        (int pickup, int delivery) = (parcel.Pickup, parcel.Delivery);
        parcel.Quantity -= units;
        Account(parcel, -units, parcel.Quantity == 0 ? -1 : 0);
        if (parcel.Quantity == 0)
        {
            parcel = parcels[--Totals.Parcels];
            RemoveIfIdle(delivery);
            RemoveIfIdle(pickup);
        }
    }

    /// <summary>Removes the visits that have no goods, passes at docks among them.</summary>
    public void RemoveIdleVisits()
    {
        for (int index = Count; index > 0; index--)
        {
            RemoveIfIdle(index);
        }
    }

    public int IndexOfLike(in Parcel parcel, int pickup, int delivery)
    {
        for (int index = 0; index < Totals.Parcels; index++)
        {
            if (parcels[index].Delivery == delivery && parcels[index].Pickup == pickup && parcels[index].IsLike(parcel))
            {
                return index;
            }
        }

        return Problem.None;
    }

    /// <summary>A hash of what the trip does, wherever in a day it does it.</summary>
    public long Fingerprint()
    {
        const long Mixer = 0x2545F4914F6CDD1D;
        long hash = Type.Number;
        foreach (ref Visit visit in Stops)
        {
            hash = hash * Mixer + visit.Site + ((long)visit.Window << 32) + (visit.RestsBefore ? 1 << 24 : 0)
                + BitConverter.DoubleToInt64Bits(visit.NotBefore);
        }

        foreach (ref Parcel parcel in Parcels)
        {
            long goods = (((long)parcel.Product << 40) + ((long)parcel.Source << 20) + parcel.Order + 3) * Mixer;
            hash += (goods ^ (goods >>> 31)) * parcel.Quantity;
        }

        return (hash ^ (hash >>> 29)) * Mixer;
    }

    private void Account(in Parcel parcel, int units, int parcelChange)
    {
        Commodity commodity = problem.Commodities[parcel.Product];
        Load load = rules.Capacity.Unit(parcel.Product) * units;
        Handle(ref visits[parcel.Pickup], load, units * commodity.LoadTime, parcelChange);
        Handle(ref visits[parcel.Delivery], load * -1, units * commodity.UnloadTime, parcelChange);
        if (parcel.Feeds)
        {
            Totals.Feeding += parcelChange;
            Totals.FedProducts |= 1UL << parcel.Product;
            Totals.TransferCost += units * commodity.TransferCost;
            Totals.TransferMinutes += parcelChange * commodity.TransferTime;
        }

        if (parcel.Draws)
        {
            Totals.Drawing += parcelChange;
            Totals.DrawnProducts |= 1UL << parcel.Product;
        }

        Totals.IsStale = true;
    }

    private void Handle(ref Visit visit, Load load, double minutes, int parcelChange)
    {
        double before = visit.Parcels > 0 ? visit.FullMinutes : rules.Hours.StopTime(visit.Site);
        visit.Parcels += parcelChange;
        visit.Change += load;
        visit.Minutes = visit.FullMinutes = double.MaxNative(0, before + minutes * rules.Hours.Handling(visit.Site));
        visit.Handles = true;
    }

    private void RemoveIfIdle(int index)
    {
        if (visits[index].Parcels == 0)
        {
            Visits[(index + 1)..].CopyTo(visits.AsSpan(index));
            keys.AsSpan(index..Count).CopyTo(keys.AsSpan(index - 1));
            Totals.Visits--;
            Renumber(index, -1);
        }
    }

    private void Renumber(int from, int change)
    {
        foreach (ref Parcel parcel in Parcels)
        {
            parcel.Pickup += change & ((from - 1 - parcel.Pickup) >> 31);
            parcel.Delivery += change & ((from - 1 - parcel.Delivery) >> 31);
        }

        Measure(from);
        Totals.IsStale = true;
    }

    private void Measure(int index) => visits[index].Drive =
        rules.Roads.Between(Type, visits[index - 1].Site, visits[index - 1].Loads || !visits[index].Loads, visits[index].Site);

    private void Reserve(int visitCount, int parcelCount)
    {
        if (visitCount + 2 > visits.Length)
        {
            Array.Resize(ref visits, 2 * visitCount);
            Array.Resize(ref times, visits.Length);
            Array.Resize(ref hops, visits.Length);
            Array.Resize(ref keys, visits.Length);
        }

        if (parcelCount > parcels.Length)
        {
            Array.Resize(ref parcels, 2 * parcelCount);
        }
    }
}
