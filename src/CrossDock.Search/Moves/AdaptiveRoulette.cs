namespace CrossDock.Search.Moves;

/// <summary>
/// A choice between a few options that learns which pay: each is drawn in proportion to its prior and to what it has
/// lately gained for the work that it took. No option ever drops out, since what pays changes as the search cools.
/// </summary>
internal sealed class AdaptiveRoulette(int options)
{
    private readonly double[] gains = new double[options];
    private readonly double[] efforts = new double[options];
    private readonly double[] cumulativeOdds = new double[options];

    /// <summary>The option drawn last.</summary>
    public int Drawn { get; private set; }

    /// <summary>Sets the odds from what has been learnt, and lets that fade.</summary>
    /// <param name="priors">0 rules an option out.</param>
    public void Tune(ReadOnlySpan<double> priors, AdaptationParameters parameters)
    {
        double gain = 0;
        double effort = 0;
        double total = 0;
        for (int option = 0; option < options; option++)
        {
            gains[option] *= parameters.Memory;
            gain += gains[option];
            efforts[option] *= parameters.Memory;
            effort += efforts[option];
        }

        for (int option = 0; option < options; option++)
        {
            double expectedGain = effort > 0 ? gain * efforts[option] / effort : 0;
            double merit = (gains[option] + parameters.Evidence) / (expectedGain + parameters.Evidence);
            total += priors[option] * Math.Clamp(merit, parameters.LeastMerit, parameters.MostMerit);
            cumulativeOdds[option] = total;
        }
    }

    public int Draw(Rng rng)
    {
        double draw = rng.NextDouble() * cumulativeOdds[^1];
        int option = 0;
        while (cumulativeOdds[option] <= draw)
        {
            option++;
        }

        return Drawn = option;
    }

    public void Credit(double gain, double effort)
    {
        gains[Drawn] += gain;
        efforts[Drawn] += effort;
    }

    public void Write(BinaryWriter writer) => Array.ForEach([.. gains, .. efforts], writer.Write);

    public void Read(BinaryReader reader)
    {
        foreach (double[] sums in (double[][])[gains, efforts])
        {
            for (int option = 0; option < options; option++)
            {
                sums[option] = reader.ReadDouble();
            }
        }
    }
}
