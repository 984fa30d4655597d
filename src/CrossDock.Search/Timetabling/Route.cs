using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>One truck's stops, between one for its departure and one for the end of its day.</summary>
internal sealed class Route
{
    private readonly Shift shift;
    private DriverClock driver = null!;
    private double toDrive;
    private double toHandle;

    public Route(RuleBook rules, int vehicle, IReadOnlyList<TimedStop> work)
    {
        Vehicle = vehicle;
        Type = TypeOf(rules.Problem, vehicle);
        shift = rules.Shifts[Type.Number];
        int end = Type.End != Problem.None ? Type.End : work is [.., var last] ? last.Site : Type.Start;
        Stops = [new(Type.Start, loads: false, [], 0), .. work, new(end, loads: false, [], 0)];
        foreach ((int place, TimedStop stop) in Stops.Index())
        {
            stop.Route = this;
            stop.Place = place;
            if (place > 0)
            {
                bool mustLeave = !stop.IsLast && (stop.Previous.Loads || !stop.Loads);
                stop.Drive = rules.Roads.Between(Type, stop.Previous.Site, mustLeave, stop.Site);
                Drive += stop.Drive;
                Handling += stop.Minutes;
            }
        }
    }

    public int Vehicle { get; }

    public VehicleType Type { get; }

    public TimedStop[] Stops { get; }

    public Drive Drive { get; }

    public double Handling { get; init; }

    /// <summary>While the timetable is worked out: the driving and handling that is still to come.</summary>
    public double WorkLeft { get; private set; }

    public static VehicleType TypeOf(Problem problem, int vehicle) =>
        Array.Find(problem.Types, type => vehicle < type.First + type.Count)!;

    /// <summary>Returns the departure, timed.</summary>
    public TimedStop SetOut()
    {
        Array.ForEach(Stops, stop => stop.Reset());
        toDrive = Drive.Minutes;
        toHandle = Handling;
        WorkLeft = Drive.Minutes + Handling;
        Stops[0].Start = Stops.Length == 2 && Type.Origin?.EndsAt is { } ended
            ? ended
            : Math.Max(Type.Truck.From, Stops[0].Hold.NotBefore);
        bool spans = Type.Origin is not null || Stops[0].Start <= shift.BreakWindow?.Open + Tolerance.Minutes;
        driver = new(shift.Rests, shift.Spell, spans ? shift.BreakWindow : null);
        return Stops[0];
    }

    /// <summary>Drives on from the stop before, which must be timed, and returns the arrival.</summary>
    public double DriveTo(TimedStop stop)
    {
        WorkLeft -= stop.Previous.Minutes + stop.Drive.Minutes;
        toDrive -= stop.Drive.Minutes;
        double excess = Drive.Minutes - toDrive - shift.MaxDrive;
        if (excess > Shift.Grace && stop.Drive.Minutes > 0)
        {
            stop.Break(DriverLimit.MaxDrive, Math.Min(excess, stop.Drive.Minutes));
        }

        if (shift.Rests.Apply)
        {
            Finish(stop.Previous, toDrive + stop.Drive.Minutes);
            TakeRests(stop);
        }

        return stop.Previous.Depart + stop.Travel;
    }

    /// <summary>Only now is it known how long the driver waited there.</summary>
    private void Finish(TimedStop stop, double driving)
    {
        Rests rests = shift.Rests;
        if (!stop.IsFirst)
        {
            double arrived = stop.Previous.Depart + stop.Travel - (stop.RestsEarly ? rests.Length : 0);
            bool fitsWindow = driver.FitsWindow(arrived, stop.Start - rests.Length);

            // Under a working time, a plan's long wait may be the rest that it counted on.
            bool wasRest = stop.Hold.NotBefore > 0 && double.IsFinite(rests.MaxWork) && NeedsRest(driving);
            bool helps = stop.Start - stop.Previous.Depart - stop.Travel >= rests.Length
                && (wasRest || rests.SaveOne(driver.Spell, driving, toHandle));
            if (stop.RestsEarly || fitsWindow || helps)
            {
                stop.Travel += stop.RestsEarly ? 0 : rests.Length;
                stop.RestsEarly = true;
                Window? owed = driver.Owed;
                driver.Rest(arrived, stop.Start - rests.Length);
                KeepWithin(owed, stop);
            }
        }

        driver.Handle(stop.Minutes);
        toHandle -= stop.Minutes;
    }

    private void TakeRests(TimedStop stop)
    {
        Rests rests = shift.Rests;
        Window? owed = driver.Owed;
        if (!driver.Drive(stop.Previous.Depart, stop.Drive.Minutes, stop.RestsAfter))
        {
            stop.Break(DriverLimit.BreakWindow, rests.Length);
        }

        KeepWithin(owed, stop);
        double arrives = stop.Previous.Depart + stop.Travel + stop.RestsAfter.Count * rests.Length;
        stop.RestsEarly = driver.MustRestBefore(stop.Minutes)
            || (stop.RestsEarly && (NeedsRest(toDrive) || driver.FitsWindow(arrives, arrives)));
        stop.Travel += (stop.RestsAfter.Count + (stop.RestsEarly ? 1 : 0)) * rests.Length;
        stop.RestOwed =
            driver.Owed is { } window ? (window.Close, Math.Max(arrives, window.Open) + rests.Length) : null;
        if (!rests.Allow(stop.Minutes))
        {
            stop.Break(DriverLimit.MaxWork, stop.Minutes - rests.MaxWork);
        }
    }

    private bool NeedsRest(double driving) =>
        (double.IsFinite(shift.Rests.MaxWork) ? driver.Spell.Worked : driver.Spell.Driven) > 0
        && (shift.Rests with { HandlingRests = false }).Within(driver.Spell, driving, toHandle) > 0;

    /// <summary>
    /// If the rest in the break window has just been taken, the truck must not be put off so far that it misses it.
    /// </summary>
    private void KeepWithin(Window? owed, TimedStop stop)
    {
        if (owed is { } window && driver.Owed is null)
        {
            stop.Previous.LeavesBy = stop.Previous.Depart + Math.Max(0, window.Close - driver.RestedAt);
            stop.RestsFrom = stop.RestsEarly && driver.Spell == default ? window.Open : 0;
        }
    }
}
