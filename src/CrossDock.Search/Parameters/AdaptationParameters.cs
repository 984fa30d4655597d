namespace CrossDock.Search;

/// <summary>How a search learns which moves and tactics pay.</summary>
internal sealed record AdaptationParameters
{
    /// <summary>The odds of the moves follow what has been learnt after so many steps.</summary>
    public int StepsPerTuning { get; init; } = 300;

    /// <summary>In temperatures: one lucky step must not decide the odds.</summary>
    public double MostCredit { get; init; } = 3;

    /// <summary>The share of what was learnt that outlasts each tuning.</summary>
    public double Memory { get; init; } = 0.99;

    /// <summary>A floor on the factor on a prior, so that an option can prove itself again.</summary>
    public double LeastMerit { get; init; } = 0.05;

    /// <summary>And a ceiling, so that a lucky one does not crowd out the rest.</summary>
    public double MostMerit { get; init; } = 4;

    /// <summary>So many moves' worth of average results keep an option with little evidence near its prior.</summary>
    public double Evidence { get; init; } = 10;
}
