using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>What an instance holds, by which a user sees that a file was read as meant.</summary>
internal sealed record InstanceSize(
    int Docks,
    int Suppliers,
    int Customers,
    int Products,
    int Orders,
    long Units,
    int Trucks
)
{
    public static InstanceSize Of(Instance instance) =>
        new(
            instance.Sites.Count(site => site.Kind == SiteKind.Dock),
            instance.Sites.Count(site => site.Kind == SiteKind.Supplier),
            instance.Sites.Count(site => site.Kind == SiteKind.Customer),
            instance.Products.Count,
            instance.Demand.Count,
            instance.Demand.Sum(row => (long)row.Quantity),
            instance.Trucks.Sum(truck => truck.Count)
        );

    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public override string ToString() =>
        $"{Counted(Docks, "dock")}, {Counted(Suppliers, "supplier")}, {Counted(Customers, "customer")}, "
        + $"{Counted(Orders, "order")} for {Counted(Units, "unit")}, {Counted(Trucks, "truck")}";
}
