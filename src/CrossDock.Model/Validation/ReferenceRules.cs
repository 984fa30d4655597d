using System.Globalization;
using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>Ids are unique, and rows name sites and products that exist and are of the right kind.</summary>
internal sealed class ReferenceRules(Instance instance)
{
    private readonly Dictionary<string, SiteKind> kinds = instance
        .Sites.DistinctBy(site => site.Id)
        .ToDictionary(site => site.Id, site => site.Kind);
    private readonly HashSet<string> products = [.. instance.Products.Select(product => product.Id)];
    private readonly NearMiss nearSite = new(instance.Sites.Select(site => site.Id));
    private readonly NearMiss nearProduct = new(instance.Products.Select(product => product.Id));

    public static string Name(SiteKind kind) => kind.ToString().ToLowerInvariant();

    public IEnumerable<InstanceFault> Faults() =>
        DuplicateIds("products", instance.Products.Select(product => product.Id))
            .Concat(DuplicateIds("sites", instance.Sites.Select(site => site.Id)))
            .Concat(DuplicateIds("trucks", instance.Trucks.Select(truck => truck.Id)))
            .Concat(DuplicateIds("trailers", instance.Trailers.Select(trailer => trailer.Id)))
            .Concat(ClashingTruckNames())
            .Concat(Rows("supply", [.. instance.Supply.Select(row => (row.Site, row.Product))]))
            .Concat(Rows("demand", [.. instance.Demand.Select(row => (row.Site, row.Product))]))
            .Concat(SuppliedAndDemanded())
            .Concat(Docks("trucks", "home", instance.Trucks.Select(truck => truck.Home)))
            .Concat(Docks("trucks", "end", instance.Trucks.Select(truck => truck.End)))
            .Concat(Docks("trailers", "site", instance.Trailers.Select(trailer => trailer.Site)))
            .Concat(TrailerLoads())
            .Concat(TrailerHours());

    private static IEnumerable<(int Row, int First, T Key)> Repeats<T>(IEnumerable<T> keys)
        where T : notnull
    {
        Dictionary<T, int> firstRows = [];
        return keys.Index()
            .Where(key => !firstRows.TryAdd(key.Item, key.Index))
            .Select(key => (key.Index, firstRows[key.Item], key.Item));
    }

    private static IEnumerable<InstanceFault> DuplicateIds(string list, IEnumerable<string> ids) =>
        from repeat in Repeats(ids)
        where repeat.Key.Length > 0
        select new InstanceFault(
            new(list, repeat.Row, "id"),
            $"duplicate id {Quote(repeat.Key)}; each id may be used once",
            new(list, repeat.First)
        );

    private IEnumerable<InstanceFault> ClashingTruckNames()
    {
        Dictionary<string, int> fleets = instance
            .Trucks.Where(truck => truck.Count > 1)
            .DistinctBy(truck => truck.Id)
            .ToDictionary(truck => truck.Id, truck => truck.Count);
        foreach ((int row, Truck truck) in instance.Trucks.Index())
        {
            int mark = truck.Id.LastIndexOf('#');
            if (
                truck.Count == 1
                && mark >= 0
                && fleets.TryGetValue(truck.Id[..mark], out int count)
                && int.TryParse(
                    truck.Id.AsSpan(mark + 1),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out int number
                )
                && truck.Id[mark + 1] != '0'
                && number <= count
            )
            {
                string cause =
                    $"duplicate name {Quote(truck.Id)}: "
                    + $"it is also one of the {count} trucks {Quote(truck.Id[..mark])}; rename it";
                yield return new(new("trucks", row, "id"), cause);
            }
        }
    }

    private IEnumerable<InstanceFault> Rows(string list, (string Site, string Product)[] rows)
    {
        foreach ((int row, (string site, string product)) in rows.Index())
        {
            if (WrongSite(site, Enum.GetValues<SiteKind>()) is { } cause)
            {
                yield return new(new(list, row, "site"), cause);
            }

            if (products.Count > 0 && !products.Contains(product))
            {
                yield return new(
                    new(list, row, "product"),
                    $"unknown product {Quote(product)}{nearProduct.Hint(product)}; must be an id from products"
                );
            }
        }

        foreach (
            (int row, int first, (string site, string product)) in Repeats(rows).Where(repeat => IsNamed(repeat.Key))
        )
        {
            yield return new(
                new(list, row),
                $"duplicate row for {Quote(product)} at {Quote(site)}; add the quantities up in one",
                new(list, first)
            );
        }
    }

    private static bool IsNamed((string Site, string Product) row) => row is not (("", _) or (_, ""));

    private IEnumerable<InstanceFault> SuppliedAndDemanded()
    {
        ILookup<(string, string), int> supplied = instance
            .Supply.Index()
            .ToLookup(row => (row.Item.Site, row.Item.Product), row => row.Index);
        return from row in instance.Demand.Index()
            where IsNamed((row.Item.Site, row.Item.Product))
            from first in supplied[(row.Item.Site, row.Item.Product)].Take(1)
            select new InstanceFault(
                new("demand", row.Index),
                $"{Quote(row.Item.Site)} both supplies and demands {Quote(row.Item.Product)}; "
                    + "keep one row, with the difference",
                new("supply", first)
            );
    }

    private IEnumerable<InstanceFault> Docks(string list, string field, IEnumerable<string?> sites) =>
        from site in sites.Index()
        let cause = site.Item is { } id ? WrongSite(id, SiteKind.Dock) : null
        where cause is not null
        select new InstanceFault(new(list, site.Index, field), cause);

    private IEnumerable<InstanceFault> TrailerLoads()
    {
        Dictionary<string, string> docks = instance
            .Trailers.DistinctBy(trailer => trailer.Id)
            .ToDictionary(trailer => trailer.Id, trailer => trailer.Site);
        NearMiss near = new(docks.Keys);
        return from row in instance.Supply.Index()
            let id = row.Item.Trailer
            where id is not null
            let cause = !docks.TryGetValue(id, out string? dock)
                ? $"unknown trailer {Quote(id)}{near.Hint(id)}; must be an id from trailers"
            : dock != row.Item.Site && kinds.ContainsKey(dock) && kinds.ContainsKey(row.Item.Site)
                ? $"{Quote(id)} comes to {Quote(dock)}, but these goods are at {Quote(row.Item.Site)}"
            : null
            where cause is not null
            select new InstanceFault(new("supply", row.Index, "trailer"), cause);
    }

    // Every plan unloads every trailer, so not even a partial one would exist.
    private IEnumerable<InstanceFault> TrailerHours() =>
        from trailer in instance.Trailers.Index()
        join dock in instance.Sites.DistinctBy(site => site.Id) on trailer.Item.Site equals dock.Id
        where
            dock.Kind == SiteKind.Dock
            && trailer.Item is { Arrive: >= 0, Minutes: >= 0 }
            && dock.Windows().All(window => window.Open <= window.Close)
            && TrailerCheck.Earliest(trailer.Item, dock) is null
        select new InstanceFault(
            new("trailers", trailer.Index, "arrive"),
            $"{Quote(trailer.Item.Id)} comes at {Clock(trailer.Item.Arrive, instance)}, "
                + $"and its {Number(trailer.Item.Minutes)} minutes "
                + $"of unloading fit none of the hours of {Quote(dock.Id)} from then on"
        );

    // An empty list of sites, or a site of no known kind, is one fault of its own and not one more for every row.
    private string? WrongSite(string id, params SiteKind[] accepted) =>
        kinds.Count == 0 ? null
        : !kinds.TryGetValue(id, out SiteKind kind)
            ? $"unknown site {Quote(id)}{nearSite.Hint(id)}; must be the id of a {Choices(accepted.Select(Name))}"
        : Enum.IsDefined(kind) && !accepted.Contains(kind)
            ? $"{Quote(id)} is a {Name(kind)}; must be a {Choices(accepted.Select(Name))}"
        : null;
}
