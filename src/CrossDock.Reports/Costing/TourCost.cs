using CrossDock.Model;

namespace CrossDock.Reports;

internal enum CostPart
{
    Distance,
    Legs,
    Fixed,
    Duty,
    Transfer,
    Docks,
}

/// <summary>What one truck's day costs, before any rounding: for each trip by part, and for each shipment.</summary>
internal sealed class TourCost
{
    public static readonly CostPart[] Parts = Enum.GetValues<CostPart>();

    private readonly TracedTour tour;

    /// <param name="docks">Its share of what it costs to open the docks at which it calls.</param>
    public TourCost(TracedTour tour, double docks)
    {
        this.tour = tour;
        Kilometres = new double[tour.Trips];
        Minutes = new double[tour.Trips];
        ByPart = Array.ConvertAll(Parts, _ => new double[tour.Trips]);
        foreach (TracedStop visit in tour.Visits)
        {
            Kilometres[visit.LegTrip - 1] += visit.Distance;
            this[CostPart.Legs][visit.LegTrip - 1] += visit.EndsLeg ? tour.Truck.CostPerLeg : 0;
            Minutes[visit.LegTrip - 1] += visit.Arrive - (visit.Previous?.End ?? visit.Arrive);
            Minutes[visit.Trip - 1] += visit.End - visit.Arrive;
        }

        foreach (TracedShipment goods in tour.Shipments)
        {
            this[CostPart.Transfer][goods.To.Trip - 1] += Transfer(goods);
        }

        for (int trip = 0; trip < tour.Trips; trip++)
        {
            // Times that agree within the tolerance can leave a trip with a little less than none.
            Minutes[trip] = Math.Max(0, Minutes[trip]);
            double share = tour.Duty > 0 ? Minutes[trip] / tour.Duty : 1.0 / tour.Trips;
            this[CostPart.Distance][trip] = Kilometres[trip] * tour.Truck.CostPerDistance;
            this[CostPart.Duty][trip] = Minutes[trip] / 60 * tour.Truck.CostPerHour;
            this[CostPart.Fixed][trip] = share * tour.Truck.FixedCost;
            this[CostPart.Docks][trip] = share * docks;
        }
    }

    /// <summary>For each trip.</summary>
    public double[] Kilometres { get; }

    /// <summary>Of duty, for each trip.</summary>
    public double[] Minutes { get; }

    /// <summary>For each part, what each trip bears.</summary>
    public double[][] ByPart { get; }

    public double Total => ByPart.Sum(trips => trips.Sum());

    public double[] this[CostPart part] => ByPart[(int)part];

    /// <summary>
    /// In the order of the tour's shipments. A trip is shared by how much of the truck the goods fill, times the
    /// direct distance that it takes them. So it does not matter to an order whether it is dropped first or last.
    /// </summary>
    public double[] ByShipment(InstanceIndex index)
    {
        ILookup<int, TracedStop> legs = tour.Visits.Skip(1).ToLookup(visit => visit.LegTrip);
        List<(int Shipment, double Weight)>[] riders = [.. Kilometres.Select(_ => new List<(int, double)>())];
        double[] driven = new double[tour.Visits.Count];
        foreach (TracedStop visit in tour.Visits.Skip(1))
        {
            driven[visit.Index] = driven[visit.Index - 1] + visit.Distance;
        }

        foreach ((int number, TracedShipment goods) in tour.Shipments.Index())
        {
            for (int trip = goods.From.Next!.LegTrip; trip <= goods.To.LegTrip; trip++)
            {
                TracedStop from = trip == goods.From.Next.LegTrip ? goods.From : legs[trip].First().Previous!;
                TracedStop to = trip == goods.To.LegTrip ? goods.To : legs[trip].Last();
                double direct = Math.Min(
                    index.Distance(from.Site.Id, to.Site.Id),
                    driven[to.Index] - driven[from.Index]
                );
                riders[trip - 1].Add((number, Fill(goods) * direct));
            }
        }

        double[] costs = new double[tour.Shipments.Count];
        double emptyTrips = 0;
        for (int trip = 0; trip < tour.Trips; trip++)
        {
            double cost = Parts.Where(part => part != CostPart.Transfer).Sum(part => this[part][trip]);
            emptyTrips += riders[trip].Count == 0 ? cost : 0;
            Share(cost, riders[trip], costs);
        }

        Share(emptyTrips, [.. costs.Index()], costs);
        return [.. costs.Zip(tour.Shipments, (cost, goods) => cost + Transfer(goods))];
    }

    private static double Transfer(TracedShipment goods) =>
        goods.Order is null ? goods.Quantity * goods.Product.TransferCost : 0;

    private double Fill(TracedShipment goods) =>
        Math.Max(
            tour.Truck.Capacity > 0 ? goods.Load.Size / tour.Truck.Capacity : 0,
            tour.Truck.MaxWeight is > 0 and { } payload ? goods.Load.Weight / payload : 0
        );

    /// <summary>By units, if nothing has any weight.</summary>
    private void Share(double cost, List<(int Shipment, double Weight)> among, double[] costs)
    {
        double weights = among.Sum(rider => rider.Weight);
        double units = among.Sum(rider => (double)tour.Shipments[rider.Shipment].Quantity);
        foreach ((int shipment, double weight) in among)
        {
            costs[shipment] += cost * (weights > 0 ? weight / weights : tour.Shipments[shipment].Quantity / units);
        }
    }
}
