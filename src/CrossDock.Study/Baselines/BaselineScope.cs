using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// The rules and settings that the paper's algorithms lack. They refuse each by name rather than pass over it.
/// </summary>
internal static class BaselineScope
{
    public static InstanceIndex Checked(InstanceIndex index, SearchSettings settings)
    {
        Instance day = index.Instance;
        (string Name, bool IsUsed)[] rules =
        [
            (
                "maxWeight",
                day.Trucks.Any(truck => truck.MaxWeight is not null) && day.Products.Any(product => product.Weight > 0)
            ),
            (
                "needs",
                day.Products.Any(product => product.Needs.Count > 0) || day.Sites.Any(site => site.Needs.Count > 0)
            ),
            ("hours", day.Sites.Any(site => site.Hours.Count > 0)),
            ("handling", day.Sites.Any(site => site.Handling != 1)),
            ("ready", day.Supply.Any(row => row.Ready > 0)),
            ("returns (supply at a customer)", day.Supply.Any(row => index.Site(row.Site).Kind == SiteKind.Customer)),
            ("demand at a dock or a supplier", day.Demand.Any(row => index.Site(row.Site).Kind != SiteKind.Customer)),
            ("split", day.Demand.Any(row => !row.Split)),
            ("dropCost", day.Demand.Any(row => row.DropCost is not null)),
            ("maxDuty", day.Trucks.Any(truck => truck.MaxDuty is not null)),
            ("costPerHour", day.Trucks.Any(truck => truck.CostPerHour > 0)),
            ("breakAfter", day.Trucks.Any(truck => truck.BreakAfter is not null)),
            ("maxWork", day.Trucks.Any(truck => truck.MaxWork is not null)),
            ("maxDrive", day.Trucks.Any(truck => truck.MaxDrive is not null)),
            ("handlingRests", day.Trucks.Any(truck => truck.HandlingRests)),
            ("breakWindow", day.Trucks.Any(truck => truck.BreakWindow is not null)),
            ("rearLoaded", day.Trucks.Any(truck => truck.RearLoaded)),
            ("end", day.Trucks.Any(truck => index.EndOf(truck) != index.HomeOf(truck))),
            ("notBefore", day.Demand.Any(row => row.NotBefore > 0)),
            ("trailers", day.Trailers.Count > 0),
            ("class", day.Products.Select(product => product.Class).OfType<string>().Distinct().Count() > 1),
            ("oneWay", day.Trucks.Any(truck => truck.OneWay)),
            ("no road (null in distances or times)", Impossibility.LacksRoads(day)),
            ("backhaul", day.Rules.Backhaul),
            ("partial", settings.Partial),
            ("require", settings.Requirements.Count > 0),
            ("dueTimesFirst", settings.DueTimesFirst && day.Demand.Any(row => row.Due is not null)),
        ];
        string[] lacking = [.. rules.Where(rule => rule.IsUsed).Select(rule => rule.Name)];
        return lacking.Length == 0
            ? index
            : throw new BadInputException(
                "algorithm",
                $"{settings.Algorithm.Name()} cannot plan with {Wording.Choices(lacking)}; "
                    + "choose hybrid, nsga2 or mopso"
            );
    }
}
