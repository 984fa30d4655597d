namespace CrossDock.Study;

internal static class Holm
{
    /// <summary>The chance of any false alarm in a family of tests that the study accepts.</summary>
    public const double Level = 0.05;

    /// <summary>The family's p-values after Holm's step-down correction, in their order.</summary>
    public static double[] Adjust(IReadOnlyList<double> family)
    {
        double[] adjusted = new double[family.Count];
        double highest = 0;
        int left = family.Count;
        foreach ((int index, double p) in family.Index().OrderBy(entry => entry.Item))
        {
            adjusted[index] = highest = Math.Clamp(left-- * p, highest, 1);
        }

        return adjusted;
    }
}
