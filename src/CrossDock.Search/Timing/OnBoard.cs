namespace CrossDock.Search;

/// <summary>
/// Works out what a truck keeps on board between one trip and its next, and so how long its dock stops are and what they wait for.
/// </summary>
internal sealed class OnBoard(Problem problem, Pricing pricing)
{
    private readonly int[] brought = new int[problem.Commodities.Length];

    /// <summary>Sets the kept units and the dock times of one truck's trips, and returns the price that keeping saves.</summary>
    public double Settle(TripStore trips, ReadOnlySpan<int> ids)
    {
        double saving = 0;
        Trip? previous = null;
        foreach (int id in ids)
        {
            Trip trip = trips[id];
            foreach (ref Parcel parcel in problem.HasSuppliers ? trip.Parcels : [])
            {
                parcel.Kept = 0;
            }

            if (previous is not null)
            {
                if (previous.HasInbound && trip.HasOutbound && previous.Terminus == trip.Origin)
                {
                    Keep(previous, trip);
                }

                saving += Summarise(previous);
            }

            previous = trip;
        }

        return previous is null ? 0 : saving + Summarise(previous);
    }

    public double Saving(Commodity commodity, int units) =>
        units * commodity.TransferCost * pricing.PerCost
        + units * (commodity.LoadTime + commodity.UnloadTime) * pricing.PerWorkMinute
        + commodity.TransferTime * pricing.PerTransferMinute;

    /// <summary>Sets a trip's dock times from its parcels, and returns the price that their kept units save.</summary>
    private double Summarise(Trip trip)
    {
        ref TripTimes times = ref trip.Times;
        (times.Release, times.NeedBy) = (0, double.PositiveInfinity);
        (times.Loading, times.Unloading) = (trip.Visits[0].Minutes, trip.Visits[^1].Minutes);
        bool loads = !problem.HasSuppliers, unloads = false;
        double saving = 0;
        foreach (ref Parcel parcel in problem.HasSuppliers ? trip.Parcels : [])
        {
            bool isHandled = parcel.Kept < parcel.Quantity;
            if (isHandled && parcel.IsOutbound)
            {
                (loads, times.Release) = (true, double.MaxNative(times.Release, parcel.Handover));
            }
            else if (isHandled && parcel.IsInbound)
            {
                (unloads, times.NeedBy) = (true, double.MinNative(times.NeedBy, parcel.Handover));
            }

            if (parcel.Kept > 0)
            {
                Commodity commodity = problem.Commodities[parcel.Product];
                times.Loading -= parcel.IsOutbound ? parcel.Kept * commodity.LoadTime : 0;
                times.Unloading -= parcel.IsInbound ? parcel.Kept * commodity.UnloadTime : 0;
                saving += parcel.IsInbound ? Saving(commodity, parcel.Kept) : 0;
            }
        }

        times.Loading = loads ? Math.Max(0, times.Loading) : -1;
        times.Unloading = unloads ? Math.Max(0, times.Unloading) : -1;
        return saving;
    }

    private void Keep(Trip inbound, Trip outbound)
    {
        foreach (ref Parcel parcel in inbound.Parcels)
        {
            brought[parcel.Product] += parcel.IsInbound ? parcel.Quantity : 0;
        }

        foreach (ref Parcel parcel in outbound.Parcels)
        {
            parcel.Kept = parcel.IsOutbound ? Math.Min(parcel.Quantity, brought[parcel.Product]) : 0;
            brought[parcel.Product] -= parcel.Kept;
        }

        // What is left over is unloaded, which also clears the counts.
        foreach (ref Parcel parcel in inbound.Parcels)
        {
            if (parcel.IsInbound)
            {
                int unloaded = Math.Min(parcel.Quantity, brought[parcel.Product]);
                parcel.Kept = parcel.Quantity - unloaded;
                brought[parcel.Product] -= unloaded;
            }
        }
    }
}
