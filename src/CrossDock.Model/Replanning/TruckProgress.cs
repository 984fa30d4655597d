using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>One row of what has happened: to a truck, or without one, to an inbound <see cref="Trailer"/>.</summary>
public sealed record TruckProgress(string Truck = "")
{
    /// <summary>Minutes from now before it goes on.</summary>
    public double Delay { get; init; }

    /// <summary>
    /// Whether it takes no more work once it has finished with the goods on board; null leaves that as it was.
    /// </summary>
    public bool? Out { get; init; }

    /// <summary>Whether it moves no more; null leaves that as it was.</summary>
    public bool? Broken { get; init; }

    /// <summary>
    /// Its last stop: it has done none of its later ones. Without <see cref="Left"/> it is still there.
    /// </summary>
    public string? Site { get; init; }

    /// <summary>When it really left <see cref="Site"/>, in minutes of the plan.</summary>
    public double? Left { get; init; }

    public string? Trailer { get; init; }

    /// <summary>When <see cref="Trailer"/> came or will come, in minutes of the plan.</summary>
    public double? Arrive { get; init; }

    /// <summary>
    /// No two rows of one report have the same. A truck has one row for its state, and one for its last stop.
    /// </summary>
    internal (string Truck, string? Trailer, bool IsStop) Subject => (Truck, Trailer, Site is not null);

    internal string OneRow =>
        Trailer is not null ? "give each trailer one row"
        : Site is not null ? "give only the stop that it left last"
        : "give each truck one row";

    internal string Place =>
        Trailer is null ? $"progress, truck {Quote(Truck)}" : $"progress, trailer {Quote(Trailer)}";

    /// <summary>What is wrong with the row, whatever the day.</summary>
    internal IEnumerable<(string Field, string Cause)> Faults()
    {
        bool hasTruckFields =
            Delay != 0 || Out is not null || Broken is not null || Site is not null || Left is not null;
        if (Trailer is null ? Truck.Length == 0 : Truck.Length > 0 || hasTruckFields)
        {
            yield return Trailer is null
                ? ("truck", "is empty; each row needs a truck or a trailer")
                : ("trailer", "goes with arrive alone; give a truck a row of its own");
        }
        else if ((Trailer is null) != (Arrive is null))
        {
            yield return (
                "arrive",
                Trailer is null ? "is for a trailer; for a truck give delay, or site and left" : "is missing"
            );
        }

        if (Left is not null && Site is null)
        {
            yield return ("site", "is missing; say which stop the truck left");
        }

        foreach (
            (string field, double minutes) in new[] { ("delay", Delay), ("left", Left ?? 0), ("arrive", Arrive ?? 0) }
        )
        {
            if (!(minutes >= 0 && minutes <= Limits.Number))
            {
                yield return (field, $"is {Number(minutes)}; must be from 0 to {Count(Limits.Number)} minutes");
            }
        }
    }
}
