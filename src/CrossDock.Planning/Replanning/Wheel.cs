using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// Takes a truck on from stops that are written down, with each rest as late as its driver's hours allow.
/// </summary>
internal sealed class Wheel
{
    private readonly Truck truck;
    private readonly double rest;
    private double? began;
    private double? left;

    /// <param name="done">Its stops so far.</param>
    public Wheel(Truck truck, IEnumerable<Stop> done)
    {
        this.truck = truck;
        rest = truck.BreakTime.GetValueOrDefault();
        foreach (Stop stop in done)
        {
            Make(stop);
        }
    }

    public DriverHours Hours { get; private set; }

    /// <summary>Adds a stop to those that are done.</summary>
    public void Make(Stop stop)
    {
        Hours = Hours.Then(truck, left ?? stop.Arrive, stop);
        began ??= stop.Arrive;
        left = stop.Depart;
    }

    /// <summary>The stop with the arrival and the rests that follow from when the truck really left.</summary>
    /// <param name="plannedLeft">When the plan had it leave the stop before.</param>
    public Stop Redrive(Stop planned, double plannedLeft) =>
        Delayed(
            Drive(planned, planned.Arrive - planned.Delay - planned.Breaks.Count * rest - plannedLeft),
            planned.Delay
        );

    /// <summary>The stop with the arrival and the rests of so many minutes of driving from the last one.</summary>
    public Stop Drive(Stop stop, double minutes)
    {
        DriverHours hours = Hours;
        double clock = left!.Value;
        List<double> breaks = [];
        while (true)
        {
            double due = hours.LeftToDrive(truck);
            if (hours.Owed(truck, began!.Value) is { } window && clock <= window.Close + Tolerance.Minutes / 10)
            {
                // A rest that would last all through the window is moved up, to end as the window does.
                bool covers = due < minutes && clock + due < window.Open && clock + due + rest > window.Close;
                due = covers && clock + rest <= window.Close ? window.Close - rest - clock : due;
                due = Math.Clamp(window.Close - clock, 0, due);
            }

            if (due >= minutes - Tolerance.Minutes)
            {
                return stop with { Arrive = clock + minutes, Breaks = breaks, Delay = 0 };
            }

            breaks.Add(clock + due);
            hours = hours.Resting(truck, breaks[^1], breaks[^1]);
            minutes -= due;
            clock = breaks[^1] + rest;
        }
    }

    /// <summary>Whether the truck would arrive too late for a meal break that it still owes.</summary>
    public bool MissesMeal(Stop stop) => stop.Arrive > MealOwed(stop)?.Close + Tolerance.Minutes;

    /// <summary>
    /// With more minutes lost on its leg. Those past the last moment for a meal break are left to be a wait.
    /// </summary>
    public Stop Delayed(Stop stop, double minutes)
    {
        double latest = MealOwed(stop)?.Close ?? double.PositiveInfinity;
        minutes = Math.Max(0, Math.Min(minutes, latest - stop.Arrive));
        return stop with { Arrive = stop.Arrive + minutes, Delay = stop.Delay + minutes };
    }

    /// <summary>
    /// The first start from this one on that leaves time for any rest which is due before the handling ends.
    /// </summary>
    public double Rested(Stop stop, double start, double handling)
    {
        bool isTired = OnArrival(stop).Worked + handling > truck.MaxWork + Tolerance.Minutes;
        start = Math.Max(start, stop.Arrive + (isTired ? rest : 0));
        return MealOwed(stop) is { } window && start + handling > window.Close + Tolerance.Minutes
            ? Math.Max(start, Math.Max(stop.Arrive, window.Open) + rest)
            : start;
    }

    private Window? MealOwed(Stop stop) => OnArrival(stop).Owed(truck, began ?? stop.Arrive);

    private DriverHours OnArrival(Stop stop) =>
        Hours.Then(truck, left ?? stop.Arrive, stop with { Start = stop.Arrive, Depart = stop.Arrive });
}
