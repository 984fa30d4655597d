using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>
/// The inner loop: simulated annealing on a context's solution, whose score is exact after every step.
/// </summary>
internal sealed class Annealer(SearchContext context)
{
    /// <summary>Keeps the temperature above 0 where driving is free.</summary>
    private const double LeastLegPrice = 1e-3;

    private readonly Solution solution = context.Solution;
    private readonly AnnealingParameters annealing = context.Solution.Parameters.Annealing;
    private readonly AdaptationParameters adaptation = context.Solution.Parameters.Adaptation;
    private readonly List<byte> best = [];
    private Fitness bestFitness;

    public long Steps { get; private set; }

    /// <summary>Anneals the solution, and returns the best plan on the way.</summary>
    /// <param name="relativeTemperature">As a share of the price of a leg between neighbouring stops.</param>
    /// <param name="work">How much to do.</param>
    /// <param name="weights">Choose the moves, and learn from them.</param>
    /// <param name="countsAbsences">
    /// Whether orders that stay unserved push others out (Christiaens and Vanden Berghe 2020).
    /// </param>
    /// <param name="stop">Ends the run early.</param>
    public byte[] Run(
        double relativeTemperature,
        long work,
        OperatorWeights weights,
        bool countsAbsences,
        CancellationToken stop
    )
    {
        long until = solution.Work + work;
        double temperature = relativeTemperature * LocalLegPrice() * Sparseness();
        int batch = Math.Max(1, solution.Index.ShipmentCount / annealing.ShipmentsPerStep);
        context.Moves.Prepare(weights);
        bestFitness = context.Fitness;
        PackedPlan.Pack(solution, best);
        for (int step = 1; solution.Work < until && !stop.IsCancellationRequested; step++)
        {
            Step(temperature, weights);
            if (step % batch == 0 || solution.Accounts.Sums.Owed < bestFitness.Owed)
            {
                NoteBest();
            }

            if (step % adaptation.StepsPerTuning == 0)
            {
                context.Moves.Prepare(weights);
            }

            if (countsAbsences && step % annealing.StepsPerAbsence == 0 && solution.Accounts.Sums.Owed > 0)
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

        weights.Credit(Math.Clamp(gain / temperature, 0, adaptation.MostCredit), solution.Work - before);
    }

    private void NoteBest()
    {
        if (context.Fitness.Beats(bestFitness))
        {
            bestFitness = context.Fitness;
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
    /// Where a site has many shipments or stops, goods shift so freely that the usual temperature would scatter them.
    /// Frozen routes count too, so that a part is as warm as the whole plan would be.
    /// </summary>
    private double Sparseness()
    {
        double sites = solution.Problem.Served.Length;
        int stops = solution.Routes.Sum(route => route.Stops.Length);
        int shipments = solution.Routes.Sum(route => route.Shipments.Length);
        double byStops = solution.Prices.IsTimed ? 1 : annealing.FreeStopsPerSite * sites / Math.Max(1, stops);
        double byShipments = Math.Sqrt(sites / Math.Max(1, shipments));
        return Math.Clamp(Math.Min(byShipments, byStops), annealing.LeastSparseness, 1);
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
            allPrice +=
                route.Totals.TransferCost * solution.Prices.PerCharge
                + route.Totals.Handling * (solution.Prices.PerHandlingMinute + rates.PerDutyMinute);
            foreach (ref Visit visit in route.Visits[1..])
            {
                double price = rates.Of(visit.Drive) + visit.Drive.Minutes * rates.PerDutyMinute;
                bool isLocal =
                    visit.Drive.Distance > 0
                    && groups[visit.Site] == groups[visit.From]
                    && !solution.Problem.IsDock(visit.Site);
                localPrice += isLocal ? price : 0;
                localLegs += isLocal ? 1 : 0;
                allPrice += price;
                allLegs += (int)visit.Drive.Count;
            }
        }

        double standIns = annealing.StandInWeight * (allLegs - localLegs) + 1;
        double average = allLegs == 0 ? 1 : Math.Max(LeastLegPrice, allPrice / allLegs);
        return (localPrice + standIns * annealing.StandInPrice * average) / (localLegs + standIns);
    }
}
