using CrossDock.Model;

namespace CrossDock.Search.Problems;

/// <summary>What the search must know of a day under way, beyond the instance that is made of its rest.</summary>
internal interface IRemainingDay
{
    /// <summary>The trucks that are under way, by name.</summary>
    IReadOnlyDictionary<string, Origin> Origins { get; }

    /// <summary>
    /// Goods at the docks that are no source of their own, since they must leave together with others.
    /// </summary>
    IReadOnlyList<Supply> Pooled { get; }

    /// <summary>The trucks that load nothing but what they carry.</summary>
    IEnumerable<string> Out { get; }

    /// <summary>The least that must leave each of these sites, since it is under way.</summary>
    IEnumerable<Supply> Obligations { get; }

    /// <summary>What the driven plan had yet to do.</summary>
    Plan Planned { get; }

    /// <summary>The id of the product that goods are, also if they go back.</summary>
    string ProductOf(string goods);

    /// <summary>
    /// What is to be added to the values of the rest, of which each truck's fixed cost and whole duty are part.
    /// </summary>
    Dictionary<Objective, double> ValuesSoFar();

    /// <summary>When each door that is taken now is free again.</summary>
    double[] DoorsTaken(string site);

    /// <summary>What fills a dock's storage, and from when.</summary>
    (double Volume, double Ready)[] Floor(string dock);

    /// <summary>By how much a plan may pass the limits of a truck's day, if it is to serve an order.</summary>
    double LeewayOf(string truck);

    /// <summary>The same for the hour at which a site closes for the day.</summary>
    double LeewayAt(string site);
}
