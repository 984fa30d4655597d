using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>What a driver who holds one version has to be told of another.</summary>
internal sealed record TruckDifference(string Truck, IReadOnlyList<string> Lines)
{
    public static TruckDifference[] Between(Instance instance, Plan held, Plan other)
    {
        Dictionary<string, string?> names = instance.Sites.ToDictionary(site => site.Id, site => site.Name);
        SheetLine[] Named(IEnumerable<SheetLine> lines) =>
            [.. lines.Select(line => line with { SiteName = names.GetValueOrDefault(line.Site) })];

        // Before the day begins, no stop is past, so whole days are compared.
        return
        [
            .. from truck in PlanChanges.ByTruck(new(Now: -1, held, Holds: []), other.Trucks)
            let lines = (truck with { Added = Named(truck.Added), Removed = Named(truck.Removed) }).Lines
            where lines.Count > 0
            select new TruckDifference(truck.Truck, lines),
        ];
    }
}
