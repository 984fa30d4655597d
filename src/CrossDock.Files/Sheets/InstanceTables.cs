using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The sheets that read back as exactly an instance.</summary>
internal static class InstanceTables
{
    public static IEnumerable<OutputTable> Of(Instance instance)
    {
        long matrixRows = (instance.Distances?.Count ?? 0) + (instance.Times?.Count ?? 0);
        long listRows =
            instance.Sites.Count
            + instance.Trucks.Count
            + instance.Products.Count
            + instance.Supply.Count
            + instance.Demand.Count
            + instance.Trailers.Count;
        if ((matrixRows + 2) * (instance.Sites.Count + 1) + (listRows + 10) * Lists.Sites.Fields.Length > Limits.Cells)
        {
            throw new BadInputException(
                "distances",
                $"the matrices have more than the {Wording.Count(Limits.Cells)} cells that sheets may hold; use JSON"
            );
        }

        // A default is written out where the reader would otherwise assume another value.
        bool isReal = instance.Sites.Any(site => site.Lat is not null);
        (string Name, object? Value)[] rules =
        [
            ("name", instance.Name),
            ("start", instance.Start),
            .. from field in Lists.Rules.Fields
            where
                field.Name is "direct" or "roundDistances"
                || Lists.Rules.Stated(instance.Rules, field) is not null
                || (isReal && (field.Name == "spread" || (field.Name == "detour" && instance.Distances is null)))
            select (field.Name, field.Get(instance.Rules)),
            .. RulesSheet.Reported.Select(field => (field.Name, Lists.Units.Stated(instance.Units, field))),
        ];
        OutputTable?[] sheets =
        [
            List(Lists.Sites, instance.Sites),
            Trucks(instance.Trucks),
            List(Lists.Products, instance.Products),
            List(Lists.Supply, instance.Supply),
            List(Lists.Demand, instance.Demand),
            instance.Trailers.Count > 0 ? List(Lists.Trailers, instance.Trailers) : null,
            Matrix("distances", instance.Distances, instance.Sites),
            Matrix("times", instance.Times, instance.Sites),
            new(
                "rules",
                [.. RulesSheet.Columns.Select(Column)],
                rules.Where(rule => rule.Value is not null).Select(rule => new[] { rule.Name, rule.Value })
            ),
        ];
        bool fromMidnight = instance.Start?.TimeOfDay.Ticks is null or 0;
        return sheets
            .OfType<OutputTable>()
            .Select(sheet =>
                sheet with
                {
                    Rows = sheet.Rows.Select(row => Array.ConvertAll(row, value => CellOf(value, fromMidnight))),
                }
            );
    }

    /// <summary>A spreadsheet keeps 15 digits of a number, so one that needs more is stored as text.</summary>
    public static IEnumerable<OutputTable> ForWorkbook(Instance instance) =>
        Of(instance)
            .Select(sheet =>
                sheet with
                {
                    Rows = sheet.Rows.Select(row =>
                        Array.ConvertAll(row, cell =>
                            cell is double number && !Fits(number) ? JsonText.Of(number) : cell
                        )
                    ),
                }
            );

    public static OutputColumn Column(Field field) =>
        new(field.Name)
        {
            Note =
                field.Meaning
                + field.Kind switch
                {
                    FieldKind.Moment =>
                        " A clock time such as 7:30, a date and time, or minutes from the start of the plan.",
                    FieldKind.Words => " Put commas between several.",
                    FieldKind.Hours => " Such as 7:00-12:00, 13:00-19:00.",
                    FieldKind.Window => " Such as 11:30-13:30.",
                    _ => "",
                },
            IsText = field.Kind is FieldKind.Text or FieldKind.Words or FieldKind.Hours or FieldKind.Window,
            IsOptional = !field.Required,
        };

    private static bool Fits(double number) =>
        double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == number;

    private static object? CellOf(object? value, bool fromMidnight) =>
        value switch
        {
            string text => Cell.Preserving(text),
            Verbatim word => word.Text,
            IEnumerable<string> words => Cell.Preserving(words),
            IEnumerable<Window> hours => string.Join(", ", hours.Select(window => WindowText(window, fromMidnight))),
            Window window => WindowText(window, fromMidnight),
            DateTime date => JsonText.Of(date).Trim('"').Replace('T', ' '),
            Lists.NoRoad => "none",
            _ => value,
        };

    private static string WindowText(Window window, bool fromMidnight) =>
        fromMidnight
        && double.IsInteger(window.Open)
        && double.IsInteger(window.Close)
        && window.Open < window.Close
        && window.Close <= 1440
            ? $"{ClockText.Of(window.Open)}-{ClockText.Of(window.Close)}"
            : string.Create(CultureInfo.InvariantCulture, $"{window.Open} min to {window.Close} min");

    /// <summary>Has no column for a field that every row leaves at its default.</summary>
    private static OutputTable List<T>(ListLayout<T> layout, IReadOnlyList<T> items)
    {
        Field<T>[] used =
        [
            .. layout.Fields.Where(field =>
                field.Required || items.Any(item => layout.Stated(item, field) is not null)
            ),
        ];
        return new(
            layout.Name,
            [.. used.Select(Column)],
            items.Select(item => used.Select(field => field.Get(item)).ToArray())
        );
    }

    private static OutputTable Trucks(IReadOnlyList<Truck> trucks)
    {
        OutputTable table = List(Lists.Trucks, trucks);
        return trucks.All(truck => TruckRows.LawOf(truck) is null)
            ? table
            : table with
            {
                Columns = [.. table.Columns, Column(TruckRows.Law)],
                Rows = table.Rows.Zip(trucks, (row, truck) =>
                    (object?[])[.. row, TruckRows.LawOf(truck) is { } law ? new Verbatim(law) : null]
                ),
            };
    }

    private static OutputTable? Matrix(string name, IReadOnlyList<double[]>? matrix, IReadOnlyList<Site> sites) =>
        matrix is null
            ? null
            : new(
                name,
                [
                    new("from \\ to") { IsText = true },
                    .. sites.Select(site => new OutputColumn(Cell.Preserving(site.Id))),
                ],
                matrix.Select((row, from) => row.Cast<object?>().Prepend(sites[from].Id).ToArray())
            );
}
