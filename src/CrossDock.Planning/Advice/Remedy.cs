using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Advice;

/// <summary>A limit that can be eased. Of two that would each do, the earlier here is the easier to change.</summary>
internal enum Limit
{
    Until,
    MaxDuty,
    MaxDrive,
    Close,
    Required,
    Count,
    Doors,
    MaxWork,
    Capacity,
    MaxWeight,
    Skill,
}

/// <summary>The value that a limit would need in place of the one that it has.</summary>
/// <param name="Of">The id of the truck or the site, or the name of the required objective.</param>
internal sealed record Easing(Limit Limit, string Of, double Needed, double Now)
{
    private const double KilogramsAPound = 0.45359237;

    public string Skill { get; init; } = "";

    /// <summary>Minutes of the day, or more than any such for a limit that is no time.</summary>
    public double Weight => Limit <= Limit.Close ? Needed - Now : 1e6 * (int)Limit + Needed - Now;

    public string Words(Instance instance)
    {
        string Times() => $"{PlanWords.Time(Needed, instance)}, not {PlanWords.Time(Now, instance)}";
        string Span(string field) => $"{Quote(Of)} had a {field} of {Clock(Needed)}, not {Clock(Now)}";
        string amounts = $"{Number(Needed)}, not {Number(Now)}";
        return Limit switch
        {
            Limit.Until => $"the shift of {Quote(Of)} ended at {Times()}",
            Limit.MaxDuty => Span("maxDuty"),
            Limit.MaxDrive => Span("maxDrive"),
            Limit.MaxWork => Span("maxWork"),
            Limit.Close => $"{Quote(Of)} closed at {Times()}",
            Limit.Required when Of == Objective.Makespan.Name() => $"the required end were at {Times()}",
            Limit.Required => $"the required {Of} were at most {amounts}",
            Limit.Count => $"there were one more {Quote(Of)}",
            Limit.Doors => $"{Quote(Of)} had one more door",
            Limit.Capacity => $"{Quote(Of)} had a capacity of {amounts}",
            Limit.MaxWeight => $"{Quote(Of)} had a maxWeight of {Weights(instance.Units.Weight)}",
            _ => $"{Quote(Of)} had the skill {Quote(Skill)}",
        };
    }

    private string Weights(WeightUnit unit) =>
        unit == WeightUnit.Pounds
            ? $"{Number(Math.Ceiling(Needed / KilogramsAPound))} lb, not {Number(Math.Round(Now / KilogramsAPound))}"
            : $"{Number(Needed)} kg, not {Number(Now)}";
}

/// <summary>
/// One truck's day with an unserved order added, which fits the rest of the plan once these limits are eased.
/// </summary>
/// <param name="Units">Of the order, that it adds.</param>
internal sealed record Remedy(Tour Tour, int Units, IReadOnlyList<Easing> Easings)
{
    /// <summary>Less for a remedy that serves more, needs fewer limits eased, or those by less.</summary>
    public (int, int, double) Effort => (-Units, Easings.Count, Easings.Sum(easing => easing.Weight));
}
