using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>
/// The plan being worked on. Every change goes through it, so that its estimate follows by deltas
/// and all changes since the last commit can be undone.
/// </summary>
internal sealed class Draft
{
    private readonly Counts dockUse;
    private readonly List<int> touchedVehicles = new(32);
    private readonly List<int>?[] originalTrips;
    private readonly bool[] isVehicleTouched;
    private double committedPrice, committedNudge;

    public Draft(Problem problem, Pricing pricing)
    {
        (Problem, Pricing) = (problem, pricing);
        Trips = new(problem);
        Fleet = new(problem);
        Forecast = new(this);
        SupplyLeft = new(problem.Sources.Length);
        Hurries = new(Fleet.Vehicles.Length);
        dockUse = new(problem.Docks.Length);
        originalTrips = new List<int>?[Fleet.Vehicles.Length];
        isVehicleTouched = new bool[Fleet.Vehicles.Length];
    }

    public Problem Problem { get; }

    public Pricing Pricing { get; }

    public TripStore Trips { get; }

    public Fleet Fleet { get; }

    public Forecast Forecast { get; }

    /// <summary>By source: what neither a trip nor a waiting job has claimed.</summary>
    public Counts SupplyLeft { get; }

    /// <summary>
    /// By vehicle: 1 if it drives through a dock wherever that is quicker, whatever the extra leg or the dock's opening costs.
    /// </summary>
    public Counts Hurries { get; }

    /// <summary>The goal's score without anything that depends on timing.</summary>
    public double Price { get; private set; }

    /// <summary>The part of the price that only guides the search; see <see cref="Pricing.Weight"/>.</summary>
    public double Nudge { get; private set; }

    /// <summary>Work done so far, in steps of about equal time. The search is paced by this and never by a clock.</summary>
    public long Work { get; set; }

    /// <summary>The vehicles whose list of trips has changed since the last commit.</summary>
    public ReadOnlySpan<int> TouchedVehicles => CollectionsMarshal.AsSpan(touchedVehicles);

    public double Estimate => Price + Forecast.Penalty();

    public bool IsOpen(int dock) => Uses(dock) > 0;

    /// <summary>Each trip counts for its origin, its terminus and its truck's home.</summary>
    public int Uses(int dock) => dockUse[Problem.Places[dock].DockNumber];

    public void Clear()
    {
        Rollback();
        Trips.Clear();
        Forecast.Clear();
        while (Fleet.NextUsed(null) is { } vehicle)
        {
            vehicle.Trips.Clear();
            Fleet.Update(vehicle);
        }

        dockUse.Clear();
        Hurries.Clear();
        (Price, Nudge) = (0, 0);
        Commit();
    }

    /// <summary>Puts a trip that is on no truck onto one, as its trip number <paramref name="slot"/>.</summary>
    public void Assign(Trip trip, Vehicle vehicle, int slot)
    {
        Trips.Touch(trip);
        Touch(vehicle);
        (trip.Vehicle, trip.Totals.Capacity) = (vehicle, vehicle.Type.Capacity);
        trip.Rehome(vehicle.Type.Home, Pricing.Lengths);
        vehicle.Trips.Insert(slot, trip.Id);
        Enlist(trip, vehicle, +1);
        Reprice(trip, vehicle);
    }

    /// <summary>Takes a trip off its truck and returns the slot that it had.</summary>
    public int Unassign(Trip trip, Vehicle vehicle)
    {
        Trips.Touch(trip);
        Touch(vehicle);
        int slot = vehicle.Trips.IndexOf(trip.Id);
        vehicle.Trips.RemoveAt(slot);
        Enlist(trip, vehicle, -1);
        SetPrice(trip, 0, 0);
        (trip.Vehicle, trip.Totals.Capacity) = (null, 0);
        Forecast.Invalidate(vehicle);
        return slot;
    }

    /// <summary>Call after adding to a trip that was touched first.</summary>
    public void Reprice(Trip trip, Vehicle vehicle)
    {
        double price = Pricing.Of(trip, vehicle.Type);
        SetPrice(trip, price, price * (Pricing.Weight(vehicle.Type, trip.Totals.Load) - 1));
        Forecast.Invalidate(vehicle);
        Work += 3;
    }

    /// <summary>Takes units off a trip's parcel. A trip left empty leaves its truck.</summary>
    public void Take(Trip trip, int parcel, int units)
    {
        Trips.Touch(trip);
        trip.Take(parcel, units, Pricing.Lengths);
        if (trip.Vehicle is not { } vehicle)
        {
            return;
        }

        int home = vehicle.Type.Home;
        if (trip.IsEmpty)
        {
            Unassign(trip, vehicle);
        }
        else if ((trip.Origin != home && !trip.HasOutbound) || (trip.Terminus != home && !trip.HasInbound))
        {
            Assign(trip, vehicle, Unassign(trip, vehicle));
        }
        else
        {
            Reprice(trip, vehicle);
        }
    }

    /// <summary>False when a move has put everything back where it was, as many do; then there is nothing to time or to commit.</summary>
    public bool HasChanged()
    {
        if (Math.Abs(Price - committedPrice) > 1e-9 || Hurries.HasChanged)
        {
            return true;
        }

        long difference = 0;
        foreach (int id in Trips.Touched)
        {
            Trip now = Trips[id], before = Trips.Original(id);
            difference += now.Fingerprint(Pricing.IsTimed) - before.Fingerprint(Pricing.IsTimed);
        }

        return difference != 0;
    }

    public void Commit()
    {
        Trips.Commit();
        SupplyLeft.Commit();
        Hurries.Commit();
        dockUse.Commit();
        (committedPrice, committedNudge) = (Price, Nudge);
        ForgetVehicles();
    }

    public void Rollback()
    {
        foreach (int number in TouchedVehicles)
        {
            Vehicle vehicle = Fleet.Vehicles[number];
            vehicle.Trips.Clear();
            vehicle.Trips.AddRange(CollectionsMarshal.AsSpan(originalTrips[number]));
            Fleet.Update(vehicle);
            Forecast.Invalidate(vehicle);
        }

        foreach (int id in Trips.Touched)
        {
            Forecast.Invalidate(Trips.Original(id).Vehicle);
        }

        Trips.Rollback();
        SupplyLeft.Rollback();
        Hurries.Rollback();
        dockUse.Rollback();
        (Price, Nudge) = (committedPrice, committedNudge);
        ForgetVehicles();
    }

    /// <summary>Call before changing the order of a vehicle's trips.</summary>
    private void Touch(Vehicle vehicle)
    {
        if (!isVehicleTouched[vehicle.Number])
        {
            isVehicleTouched[vehicle.Number] = true;
            touchedVehicles.Add(vehicle.Number);
            List<int> original = originalTrips[vehicle.Number] ??= [];
            original.Clear();
            original.AddRange(CollectionsMarshal.AsSpan(vehicle.Trips));
        }
    }

    private void SetPrice(Trip trip, double price, double nudge)
    {
        Price += price + nudge - trip.Totals.Price - trip.Totals.Nudge;
        Nudge += nudge - trip.Totals.Nudge;
        (trip.Totals.Price, trip.Totals.Nudge) = (price, nudge);
    }

    private void ForgetVehicles()
    {
        foreach (int number in TouchedVehicles)
        {
            isVehicleTouched[number] = false;
        }

        touchedVehicles.Clear();
    }

    /// <summary>Counts the fixed costs that a trip brings, or that go with it.</summary>
    private void Enlist(Trip trip, Vehicle vehicle, int change)
    {
        int usedBefore = Fleet.UsedCount;
        Fleet.Update(vehicle);
        Price += (Fleet.UsedCount - usedBefore) * Pricing.Rates[vehicle.Type.Number].Fixed;
        foreach (int dock in (ReadOnlySpan<int>)[vehicle.Type.Home, trip.Origin, trip.Terminus])
        {
            int before = Uses(dock), after = before + change;
            dockUse.Add(Problem.Places[dock].DockNumber, change);
            double charged = Pricing.Opening(dock, after) - Pricing.Opening(dock, before);
            Price += charged;
            Nudge += charged - (Math.Sign(after) - Math.Sign(before)) * Pricing.Opening(dock);
        }
    }
}
