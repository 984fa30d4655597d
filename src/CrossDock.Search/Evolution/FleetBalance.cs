using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Lets a chain work toward a horizon without a clock, so that trips and their types can change before times hold them
/// in place. In place of each truck's day it minds each type's total: trips on a type that has more work than its
/// trucks can do in time bear a surcharge.
/// </summary>
/// <param name="problem">Whose fleet it is.</param>
/// <param name="isFastest">
/// Whether all trucks will work to the horizon, so that large ones are scarce from the start.
/// </param>
internal sealed class FleetBalance(Problem problem, bool isFastest, FleetParameters parameters)
{
    /// <summary>By type: the surcharge that has proved lasting.</summary>
    private readonly double[] lasting = Array.ConvertAll(problem.Types, type =>
        Math.Min(
            parameters.MostSurcharge,
            Math.Pow(
                type.Truck.Capacity / problem.Types.Min(other => other.Truck.Capacity),
                isFastest ? parameters.SizePower : 0
            )
        )
    );

    /// <summary>By type: the logarithm of its work over what it can do.</summary>
    private readonly double[] strains = new double[problem.Types.Length];
    private double gain = parameters.InitialGain;

    /// <summary>The goal for round trips that stands in for one with a horizon.</summary>
    public Goal Relax(in Goal goal) =>
        Engine.WithoutClock(goal) with
        {
            Surcharges =
            [
                .. lasting.Zip(strains, (surcharge, strain) => Math.Max(1, surcharge * Math.Exp(gain * strain))),
            ],
            DayLength = goal.Horizon,
        };

    /// <summary>The goal with what has been learnt about the worth of each type's time.</summary>
    public Goal Guide(in Goal goal) => isFastest ? goal with { Surcharges = [.. lasting] } : goal;

    /// <summary>
    /// Moves the surcharges toward those at which the trips fit the horizon or, failing that, are shared evenly.
    /// </summary>
    public void Adjust(Solution trips, double horizon)
    {
        double[] minutes = Array.ConvertAll(problem.Types, type => type.Truck.From * type.Count);
        for (int id = 0; id < trips.IdLimit; id++)
        {
            if (trips[id] is { } trip)
            {
                minutes[trip.Type.Number] += trip.Totals.Drive.Minutes + trip.Totals.Handling;
            }
        }

        double fillable = isFastest ? 0 : parameters.Packing * horizon;
        double day = Math.Max(minutes.Sum() / problem.VehicleNames.Length, fillable);
        double agreement = 0;
        foreach (VehicleType type in problem.Types)
        {
            double overwork = minutes[type.Number] / type.Count / (day + Problem.Epsilon);
            double strain = Math.Log(Math.Clamp(overwork, 1 / parameters.MostOverwork, parameters.MostOverwork));
            agreement += strain * strains[type.Number];
            strains[type.Number] = strain;
            double corrected = lasting[type.Number] * Math.Exp(parameters.Retention * gain * strain);
            lasting[type.Number] = Math.Clamp(corrected, 1, parameters.MostSurcharge);
        }

        // A small plan answers at once and would swing to and fro; a large one takes long.
        gain = Math.Clamp(
            gain * (agreement < 0 ? parameters.GainDamping : parameters.GainGrowth),
            parameters.LeastGain,
            parameters.MostGain
        );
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
}
