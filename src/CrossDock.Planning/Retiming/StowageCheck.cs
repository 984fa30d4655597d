using CrossDock.Files;
using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Retiming;

/// <summary>Which goods ride together on a truck, and in what order they come off.</summary>
internal static class StowageCheck
{
    /// <summary>The rows that put a second class on board, and those that a rear-loaded truck cannot reach.</summary>
    public static IEnumerable<Breach> Breaches(InstanceIndex index, string truck, IEnumerable<SheetStop> stops)
    {
        Cargo cargo = new();
        LoadStack? stack = index.TrucksByName[truck].RearLoaded ? new() : null;
        Dictionary<string, int> loadedIn = [];
        foreach (SheetStop stop in stops.Where(stop => stop.Action != TripAction.Pass))
        {
            bool loads = stop.Action == TripAction.Load;
            foreach (TripRow row in stop.Rows)
            {
                Product product = index.Product(row.Product);
                string? other =
                    loads && product.Class is { } own && !cargo.Classes.ContainsKey(own)
                        ? cargo.Classes.Keys.FirstOrDefault()
                        : null;
                cargo.Stow(product, loads ? row.Quantity : -row.Quantity);
                loadedIn[row.Product] = loads ? row.Number : loadedIn.GetValueOrDefault(row.Product);
                if (other is not null)
                {
                    yield return new(
                        row,
                        $"{Plain(truck)} loads {Quote(row.Product)}, of class {Quote(product.Class!)}, "
                            + $"while it has goods of class {Quote(other)} on board"
                    );
                }
            }

            if (loads)
            {
                stack?.Load(stop.Goods);
            }
            else if (stack?.Unload(stop.Goods) is { } inFront && index.Site(stop.Site).Kind != SiteKind.Dock)
            {
                TripRow row = stop.Rows.MinBy(each => loadedIn[each.Product])!;
                yield return new(
                    row,
                    $"{Plain(truck)} is rearLoaded, and {Quote(row.Product)} stands behind {Quote(inFront)}, "
                        + $"which row {loadedIn[inFront]} loads later"
                );
            }
        }
    }
}
