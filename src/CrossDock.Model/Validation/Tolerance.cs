namespace CrossDock.Model;

/// <summary>How far a plan's numbers may be off, so that one written with rounded numbers still holds.</summary>
internal static class Tolerance
{
    public const double Minutes = 0.001;

    /// <summary>A spell of driving adds up the errors of several legs.</summary>
    public const double Driving = 10 * Minutes;

    public const double Capacity = 1e-6;

    public static bool SameValue(double claimed, double actual) =>
        double.IsFinite(claimed) && Math.Abs(claimed - actual) <= Math.Max(0.02, 1e-5 * Math.Abs(actual));
}
