using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>Turns broken limits of all kinds into minutes, scaled by a typical leg so that any units serve.</summary>
internal sealed class Penalties(RuleBook rules)
{
    private readonly double leg = TypicalLeg(rules);

    /// <summary>For leaving without the goods.</summary>
    public double Deadlock => 20 * leg;

    public double Overflow(double volume) => volume > 0 ? leg * (0.1 + 2 * volume / rules.Capacity.Largest.Size) : 0;

    /// <summary>With a step for each truck, so that few late trucks are better than many.</summary>
    public double OfTruck(double minutes) => minutes > Shift.Grace ? minutes + 0.1 * leg : 0;

    private static double TypicalLeg(RuleBook rules)
    {
        Problem problem = rules.Problem;
        double minutes = rules.Geography.TypicalTime * problem.Types.Average(type => type.Pace)
            + problem.Served.Average(rules.Hours.StopTime)
            + problem.Orders.Average(order => order.Quantity * problem.Commodities[order.Product].UnloadTime);
        return minutes > Problem.Epsilon ? minutes : 1;
    }
}
