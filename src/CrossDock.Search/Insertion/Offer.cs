using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>A route with some or all of a job on it, timed and priced, but not booked.</summary>
internal sealed class Offer
{
    public Route? Draft { get; set; }

    /// <summary>See <see cref="Place.Rank"/>.</summary>
    public double Rank { get; set; }

    /// <summary>By item of the job: the units that the draft takes.</summary>
    public List<int> Units { get; set; } = [];
}
