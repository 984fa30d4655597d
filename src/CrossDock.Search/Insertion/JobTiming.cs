using System.Runtime.CompilerServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>What one end of a job asks of the clock.</summary>
/// <param name="Minutes">Of handling, without the stop time.</param>
internal readonly record struct JobEnd(int Site, double Minutes, double Ready, double Needed)
{
    /// <summary>The stop that it would make on its own, after a truck's arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Alone(OpeningHours hours, double share, double arrival, int firstWindow, out int window)
    {
        double minutes = hours.StopTime(Site) + share * Minutes;
        window = hours.WindowFor(Site, double.MaxNative(arrival, Ready), minutes, firstWindow);
        return hours.Stop(Site, window, minutes, Ready, Needed);
    }

    /// <summary>The stop that a visit would become with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Joining(OpeningHours hours, double share, in Visit visit) => hours.Stop(
        Site,
        visit.Window,
        (visit.Handles ? visit.Minutes : hours.StopTime(Site)) + share * Minutes,
        double.MaxNative(Ready, double.MaxNative(visit.Ready, visit.NotBefore)),
        double.MinNative(Needed, visit.Needed)).After(visit.Delay);
}

/// <summary>The two ends of the job that is being priced.</summary>
internal sealed class JobTiming(Solution solution, Tactics tactics)
{
    private readonly Problem problem = solution.Problem;
    private Job job = new(solution.Rules);
    private ulong partners, partnerDays;

    public JobEnd Pickup { get; private set; }

    public JobEnd Delivery { get; private set; }

    /// <summary>See <see cref="Day.KeepsOrder"/>.</summary>
    public float FeederStart { get; private set; }

    public float ConsumerStart { get; private set; }

    /// <summary>Call once for a job, before asking about places.</summary>
    public void Study(Job studied)
    {
        (job, partners, partnerDays, FeederStart, ConsumerStart) = (studied, 0, 0, float.NegativeInfinity, float.PositiveInfinity);
        foreach (ref Parcel item in job.Draws || job.Feeds ? job.Items : [])
        {
            FeederStart = tactics.KeepsPhases && item.Draws ? float.PositiveInfinity : Math.Max(FeederStart, item.Ready.PartnerStart);
            ConsumerStart = tactics.KeepsPhases && item.Feeds ? float.NegativeInfinity : Math.Min(ConsumerStart, item.Needed.PartnerStart);
            partners |= Bit(item.Ready.Partner) | Bit(item.Needed.Partner);
            partnerDays |= DayBit(item.Ready.Partner) | DayBit(item.Needed.Partner);
        }

        Between(Problem.None, Problem.None, out JobEnd pickup, out JobEnd delivery);
        (Pickup, Delivery) = (pickup, delivery);
    }

    /// <summary>Whether some of the goods may stay on board for or from one of these trips, by id.</summary>
    public bool MayKeep(int before, int after) => (partners & (Bit(before) | Bit(after))) != 0;

    /// <summary>Whether this day has a trip on the other side of a dock from some of the goods.</summary>
    public bool MayKeep(Day day) => (partnerDays & Bit(day.Number)) != 0;

    /// <summary>The ends next to these two trips, with what stays on board left out. Returns the price that this saves.</summary>
    public double Between(int before, int after, out JobEnd pickup, out JobEnd delivery)
    {
        (double loading, double unloading, double ready, double needed, double saving) = (0, 0, 0, double.PositiveInfinity, 0);
        foreach (ref Parcel item in job.Items)
        {
            Commodity commodity = problem.Commodities[item.Product];
            bool keptBefore = before != Problem.None && item.Ready.Partner == before;
            bool keptAfter = after != Problem.None && item.Needed.Partner == after;
            saving += keptBefore || keptAfter ? solution.Prices.Transfer(commodity, item.Quantity) : 0;
            loading += keptBefore ? 0 : item.Quantity * commodity.LoadTime;
            unloading += keptAfter ? 0 : item.Quantity * commodity.UnloadTime;
            ready = keptBefore ? ready : double.MaxNative(ready, item.Ready.Time);
            needed = !keptAfter && (item.Feeds || solution.Prices.KeepsDueTimes) ? double.MinNative(needed, item.Needed.Time) : needed;
        }

        OpeningHours hours = solution.Rules.Hours;
        pickup = new(job.From, loading * hours.Handling(job.From), ready, double.PositiveInfinity);
        delivery = new(job.To, unloading * hours.Handling(job.To), 0, needed);
        return saving;
    }

    private static ulong Bit(int trip) => trip == Problem.None ? 0 : 1UL << trip;

    private ulong DayBit(int trip) => trip == Problem.None ? 0 : Bit(solution.Trips[trip].Vehicle);
}
