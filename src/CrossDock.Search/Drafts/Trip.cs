using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>
/// The one shape that the rules allow between two docks: load at the origin, suppliers, customers, unload at the terminus,
/// any part empty. So everything that it carries is on board at once, and no site occurs twice.
/// </summary>
internal sealed class Trip(int id, Problem problem)
{
    private readonly List<Visit> visits = new(8);
    private readonly List<Parcel> parcels = new(8);

    public TripTotals Totals;
    public TripTimes Times;

    public int Id { get; } = id;

    /// <summary>Null while the trip is on no truck.</summary>
    public Vehicle? Vehicle { get; set; }

    /// <summary>The origin, the suppliers, the customers, the terminus.</summary>
    public Span<Visit> Visits => CollectionsMarshal.AsSpan(visits);

    public Span<Parcel> Parcels => CollectionsMarshal.AsSpan(parcels);

    public int Origin => Visits[0].Site;

    public int Terminus => Visits[^1].Site;

    public bool HasOutbound => Visits[0].Parcels > 0;

    public bool HasInbound => Visits[^1].Parcels > 0;

    public int CustomerCount => visits.Count - 2 - Totals.SupplierCount;

    public int LegCount => visits.Count - 1;

    public double Room => Totals.Capacity - Totals.Load;

    public bool IsEmpty => parcels.Count == 0;

    public void Reset(int origin, int terminus)
    {
        visits.Clear();
        parcels.Clear();
        visits.Add(new(origin));
        visits.Add(new(terminus));
        (Totals, Times, Vehicle) = (default, default, null);
    }

    public void CopyFrom(Trip other)
    {
        CollectionsMarshal.SetCount(visits, other.visits.Count);
        CollectionsMarshal.SetCount(parcels, other.parcels.Count);
        other.Visits.CopyTo(Visits);
        other.Parcels.CopyTo(Parcels);
        (Totals, Times, Vehicle) = (other.Totals, other.Times, other.Vehicle);
    }

    /// <summary>Where a supplier or customer is visited, or <see cref="Problem.None"/>.</summary>
    public int IndexOf(int site)
    {
        Span<Visit> all = Visits;
        for (int index = 1; index < all.Length; index++)
        {
            if (all[index].Site == site)
            {
                return index;
            }
        }

        return Problem.None;
    }

    public int PickupIndex(in Parcel parcel) => parcel.IsOutbound ? 0 : IndexOf(problem.Sources[parcel.Source].Site);

    public int DeliveryIndex(in Parcel parcel) => parcel.IsInbound ? LegCount : IndexOf(problem.Orders[parcel.Order].Site);

    public void InsertVisit(int index, int site, Matrix lengths)
    {
        visits.Insert(index, new(site));
        Totals.SupplierCount += problem.Places[site].Kind == Model.SiteKind.Supplier ? 1 : 0;
        Measure(index, lengths);
        Measure(index + 1, lengths);
    }

    /// <summary>Adds goods whose sites the trip already visits.</summary>
    public void Add(in Parcel parcel) => Add(parcel, PickupIndex(parcel), DeliveryIndex(parcel));

    /// <summary>Adds goods between two visits that the trip already makes.</summary>
    public void Add(in Parcel parcel, int pickup, int delivery)
    {
        bool isNew = true;
        if (Visits[pickup].Parcels > 0 && Visits[delivery].Parcels > 0)
        {
            foreach (ref Parcel carried in Parcels)
            {
                if (carried.IsLike(parcel))
                {
                    carried.Absorb(parcel);
                    isNew = false;
                }
            }
        }

        if (isNew)
        {
            parcels.Add(parcel);
        }

        Account(parcel, pickup, delivery, parcel.Quantity, isNew ? 1 : 0);
    }

    /// <summary>
    /// Takes units off a parcel. A parcel with none left goes, the last one taking its place, and so do visits with no parcel left.
    /// </summary>
    public void Take(int index, int units, Matrix lengths)
    {
        Parcel parcel = Parcels[index];
        int pickup = PickupIndex(parcel), delivery = DeliveryIndex(parcel);
        bool isGone = (Parcels[index].Quantity -= units) == 0;
        if (isGone)
        {
            Parcels[index] = Parcels[^1];
            parcels.RemoveAt(parcels.Count - 1);
        }

        Account(parcel, pickup, delivery, -units, isGone ? -1 : 0);
        DropIfIdle(delivery, lengths);
        DropIfIdle(pickup, lengths);
    }

    public void DropIdleVisits(Matrix lengths)
    {
        for (int index = LegCount - 1; index > 0; index--)
        {
            DropIfIdle(index, lengths);
        }
    }

    /// <summary>Moves the ends at which nothing is handled to the truck's home.</summary>
    public void Rehome(int home, Matrix lengths)
    {
        Visits[0].Site = HasOutbound ? Origin : home;
        Visits[^1].Site = HasInbound ? Terminus : home;
        Measure(1, lengths);
        Measure(LegCount, lengths);
    }

    /// <summary>A hash of what the trip does and, in a timed search, of where in which truck's day it does it. 0 off a truck.</summary>
    public long Fingerprint(bool isTimed)
    {
        if (Vehicle is null)
        {
            return 0;
        }

        const long Mixer = 0x2545F4914F6CDD1D;
        long hash = isTimed ? Vehicle.Number * 1021L + Times.Slot : Vehicle.Type.Number;
        foreach (ref Visit visit in Visits)
        {
            hash = hash * Mixer + visit.Site + BitConverter.DoubleToInt64Bits(visit.NotBefore);
        }

        foreach (ref Parcel parcel in Parcels)
        {
            hash += (((long)parcel.Source << 20) + parcel.Order + 2) * Mixer * parcel.Quantity;
        }

        return (hash ^ (hash >>> 29)) * Mixer;
    }

    private void Account(in Parcel parcel, int pickup, int delivery, int units, int parcelChange)
    {
        Commodity commodity = problem.Commodities[parcel.Product];
        Totals.Load += units * commodity.Size;
        Handle(ref Visits[pickup], units * commodity.LoadTime, parcelChange);
        Handle(ref Visits[delivery], units * commodity.UnloadTime, parcelChange);
        if (parcel.IsInbound)
        {
            Totals.TransferCost += units * commodity.TransferCost;
            Totals.TransferMinutes += parcelChange * commodity.TransferTime;
        }
        else if (problem.HasDueTimes && problem.Orders[parcel.Order].Due is var due and < double.PositiveInfinity)
        {
            ref Visit visit = ref Visits[delivery];
            float dueUnits = visit.DueUnits + units;
            visit.Due = dueUnits > 0 ? (float)((visit.Due * visit.DueUnits + due * units) / dueUnits) : 0;
            visit.DueUnits = dueUnits;
        }
    }

    private void Handle(ref Visit visit, double minutes, int parcelChange)
    {
        bool stopped = visit.Parcels > 0;
        visit.Parcels += parcelChange;
        double before = visit.Minutes;
        visit.Minutes = visit.Parcels == 0 ? 0 : before + minutes + (stopped ? 0 : problem.Places[visit.Site].StopTime);
        Totals.Minutes += visit.Minutes - before;
    }

    private void DropIfIdle(int index, Matrix lengths)
    {
        if (index > 0 && index < LegCount && Visits[index].Parcels == 0)
        {
            Totals.SupplierCount -= index <= Totals.SupplierCount ? 1 : 0;
            Totals.Length -= Visits[index].Leg;
            visits.RemoveAt(index);
            Measure(index, lengths);
        }
    }

    private void Measure(int index, Matrix lengths)
    {
        Span<Visit> all = Visits;
        double leg = lengths.From[all[index - 1].Site][all[index].Site];
        Totals.Length += leg - all[index].Leg;
        all[index].Leg = leg;
    }
}
