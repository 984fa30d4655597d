using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>
/// The inner loop: simulated annealing on a workbench's draft. Moves are judged by the draft's estimate first.
/// In a timed search the exact timetable then confirms them: each one on a small plan, and on a large plan a batch at a time,
/// which keeps the cost of a move independent of the plan's size.
/// </summary>
internal sealed class Annealer(Workbench bench, Finds finds)
{
    /// <summary>Up to this size a plan is timed after every move.</summary>
    private const int MostParcelsTimedEachMove = 500;

    /// <summary>Beyond it, a batch has one kept move for so many parcels.</summary>
    private const int ParcelsPerBatchedMove = 60;

    private readonly Draft draft = bench.Draft;
    private readonly List<byte> confirmed = new(1024);
    private readonly List<byte> best = new(1024);
    private Habits habits = new();
    private double temperature;
    private double score;
    private double violation;
    private double bestScore;
    private bool isBestValid;

    public long Moves { get; private set; }

    /// <summary>The best plan of the last run by its goal; a valid one if there was any.</summary>
    public ReadOnlySpan<byte> Best => CollectionsMarshal.AsSpan(best);

    /// <summary>Whether the last run ended on a valid plan.</summary>
    public bool EndedValid => violation == 0;

    /// <param name="heat">The temperature, as a share of the price of the draft's average leg.</param>
    /// <param name="work">How much to do.</param>
    /// <param name="learnt">Chooses the moves, and learns from them.</param>
    /// <param name="stop">Ends the run early.</param>
    public void Run(double heat, long work, Habits learnt, CancellationToken stop)
    {
        habits = learnt;
        habits.Prepare(draft);
        bench.Mover.Tactics.Reset();
        long until = draft.Work + work;
        temperature = heat * AverageLegPrice() * (bench.Pricing.IsTimed ? 1 : Sparseness());
        (bestScore, isBestValid, violation) = (double.PositiveInfinity, false, 0);
        int batch = Math.Max(1, draft.Trips.Index.ParcelCount / ParcelsPerBatchedMove);
        if (!bench.Pricing.IsTimed)
        {
            RunUntimed(until, batch, stop);
            return;
        }

        Confirm(bench.Evaluate());
        if (draft.Trips.Index.ParcelCount <= MostParcelsTimedEachMove)
        {
            RunExact(until, stop);
        }
        else
        {
            RunBatched(until, batch, stop);
        }
    }

    private void RunUntimed(long until, int batch, CancellationToken stop)
    {
        Remember(draft.Price - draft.Nudge, isValid: true);
        while (draft.Work < until && !stop.IsCancellationRequested)
        {
            for (int move = 0; move < batch; move++)
            {
                StepByEstimate();
            }

            Remember(draft.Price - draft.Nudge, isValid: true);
        }
    }

    private void RunExact(long until, CancellationToken stop)
    {
        while (draft.Work < until && !stop.IsCancellationRequested)
        {
            StepExactly();
        }
    }

    private void RunBatched(long until, int largestBatch, CancellationToken stop)
    {
        DraftCodec.Pack(draft, confirmed);
        for (int batch = largestBatch; draft.Work < until && !stop.IsCancellationRequested;)
        {
            for (int kept = 0; kept < batch && draft.Work < until && !stop.IsCancellationRequested;)
            {
                kept += StepByEstimate() ? 1 : 0;
            }

            // Queues at doors shift by chance with every batch, and the next batch mends that. Only new violation is worth going back for.
            if (bench.Evaluate() is var outcome && (outcome.Violation <= violation || Guided(outcome) <= score))
            {
                Confirm(outcome);
                DraftCodec.Pack(draft, confirmed);
                batch = Math.Min(largestBatch, batch + 1 + batch / 4);
            }
            else
            {
                bench.Load(CollectionsMarshal.AsSpan(confirmed));
                Confirm(bench.Evaluate());
                batch = Math.Max(1, batch / 2);
            }
        }
    }

    /// <summary>How much worse the next move may be. Drawing it first lets a move give up as soon as it is past hope.</summary>
    private double Allowance() => -temperature * Math.Log(1 - bench.Rng.NextDouble());

    /// <summary>Returns whether the move was kept.</summary>
    private bool StepByEstimate()
    {
        (long work, double estimate) = (draft.Work, draft.Estimate);
        bool isKept = TryMove(Allowance());
        if (isKept)
        {
            draft.Commit();
        }
        else
        {
            draft.Rollback();
        }

        Learn(isKept ? draft.Estimate - estimate : 0, work);
        return isKept;
    }

    private void StepExactly()
    {
        (long work, double before, double allowance) = (draft.Work, score, Allowance());

        // Storage and deadlocks are in no estimate, so while a limit is broken, moves that look worse get a hearing too.
        double doubt = !EndedValid && bench.Rng.Chance(0.5) ? violation * bench.Pricing.PerViolation : 0;
        bench.Mover.Tactics.Noise = doubt > 0 ? Math.Min(doubt, 3) * bench.Rng.NextDouble() : 0;
        if (TryMove(allowance + doubt) && bench.Evaluate() is var outcome && Guided(outcome) <= score + allowance)
        {
            draft.Commit();
            Confirm(outcome);
        }
        else
        {
            draft.Rollback();
        }

        Learn(score - before, work);
    }

    private bool TryMove(double allowance)
    {
        Moves++;
        double price = draft.Price, penalty = draft.Forecast.Penalty();

        // A smaller truck, or less lateness, may yet win back some of what the placing costs.
        double hope = Math.Max(0, penalty) + (draft.Problem.Types.Length > 1 || penalty != 0 ? 1 : 0);
        return bench.Mover.TryWithin(price + allowance + hope, habits)
            && draft.Estimate <= price + penalty + allowance
            && draft.HasChanged();
    }

    private double Guided(in Outcome outcome) => bench.Pricing.Score(outcome) + draft.Nudge;

    private void Learn(double change, long workBefore) =>
        habits.Credit(Math.Clamp(-change / temperature, 0, 3), draft.Work - workBefore);

    private void Confirm(in Outcome outcome)
    {
        (score, violation) = (Guided(outcome), outcome.Violation);
        bench.Adopt();
        finds.Offer(outcome);
        Remember(score - draft.Nudge, outcome.IsValid);
    }

    private void Remember(double value, bool isValid)
    {
        if (isValid == isBestValid ? value < bestScore - 1e-9 : isValid)
        {
            (bestScore, isBestValid) = (value, isValid);
            DraftCodec.Pack(draft, best);
        }
    }

    /// <summary>
    /// Where many trips share each site, goods can shift between them in so many ways that the usual heat would only scatter them.
    /// Overtime makes a timed search rugged enough to need it all.
    /// </summary>
    private double Sparseness()
    {
        const double UsualVisitsPerSite = 3;
        int sites = draft.Problem.Customers.Length + draft.Problem.Suppliers.Length;
        return Math.Clamp(UsualVisitsPerSite * sites / draft.Trips.Index.VisitCount, 0.2, 1);
    }

    private double AverageLegPrice()
    {
        double price = 0;
        foreach (int id in draft.Trips.Index.All)
        {
            price += draft.Trips[id].Totals.Price;
        }

        return Math.Max(1e-3, price / (draft.Trips.Index.VisitCount + draft.Trips.Index.All.Length));
    }
}
