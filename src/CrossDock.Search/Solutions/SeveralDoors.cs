using System.Runtime.CompilerServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>The calendar of a site with several doors: how many are booked at each moment.</summary>
internal sealed class SeveralDoors(int site, int doors) : DoorCalendar
{
    private Step[] steps = [new(double.NegativeInfinity, 0, 0), default, default, default, default, default];
    private int count = 1;
    private int fullSteps;

    public override void Book(int route, double start, double end, int sign)
    {
        int first = SplitAt(start);
        int last = SplitAt(end);
        foreach (ref Step step in steps.AsSpan(first, last - first))
        {
            fullSteps -= step.Trucks >= doors ? 1 : 0;
            step.Trucks += sign;
            step.Holders += sign * Signature(route);
            fullSteps += step.Trucks >= doors ? 1 : 0;
        }

        MergeAt(last);
        MergeAt(first);
    }

    public override double Earliest(double start, double minutes, Route? own) =>
        fullSteps == 0 ? start : NextFree(start, minutes, own);

    public override double Latest(double start, double minutes, Route? own) =>
        fullSteps == 0 ? start : LastFree(start, minutes, own);

    /// <summary>Sums of these tell sets of routes apart.</summary>
    private static int Signature(int route) => (int)(Rng.Mix((ulong)route + 1) >> 32);

    private double NextFree(double start, double minutes, Route? own)
    {
        for (int at = Find(start + Grace.Minutes); at < count && steps[at].Time < start + minutes - Grace.Minutes; at++)
        {
            if (IsFull(at, own))
            {
                start = steps[at + 1].Time;
            }
        }

        return start;
    }

    private double LastFree(double start, double minutes, Route? own)
    {
        int at = Math.Min(Find(start + minutes - Grace.Minutes), count - 2);
        for (; at > 0 && steps[at + 1].Time > start + Grace.Minutes; at--)
        {
            if (IsFull(at, own))
            {
                start = double.MinNative(start, steps[at].Time - minutes);
            }
        }

        return start;
    }

    /// <summary>Bookings that overlap only by rounding fill no door.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFull(int at, Route? own) =>
        steps[at].Trucks >= doors
        && steps[at + 1].Time - steps[at].Time > 2 * Grace.Minutes
        && (own is null || steps[at].Trucks > doors || !Holds(own, steps[at].Time));

    private bool Holds(Route route, double time)
    {
        foreach (ref Visit visit in route.Stops)
        {
            if (visit.Site == site && visit.Start <= time && time < visit.Depart)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The step that this moment lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(double time)
    {
        Step[] all = steps;
        int low = 0;
        for (int left = count; left > 1; left -= left / 2)
        {
            low += (left / 2) & -(all[low + left / 2].Time <= time ? 1 : 0);
        }

        return low;
    }

    private int SplitAt(double time)
    {
        int at = Find(time);
        if (steps[at].Time == time)
        {
            return at;
        }

        if (count == steps.Length)
        {
            Array.Resize(ref steps, 2 * count);
        }

        steps.AsSpan(at, count++ - at).CopyTo(steps.AsSpan(at + 1));
        steps[at + 1].Time = time;
        fullSteps += steps[at].Trucks >= doors ? 1 : 0;
        return at + 1;
    }

    private void MergeAt(int at)
    {
        if (at < count && steps[at].Trucks == steps[at - 1].Trucks && steps[at].Holders == steps[at - 1].Holders)
        {
            fullSteps -= steps[at].Trucks >= doors ? 1 : 0;
            steps.AsSpan(at + 1, --count - at).CopyTo(steps.AsSpan(at));
        }
    }

    /// <summary>It lasts until the next step's time.</summary>
    private record struct Step(double Time, int Trucks, int Holders);
}
