using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Warns where the numbers of a sheet may not be in the unit that they are read in.</summary>
internal static class UnitDoubts
{
    public static void Report(Customs customs, IReadOnlyList<Site> sites)
    {
        TableColumn[] columns = [.. customs.Tables.SelectMany(table => table.Columns).Where(column => column.Filled.Any())];
        TableColumn? imperial = Array.Find(columns, column => Units.IsImperial(column.Field, column.Column.Unit));
        foreach (TableColumn column in columns)
        {
            (Measure measure, string unit) = (Units.MeasureOf(column.Field), column.Column.Unit);
            bool physical = measure is Measure.Length or Measure.Speed or Measure.Mass or Measure.PerLength;
            string own = Units.Choices(column.Field).FirstOrDefault() ?? "";
            string? doubt =
                physical && Units.Factor(measure, unit) is null && imperial is not null
                    ? $"is read in {own}, though {imperial.Field.Name} is in {imperial.Column.Unit}; put its unit after the heading"
                : physical && measure != Measure.PerLength && unit.Length > 0 && Units.Factor(measure, unit) is null
                    ? $"{Wording.Quote(unit)} is not {Wording.Choices(Units.Choices(column.Field))}, so the column is read in {own}"
                : measure == Measure.Mass && unit is "ton" or "tons" ? "is read in tonnes of 1,000 kg; if so, write (t)"
                : column.Field.Name == "capacity" && Units.Factor(Measure.Mass, unit) is not null
                && columns.Any(other => other.Field.Name == "weight")
                    ? "limits the quantities, not the weights; a payload goes under maxWeight"
                : column.Field.Name == "x" && unit.Length == 0 ? PlaneDoubt(sites)
                : null;
            if (doubt is not null)
            {
                customs.Faults.Warn(column.Table.PlaceOfHeading(column.Field.Name), doubt);
            }
        }
    }

    private static string? PlaneDoubt(IReadOnlyList<Site> sites)
    {
        double? width = Math.Max(
            sites.Max(site => site.X) - sites.Min(site => site.X) ?? 0, sites.Max(site => site.Y) - sites.Min(site => site.Y) ?? 0);
        bool degrees = width < 5 && sites.All(site => site is { X: >= -180 and <= 180, Y: >= -180 and <= 180 })
            && sites.All(site => Math.Abs(site.X!.Value) + Math.Abs(site.Y!.Value) > 2 * width + 5);
        return degrees ? "x and y are read as kilometres, but look like degrees; if they are, name the columns lon and lat"
            : width > 20_000 ? "x and y are read as kilometres, but look like metres; if they are, put (m) after both headings" : null;
    }
}
