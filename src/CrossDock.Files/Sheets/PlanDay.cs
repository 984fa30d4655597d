using System.Globalization;
using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Picks the one day to plan, and leaves out the orders and trailers of other days.</summary>
internal sealed class PlanDay(Customs customs, ILookup<string, Table> tables)
{
    private const string Form = "yyyy-MM-dd";
    private const int MostNamed = 8;

    private readonly Table[] orders =
    [
        .. tables["orders"],
        .. tables["demand"],
        .. tables["sites"].Where(sites => sites["due"] is not null),
    ];

    /// <summary>The day that the user asks for, or that a front was planned for.</summary>
    public static DateTime? Wanted(Customs customs) =>
        customs.Options.Day?.ToDateTime(TimeOnly.MinValue)
        ?? (
            DateTime.TryParseExact(
                Recorded(customs)?.Value,
                Form,
                CultureInfo.InvariantCulture,
                default,
                out DateTime day
            )
                ? day
                : null
        );

    public void Choose()
    {
        DateTime? wanted = Wanted(customs);
        DateTime? mostDue = MostDue();
        if ((wanted ?? mostDue ?? MostNamedDay()) is not { } day)
        {
            return;
        }

        customs.Clock.Start = day;
        customs.Clock.IsOneDay = true;
        customs.Assumptions.Add(
            new(
                "day",
                day.ToString(Form, CultureInfo.InvariantCulture),
                $"the plan is for {PlanClock.Text(day)}{(day == mostDue ? ", when most orders are due" : "")}",
                "for another day give --day, and for several days as one the rule start"
            )
        );

        HashSet<string> laterTrailers = new(
            LeaveOutTrailers(row => Day(row, "arrive") > day),
            StringComparer.OrdinalIgnoreCase
        );
        string[] later = Names(
            orders
                .Where(table => table["kind"] is null)
                .SelectMany(table =>
                    table.LeaveOut(row => IsLater((table, row), day, laterTrailers)).Select(row => (table, row))
                )
        );
        HashSet<string> needed = new(
            Rows(tables["orders"].Concat(tables["supply"])).Select(row => Text(row, "trailer")),
            laterTrailers.Comparer
        );
        string[] trailers =
        [
            .. laterTrailers,
            .. LeaveOutTrailers(row => Day(row, "arrive") < day && !needed.Contains(Text(row, "id"))),
        ];
        List("later", later, "order", "for a later day, and left out", "plan that day with --day");
        List("otherTrailers", trailers, "trailer", "of another day, and left out", "plan that day with --day");
        List(
            "overdue",
            Names(Rows(orders).Where(row => Day(row, "due") < day)),
            "order",
            "overdue, and due at once",
            "or give a new due time"
        );
    }

    private static Assumption? Recorded(Customs customs) =>
        customs.Options.Planned?.Assumptions?.FirstOrDefault(made => made.Name == "day");

    private static IEnumerable<(Table Table, SheetRow Row)> Rows(IEnumerable<Table> lists) =>
        lists.SelectMany(table => table.Rows, (table, row) => (table, row));

    private static string Text((Table Table, SheetRow Row) at, string field) =>
        Cell.Shown(at.Table[field]?.Column.CellOf(at.Row));

    private static string Name((Table Table, SheetRow Row) at) =>
        at.Table["id"] is null ? $"{Text(at, "product")} for {Text(at, "site")}" : Text(at, "id");

    private static string[] Names(IEnumerable<(Table, SheetRow)> rows) => [.. rows.Select(Name).Distinct()];

    private static bool SaysDeliveryDate(object heading) =>
        Heading.Words(heading) is var words
        && ((words.Contains("delivery") && words.Any(word => word is "date" or "day")) || words is ["liefertermin"]);

    private static DateText? Date((Table Table, SheetRow Row) at, string field) =>
        at.Table[field] is { } column ? column.DateIn(column.Column.CellOf(at.Row)) : null;

    private DateTime? Day((Table Table, SheetRow Row) at, string field) =>
        Date(at, field) is { } date ? customs.Clock.DayOf(date, at.Table[field]!.Column.Unit) : null;

    /// <summary>Of days with as many, the first. A lone midnight may end the day before, so it has no say.</summary>
    private DateTime? MostDue() =>
        Rows(orders)
            .Where(row =>
                Date(row, "due") is { } date && (date.Minutes != 0 || row.Table["due"]!.Reader.MidnightIsNoTime)
            )
            .Select(row => (Name: Name(row), Day: Day(row, "due")))
            .Distinct()
            .Where(order => order.Day is not null)
            .CountBy(order => order.Day!.Value)
            .OrderBy(day => (-day.Value, day.Key))
            .Select(day => (DateTime?)day.Key)
            .FirstOrDefault();

    /// <summary>
    /// Without due dates, the day of the shifts; or else that of most dates, and of days with as many the last.
    /// </summary>
    private DateTime? MostNamedDay() =>
        (
            from table in customs.Tables
            from column in table.Columns
            where column.Field.Kind is FieldKind.Moment or FieldKind.Window
            from row in table.Rows
            let day = Day((table, row), column.Field.Name)
            where day is not null
            group row by (IsShift: column.Field.Name == "from", Day: day) into rows
            orderby rows.Key.IsShift descending, rows.Count() descending, rows.Key.Day descending
            select rows.Key.Day
        ).FirstOrDefault();

    /// <summary>A due time on a later day may be met today, but a delivery date may not.</summary>
    private bool IsLater((Table Table, SheetRow Row) order, DateTime day, HashSet<string> laterTrailers)
    {
        DateTime? due = Day(order, "due");
        return (
                due > day
                && order.Table["due"] is { } column
                && (
                    Date(order, "due")!.Minutes is null
                    || column.Reader.MidnightIsNoTime
                    || SaysDeliveryDate(column.Heading)
                    || (SaysDeliveryDate(order.Table.HeadingAt(column.Column.DateIndex)) && DeliveryDay(column) > day)
                )
            )
            || Day(order, "notBefore") > day
            || Day(order, "slot") > day
            || (Day(order, "ready") > day && !(due <= day))
            || (laterTrailers.Count > 0 && laterTrailers.Contains(Text(order, "trailer")));

        DateTime? DeliveryDay(TableColumn times) =>
            customs.Clock.DateIn(order.Row[times.Column.DateIndex]) is { } date
                ? customs.Clock.DayOf(date, times.Column.Unit)
                : null;
    }

    private string[] LeaveOutTrailers(Predicate<(Table, SheetRow)> unwanted) =>
        Names(
            tables["trailers"]
                .SelectMany(table => table.LeaveOut(row => unwanted((table, row))).Select(row => (table, row)))
        );

    private void List(string name, string[] ids, string noun, string state, string change)
    {
        if (ids.Length == 0)
        {
            return;
        }

        string counted = $"{Count(ids.Length)} {noun}{(ids.Length == 1 ? " is" : "s are")} {state}";
        string some = string.Join(", ", ids.Take(MostNamed).Select(Plain)) + (ids.Length > MostNamed ? ", …" : "");
        customs.Assumptions.Add(new(name, Number(ids.Length), $"{counted}: {some}", change));
        customs.Faults.Hint("", $"{counted}, as the plan is for {PlanClock.Text(customs.Clock.Start!.Value)}");
        if (ids.Length > MostNamed)
        {
            customs.Met.Note($"{counted}: {string.Join(", ", ids.Select(Plain))}");
        }
    }
}
