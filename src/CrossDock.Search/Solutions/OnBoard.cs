using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>Goods that one trip brings to a dock and the truck's next trip takes on stay on board. That saves their transfer.</summary>
internal sealed class OnBoard(Problem problem)
{
    private readonly int[] brought = new int[problem.Commodities.Length];

    /// <summary>Sets the kept units between two trips in a row, and marks a trip stale if they change. Either may be missing.</summary>
    public void Settle(Trip? before, Trip? after)
    {
        bool meet = before is not null && after is not null
            && (before.Totals.FedProducts & after.Totals.DrawnProducts) != 0 && before.Last.Site == after.First.Site;
        if (meet)
        {
            foreach (ref Parcel parcel in before!.Parcels)
            {
                brought[parcel.Product] += parcel.Feeds && parcel.Delivery == before.Count ? parcel.Quantity : 0;
            }
        }

        if (after is not null && (meet || after.Totals.KeepsAtStart))
        {
            TakeOn(after);
        }

        if (before is not null && (meet || before.Totals.KeepsAtEnd))
        {
            UnloadTheRest(before, meet);
        }
    }

    private void TakeOn(Trip trip)
    {
        trip.Totals.KeepsAtStart = false;
        foreach (ref Parcel parcel in trip.Parcels)
        {
            int kept = parcel.Draws && parcel.Pickup == 1 ? Math.Min(parcel.Quantity, brought[parcel.Product]) : 0;
            brought[parcel.Product] -= kept;
            trip.Totals.IsStale |= kept != parcel.KeptAtPickup;
            trip.Totals.KeepsAtStart |= kept > 0;
            parcel.KeptAtPickup = kept;
        }
    }

    /// <summary>This also clears the counts.</summary>
    private void UnloadTheRest(Trip trip, bool meets)
    {
        trip.Totals.KeepsAtEnd = false;
        foreach (ref Parcel parcel in trip.Parcels)
        {
            int kept = 0;
            if (meets && parcel.Feeds && parcel.Delivery == trip.Count)
            {
                int unloaded = Math.Min(parcel.Quantity, brought[parcel.Product]);
                brought[parcel.Product] -= unloaded;
                kept = parcel.Quantity - unloaded;
            }

            trip.Totals.IsStale |= kept != parcel.KeptAtDelivery;
            trip.Totals.KeepsAtEnd |= kept > 0;
            parcel.KeptAtDelivery = kept;
        }
    }
}
