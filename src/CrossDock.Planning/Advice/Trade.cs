using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>The price of taking one plan for another, in words: "40 minutes sooner for 3% more cost".</summary>
internal static class Trade
{
    public static string Describe(Plan from, Plan to, IReadOnlyList<Objective> objectives)
    {
        string Changes(int sign) =>
            Wording.Choices(
                objectives
                    .Where(objective => Math.Sign(to.Values[objective] - from.Values[objective]) == sign)
                    .Select(objective => Change(objective, from.Values[objective], to.Values[objective])),
                "and"
            );

        return (Changes(-1), Changes(+1)) switch
        {
            ("", "") => "the same values",
            (string gains, "") => gains,
            ("", string losses) => losses,
            (string gains, string losses) => $"{gains} for {losses}",
        };
    }

    private static string Change(Objective objective, double from, double to)
    {
        string amount = Round(Math.Abs(to - from));
        string plural = amount == "1" ? "" : "s";
        string moreOrLess = to > from ? "more" : "less";
        string moreOrFewer = to > from ? "more" : "fewer";
        return objective switch
        {
            Objective.Makespan => $"{amount} minute{plural} {(to > from ? "later" : "sooner")}",
            Objective.Cost => from > 0
                ? $"{Round(100 * Math.Abs(to - from) / from)}% {moreOrLess} cost"
                : $"{amount} {moreOrLess} in cost",
            Objective.Legs => $"{amount} {moreOrFewer} leg{plural}",
            Objective.Trucks => $"{amount} {moreOrFewer} truck{plural}",
            Objective.Changes => $"{amount} {moreOrFewer} change{plural}",
            Objective.WorkTime => $"{amount} minute{plural} {moreOrLess} work",
            Objective.Waiting => $"{amount} minute{plural} {moreOrLess} waiting",
            Objective.Unserved => $"{amount} {moreOrFewer} unit{plural} unserved",
            _ => $"{amount} unit-minute{plural} {moreOrLess} tardiness",
        };
    }

    private static string Round(double amount) =>
        amount < 0.05 ? "under 0.1" : amount.ToString(amount < 10 ? "0.#" : "0", CultureInfo.InvariantCulture);
}
