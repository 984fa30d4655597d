using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Goals;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The search's tools for timing one truck, over empty reservations. They seek the least cost with due times first
/// and the usual reserve.
/// </summary>
internal sealed class Timers
{
    /// <summary>In typical legs, for a minute past the horizon: more than any times can save.</summary>
    private const double OvertimePrice = 10;

    /// <param name="horizon">No saving is worth a day that ends later than this.</param>
    public Timers(RuleBook rules, ObjectiveTable objectives, double horizon)
    {
        ByObjective weights = default;
        weights[(int)Objective.Cost] = 1 / objectives.Typical(Objective.Cost);
        Solution = new(rules, new(rules, objectives));
        Solution.Prices.Aim(
            new(weights)
            {
                IsTimed = true,
                DueTimesFirst = true,
                Horizon = horizon,
                OvertimePrice = OvertimePrice,
                RiskPrice = rules.Parameters.Reserve.MissedDuty,
            }
        );
        Array.ForEach(Solution.Trailers.Movable, Solution.Trailers.Unbook);
        Free = new(Solution, hasLeeway: true);
        Summation = new(Solution);
        Handovers = new(Solution) { AreAllBooked = true };
        Walk = new(Solution, Free);
        Scheduler = new(Solution, new(Solution, Free)) { ShortensDuty = true };
        Day = new(Solution, Scheduler);
    }

    public Solution Solution { get; }

    public FreeTimes Free { get; }

    public Summation Summation { get; }

    public Handovers Handovers { get; }

    public Walk Walk { get; }

    public Scheduler Scheduler { get; }

    public DayTimer Day { get; }
}
