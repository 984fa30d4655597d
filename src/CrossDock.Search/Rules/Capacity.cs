using System.Runtime.Intrinsics;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>Size and weight as one value.</summary>
internal readonly record struct Load(Vector128<double> Amounts)
{
    public Load(double size, double weight)
        : this(Vector128.Create(size, weight)) { }

    public double Size => Amounts[0];

    public static Load operator +(Load first, Load second) => new(first.Amounts + second.Amounts);

    public static Load operator -(Load first, Load second) => new(first.Amounts - second.Amounts);

    public static Load operator *(Load load, double factor) => new(load.Amounts * factor);

    public static Load Max(Load first, Load second) => new(Vector128.MaxNative(first.Amounts, second.Amounts));

    public static Load Min(Load first, Load second) => new(Vector128.MinNative(first.Amounts, second.Amounts));

    public bool FitsIn(Load room) => Vector128.LessThanOrEqualAll(Amounts, room.Amounts);

    /// <summary>How many times <paramref name="part"/> fits in this.</summary>
    public double Over(Load part)
    {
        Vector128<double> ratios = Amounts / part.Amounts;
        return double.MinNative(ratios[0], ratios[1]);
    }

    /// <summary>The share of a capacity that this takes, by whichever measure is tighter.</summary>
    public double ShareOf(Load capacity)
    {
        Vector128<double> shares = Amounts / capacity.Amounts;
        return double.MaxNative(shares[0], shares[1]);
    }
}

/// <summary>
/// A truck's load never exceeds its capacity or its payload. No move breaks this rule, so it has no price.
/// </summary>
internal sealed class Capacity
{
    /// <summary>Stands for no weight, so that a load can always be divided by.</summary>
    private const double Weightless = 1e-30;

    /// <summary>What the validator forgives.</summary>
    private const double Tolerance = 1e-6;

    private readonly Load[] units,
        capacities;

    public Capacity(Problem problem)
    {
        double[] sizes = [.. problem.Types.Select(type => type.Truck.Capacity)];
        double[] weights = [.. problem.Types.Select(type => type.Truck.MaxWeight ?? double.PositiveInfinity)];
        double largest = sizes.Max();
        double heaviest = weights.Max();
        capacities =
        [
            .. sizes.Zip(weights, (size, weight) => new Load(size + Problem.Epsilon, weight + Problem.Epsilon)),
        ];
        units = Array.ConvertAll(problem.Commodities, commodity => new Load(
            Forgiven(commodity.Product.Size, largest),
            Math.Max(Weightless, Forgiven(commodity.Product.Weight, heaviest))
        ));
        Largest = capacities.Aggregate(Load.Max);
    }

    public Load Largest { get; }

    public Load Unit(int product) => units[product];

    public Load Of(VehicleType type) => capacities[type.Number];

    public bool Holds(VehicleType type, Load load) => load.FitsIn(Of(type) + new Load(Grace.Amount, Grace.Amount));

    /// <summary>
    /// Sums taken in another order differ in their last bits, so this is a little more lenient than pricing.
    /// </summary>
    public int UnitsIn(Load room, int product) =>
        (int)Math.Clamp((room + new Load(Problem.Epsilon, Problem.Epsilon)).Over(units[product]), 0, int.MaxValue);

    /// <summary>A unit that exceeds the largest truck by a rounding error counts as a full load.</summary>
    private static double Forgiven(double amount, double most) =>
        amount <= most + Tolerance ? Math.Min(amount, most) : amount;
}
