using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>The most that a user accepts of one objective: a value, or a percentage above the front's best.</summary>
internal sealed partial record PlanLimit(Objective Objective, double Amount, bool IsPercentAboveBest)
{
    public const string Accepted =
        "an objective and the most accepted, in quotes, "
        + "such as \"makespan<=15:00\", \"makespan<=600min\" or \"cost<=+5%\"";

    public const string AcceptedAsRequirement =
        "an objective and the most accepted, such as \"trucks<=8\" or \"makespan<=15:00\"";

    /// <summary>The amount is a time of day, in minutes from midnight, and not from the start of the plan.</summary>
    public bool IsClock { get; init; }

    /// <summary>Null for text that is no limit, or a percentage: a search has no best to count from.</summary>
    public static PlanLimit? ParseRequirement(string text) =>
        Parse(text) is { IsPercentAboveBest: false } limit ? limit : null;

    /// <summary>Null for text that is no limit.</summary>
    public static PlanLimit? Parse(string text)
    {
        Match match = Form().Match(text);
        if (Objectives.Find(match.Groups["name"].Value) is not { } objective)
        {
            return null;
        }

        double Part(string name) => double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);
        bool isTime = objective is Objective.Makespan or Objective.WorkTime or Objective.Waiting;
        return match.Groups["percent"].Success ? new(objective, Part("percent"), true)
            : match.Groups["value"].Success && (isTime || !match.Groups["unit"].Success)
                ? new(objective, Part("value"), false)
            : isTime
                ? new(objective, 60 * Part("hours") + Part("minutes"), false)
                {
                    IsClock = objective == Objective.Makespan,
                }
            : null;
    }

    /// <summary>The limit as a value, for this front's plans.</summary>
    public double Most(Front front) =>
        IsPercentAboveBest
            ? front.Plans.Min(plan => plan.Values[Objective]) * (1 + Amount / 100)
            : On(front.StartTime ?? default).Most;

    /// <summary>For a day that starts then. A time of day that is not after the start is on the next day.</summary>
    public Requirement On(TimeOnly start)
    {
        const int Day = 1440;
        double minutes = Amount - start.ToTimeSpan().TotalMinutes;
        return new(
            Objective,
            !IsClock ? Amount
                : minutes > 0 || start == default ? minutes
                : minutes + Day
        );
    }

    public override string ToString() =>
        $"{Objective.Name()} at most "
        + (
            IsClock ? Wording.Clock(Amount)
            : IsPercentAboveBest ? $"{Wording.Number(Amount)}% above the best"
            : Objective == Objective.Makespan ? $"{Wording.Number(Amount)} minutes"
            : Wording.Number(Amount)
        );

    [GeneratedRegex(
        """
            ^\s* (?<name>[A-Za-z]+) \s* (<=|≤) \s*
            ( \+ (?<percent>[0-9]{1,9} (\.[0-9]+)?) \s* %
            | (?<value>[0-9]{1,18} (\.[0-9]+)?) \s* (?<unit>min)?
            | (?<hours>[0-9]{1,6}) : (?<minutes>[0-5][0-9]) ) \s*$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
