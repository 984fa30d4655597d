namespace CrossDock.Search;

/// <summary>
/// Deals a plan's trips out afresh to as many trucks of their types as a horizon calls for, so that routes which were refined
/// for cost alone seed the rest of the front in one step. Scheduling backward and forward in turn, each time in the order that the last
/// pass ended in, brings the trips that a busy door or a long chain holds up to the front (Li and Willis 1992).
/// </summary>
internal sealed class Spreader(Draft draft)
{
    private const int Rounds = 3;

    /// <summary>Leaves alone a plan in which a trip both takes from a dock and brings to one, since its order then matters.</summary>
    public void Spread()
    {
        List<Duty> duties =
        [
            .. from vehicle in draft.Fleet.Vehicles
               from id in vehicle.Trips
               select new Duty(draft.Trips[id], vehicle, draft.Forecast.Walk.Minutes(draft.Trips[id], vehicle.Type)),
        ];
        if (duties.Exists(duty => duty.Trip.HasInbound && duty.Trip.HasOutbound))
        {
            return;
        }

        double[] minutes = draft.Forecast.MinutesByType();
        int[] trucks = [.. draft.Problem.Types.Select(type => TrucksNeeded(type, minutes[type.Number]))];
        duties.ForEach(duty => draft.Unassign(duty.Trip, duty.Vehicle));
        foreach ((Trip trip, Vehicle vehicle, _) in Shortest(duties, trucks))
        {
            draft.Assign(trip, vehicle, vehicle.Trips.Count);
        }

        draft.Commit();
    }

    private static int Phase(Duty duty) => duty.Trip.HasInbound ? 0 : duty.Trip.HasOutbound ? 2 : 1;

    private List<Duty> Shortest(List<Duty> duties, int[] trucks)
    {
        List<Duty> best = Schedule(duties.OrderBy(Phase).ThenByDescending(duty => duty.End), trucks, isBackward: false);
        List<Duty> forward = best;
        for (int round = 0; round < Rounds; round++)
        {
            List<Duty> backward = Schedule(forward.OrderByDescending(duty => duty.End).ThenByDescending(Phase), trucks, isBackward: true);
            forward = Schedule(backward.OrderByDescending(duty => duty.End).ThenBy(Phase), trucks, isBackward: false);
            best = forward.Max(duty => duty.End) < best.Max(duty => duty.End) ? forward : best;
        }

        return best;
    }

    private List<Duty> Schedule(IEnumerable<Duty> order, int[] trucks, bool isBackward)
    {
        Rota rota = new(draft, trucks, isBackward);
        return [.. order.Select(duty => rota.Add(duty.Trip, duty.Vehicle.Type))];
    }

    private int TrucksNeeded(VehicleType type, double minutes) => draft.Pricing.Rates[type.Number].Fixed == 0
        ? type.Count
        : (int)Math.Clamp(Math.Ceiling(minutes / Math.Max(Problem.Hair, draft.Forecast.Deadline(type) - type.From)), 1, type.Count);
}
