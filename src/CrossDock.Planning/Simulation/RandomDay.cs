using CrossDock.Model;
using Step = CrossDock.Planning.PlannedDay.Step;

namespace CrossDock.Planning;

/// <summary>
/// Trucks start as planned, keep their stops and rests, and do each stop as soon as the site is open and the goods
/// and a door are there, first come, first served. It counts what is missed, over all the days that it drives.
/// </summary>
internal sealed class RandomDay(PlannedDay planned, double spread, Random random)
{
    private const double Slack = 2 * Tolerance.Minutes;

    private readonly Step[] steps = planned.Steps;

    /// <summary>
    /// Steps by their number, and trailers as the complement of theirs, which puts them first in a tie.
    /// </summary>
    private readonly PriorityQueue<int, Turn> queue = new();

    /// <summary>When each step ended; NaN until then.</summary>
    private readonly double[] ends = new double[planned.Steps.Length];

    /// <summary>By the unloading that they wait for.</summary>
    private readonly Dictionary<int, List<Turn>> waiting = [];

    /// <summary>For each site with a queue, when its doors that have been used are free again.</summary>
    private readonly PriorityQueue<bool, double>?[] doors =
    [
        .. planned.Doors.Select(count => count > 0 ? new PriorityQueue<bool, double>(count) : null),
    ];

    private double? spare;
    private double traffic;
    private bool allInTime;

    public int[] MissedStops { get; } = new int[planned.Steps.Length];

    public int[] MissedDuties { get; } = new int[planned.Tours.Length];

    /// <summary>Drives one more day, and says whether all of it was in time.</summary>
    public bool Drive()
    {
        Begin();
        while (queue.Count + waiting.Count > 0)
        {
            if (!queue.TryDequeue(out int number, out Turn turn))
            {
                BreakCircle();
            }
            else if (number < 0)
            {
                TakeDoor(planned.Trailers[~number].Site, turn.Time, planned.Trailers[~number].Minutes);
            }
            else
            {
                Call(steps[number], turn);
            }
        }

        return allInTime;
    }

    private void Begin()
    {
        allInTime = true;
        traffic = Math.Exp(spread / 3 * Normal());
        Array.Fill(ends, double.NaN);
        Array.ForEach(doors, site => site?.Clear());
        for (int trailer = 0; trailer < planned.Trailers.Length; trailer++)
        {
            Enqueue(new(planned.Trailers[trailer].Start, ~trailer));
        }

        foreach (Step first in steps.Where(step => step.Index == 0))
        {
            Enqueue(new(first.Stop.Start, first.Number));
        }
    }

    private void Call(Step step, Turn turn)
    {
        if (!step.Handles)
        {
            Leave(step, turn.Time);
            return;
        }

        double ready = step.Release;
        foreach ((int feeder, double lag) in step.Feeders)
        {
            if (double.IsNaN(ends[feeder]))
            {
                waiting.TryAdd(feeder, []);
                waiting[feeder].Add(turn);
                return;
            }

            ready = Math.Max(ready, ends[feeder] + lag);
        }

        if (ready > turn.Time)
        {
            Enqueue(turn with { Time = ready });
            return;
        }

        double end = TakeDoor(step.Site, turn.Time, step.Handling * Factor());
        Finish(step.Number, end);
        Judge(end, step.Deadline, ref MissedStops[step.Number]);
        Leave(step, end);
    }

    private void Leave(Step step, double now)
    {
        if (step.IsLast)
        {
            Judge(now, planned.DutyEnds[step.Tour], ref MissedDuties[step.Tour]);
            return;
        }

        Step next = steps[step.Number + 1];
        Enqueue(new(now + next.Resting + next.Driving * traffic * Factor(), next.Number));
    }

    private void Finish(int step, double end)
    {
        ends[step] = end;
        if (waiting.Remove(step, out List<Turn>? turns))
        {
            turns.ForEach(Enqueue);
        }
    }

    /// <summary>
    /// Stops that take no time can be planned for one moment and each wait for the next. One goes by the plan.
    /// </summary>
    private void BreakCircle()
    {
        int first = waiting.Keys.MinBy(feeder => (steps[feeder].Stop.Depart, feeder));
        Finish(first, steps[first].Stop.Depart);
    }

    private void Judge(double end, double deadline, ref int misses)
    {
        if (end > deadline + Slack)
        {
            misses++;
            allInTime = false;
        }
    }

    private double TakeDoor(int site, double now, double minutes)
    {
        if (doors[site] is not { } used)
        {
            return now + minutes;
        }

        double free = now;
        if (used.Count == planned.Doors[site])
        {
            used.TryDequeue(out _, out free);
        }

        double end = Math.Max(now, free) + minutes;
        used.Enqueue(true, end);
        return end;
    }

    private void Enqueue(Turn turn) => queue.Enqueue(turn.Number, turn);

    private double Factor() => Math.Exp(spread * Normal());

    /// <summary>By the Box–Muller transform, which gives two at a time.</summary>
    private double Normal()
    {
        if (spare is { } second)
        {
            spare = null;
            return second;
        }

        double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        (double sine, double cosine) = double.SinCosPi(2 * random.NextDouble());
        spare = radius * sine;
        return radius * cosine;
    }

    private readonly record struct Turn(double Time, int Number) : IComparable<Turn>
    {
        public int CompareTo(Turn other) =>
            Time == other.Time ? Number.CompareTo(other.Number) : Time.CompareTo(other.Time);
    }
}
