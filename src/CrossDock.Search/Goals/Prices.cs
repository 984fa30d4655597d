using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Goals;

/// <summary>What the use of a truck of one type adds to a goal's score.</summary>
internal readonly record struct Rates(
    double PerDistance,
    double PerDrivingMinute,
    double PerLeg,
    double PerDutyMinute,
    double Fixed
)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Drive drive) =>
        drive.Distance * PerDistance + drive.Minutes * PerDrivingMinute + drive.Count * PerLeg;
}

/// <summary>The current goal, worked out into the prices that moves compare. A typical leg costs about 1.</summary>
internal sealed class Prices(RuleBook rules, ObjectiveTable objectives)
{
    /// <summary>For a unit of an order without a drop cost that is left unserved.</summary>
    public const double Unserved = 1e7;

    /// <summary>
    /// In a re-plan: for a unit under way that goes nowhere, or a truck that cannot begin as it must.
    /// </summary>
    public const double Stranded = 3 * Unserved;

    /// <summary>
    /// In a re-plan: for each minute by which a limit is passed. Hours of them cost less than a unit unserved.
    /// </summary>
    public const double PerOverrunMinute = 5e4;

    /// <summary>For a truck that passes any.</summary>
    public const double PerOverrun = 10 * PerOverrunMinute;

    /// <summary>
    /// For a truck that turns away from a stop where it has work: more than lateness, less than an overrun.
    /// </summary>
    public const double Turn = PerOverrun / 2;

    /// <summary>When due times come first: for a truck with a late order, and for each unit and minute.</summary>
    public const double Late = 100;

    private const double LenientBreach = 1e5;
    private const double StrictBreach = 1e3 * Unserved;

    private readonly Problem problem = rules.Problem;
    private readonly double overtimeGrowth = 1 / (rules.Parameters.Penalties.OvertimeDoubling * objectives.Minutes);
    private readonly double[] typePrices = new double[rules.Problem.Types.Length];
    private double overtimePrice;
    private double perUnservedUnit;

    public ObjectiveTable Objectives => objectives;

    public Goal Goal { get; private set; }

    /// <summary>
    /// False where nothing depends on the clock. Each route is then a round trip from home, a type makes any number
    /// of them, and only their order is kept.
    /// </summary>
    public bool IsTimed { get; private set; }

    /// <summary>
    /// Whether a round trip may not both take goods from a pool and bring some, unless it only runs between docks.
    /// Such trips wait for each other in long chains, which no horizon allows.
    /// </summary>
    public bool KeepsEchelonsApart => !IsTimed && double.IsFinite(Goal.DayLength);

    /// <summary>By type.</summary>
    public Rates[] Rates { get; } = new Rates[rules.Problem.Types.Length];

    public double PerCharge { get; private set; }

    public double PerChange { get; private set; }

    public double PerHandlingMinute { get; private set; }

    public double PerTransferMinute { get; private set; }

    public double PerWaitingMinute { get; private set; }

    /// <summary>For a unit that is a minute late; 0 where due times play no part.</summary>
    public double PerLateMinute { get; private set; }

    /// <summary>For a duty that would pass its limit; 0 where times are certain.</summary>
    public double PerRisk { get; private set; }

    /// <summary>For a missing road that is driven, or a truckload by which a dock overflows.</summary>
    public double PerBreach { get; private set; }

    public double Horizon { get; private set; }

    public double Deadline { get; private set; }

    public void Aim(in Goal goal)
    {
        Goal = goal;
        Horizon = goal.Horizon;
        Deadline = goal.Deadline;
        overtimePrice = goal.OvertimePrice;
        Measures common = objectives.Weigh(problem.Types[0], goal.Weights);
        PerCharge = common[(int)Measure.Charges];
        PerHandlingMinute = common[(int)Measure.Handling];
        PerTransferMinute = goal.CountsTrucksOnly ? 0 : common[(int)Measure.TransferMinutes];
        PerWaitingMinute = common[(int)Measure.Waiting];
        PerLateMinute =
            !problem.HasDueTimes ? 0
            : goal.DueTimesFirst ? Late
            : common[(int)Measure.Tardiness];
        PerRisk = problem.Instance.Rules.Spread > 0 ? goal.RiskPrice : 0;
        PerChange = rules.OldSheets is null ? 0 : goal[Objective.Changes];
        PerBreach = goal.IsStrict ? StrictBreach : LenientBreach;
        perUnservedUnit = common[(int)Measure.Unserved];
        IsTimed =
            goal.IsTimed
            || rules.NeedsClock
            || double.IsFinite(Math.Min(Horizon, Deadline))
            || PerWaitingMinute > 0
            || PerLateMinute > 0;
        foreach (VehicleType type in problem.Types)
        {
            Measures each = objectives.Weigh(type, goal.Weights);
            double fixedPrice = each[(int)Measure.Trucks];
            double surcharge = goal.Surcharges?[type.Number] ?? 1;
            bool isByTheMinute = KeepsEchelonsApart;
            double perMinute = isByTheMinute
                ? fixedPrice / Math.Max(rules.Parameters.Penalties.LeastDay * objectives.Minutes, goal.DayLength)
                : 0;
            typePrices[type.Number] = IsTimed || isByTheMinute ? 0 : fixedPrice;
            Rates[type.Number] = new(
                surcharge * each[(int)Measure.Distance],
                surcharge * (each[(int)Measure.Driving] + perMinute),
                surcharge * each[(int)Measure.Legs],
                each[(int)Measure.Duty],
                IsTimed ? fixedPrice : 0
            );
        }
    }

    public double Opening(int dock) => PerCharge * problem.Sites[dock].OpenCost;

    /// <summary>Paid once if the type is used at all: without a clock, one truck can make all its trips.</summary>
    public double Opening(VehicleType type) => typePrices[type.Number];

    /// <summary>For each unit of the order that is left unserved.</summary>
    public double Dropping(in Order order) =>
        order.IsOptional ? perUnservedUnit + PerCharge * order.DropCost : Unserved;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overtime(double end)
    {
        double minutes = double.MaxNative(0, end - Horizon);
        return overtimePrice * minutes * (1 + minutes * overtimeGrowth);
    }

    /// <summary>For the next minute, once the horizon is passed.</summary>
    public double MarginalOvertime(double end) =>
        overtimePrice * (1 + 2 * double.MaxNative(0, end - Horizon) * overtimeGrowth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Overrun(double minutes) => minutes > 0 ? PerOverrun + minutes * PerOverrunMinute : 0;

    /// <summary>Without a step, a large plan would always have some order a second late.</summary>
    public double Tardiness(double unitMinutes) =>
        unitMinutes * PerLateMinute + (unitMinutes > 0 && Goal.DueTimesFirst ? Late : 0);
}
