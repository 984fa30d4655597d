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
internal sealed class FleetBalance(Problem problem, bool isFastest)
{
    /// <summary>
    /// Surcharges settle at about the ratio of sizes to this power. Trips are slow to follow a correction.
    /// </summary>
    private const double SizePower = 0.8;

    /// <summary>The share of each correction that lasts.</summary>
    private const double Retention = 0.1;

    private const double LeastGain = 0.03;
    private const double MostSurcharge = 10;

    /// <summary>How strongly the surcharges answer a strain, at first and at most.</summary>
    private const double FirstGain = 0.2;
    private const double MostGain = 0.4;

    /// <summary>On the gain: it falls fast when the strains swing, and grows slowly when they last.</summary>
    private const double Damping = 0.7;
    private const double Growth = 1.05;

    /// <summary>A type's work counts as within this factor of what it can do, so that no correction is wild.</summary>
    private const double MostOverwork = 2;

    /// <summary>By type: the surcharge that has proved lasting.</summary>
    private readonly double[] lasting = Array.ConvertAll(problem.Types, type => Math.Min(
        MostSurcharge,
        Math.Pow(
            type.Truck.Capacity / problem.Types.Min(other => other.Truck.Capacity),
            isFastest ? SizePower : 0)));

    /// <summary>By type: the logarithm of its work over what it can do.</summary>
    private readonly double[] strains = new double[problem.Types.Length];
    private double gain = FirstGain;

    /// <summary>The goal for round trips that stands in for one with a horizon.</summary>
    public Goal Relax(in Goal goal) => Engine.WithoutClock(goal) with
    {
        Surcharges = [.. lasting.Zip(strains, (surcharge, strain) => Math.Max(1, surcharge * Math.Exp(gain * strain)))],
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

        double fillable = isFastest ? 0 : Annealing.RoundTrips.Packing * horizon;
        double day = Math.Max(minutes.Sum() / problem.VehicleNames.Length, fillable);
        double agreement = 0;
        foreach (VehicleType type in problem.Types)
        {
            double overwork = minutes[type.Number] / type.Count / (day + Problem.Epsilon);
            double strain = Math.Log(Math.Clamp(overwork, 1 / MostOverwork, MostOverwork));
            agreement += strain * strains[type.Number];
            strains[type.Number] = strain;
            double corrected = lasting[type.Number] * Math.Exp(Retention * gain * strain);
            lasting[type.Number] = Math.Clamp(corrected, 1, MostSurcharge);
        }

        // A small plan answers at once and would swing to and fro; a large one takes long.
        gain = Math.Clamp(gain * (agreement < 0 ? Damping : Growth), LeastGain, MostGain);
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
