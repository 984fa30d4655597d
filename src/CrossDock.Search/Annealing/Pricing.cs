using System.Runtime.CompilerServices;
using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>What a vehicle type's driving and use add to a goal's score.</summary>
/// <param name="Bias">See <see cref="Goal.ValuesLargeTrucks"/> and <see cref="Goal.Surcharges"/>; otherwise 1.</param>
internal readonly record struct Rates(double PerLength, double PerLeg, double Fixed, double Bias);

/// <summary>The current goal, worked out into the prices that moves compare.</summary>
internal sealed class Pricing(Problem problem, Yardstick yardstick)
{
    /// <summary>Ten trips.</summary>
    private const double SoftestUses = 30;

    /// <summary>See <see cref="Weight"/>.</summary>
    private const double EmptyDiscount = 0.15;

    private readonly double meanCapacity = problem.Types.Sum(type => type.Capacity * type.Count) / problem.VehicleNames.Length;
    private double overrunPrice;
    private double overrunGrowth;
    private double usesAtHalfPrice;

    public Goal Goal { get; private set; }

    /// <summary>Whether moves must look at times. If not, a draft's price is its score and no timetable is needed.</summary>
    public bool IsTimed { get; private set; }

    /// <summary>
    /// Whether one trip may call at suppliers and then at customers. Where direct legs are forbidden it passes through a dock in between,
    /// with the goods on board. Without a clock that gains little, and keeping the dock's two sides apart makes the search far easier.
    /// </summary>
    public bool AllowsDirect => problem.AllowsDirect || IsTimed;

    /// <summary>What routes are made short in: distances, unless it is time that counts and the instance has its own.</summary>
    public Matrix Lengths { get; private set; } = problem.Map.Distances;

    public Rates[] Rates { get; } = new Rates[problem.Types.Length];

    public double PerCost { get; private set; }

    public double PerWorkMinute { get; private set; }

    public double PerTransferMinute { get; private set; }

    public double PerTardiness { get; private set; }

    public double PerViolation { get; private set; }

    public double Horizon { get; private set; }

    /// <summary>The draft must be empty.</summary>
    public void Aim(in Goal goal)
    {
        Goal = goal;
        (PerCost, PerWorkMinute, PerTardiness) = (goal[Objective.Cost], goal[Objective.WorkTime], goal[Objective.Tardiness]);
        PerTransferMinute = goal.CountsTrucksOnly ? 0 : PerWorkMinute;
        (PerViolation, Horizon) = (goal.ViolationPrice, goal.Horizon);
        overrunPrice = double.IsFinite(Horizon) ? goal.OvertimePrice : goal.ViolationPrice;
        overrunGrowth = double.IsFinite(Horizon) ? 1 / (2 * yardstick.Minutes) : 0;

        bool ownTimesCount = problem.Map.HasOwnTimes && PerWorkMinute > 0;
        bool byTime = ownTimesCount && PerWorkMinute * yardstick.Minutes > PerCost * yardstick.Of(Objective.Cost);
        IsTimed = (problem.HasHardLimits && !goal.IgnoresLimits) || goal.MindsTheClock || (ownTimesCount && PerCost > 0);
        usesAtHalfPrice = goal.Softness * SoftestUses;
        Lengths = byTime ? problem.Map.Times : problem.Map.Distances;
        double length = byTime ? yardstick.Time : yardstick.Distance;
        foreach (VehicleType type in problem.Types)
        {
            Rates[type.Number] = new(
                (PerCost * type.Truck.CostPerDistance * yardstick.Distance + PerWorkMinute * type.Pace * yardstick.Time) / length,
                PerCost * type.Truck.CostPerLeg + goal[Objective.Legs],
                PerCost * type.Truck.FixedCost + goal[Objective.Trucks],
                (goal.ValuesLargeTrucks ? type.Capacity / meanCapacity : 1) * (goal.Surcharges?[type.Number] ?? 1));
        }
    }

    public double Opening(int dock) => PerCost * problem.Places[dock].OpenCost;

    /// <summary>What the search charges for a dock that is used so often; see <see cref="Goal.Softness"/>.</summary>
    public double Opening(int dock, int uses) => uses == 0 ? 0 : Opening(dock) * (uses / (uses + usesAtHalfPrice));

    /// <summary>A trip at another dock is priced as if the truck went there from home and back.</summary>
    public double Of(Trip trip, VehicleType type)
    {
        ref readonly Rates rates = ref Rates[type.Number];
        int passes = !problem.AllowsDirect && trip.Totals.SupplierCount > 0 && trip.CustomerCount > 0 ? 1 : 0;
        double price = trip.Totals.Length * rates.PerLength + (trip.LegCount + passes) * rates.PerLeg + Handling(trip);
        return problem.Docks.Length == 1
            ? price
            : price + Deadhead(type.Home, trip.Origin, rates) + Deadhead(trip.Terminus, type.Home, rates);
    }

    /// <summary>
    /// What the search takes a trip's price to be, as a multiple of it. A trip that is nearly empty is nearly gone, so it counts for less;
    /// that makes moving goods from an emptier trip to a fuller one a gain long before a trip is saved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(VehicleType type, double load)
    {
        double empty = double.MaxNative(0, 1 - load / type.Capacity);
        return Rates[type.Number].Bias * (1 - EmptyDiscount * empty * empty);
    }

    public double Deadhead(int from, int to, in Rates rates) => from == to ? 0 : Lengths.From[from][to] * rates.PerLength + rates.PerLeg;

    /// <summary>The price of being so many minutes later than what follows can bear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overrun(double minutes) => minutes > 0 ? overrunPrice * minutes * (1 + minutes * overrunGrowth) : 0;

    public double Score(in Outcome outcome)
    {
        double score = outcome.Overtime + outcome.Violation * PerViolation + outcome.TransferMinutes * (PerTransferMinute - PerWorkMinute);
        for (int objective = 0; objective < Objectives.All.Count; objective++)
        {
            score += Goal.Weights[objective] * outcome.Values[objective];
        }

        return score;
    }

    private double Handling(Trip trip) =>
        trip.Totals.TransferCost * PerCost + trip.Totals.Minutes * PerWorkMinute + trip.Totals.TransferMinutes * PerTransferMinute;
}
