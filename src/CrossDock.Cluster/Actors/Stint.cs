using System.Text.Json.Serialization;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>Names one stint of a run, and so its coordinator and islands.</summary>
/// <param name="Place">Where the run's islands begin when they are dealt out to the nodes.</param>
/// <param name="Islands">As submitted.</param>
internal sealed record RunKey(string Id, int Stint, int Place, int Islands);

/// <summary>
/// The budget of a stretch of search: the run as submitted, or one resumption. Epochs count from 1 in each.
/// </summary>
internal sealed record Stint(int Number, int? Generations, double? TimeLimit)
{
    public int GenerationsBefore { get; init; }

    public double SecondsBefore { get; init; }

    /// <summary>
    /// Checkpoints of stints before this one are ignored; the search then starts from the run's stored front.
    /// </summary>
    public int FreshSince { get; init; } = 1;

    /// <summary>
    /// False for a stint that an earlier release began, whose checkpoints hold no rounds of these teams.
    /// </summary>
    public bool UsesTeams { get; init; }

    /// <summary>Without a clock in play, every epoch has fixed immigrants and a fixed turn at the archive.</summary>
    [JsonIgnore]
    public bool IsRepeatable => TimeLimit is null;

    public static Stint First(SearchSettings settings) =>
        new(1, settings.Generations, settings.TimeLimit) { UsesTeams = true };

    /// <summary>
    /// Against the clock the first epochs have 0, 1, 2, 4… generations, up to the interval, so that a front is there
    /// soon.
    /// </summary>
    public int GenerationsAfter(int epochs, int interval)
    {
        long generations = 0;
        for (
            long length = 0;
            !IsRepeatable && epochs > 0 && length < interval;
            length = Math.Max(1, 2 * length), epochs--
        )
        {
            generations += length;
        }

        return (int)Math.Min(generations + ((long)epochs * interval), Generations ?? int.MaxValue);
    }

    /// <summary>The share of the whole run's budget that is spent after this much of the stint.</summary>
    public double Progress(double generations, double seconds) =>
        Math.Clamp(
            Math.Max(
                (GenerationsBefore + generations) / ((double)GenerationsBefore + Generations) ?? 0,
                (SecondsBefore + seconds) / (SecondsBefore + TimeLimit) ?? 0
            ),
            0,
            1
        );

    /// <summary>
    /// The budget that the islands get. Timing, checking and writing a large front takes seconds, which come out of the
    /// time limit.
    /// </summary>
    public Stint LessFinishing(Instance instance, SearchSettings settings)
    {
        const double SecondsPerOrderAndPlan = 30e-6;
        const double Unnoticed = 3;
        const double LargestShare = 0.1;
        int plans = settings.Objectives.Count == 1 ? 1 : settings.ArchiveSize;
        double finishing = Math.Max(0, (SecondsPerOrderAndPlan * instance.Demand.Count * plans) - Unnoticed);
        return TimeLimit is double limit
            ? this with
            {
                TimeLimit = limit - Math.Min(finishing, LargestShare * limit),
            }
            : this;
    }

    /// <summary>The settings with the budget of all stints so far.</summary>
    public SearchSettings Total(SearchSettings settings) =>
        settings with
        {
            Generations = GenerationsBefore + Generations,
            TimeLimit = Math.Round(SecondsBefore, 3) + TimeLimit,
        };
}
