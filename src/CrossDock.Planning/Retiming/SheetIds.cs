using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Finds the instance's ids in a sheet, where a spreadsheet may have made 7 of 007, in any letter case.
/// </summary>
internal sealed class SheetIds(InstanceIndex index)
{
    private readonly Known trucks = new("truck", index.TrucksByName.Keys);
    private readonly Known sites = new("site", index.SiteNumbers.Keys);
    private readonly Known products = new("order or product", index.ProductNumbers.Keys);

    /// <exception cref="BadInputException">With each id that the instance lacks.</exception>
    public List<TripRow> Resolve(TripSheet sheet)
    {
        FaultList faults = new();
        List<TripRow> rows = [];
        foreach (TripRow row in sheet.Rows)
        {
            void Refuse(string cause) => faults.Add(sheet.PlaceOf(row.Number), cause);
            bool handles = row.Action != TripAction.Pass;
            if (handles ? row.Quantity < 1 : row.Quantity != 0 || row.Product.Length > 0)
            {
                Refuse(handles ? "a quantity must be at least 1" : "has goods, but neither loads nor unloads them");
            }

            rows.Add(
                row with
                {
                    Truck = trucks.Find(row.Truck, Refuse),
                    To = sites.Find(row.To, Refuse),
                    Product = handles ? products.Find(row.Product, Refuse) : "",
                }
            );
        }

        faults.ThrowIfAny();
        return rows;
    }

    private sealed class Known(string kind, IEnumerable<string> ids)
    {
        private readonly HashSet<string> exact = [.. ids];
        private readonly Lazy<ILookup<string, string>> folded = new(() => ids.ToLookup(Fold));
        private readonly NearMiss near = new(ids);

        public string Find(string id, Action<string> refuse)
        {
            switch (exact.Contains(id) ? [id] : folded.Value[Fold(id)].ToArray())
            {
                case [var only]:
                    return only;
                case []:
                    refuse($"the instance has no {kind} {Wording.Quote(id)}{Hint(id)}");
                    return id;
                case var several:
                    refuse(
                        $"the {kind} {Wording.Quote(id)} may be "
                            + $"{Wording.Choices(several.Take(5).Select(Wording.Quote))}; "
                            + "edit the workbook, which keeps ids as text"
                    );
                    return id;
            }
        }

        private static string Fold(string id) =>
            decimal.TryParse(id.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                ? number.ToString("G29", CultureInfo.InvariantCulture)
                : string.Concat(id.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

        private string Hint(string id) =>
            exact.Contains($"{id}#1")
                ? $"; there are several, so say which, such as {Wording.Quote($"{id}#1")}"
                : near.Hint(id);
    }
}
