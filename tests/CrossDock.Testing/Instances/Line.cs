using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Instances small enough to work out by hand: all sites on one road, where a kilometre takes a minute and costs 1.
/// </summary>
public static class Line
{
    /// <summary>
    /// The dock at 0, supplier S at 10, customer C at 30; ten units of A, and one truck that holds them.
    /// </summary>
    public static Instance OneOrder { get; } =
        new(
            "line",
            [new("A")],
            [Dock("Dock", 0), Supplier("S", 10), Customer("C", 30)],
            [new("S", "A", 10)],
            [new("C", "A", 10)],
            [new("T", 10)]
        );

    public static Site Dock(string id, double at) => new(id, SiteKind.Dock) { X = at, Y = 0 };

    public static Site Supplier(string id, double at) => new(id, SiteKind.Supplier) { X = at, Y = 0 };

    public static Site Customer(string id, double at) => new(id, SiteKind.Customer) { X = at, Y = 0 };

    public static Instance WithSite(this Instance instance, string id, Func<Site, Site> change) =>
        instance with
        {
            Sites = [.. instance.Sites.Select(site => site.Id == id ? change(site) : site)],
        };

    public static Instance WithTrucks(this Instance instance, Func<Truck, Truck> change) =>
        instance with
        {
            Trucks = [.. instance.Trucks.Select(change)],
        };
}
