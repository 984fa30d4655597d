namespace CrossDock.Search.Evolution;

/// <summary>The part of an island that differs between NSGA-II and MOPSO.</summary>
internal interface IPopulation
{
    /// <summary>
    /// Takes in plans from elsewhere: plans, immigrants, and the best of the island's chains. Returns those that it
    /// keeps.
    /// </summary>
    IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers);

    /// <summary>One generation.</summary>
    /// <param name="progress">The share of the run's budget that is spent.</param>
    /// <param name="children">How many new plans to make.</param>
    /// <param name="workEach">The work to spend on each.</param>
    void Breed(double progress, int children, long workEach);

    void Write(BinaryWriter writer);

    void Read(BinaryReader reader);
}
