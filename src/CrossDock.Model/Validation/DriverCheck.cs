using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>Follows one driver's hours through a day, and says where they break rule 11.</summary>
internal sealed class DriverCheck(Truck truck, Action<string> report)
{
    private readonly double rest = truck.BreakTime.GetValueOrDefault();

    /// <summary>Minutes since the last rest.</summary>
    private double driven,
        worked;
    private bool restedInWindow;

    /// <summary>Minutes of driving so far.</summary>
    public double DrivenInAll { get; private set; }

    /// <summary>A leg is spells of driving with a break between each two.</summary>
    public void Drive(double since, double minutes, Stop stop)
    {
        DrivenInAll += minutes;
        if (truck.BreakTime is null && stop.Breaks.Count > 0)
        {
            report("has breaks, but the truck has no breakTime");
            return;
        }

        for (int spell = 0; spell <= stop.Breaks.Count; spell++)
        {
            bool endsInRest = spell < stop.Breaks.Count;
            double until = endsInRest ? stop.Breaks[spell] : stop.Arrive - stop.Delay;
            if (stop.Breaks.Count > 0 && until < since - 2 * Tolerance.Minutes)
            {
                report("its breaks must lie within the leg, in order and apart");
            }

            driven = Within(driven + until - since, truck.BreakAfter, "driven", "breakAfter", until);
            worked = Within(worked + until - since, truck.MaxWork, "worked", "maxWork", until);
            if (endsInRest)
            {
                Rest(until, until);
            }

            since = until + rest;
        }
    }

    /// <summary>A long enough wait is a rest, and the handling after it is work.</summary>
    public void Handle(Stop stop, double minutes)
    {
        if (stop.Start - stop.Arrive >= rest - Tolerance.Minutes)
        {
            Rest(stop.Arrive, stop.Start - rest);
        }

        worked = Within(worked + minutes, truck.MaxWork, "worked", "maxWork", stop.Depart);
        if (truck.HandlingRests && minutes >= rest - Tolerance.Minutes)
        {
            driven = 0;
        }
    }

    /// <summary>The meal break of the whole duty.</summary>
    public void End(double begin, double finish)
    {
        if (
            truck.BreakWindow is { } window
            && !restedInWindow
            && begin <= window.Open + Tolerance.Minutes
            && finish >= window.Close + Tolerance.Minutes
        )
        {
            report(
                $"the duty spans the breakWindow from {Number(window.Open)} to {Number(window.Close)}, "
                    + "but no rest begins in it"
            );
        }
    }

    /// <summary>A rest that may be taken to begin at any time from the earliest to the latest.</summary>
    private void Rest(double earliest, double latest)
    {
        driven = 0;
        worked = 0;
        restedInWindow |=
            earliest <= truck.BreakWindow?.Close + Tolerance.Minutes
            && latest >= truck.BreakWindow?.Open - Tolerance.Minutes;
    }

    /// <summary>Gives 0 for minutes past their limit, so that one missing rest is one fault.</summary>
    private double Within(double minutes, double? limit, string done, string field, double time)
    {
        if (limit is not { } most || minutes <= most + Tolerance.Driving)
        {
            return minutes;
        }

        report(
            $"the truck has {done} {Number(minutes)} minutes without a rest at {Number(time)}; "
                + $"{field} is {Number(most)}"
        );
        return 0;
    }
}
