using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Goals;

/// <summary>What a type's driving and use add to a goal's score.</summary>
/// <param name="PerDistance">With the time that it takes, unless the instance has times of its own.</param>
/// <param name="PerMinute">Of driving, where it has.</param>
internal readonly record struct Rates(
    double PerDistance, double PerMinute, double PerLeg, double Fixed, double PerDutyMinute, double Surcharge)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Drive drive) => drive.Distance * PerDistance + drive.Minutes * PerMinute + drive.Count * PerLeg;
}

/// <param name="EmptyDiscount">How much less a trip counts for when it is all but empty; see <see cref="Prices.Weight"/>.</param>
/// <param name="OvertimeDoubling">In typical legs: the overtime at which a minute of it costs double.</param>
/// <param name="WarpStep">In typical legs: what is added to any time warp of a truck.</param>
internal sealed record PriceParameters(double EmptyDiscount = 0.15, double OvertimeDoubling = 2, double WarpStep = 0.1);

/// <summary>The current goal, worked out into the prices that moves compare.</summary>
internal sealed class Prices(RuleBook rules, ObjectiveTable objectives, PriceParameters parameters)
{
    private readonly Problem problem = rules.Problem;
    private readonly double emptyDiscount = parameters.EmptyDiscount;
    private readonly double overtimeGrowth = 1 / (parameters.OvertimeDoubling * objectives.Minutes);
    private readonly double warpStep = rules.HasHardLimits ? parameters.WarpStep * objectives.Minutes : 0;
    private double overtimePrice, perWaitingMinute, perUnservedUnit;

    public ObjectiveTable Objectives => objectives;

    public Goal Goal { get; private set; }

    /// <summary>
    /// Whether moves look at times, and at what a truck does before and after a trip. If not, each trip is priced as a round trip
    /// from home, and no timetable is needed.
    /// </summary>
    public bool IsTimed { get; private set; }

    /// <summary>Whether each trip is sure to cost its drives from and to home.</summary>
    public bool PricesRoundTrips => !IsTimed || rules.TripsPassHome;

    /// <summary>Whether the estimate takes due times for closing times. Tardiness itself does not join in constant time.</summary>
    public bool KeepsDueTimes { get; private set; }

    /// <summary>By type.</summary>
    public Rates[] Rates { get; } = new Rates[rules.Problem.Types.Length];

    public double PerCharge { get; private set; }

    public double PerChange { get; private set; }

    public double PerHandlingMinute { get; private set; }

    public double PerTransferMinute { get; private set; }

    /// <summary>In the estimate, where it also stands for goods that come later than they are due or needed.</summary>
    public double PerWarpMinute { get; private set; }

    public double Horizon { get; private set; }

    public void Aim(in Goal goal)
    {
        (Goal, Horizon, overtimePrice) = (goal, goal.Horizon, goal.OvertimePrice);
        Measures each = default;
        bool needsContext = false;
        foreach (VehicleType type in problem.Types)
        {
            each = objectives.Weigh(type, goal.Weights);

            // Without a clock, duty is driving and handling.
            double perDuty = each[(int)Measure.Duty], perDriving = each[(int)Measure.Driving] + (goal.IsRelaxed ? perDuty : 0);
            Rates[type.Number] = new(
                each[(int)Measure.Distance] + (rules.Roads.HasOwnTimes ? 0 : perDriving * type.Pace),
                rules.Roads.HasOwnTimes ? perDriving : 0,
                each[(int)Measure.Legs],
                each[(int)Measure.Trucks],
                perDuty,
                goal.Surcharges?[type.Number] ?? 1);
            Rates[type.Number] = type.Origin is { } origin ? UnderWay(type, origin, Rates[type.Number]) : Rates[type.Number];
            needsContext |= perDuty > 0 || type.Truck.OneWay;
        }

        (PerCharge, PerHandlingMinute) = (each[(int)Measure.Charges], each[(int)Measure.Handling]);
        PerChange = rules.OldSheets is null ? 0 : goal[Objective.Changes];
        PerTransferMinute = goal.CountsTrucksOnly ? 0 : each[(int)Measure.TransferMinutes];
        (perWaitingMinute, perUnservedUnit) = (each[(int)Measure.Waiting], each[(int)Measure.Unserved]);

        double perLateMinute = problem.HasDueTimes ? each[(int)Measure.Tardiness] * objectives.Units : 0;
        bool hasHorizon = double.IsFinite(Horizon);
        KeepsDueTimes = perLateMinute > 0;
        PerWarpMinute = Math.Max(Math.Max(rules.HasHardLimits ? goal.WarpPrice : 0, perLateMinute), hasHorizon ? overtimePrice : 0);
        IsTimed = !goal.IsRelaxed
            && (rules.HasHardLimits || goal.IsThorough || needsContext || hasHorizon || KeepsDueTimes || perWaitingMinute > 0);
    }

    public double Opening(int dock) => PerCharge * problem.Sites[dock].OpenCost;

    /// <summary>For each unit of the order that is left unserved.</summary>
    public double Dropping(in Order order) => perUnservedUnit + (order.IsOptional ? PerCharge * order.DropCost : Goal.UnservedPrice);

    /// <summary>What it adds for goods to change trucks at a dock, the stops themselves aside.</summary>
    public double Transfer(Commodity commodity, int units) =>
        units * (commodity.TransferCost * PerCharge + (commodity.LoadTime + commodity.UnloadTime) * PerHandlingMinute)
        + commodity.TransferTime * PerTransferMinute;

    /// <summary>
    /// What the search takes a trip's price to be, as a multiple of it. A trip that is nearly empty is nearly gone, so it counts for less;
    /// that makes moving goods from an emptier trip to a fuller one a gain long before a trip is saved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(in Rates rates, double fill)
    {
        double empty = double.MaxNative(0, 1 - fill);
        return rates.Surcharge * (1 - emptyDiscount * empty * empty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overtime(double end)
    {
        double minutes = double.MaxNative(0, end - Horizon);
        return overtimePrice * minutes * (1 + minutes * overtimeGrowth);
    }

    /// <summary>What a truck's time warp counts as. Without a step, a large plan would always have some truck a second late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Broken(double warp) => warp > Shift.Grace ? warp + warpStep : 0;

    /// <summary>For the next minute, once the horizon is passed.</summary>
    public double MarginalOvertime(double end) => overtimePrice * (1 + 2 * double.MaxNative(0, end - Horizon) * overtimeGrowth);

    /// <summary>What the timing of a truck's day costs.</summary>
    /// <param name="type">The truck.</param>
    /// <param name="day">From the start of its shift to its last stop.</param>
    /// <param name="driving">Minutes.</param>
    /// <param name="handling">Minutes.</param>
    /// <param name="rested">The minutes of rest that <paramref name="day"/> already holds, from the last timetable.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfDay(VehicleType type, in TimeSegment day, double driving, double handling, double rested)
    {
        ref readonly Shift shift = ref rules.Shifts[type.Number];
        double busy = driving + handling, duty = day.Duration;
        if (shift.Rests.Apply)
        {
            // The rests that this much driving needs take the place of those that the last timetable had.
            double rests = shift.Rests.Within(driving + shift.Driven) * shift.Rests.Length;
            busy += rests;
            duty = double.MaxNative(duty - rested + rests, busy);
        }

        double end = day.Earliest + duty - day.Warp;
        return Broken(day.Warp + shift.Excess(end, duty)) * PerWarpMinute + Overtime(end)
            + duty * Rates[type.Number].PerDutyMinute + (duty - busy) * perWaitingMinute;
    }

    /// <summary>A truck under way is paid for, and drives home even without work. Its day is priced by what it adds to that.</summary>
    private Rates UnderWay(VehicleType type, Origin origin, in Rates rates)
    {
        Drive home = rules.Roads.Between(type, origin.Site, false, type.End);
        return rates with { Fixed = -rates.Of(home) - rates.PerDutyMinute * (origin.EndsAt - type.Truck.From ?? home.Minutes) };
    }
}
