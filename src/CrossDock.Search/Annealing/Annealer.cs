using System.Runtime.InteropServices;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>
/// The inner loop: simulated annealing on a context's solution. Moves are judged by the estimate first. In a timed search the exact
/// timetable then confirms them: each one where the estimates often err, and elsewhere a batch at a time.
/// Only batches keep the cost of a move independent of the plan's size.
/// </summary>
internal sealed class Annealer(SearchContext context, FrontCandidates candidates)
{
    private readonly Solution solution = context.Solution;
    private readonly AnnealerParameters parameters = context.Parameters.Annealer;
    private readonly List<byte> confirmed = new(1024), best = new(1024);
    private OperatorWeights weights = new();
    private (double Violation, Shortfall Shortfall, double Score) bestRank;
    private Outcome current;
    private double temperature, score;
    private long until;
    private CancellationToken stop;

    /// <summary>What the timetable says of what the estimate decided.</summary>
    private enum Verdict
    {
        None,
        Upheld,
        Overturned,
    }

    public long Moves { get; private set; }

    /// <summary>The best plan of the last run by its goal; a valid one if there was any.</summary>
    public ReadOnlySpan<byte> Best => CollectionsMarshal.AsSpan(best);

    private bool GoesOn => solution.Work < until && !stop.IsCancellationRequested;

    /// <param name="heat">The temperature, as a share of the price of the solution's average leg.</param>
    /// <param name="work">How much to do.</param>
    /// <param name="learnt">Chooses the moves, and learns from them.</param>
    /// <param name="stopped">Ends the run early.</param>
    public void Run(double heat, long work, OperatorWeights learnt, CancellationToken stopped)
    {
        (weights, until, stop) = (learnt, solution.Work + work, stopped);
        weights.Prepare(solution, context.Parameters.Priors);
        context.Moves.Tactics.Reset();
        temperature = heat * LocalLegPrice() * Sparseness();
        bestRank = (double.PositiveInfinity, default, 0);
        int batch = Math.Max(1, solution.Trips.Index.ParcelCount / parameters.ParcelsPerBatchedMove);
        if (!context.Prices.IsTimed)
        {
            RunUntimed(batch);
            return;
        }

        Confirm(context.Evaluate());
        bool isSmall = current.IsCoupled ? solution.Trips.Index.ParcelCount <= parameters.MostParcelsTimedEachMove : batch == 1;

        // No estimate sees what the past binds the trucks of a re-plan to, so there the timetable judges every move.
        RunTimed(solution.Problem.Rest is not null || isSmall ? 1 : 3 * batch);
    }

    private void RunUntimed(int batch)
    {
        Remember((0, default, solution.Estimate() - solution.Nudge));
        while (GoesOn)
        {
            for (int move = 0; move < batch; move++)
            {
                StepByEstimate();
            }

            Remember((0, default, solution.Estimate() - solution.Nudge));
        }
    }

    /// <summary>Batches grow while the timetable bears the estimates out, and shrink when it does not.</summary>
    private void RunTimed(int largestBatch)
    {
        int longest = Math.Max(parameters.LeastStreak, largestBatch * parameters.StreakPerBatchedMove);
        for (int streak = current.IsCoupled ? 0 : longest; GoesOn;)
        {
            int batch = streak < parameters.LeastStreak ? 1 : Math.Min(largestBatch, streak / parameters.StreakPerBatchedMove);
            streak = (batch == 1 ? StepExactly() : StepInBatch(batch)) switch
            {
                Verdict.Upheld => Math.Min(longest, streak + batch),
                Verdict.Overturned => batch == 1 ? 0 : streak / 2,
                _ => streak,
            };
        }
    }

    private Verdict StepInBatch(int batch)
    {
        SolutionCodec.Pack(solution, confirmed);
        double estimate = solution.Estimate();
        for (int kept = 0; kept < batch && GoesOn;)
        {
            kept += StepByEstimate() ? 1 : 0;
        }

        double foreseen = Math.Max(0, solution.Estimate() - estimate);

        // Queues shift by chance with every batch, and the next batch mends that. It cannot mend a delay that ran through the day.
        Outcome outcome = context.Evaluate();
        double setback = outcome.Warp <= current.Warp ? parameters.MostSetback * temperature * Math.Sqrt(batch) : 0;
        if (!outcome.IsCoupled || Guided(outcome) <= score + foreseen + setback)
        {
            Confirm(outcome);
            return Verdict.Upheld;
        }

        context.Load(CollectionsMarshal.AsSpan(confirmed));
        Confirm(context.Evaluate());
        return Verdict.Overturned;
    }

    /// <summary>How much worse the next move may be. Drawing it first lets a move give up as soon as it is past hope.</summary>
    private double Allowance() => -temperature * Math.Log(1 - context.Rng.NextDouble());

    /// <summary>Returns whether the move was kept.</summary>
    private bool StepByEstimate()
    {
        (long work, double estimate) = (solution.Work, solution.Estimate());
        bool isKept = TryMove(Allowance());
        if (isKept)
        {
            solution.Commit();
        }
        else
        {
            solution.Rollback();
        }

        Learn(isKept ? solution.Estimate() - estimate : 0, work);
        return isKept;
    }

    private Verdict StepExactly()
    {
        (long work, double before, double allowance) = (solution.Work, score, Allowance());

        // Storage and deadlocks are in no estimate, so while a limit is broken, moves that look worse get a hearing too.
        bool doubts = current is { Warp: > 0, IsCoupled: true } && context.Rng.Chance(0.5);
        double doubt = doubts ? current.Warp * context.Prices.Goal.WarpPrice : 0;
        context.Moves.Tactics.Noise = doubts ? Math.Min(doubt, 3) * context.Rng.NextDouble() : 0;
        double most = solution.Estimate() + allowance;
        bool isAsked = TryMove(allowance + doubt), looksGood = isAsked && solution.Estimate() <= most;
        context.Moves.Tactics.Noise = 0;
        Outcome outcome = isAsked ? context.Evaluate() : default;
        bool isGood = isAsked && Guided(outcome) <= score + allowance;
        if (isGood)
        {
            solution.Commit();
            Confirm(outcome);
        }
        else
        {
            solution.Rollback();
        }

        Learn(score - before, work);
        return isGood != looksGood ? Verdict.Overturned : isGood ? Verdict.Upheld : Verdict.None;
    }

    private bool TryMove(double allowance)
    {
        Moves++;
        double most = solution.Estimate() + allowance;

        // A stop more can mend a missing road.
        double hope = solution.Rules.Roads.AreSomeMissing ? double.MaxValue / 2
            : solution.Problem.Types.Length > 1 || (context.Prices.IsTimed && solution.Problem.HasPickups) ? parameters.Hope
            : 0;
        return context.Moves.TryWithin(most + hope, weights) && solution.Estimate() <= most && solution.HasChanged();
    }

    private double Guided(in Outcome outcome) => outcome.Score(context.Prices) + solution.Nudge;

    private void Learn(double change, long workBefore) =>
        weights.Credit(Math.Clamp(-change / temperature, 0, 3), solution.Work - workBefore);

    private void Confirm(in Outcome outcome)
    {
        (score, current) = (Guided(outcome), outcome);
        context.Adopt();
        candidates.Offer(outcome);
        Remember((context.Standards.Violation(outcome), context.Standards.Shortfall(outcome), score - solution.Nudge));
    }

    private void Remember((double Violation, Shortfall Shortfall, double Score) rank)
    {
        if ((rank.Violation, rank.Shortfall, rank.Score + 1e-9).CompareTo(bestRank) < 0)
        {
            bestRank = rank;
            SolutionCodec.Pack(solution, best);
        }
    }

    /// <summary>
    /// Where a site has many parcels, goods shift so freely that the usual heat would scatter them.
    /// Where it has many trips they shift more freely still, unless a clock holds them.
    /// </summary>
    private double Sparseness()
    {
        (double sites, TripIndex index) = (solution.Problem.Served.Length, solution.Trips.Index);
        double byTrips = context.Prices.IsTimed ? 1 : 1.3 * sites / index.VisitCount;
        return Math.Clamp(Math.Min(Math.Sqrt(sites / index.ParcelCount), byTrips), 0.05, 1);
    }

    /// <summary>
    /// Moves mostly change the legs between sites of a kind, and not the long ones from and to docks. Where trips are too short to have
    /// any, a share of the average leg stands in.
    /// </summary>
    private double LocalLegPrice()
    {
        int[] groups = solution.Rules.Geography.Groups;
        double legs = 0.2 * solution.Trips.Index.All.Length + 1, price = legs * 0.3 * AverageLegPrice();
        foreach (int id in solution.Trips.Index.All)
        {
            Trip trip = solution.Trips[id];
            ref readonly Goals.Rates rates = ref context.Prices.Rates[trip.Type.Number];
            for (int index = 2; index <= trip.Count; index++)
            {
                ref Visit visit = ref trip.Visits[index];
                if (groups[visit.Site] == groups[trip.Visits[index - 1].Site] && visit.Drive.Distance > 0)
                {
                    price += rates.Of(visit.Drive) + visit.Drive.Minutes * rates.PerDutyMinute;
                    legs++;
                }
            }
        }

        return price / legs;
    }

    private double AverageLegPrice()
    {
        solution.Estimate();
        (double price, int legs) = (0, solution.Trips.Index.VisitCount + solution.Trips.Index.All.Length);
        foreach (int id in solution.Trips.Index.All)
        {
            Trip trip = solution.Trips[id];
            double minutes = trip.Totals.Drive.Minutes + trip.First.Drive.Minutes + trip.Totals.FullHandling;
            price += trip.Totals.RoundTrip + trip.Totals.TransferCost * context.Prices.PerCharge
                + (context.Prices.PricesRoundTrips ? 0 : context.Prices.Rates[trip.Type.Number].Of(trip.First.Drive))
                + minutes * context.Prices.Rates[trip.Type.Number].PerDutyMinute;
        }

        return legs == 0 ? 1 : Math.Max(1e-3, price / legs);
    }
}
