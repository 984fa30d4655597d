using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The lists that an instance's sheets or CSV files hold.</summary>
internal static class SheetNames
{
    public static string[] All { get; } =
    ["sites", "trucks", "orders", "trailers", "products", "supply", "demand", "distances", "times", "rules"];

    /// <summary>The list that a name stands for, in the singular or the plural; null for any other name.</summary>
    public static string? ListOf(string name) =>
        Heading.Key(name) is var key && key == "supplies"
            ? "supply"
            : Array.Find(All, list => key == list || key + "s" == list || key == list + "s");

    public static Field[] FieldsOf(string list) =>
        list switch
        {
            "sites" => [.. Lists.Sites.Fields, .. OrderSites.OrderFields],
            "trucks" => TruckRows.Fields,
            "orders" => OrderSheet.Fields,
            "trailers" => TrailerRows.Fields,
            "products" => Lists.Products.Fields,
            "supply" => Lists.Supply.Fields,
            "demand" => Lists.Demand.Fields,
            "rules" => RulesSheet.Columns,
            _ => RoadList.Fields(list),
        };
}
