using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>
/// Asks to re-plan a day that is under way. The front that the run starts from holds the plan being driven.
/// </summary>
/// <param name="Now">
/// In minutes of the plan. Each stop that has started by then stays as it is, and nothing else starts before.
/// </param>
public sealed record Replan(double Now)
{
    /// <summary>The id of the plan being driven; null for the recommended one.</summary>
    public int? Plan { get; init; }

    /// <summary>What is known of trucks and trailers that are off the plan.</summary>
    public IReadOnlyList<TruckProgress> Progress { get; init; } = [];

    internal IEnumerable<Fault> Faults()
    {
        static bool IsTime(double minutes) => minutes >= 0 && minutes <= Limits.Number;
        if (!IsTime(Now))
        {
            yield return new("now", $"is {Number(Now)}; must be from 0 to {Count(Limits.Number)} minutes");
        }

        if (Progress?.All(row => row?.Truck is not null) != true)
        {
            yield return new("progress", "each row needs a truck or a trailer");
            yield break;
        }

        foreach (TruckProgress row in Progress)
        {
            foreach ((string field, string cause) in row.Faults())
            {
                yield return new(row.Place, $"{field} {cause}");
            }
        }

        foreach (TruckProgress row in Progress.GroupBy(row => row.Subject).SelectMany(rows => rows.Skip(1).Take(1)))
        {
            yield return new(row.Place, $"is listed twice; {row.OneRow}");
        }
    }
}
