namespace CrossDock.Search.Moves;

/// <summary>
/// A choice between a few options that learns which pay: each is drawn in proportion to its prior and to what it has
/// lately gained for the work that it took. No option ever drops out, since what pays changes as the search cools.
/// </summary>
internal sealed class AdaptiveRoulette(int options)
{
    /// <summary>The share of what was learnt that outlasts each tuning.</summary>
    private const double Memory = 0.99;

    /// <summary>A floor on the factor on a prior, so that an option can prove itself again.</summary>
    private const double LeastMerit = 0.05;

    /// <summary>And a ceiling, so that a lucky one does not crowd out the rest.</summary>
    private const double MostMerit = 4;

    private readonly double[] gains = new double[options];
    private readonly double[] efforts = new double[options];
    private readonly double[] cumulativeOdds = new double[options];

    /// <summary>The option drawn last.</summary>
    public int Drawn { get; private set; }

    /// <summary>Sets the odds from what has been learnt, and lets that fade.</summary>
    /// <param name="priors">0 rules an option out.</param>
    public void Tune(ReadOnlySpan<double> priors)
    {
        double gain = 0;
        double effort = 0;
        double total = 0;
        for (int option = 0; option < options; option++)
        {
            gains[option] *= Memory;
            gain += gains[option];
            efforts[option] *= Memory;
            effort += efforts[option];
        }

        // A few moves' worth of average results keeps an option with little evidence near its prior.
        const double Evidence = 10;
        for (int option = 0; option < options; option++)
        {
            double expectedGain = effort > 0 ? gain * efforts[option] / effort : 0;
            double merit = (gains[option] + Evidence) / (expectedGain + Evidence);
            total += priors[option] * Math.Clamp(merit, LeastMerit, MostMerit);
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
