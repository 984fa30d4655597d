using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>Goods that one stop unloaded and another loads. The parcels are numbered within their trips.</summary>
internal readonly record struct Link(int UnloadStop, int UnloadParcel, int LoadParcel, double TransferTime);

/// <summary>The goods in each pool while a timetable is worked out: first in, first out.</summary>
internal sealed class PoolLedger(Problem problem)
{
    private readonly Account[] accounts = new Account[problem.PoolCount];
    private readonly List<Lot> lots = new(256);
    private readonly List<Link> links = new(256);
    private long run;

    public ReadOnlySpan<Link> Links => CollectionsMarshal.AsSpan(links);

    public void Reset()
    {
        run++;
        lots.Clear();
        links.Clear();
    }

    public ReadOnlySpan<Link> LinksOf(in TimedStop stop) => Links.Slice(stop.FirstLink, stop.LinkCount);

    /// <summary>The first of the stops that wait for a pool's goods.</summary>
    public ref int Parked(int pool) => ref Open(pool).Parked;

    public void Deposit(int pool, int units, double ready, int stop, int parcel)
    {
        ref Account account = ref Open(pool);
        if (account.FirstLot == Problem.None)
        {
            account.FirstLot = lots.Count;
        }
        else
        {
            CollectionsMarshal.AsSpan(lots)[account.LastLot].Next = lots.Count;
        }

        account.LastLot = lots.Count;
        account.Units += units;
        lots.Add(new() { Units = units, Ready = ready, Stop = stop, Parcel = parcel, Next = Problem.None });
    }

    /// <summary>A pool that cannot yet give what the stop loads, or <see cref="Problem.None"/>.</summary>
    public int Lacking(Trip trip, in TimedStop stop)
    {
        int lacking = Problem.None;
        foreach (int sign in (ReadOnlySpan<int>)[-1, +1])
        {
            // Counting down and up again also covers two parcels from one pool.
            foreach (ref Parcel parcel in trip.Parcels)
            {
                if (Waits(parcel, stop))
                {
                    int pool = problem.Pool(stop.Site, parcel.Product);
                    lacking = (Open(pool).Units += sign * (parcel.Quantity - parcel.KeptAtPickup)) < 0 ? pool : lacking;
                }
            }
        }

        return lacking;
    }

    /// <summary>Takes what the stop loads, as far as it is there, and makes the stop ready when the last of it is.</summary>
    public void Claim(Trip trip, ref TimedStop stop)
    {
        stop.FirstLink = links.Count;
        Span<Parcel> parcels = trip.Parcels;
        for (int number = 0; number < parcels.Length; number++)
        {
            if (Waits(parcels[number], stop))
            {
                stop.Ready = double.MaxNative(stop.Ready, Claim(stop.Site, parcels[number], number));
            }
        }

        (stop.LinkCount, stop.HasClaimed) = (links.Count - stop.FirstLink, true);
    }

    private static bool Waits(in Parcel parcel, in TimedStop stop) =>
        parcel.Draws && parcel.Pickup == stop.Visit && parcel.KeptAtPickup < parcel.Quantity;

    private double Claim(int dock, in Parcel parcel, int number)
    {
        ref Account account = ref Open(problem.Pool(dock, parcel.Product));
        int wanted = Math.Min(parcel.Quantity - parcel.KeptAtPickup, account.Units);
        account.Units -= wanted;
        double ready = 0;
        while (wanted > 0)
        {
            ref Lot lot = ref CollectionsMarshal.AsSpan(lots)[account.FirstLot];
            int units = Math.Min(wanted, lot.Units);
            wanted -= units;
            lot.Units -= units;
            ready = double.MaxNative(ready, lot.Ready);
            links.Add(new(lot.Stop, lot.Parcel, number, problem.Commodities[parcel.Product].TransferTime));
            account.FirstLot = lot.Units == 0 ? lot.Next : account.FirstLot;
        }

        return ready;
    }

    private ref Account Open(int pool)
    {
        ref Account account = ref accounts[pool];
        if (account.Run != run)
        {
            account = new() { Run = run, FirstLot = Problem.None, Parked = Problem.None };
        }

        return ref account;
    }

    private struct Account
    {
        public long Run;
        public int Units, FirstLot, LastLot, Parked;
    }

    private struct Lot
    {
        public double Ready;
        public int Units, Stop, Parcel, Next;
    }
}
