using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Search.Advice;

/// <summary>The most that a user accepts of one objective: a value, or a percentage above the front's best.</summary>
internal sealed partial record PlanLimit(Objective Objective, double Amount, bool IsPercentAboveBest)
{
    public const string Accepted =
        "an objective and the most accepted, in quotes, such as \"makespan<=600\", \"makespan<=10:00\" or \"cost<=+5%\"";

    public const string AcceptedAsRequirement = "an objective and the most accepted, such as \"trucks<=8\" or \"makespan<=10:00\"";

    /// <summary>Null for text that is no limit, or a percentage: a search has no best to count from.</summary>
    public static Requirement? ParseRequirement(string text) =>
        Parse(text) is { IsPercentAboveBest: false } limit ? new(limit.Objective, limit.Amount) : null;

    /// <summary>Null for text that is no limit.</summary>
    public static PlanLimit? Parse(string text)
    {
        Match match = Form().Match(text);
        if (Objectives.Find(match.Groups["name"].Value) is not { } objective)
        {
            return null;
        }

        double Part(string name) => double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);
        return match.Groups["percent"].Success ? new(objective, Part("percent"), true)
            : match.Groups["value"].Success ? new(objective, Part("value"), false)
            : objective is Objective.Makespan or Objective.WorkTime or Objective.Waiting
            ? new(objective, 60 * Part("hours") + Part("minutes"), false)
            : null;
    }

    /// <summary>The limit as a value, for these plans.</summary>
    public double Most(IReadOnlyList<Plan> plans) =>
        IsPercentAboveBest ? plans.Min(plan => plan.Values[Objective]) * (1 + Amount / 100) : Amount;

    public override string ToString() =>
        $"{Objective.Name()} at most {Wording.Number(Amount)}{(IsPercentAboveBest ? "% above the best" : "")}";

    [GeneratedRegex("""
        ^\s* (?<name>[A-Za-z]+) \s* (<=|≤) \s*
        ( \+ (?<percent>[0-9]{1,9} (\.[0-9]+)?) \s* %
        | (?<value>[0-9]{1,18} (\.[0-9]+)?)
        | (?<hours>[0-9]{1,6}) : (?<minutes>[0-5][0-9]) ) \s*$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
