namespace CrossDock.Reports;

/// <summary>Money in whole hundredths, so that parts add up as they are printed.</summary>
internal static class Pennies
{
    public static double Of(double amount) => Math.Round(Math.Round(100 * amount, 6), MidpointRounding.AwayFromZero);

    /// <summary>In proportion to the weights, rounded down. The pennies left go to the largest remainders.</summary>
    public static double[] Share(double pennies, IReadOnlyList<double> weights)
    {
        double total = weights.Sum();
        double[] exact = [.. weights.Select(weight => total > 0 ? pennies * (weight / total) : 0)];
        double[] shares = Array.ConvertAll(exact, Math.Floor);
        int left = (int)Math.Clamp(pennies - shares.Sum(), 0, shares.Length);
        foreach (
            int part in Enumerable
                .Range(0, shares.Length)
                .Where(part => weights[part] > 0)
                .OrderBy(part => shares[part] - exact[part])
                .Take(left)
                .ToArray()
        )
        {
            shares[part]++;
        }

        return shares;
    }
}
