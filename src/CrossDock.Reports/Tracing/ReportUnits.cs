using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Distances, weights and money in the units of the planner's own files.</summary>
/// <param name="PerKilometre">How many of the unit of distance make a kilometre.</param>
internal sealed record ReportUnits(
    string Distance,
    double PerKilometre,
    string Weight,
    double PerKilogram,
    string? Currency
)
{
    public static ReportUnits Of(DisplayUnits units)
    {
        (string distance, double kilometres) = units.Distance == DistanceUnit.Miles ? ("miles", 1.609344) : ("km", 1);
        (string weight, double kilograms) = units.Weight == WeightUnit.Pounds ? ("lb", 0.45359237) : ("kg", 1);
        return new(distance, 1 / kilometres, weight, 1 / kilograms, units.Currency);
    }

    /// <summary>
    /// A sign stands before the amount, and a code after it: <c>£1,200.50</c> or <c>1,200.50 SEK</c>.
    /// </summary>
    public string Money(double amount)
    {
        string number = amount.ToString("N2", CultureInfo.InvariantCulture);
        return Currency is [.., char last] && char.IsLetter(last) ? $"{number} {Currency}" : Currency + number;
    }
}
