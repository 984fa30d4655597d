using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// Turns a chromosome into a plan: the truck that is free first makes its next trip. One thread at a time may use it.
/// </summary>
internal sealed class BaselineDecoder
{
    private const int ReadingsByDuty = 3;

    // A unit that is not delivered must weigh more than any lateness that delivering it could cause.
    private const double ViolationPerOpenUnit = 1e6;

    private readonly BaselineProblem problem;
    private readonly ChromosomeLayout layout;
    private readonly BaselineGoods goods;
    private readonly BaselineTrip trip;
    private readonly BaselineTimetable timetable;
    private readonly int[] nextTrip;
    private readonly int[] docksWithoutTrucks;

    public BaselineDecoder(BaselineProblem problem, ChromosomeLayout layout, BaselineRecord? record = null)
    {
        this.problem = problem;
        this.layout = layout;
        goods = new(problem);
        trip = new(problem, layout, goods);
        timetable = new(problem, goods) { Record = record };
        nextTrip = new int[problem.Trucks.Length];
        docksWithoutTrucks = [.. problem.Docks.Except(problem.Trucks.Select(truck => truck.Home))];
    }

    /// <summary>By demand row, what the last chromosome left undelivered.</summary>
    public int[] Open => goods.Open;

    public Candidate Evaluate(byte[] chromosome, IReadOnlyList<Objective> objectives, int island)
    {
        goods.Reset();
        timetable.Reset();
        for (int reading = 0; goods.OpenInAll > 0; reading++)
        {
            bool everyTrip = reading >= ReadingsByDuty;
            if (!Read(chromosome, everyTrip) && everyTrip)
            {
                break;
            }
        }

        // The same legs added in another order must give the same value, or twins would pass for a trade-off.
        double[] values = [.. objectives.Select(objective => Math.Round(timetable.Total(objective), 6))];
        return new(values, timetable.Violation() + ViolationPerOpenUnit * goods.OpenInAll, island, chromosome);
    }

    /// <summary>Goes through the chromosome once, and returns whether any goods moved.</summary>
    private bool Read(byte[] chromosome, bool everyTrip)
    {
        Array.Clear(nextTrip);
        bool moved = false;
        while (goods.OpenInAll > 0 && FirstFree() is int truck and >= 0)
        {
            while (nextTrip[truck] < layout.TripsPerTruck)
            {
                ReadOnlySpan<byte> gene = layout.Gene(chromosome, truck * layout.TripsPerTruck + nextTrip[truck]++);
                if (
                    (everyTrip || ChromosomeLayout.HasDuty(gene))
                    && ReadTrip(gene, truck, everyTrip ? problem.Docks : docksWithoutTrucks)
                )
                {
                    timetable.Add(truck, trip);
                    moved = true;
                    break;
                }
            }
        }

        return moved;
    }

    /// <summary>
    /// A truck works from its home dock, and turns to the goods at other docks when it has nothing else to do.
    /// </summary>
    private bool ReadTrip(ReadOnlySpan<byte> gene, int truck, int[] otherDocks)
    {
        bool found = trip.Read(gene, truck, problem.Trucks[truck].Home);
        for (int other = 0; !found && other < otherDocks.Length; other++)
        {
            found = goods.HeldInAll[otherDocks[other]] > 0 && trip.Read(gene, truck, otherDocks[other]);
        }

        return found;
    }

    private int FirstFree()
    {
        int first = -1;
        for (int truck = 0; truck < nextTrip.Length; truck++)
        {
            if (
                nextTrip[truck] < layout.TripsPerTruck
                && (first < 0 || timetable.Clock(truck) < timetable.Clock(first))
            )
            {
                first = truck;
            }
        }

        return first;
    }
}
