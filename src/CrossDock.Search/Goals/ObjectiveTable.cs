using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Goals;

/// <summary>
/// All that the search knows of the objectives: what each counts, and what a typical leg comes to in it.
/// The latter lets one set of parameters serve any units and any size of map.
/// </summary>
internal sealed class ObjectiveTable
{
    private readonly double[] typical;
    private readonly Measures[][] coefficients;

    public ObjectiveTable(RuleBook rules)
    {
        Problem problem = rules.Problem;
        double handling = problem
            .Orders.Select(order => order.Quantity * problem.Commodities[order.Product].UnloadTime)
            .DefaultIfEmpty()
            .Average();
        double driving = rules.Geography.TypicalTime * problem.Types.Average(type => type.Pace);
        Minutes = Positive(driving + problem.Served.Average(rules.Hours.StopTime) + handling);
        Units = problem.Orders.Select(order => (double)order.Quantity).DefaultIfEmpty(1).Average();
        double cost = Positive(
            problem
                .Types.Select(type => type.Truck)
                .Average(truck =>
                    rules.Geography.TypicalDistance * truck.CostPerDistance
                    + truck.CostPerLeg
                    + Minutes * truck.CostPerHour / 60
                    + truck.FixedCost / rules.Parameters.Penalties.LegsPerDay
                )
        );

        (double Typical, Func<Truck, Measures> Counts) Row(Objective objective) =>
            objective switch
            {
                Objective.Makespan => (Minutes, _ => Measures.Of((Measure.Makespan, 1))),
                Objective.Cost => (cost, truck =>
                    Measures.Of(
                        (Measure.Distance, truck.CostPerDistance),
                        (Measure.Legs, truck.CostPerLeg),
                        (Measure.Trucks, truck.FixedCost),
                        (Measure.Duty, truck.CostPerHour / 60),
                        (Measure.Charges, 1)
                    )
                ),
                Objective.Legs => (1, _ => Measures.Of((Measure.Legs, 1))),
                Objective.WorkTime => (Minutes, _ =>
                    Measures.Of((Measure.Driving, 1), (Measure.Handling, 1), (Measure.TransferMinutes, 1))
                ),
                Objective.Trucks => (rules.Parameters.Penalties.TrucksPerLeg, _ => Measures.Of((Measure.Trucks, 1))),
                Objective.Tardiness => (Minutes * Units / 2, _ => Measures.Of((Measure.Tardiness, 1))),
                Objective.Waiting => (Minutes, _ => Measures.Of((Measure.Waiting, 1))),
                Objective.Unserved => (Units / 4, _ => Measures.Of((Measure.Unserved, 1))),
                Objective.Changes => (rules.Parameters.Penalties.ChangesPerMove, _ => default),
                _ => throw new ArgumentOutOfRangeException(nameof(objective)),
            };

        var rows = Objectives.WithChanges.Select(Row).ToArray();
        typical = Array.ConvertAll(rows, row => row.Typical);
        var counted = rows[..Objectives.All.Count];
        coefficients = Array.ConvertAll(problem.Types, type =>
            Array.ConvertAll(counted, row => row.Counts(type.Truck))
        );
    }

    /// <summary>Of a typical leg, with the stop at its end.</summary>
    public double Minutes { get; }

    /// <summary>Of a typical order.</summary>
    public double Units { get; }

    public double Typical(Objective objective) => typical[(int)objective];

    /// <summary>Adds what a truck of this type has done to a plan's values.</summary>
    public void Add(VehicleType type, in Measures done, ref ByObjective values)
    {
        Measures[] rows = coefficients[type.Number];
        for (int objective = 0; objective < rows.Length; objective++)
        {
            values[objective] += Measures.Dot(rows[objective], done);
        }
    }

    /// <summary>What each measure costs on this type under these weights.</summary>
    public Measures Weigh(VehicleType type, in ByObjective weights)
    {
        Measures prices = default;
        for (int objective = 0; objective < coefficients[type.Number].Length; objective++)
        {
            for (int measure = 0; weights[objective] != 0 && measure < Measures.Count; measure++)
            {
                prices[measure] += weights[objective] * coefficients[type.Number][objective][measure];
            }
        }

        return prices;
    }

    private static double Positive(double value) => value > Problem.Epsilon ? value : 1;
}
