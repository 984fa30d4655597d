namespace CrossDock.Search.Annealing;

/// <summary>What loading does about two routes that have booked the same door, as a team's parts may have.</summary>
internal enum Clashes
{
    /// <summary>None are expected. A truck that finds its door taken waits.</summary>
    None,

    /// <summary>They stay as they are.</summary>
    Keep,

    /// <summary>
    /// One of the trucks gets other times if it can. Otherwise the clash stays, until a move ends it.
    /// </summary>
    Ease,

    /// <summary>The same, but where neither can, the later one gives up that stop.</summary>
    Resolve,
}
