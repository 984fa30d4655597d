using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Lets a chain work toward a horizon without a clock, so that routes and truck types can change before times hold them in place.
/// In place of each truck's day
/// it minds only each type's total: trips on a type that has more work than its trucks can do in time bear a surcharge.
/// </summary>
/// <param name="rules">Of the problem.</param>
/// <param name="isFastest">Whether all trucks will work to the horizon, so that the time of large ones is scarce from the start.</param>
internal sealed class Relaxation(RuleBook rules, bool isFastest)
{
    /// <summary>Surcharges settle at about the ratio of sizes to this power. Routes are slow to follow a later correction.</summary>
    private const double SizePower = 0.8;

    /// <summary>The share of a day that can be filled with whole trips.</summary>
    private const double Packing = 0.92;

    /// <summary>The share of each correction that lasts.</summary>
    private const double Retention = 0.06;

    private const double LeastGain = 0.03, MostGain = 1, MostSurcharge = 10;

    /// <summary>By type: the surcharge that has proved lasting, and the logarithm of its work over what it can do.</summary>
    private readonly double[] lasting = BySize(rules.Problem.Types, isFastest ? SizePower : 0),
        strains = new double[rules.Problem.Types.Length];

    private readonly Problem problem = rules.Problem;
    private double gain = 0.5;

    /// <summary>The goal without its horizon and limits.</summary>
    public Goal Relax(Goal goal)
    {
        ByObjective weights = goal.Weights;
        weights[(int)Model.Objective.Makespan] = 0;
        double[] surcharges = [.. lasting.Zip(strains, (surcharge, strain) => Math.Max(1, surcharge * Math.Exp(gain * strain)))];
        return goal with { Weights = weights, Horizon = double.PositiveInfinity, IsRelaxed = true, Surcharges = surcharges };
    }

    /// <summary>The goal with what has been learnt about the worth of each type's time.</summary>
    public Goal Guide(Goal goal) =>
        Array.TrueForAll(strains, strain => strain == 0) ? goal : goal with { Surcharges = [.. lasting] };

    /// <summary>Moves the surcharges toward those at which this work fits the horizon or, failing that, is shared evenly.</summary>
    public void Adjust(double[] minutesByType, double horizon)
    {
        double evenDay = (minutesByType.Sum() + problem.Types.Sum(type => type.Truck.From * type.Count)) / problem.VehicleNames.Length;
        double day = Math.Max(Problem.Epsilon, Math.Max(evenDay, Packing * horizon));
        double agreement = 0;
        foreach (VehicleType type in problem.Types)
        {
            double strain = Math.Log(Math.Clamp((type.Truck.From + minutesByType[type.Number] / type.Count) / day, 0.5, 2));
            agreement += strain * strains[type.Number];
            strains[type.Number] = strain;
            lasting[type.Number] = Math.Clamp(lasting[type.Number] * Math.Exp(Retention * gain * strain), 1, MostSurcharge);
        }

        // A small plan answers within a generation and would swing to and fro; a large one takes many.
        gain = Math.Clamp(gain * (agreement < 0 ? 0.7 : 1.05), LeastGain, MostGain);
    }

    public void Write(BinaryWriter writer) => Array.ForEach([gain, .. lasting, .. strains], writer.Write);

    public void Read(BinaryReader reader)
    {
        gain = reader.ReadDouble();
        foreach (double[] byType in (double[][])[lasting, strains])
        {
            for (int type = 0; type < byType.Length; type++)
            {
                byType[type] = reader.ReadDouble();
            }
        }
    }

    private static double[] BySize(VehicleType[] types, double power)
    {
        double least = types.Min(type => type.Truck.Capacity);
        return Array.ConvertAll(types, type => Math.Min(MostSurcharge, Math.Pow(type.Truck.Capacity / least, power)));
    }
}
