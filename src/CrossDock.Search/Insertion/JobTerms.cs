using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>What a job asks of any route that takes it, as the reservations stand.</summary>
internal struct JobTerms
{
    /// <summary>Of handling at each end, without the stop time.</summary>
    public double Loading;
    public double Unloading;

    /// <summary>Of its handling and its transfer, but for the driver's pay.</summary>
    public double Price;

    /// <summary>Its loading can start then.</summary>
    public double Release;

    /// <summary>And its unloading then.</summary>
    public double Slot;

    /// <summary>Its unloading must have ended by then.</summary>
    public double Deadline;

    /// <summary>Where a dock would overflow: its loading should have ended by then.</summary>
    public double LoadedBy;

    public bool MayBeLate;

    public static JobTerms Of(Job job, Solution solution, Tactics tactics)
    {
        Problem problem = solution.Problem;
        Prices prices = solution.Prices;
        JobTerms terms = new()
        {
            Release = job.NotBefore,
            Deadline = job.NotAfter,
            LoadedBy = double.PositiveInfinity,
            MayBeLate = prices.PerLateMinute > 0 && (tactics.MayBeLate || job.IsLastChance),
        };
        foreach (ref Shipment item in job.Items)
        {
            Commodity commodity = problem.Commodities[item.Product];
            terms.Loading += item.Units * commodity.LoadTime * solution.Rules.Hours.Handling(job.From);
            terms.Unloading += item.Units * commodity.UnloadTime * solution.Rules.Hours.Handling(job.To);
            terms.Release = double.MaxNative(terms.Release, ReleaseOf(item, job.From, solution));
            if (item.Feeds)
            {
                terms.Price +=
                    item.Units * commodity.TransferCost * prices.PerCharge
                    + commodity.TransferTime * prices.PerTransferMinute;
                double lag = prices.IsTimed ? commodity.TransferTime : 0;
                terms.Deadline = double.MinNative(terms.Deadline, NeededAt(item, job.To, solution) - lag);
            }
            else
            {
                ref readonly Order order = ref problem.Orders[item.Order];
                terms.Slot = double.MaxNative(terms.Slot, order.NotBefore);
                bool keepsDueTime = prices.PerLateMinute > 0 && !terms.MayBeLate;
                terms.Deadline = keepsDueTime ? double.MinNative(terms.Deadline, order.Due) : terms.Deadline;
            }
        }

        if (solution.Reservations.RoomAt(job.From) is { Overdraft: > 0 } room && !job.IsLastChance)
        {
            terms.LoadedBy = room.ShortFrom(Ledger.Entry.Nobody, 0, terms.Release);
        }

        terms.Price += (terms.Loading + terms.Unloading) * prices.PerHandlingMinute;
        solution.Work += 4 + 3 * job.Items.Length;
        return terms;
    }

    private static double ReleaseOf(in Shipment item, int site, Solution solution)
    {
        if (!item.Draws)
        {
            return solution.Prices.IsTimed ? solution.Trailers.Ready[item.Source] : 0;
        }

        Ledger pool = solution.Reservations[solution.Problem.Pool(site, item.Product)];
        return pool.CoveredFrom(Ledger.Entry.Nobody, Math.Max(-item.Units, -pool.Balance()), double.PositiveInfinity);
    }

    private static double NeededAt(in Shipment item, int dock, Solution solution)
    {
        Ledger pool = solution.Reservations[solution.Problem.Pool(dock, item.Product)];
        return pool.ShortFrom(Ledger.Entry.Nobody, Math.Max(0, -pool.Balance() - item.Units), 0);
    }
}
