using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// Times a truck's next stop when it is off its plan, with each rest as late as its driver's hours allow.
/// </summary>
/// <param name="done">Its stops so far.</param>
internal sealed class Wheel(Truck truck, IReadOnlyList<Stop> done)
{
    private readonly double rest = truck.BreakTime.GetValueOrDefault();

    /// <summary>The stop with the arrival and the rests that follow from when the truck really left.</summary>
    /// <param name="plannedLeft">When the plan had it leave the stop before.</param>
    public Stop Drive(Stop planned, double plannedLeft)
    {
        DriverHours hours = DriverHours.After(truck, done);
        double toDrive = planned.Arrive - planned.Delay - planned.Breaks.Count * rest - plannedLeft;
        double clock = done[^1].Depart;
        List<double> breaks = [];
        while (true)
        {
            double meal = hours.Owed(truck, done[0].Arrive) is { } window && clock <= window.Close
                ? window.Close - clock
                : double.PositiveInfinity;
            double due = Math.Max(0, Math.Min(meal, hours.LeftToDrive(truck)));
            if (due >= toDrive - Tolerance.Minutes)
            {
                return Delayed(planned with { Arrive = clock + toDrive, Breaks = breaks, Delay = 0 }, planned.Delay);
            }

            breaks.Add(clock + due);
            hours = hours.Resting(truck, breaks[^1], breaks[^1]);
            toDrive -= due;
            clock = breaks[^1] + rest;
        }
    }

    /// <summary>
    /// With more minutes lost on its leg. Those past the last moment for a meal break are left to be a wait.
    /// </summary>
    public Stop Delayed(Stop stop, double minutes)
    {
        double latest = OnArrival(stop).Owed(truck, done[0].Arrive)?.Close ?? double.PositiveInfinity;
        minutes = Math.Max(0, Math.Min(minutes, latest - stop.Arrive));
        return stop with { Arrive = stop.Arrive + minutes, Delay = stop.Delay + minutes };
    }

    /// <summary>
    /// The first start from this one on that leaves time for any rest which is due before the handling ends.
    /// </summary>
    public double Rested(Stop stop, double start, double handling)
    {
        DriverHours hours = OnArrival(stop);
        bool isTired = hours.Worked + handling > truck.MaxWork + Tolerance.Minutes;
        start = Math.Max(start, stop.Arrive + (isTired ? rest : 0));
        return hours.Owed(truck, (done is [var first, ..] ? first : stop).Arrive) is { } window
            && start + handling > window.Close + Tolerance.Minutes
            ? Math.Max(start, Math.Max(stop.Arrive, window.Open) + rest)
            : start;
    }

    private DriverHours OnArrival(Stop stop) =>
        DriverHours.After(truck, [.. done, stop with { Start = stop.Arrive, Depart = stop.Arrive }]);
}
