using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>
/// The inner loop: simulated annealing on a context's solution, whose score is exact after every step.
/// </summary>
internal sealed class Annealer(SearchContext context)
{
    /// <summary>The best plan is noted after a step for so many shipments, so that packing it stays cheap.</summary>
    private const int ShipmentsPerStep = 60;

    /// <summary>Orders that stay unserved gain weight after so many steps.</summary>
    private const int StepsPerAbsence = 25;

    /// <summary>The odds of the moves follow what has been learnt after so many steps.</summary>
    private const int StepsPerTuning = 300;

    /// <summary>In temperatures: one lucky step must not decide the odds.</summary>
    private const double MostCredit = 3;

    /// <summary>Without a clock, more stops than this for each site lower the heat.</summary>
    private const double FreeStopsPerSite = 1.3;

    /// <summary>A floor, so that even the densest plan is annealed.</summary>
    private const double LeastSparseness = 0.05;

    /// <summary>What a long leg counts for among the local ones, of which there may be none.</summary>
    private const double StandInWeight = 0.1;

    /// <summary>The share of the average leg's price at which it stands in.</summary>
    private const double StandInPrice = 0.3;

    /// <summary>Keeps the temperature above 0 where driving is free.</summary>
    private const double LeastLegPrice = 1e-3;

    private readonly Solution solution = context.Solution;
    private readonly List<byte> best = [];
    private Standing bestStanding;

    public long Steps { get; private set; }

    /// <summary>Anneals the solution, and returns the best plan on the way.</summary>
    /// <param name="heat">The temperature, as a share of the price of a leg between neighbouring stops.</param>
    /// <param name="work">How much to do.</param>
    /// <param name="weights">Choose the moves, and learn from them.</param>
    /// <param name="countsAbsences">
    /// Whether orders that stay unserved push others out (Christiaens and Vanden Berghe 2020).
    /// </param>
    /// <param name="stop">Ends the run early.</param>
    public byte[] Run(double heat, long work, OperatorWeights weights, bool countsAbsences, CancellationToken stop)
    {
        long until = solution.Work + work;
        double temperature = heat * LocalLegPrice() * Sparseness();
        int batch = Math.Max(1, solution.Index.ShipmentCount / ShipmentsPerStep);
        context.Moves.Prepare(weights);
        bestStanding = context.Standing;
        PackedPlan.Pack(solution, best);
        for (int step = 1; solution.Work < until && !stop.IsCancellationRequested; step++)
        {
            Step(temperature, weights);
            if (step % batch == 0 || solution.Accounts.Sums.Owed < bestStanding.Owed)
            {
                NoteBest();
            }

            if (step % StepsPerTuning == 0)
            {
                context.Moves.Prepare(weights);
            }

            if (countsAbsences && step % StepsPerAbsence == 0 && solution.Accounts.Sums.Owed > 0)
            {
                CountAbsences();
            }
        }

        NoteBest();
        return [.. best];
    }

    private void Step(double temperature, OperatorWeights weights)
    {
        // Drawing first how much worse the step may be lets it give up as soon as it is past hope.
        double allowance = -temperature * Math.Log(1 - context.Rng.NextDouble());
        long before = solution.Work;
        double gain = 0;
        Steps++;
        if (context.Moves.TryWithin(allowance, weights))
        {
            gain = -solution.Rise;
            solution.Commit();
        }
        else
        {
            solution.RollBack();
        }

        weights.Credit(Math.Clamp(gain / temperature, 0, MostCredit), solution.Work - before);
    }

    private void NoteBest()
    {
        if (context.Standing.Beats(bestStanding))
        {
            bestStanding = context.Standing;
            PackedPlan.Pack(solution, best);
        }
    }

    private void CountAbsences()
    {
        for (int order = 0; order < solution.Problem.Orders.Length; order++)
        {
            if (solution.Accounts.Missing[order] > 0 && !solution.Problem.Orders[order].IsOptional)
            {
                solution.Accounts.Insist(order);
            }
        }

        solution.Commit();
    }

    /// <summary>
    /// Where a site has many shipments or stops, goods shift so freely that the usual heat would scatter them.
    /// Frozen routes count too, so that a part is as warm as the whole plan would be.
    /// </summary>
    private double Sparseness()
    {
        double sites = solution.Problem.Served.Length;
        int stops = solution.Routes.Sum(route => route.Stops.Length);
        int shipments = solution.Routes.Sum(route => route.Shipments.Length);
        double byStops = solution.Prices.IsTimed ? 1 : FreeStopsPerSite * sites / Math.Max(1, stops);
        double byShipments = Math.Sqrt(sites / Math.Max(1, shipments));
        return Math.Clamp(Math.Min(byShipments, byStops), LeastSparseness, 1);
    }

    /// <summary>
    /// Moves mostly change the legs between sites of a kind, and not the long ones from and to docks. Where trips are
    /// too short to have any, a share of the average leg stands in.
    /// </summary>
    private double LocalLegPrice()
    {
        int[] groups = solution.Rules.Geography.Groups;
        double localPrice = 0;
        double allPrice = 0;
        int localLegs = 0;
        int allLegs = 0;
        foreach (int id in solution.Index.All)
        {
            Route route = solution[id]!;
            ref readonly Rates rates = ref solution.Prices.Rates[route.Type.Number];
            allPrice += route.Totals.TransferCost * solution.Prices.PerCharge
                + route.Totals.Handling * (solution.Prices.PerHandlingMinute + rates.PerDutyMinute);
            foreach (ref Visit visit in route.Visits[1..])
            {
                double price = rates.Of(visit.Drive) + visit.Drive.Minutes * rates.PerDutyMinute;
                bool isLocal = visit.Drive.Distance > 0 && groups[visit.Site] == groups[visit.From]
                    && !solution.Problem.IsDock(visit.Site);
                localPrice += isLocal ? price : 0;
                localLegs += isLocal ? 1 : 0;
                allPrice += price;
                allLegs += (int)visit.Drive.Count;
            }
        }

        double standIns = StandInWeight * (allLegs - localLegs) + 1;
        double average = allLegs == 0 ? 1 : Math.Max(LeastLegPrice, allPrice / allLegs);
        return (localPrice + standIns * StandInPrice * average) / (localLegs + standIns);
    }
}
