using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>A field that a table has a column for.</summary>
internal sealed record TableColumn(Table Table, Field Field, Column Column, CellReader Reader)
{
    public IEnumerable<(SheetRow Row, object Cell)> Filled =>
        Table.Rows.Select(row => (row, Cell: Column.CellOf(row)!)).Where(pair => !Cell.IsEmpty(pair.Cell));

    public object Heading => Table.HeadingAt(Column.Index);

    public string PlaceOf(SheetRow row) => Table.PlaceOf(row, Field.Name);

    /// <summary>Of a window, that of its beginning.</summary>
    public DateText? DateIn(object? cell) =>
        Reader.Clock.DateIn(
            Field.Kind == FieldKind.Window && cell is string text ? HoursText.Ends(text)[0] : cell,
            Column.Unit
        );
}

/// <summary>A sheet whose headings have been matched to fields.</summary>
internal sealed class Table
{
    private readonly Headings headings;
    private readonly List<SheetRow> rows;
    private readonly Field[] fields;
    private readonly Dictionary<string, int> positions;
    private readonly TableColumn?[] columns;
    private readonly RowTimes times;
    private readonly List<string>[] shown;
    private readonly Customs customs;
    private DecimalMarks? marks;

    private Table(ChosenSheet chosen, Headings headings, Field[] fields, Customs customs)
    {
        Sheet = chosen.Sheet;
        Kind = chosen.Kind;
        this.headings = headings;
        this.fields = fields;
        this.customs = customs;
        positions = fields.Index().ToDictionary(field => field.Item.Name, field => field.Index);
        int[] used = [.. headings.Columns.OfType<Column>().Select(column => column.Index)];

        // Headings come again in lists that were pasted together.
        rows =
        [
            .. Sheet
                .Rows.Skip(headings.RowIndex + 1)
                .Where(row =>
                    used.Any(index => !Cell.IsEmpty(row[index]) || (row[index] is not null && used.Length == 1))
                    && !used.All(index => Equals(row[index], headings.Row[index]))
                ),
        ];
        if (customs.AsReleased)
        {
            ReleasedUnits.Restore(headings, fields, Sheet, customs.Faults);
        }

        TakeOutStrayRows();
        WriteOutDittos(used);

        // A matrix may have its unit in the name of its sheet.
        GiveUnits((field, _) => field is { IsRoad: true, Required: true } ? chosen.Unit : "");
        columns = [.. fields.Zip(headings.Columns, (field, column) => column is null ? null : Open(field, column))];
        times = new(this, fields, customs);
        shown = [.. fields.Select(_ => new List<string>())];
    }

    public Sheet Sheet { get; }

    /// <summary>That of the sites that state none.</summary>
    public SiteKind? Kind { get; }

    public IReadOnlyList<SheetRow> Rows => rows;

    public IEnumerable<TableColumn> Columns => columns.OfType<TableColumn>();

    /// <summary>The decimal marks that the table's unambiguous numbers use.</summary>
    public DecimalMarks Marks =>
        marks ??= Columns
            .Where(column => column.Field.Kind is not (FieldKind.Text or FieldKind.Words or FieldKind.Any))
            .Aggregate(DecimalMarks.None, (found, column) => found | MarksIn(column.Column));

    public bool IsComplete => headings.IsComplete;

    public TableColumn? this[string field] => IndexOf(field) is >= 0 and int index ? columns[index] : null;

    /// <summary>Finds the headings and reports on them; null if there are none.</summary>
    public static Table? Find(ChosenSheet chosen, Field[] fields, Customs customs)
    {
        Sheet sheet = chosen.Sheet;
        SheetReading reading = new(chosen.Source.Name, chosen.List, [])
        {
            Kind = chosen.Kind is { } kind ? ReferenceRules.Name(kind) : null,
        };
        string[] required = [.. fields.Where(field => field.Required).Select(field => field.Name)];
        if (Headings.Find(sheet, chosen.List, fields, customs) is not { } headings)
        {
            string lack = sheet.Rows.Count == 0 ? "is empty" : "has no row of headings";
            customs.Faults.Add(sheet.Place, $"{lack}; it needs the headings {Choices(required, "and")}");
            customs.Met.Add(
                reading with
                {
                    Columns = Headings.Unknown(sheet)?.AsGuesses(sheet) ?? [],
                    Lacks = required,
                }
            );
            return null;
        }

        Table table = new(chosen, headings, fields, customs);
        new HeadingFaults(sheet, headings, chosen.List, fields, customs).Report();
        table.ReportUnheadedColumns();
        if (table.rows.Count(row => sheet.HiddenRows.Contains(row.Number)) is > 0 and int hidden)
        {
            customs.Faults.Warn(
                sheet.Place,
                $"{Count(hidden)} of its {Count(table.rows.Count)} rows {(hidden == 1 ? "is" : "are")} hidden, as "
                    + "by a filter, "
                    + "and read like the others; delete what is not to be planned"
            );
        }

        customs.Met.Add(
            reading with
            {
                Columns = headings.Readings(table.rows, field => table.shown[field]),
                Lacks = Array.FindAll(required, field => table[field] is null),
            }
        );
        customs.Tables.Add(table);
        return table;
    }

    public int IndexOf(string? field) => positions.GetValueOrDefault(field ?? "", -1);

    public bool Requires(string field) => fields[IndexOf(field)].Required;

    public string PlaceOf(SheetRow row, string? field) =>
        field is not null && this[field] is { } column
            ? Sheet.PlaceOf(row, column.Column.Index, field)
            : Sheet.PlaceOf(row);

    public string PlaceOfHeading(string field) => PlaceOf(headings.Row, field);

    public object HeadingAt(int column) => headings.Row[column] ?? "";

    /// <summary>The unused columns, each with its first cells.</summary>
    public IEnumerable<(int Column, ColumnValues Values)> Spare =>
        headings.Spare.Select(column => (column, headings.ValuesAt(column)));

    /// <summary>Takes rows out before any is read, and gives them.</summary>
    public List<SheetRow> LeaveOut(Predicate<SheetRow> unwanted)
    {
        List<SheetRow> left = rows.FindAll(unwanted);
        rows.RemoveAll(new HashSet<SheetRow>(left).Contains);
        return left;
    }

    public List<TableRow> ReadRows() =>
        rows.ConvertAll(row =>
        {
            List<string> unreadable = [];
            return new TableRow(this, row, positions, Read(row, unreadable.Add), unreadable);
        });

    /// <summary>
    /// A value or null for each field. A field that cannot be read is reported, and named to
    /// <paramref name="unreadable"/>.
    /// </summary>
    public object?[] Read(SheetRow row, Action<string> unreadable)
    {
        if (Sheet.Delimiter is { } delimiter && row.Cells.Length > headings.Row.Width)
        {
            customs.Faults.Add(
                Sheet.PlaceOf(row, row.Cells.Length - 1),
                $"has {row.Cells.Length} cells under {headings.Row.Width} headings; "
                    + $"put a value that holds {Quote($"{delimiter}")} in quotes"
            );
        }

        object?[] values = new object?[fields.Length];
        int current = 0;
        for (Func<string> place = () => PlaceOf(row, fields[current].Name); current < fields.Length; current++)
        {
            if (
                columns[current] is not { } column
                    ? fields[current].Required
                    : !column.Reader.TryRead(column.Column.CellOf(row), place, customs.Faults, out values[current])
            )
            {
                values[current] = fields[current].Unreadable;
                unreadable(fields[current].Name);
            }
        }

        times.Settle(row, values, unreadable);
        for (int index = 0; index < fields.Length && shown[index].Count < Interpretation.RowsShown; index++)
        {
            shown[index].Add(Show(fields[index], values[index]));
        }

        return values;
    }

    private TableColumn Open(Field field, Column column) =>
        new(
            this,
            field,
            column,
            new(field, column.Unit, Sheet.Delimiter, () => MarksIn(column) is not DecimalMarks.None and var own ? own
                : Marks is not DecimalMarks.None ? Marks
                : customs.MarksLike(Sheet))
            {
                Clock = customs.Clock,
                Usual = new(() =>
                    rows.Select(row => NumberText.Of(Cell.Text(row[column.Index]) ?? ""))
                        .Where(number => !number.IsAmbiguous)
                        .Select(number => number.WithPoint ?? number.WithComma)
                        .OfType<double>()
                        .Order()
                        .ToArray()
                        is [_, ..] known
                        ? known[known.Length / 2]
                        : 0
                ),
                ShowsMark = new(() => MarksIn(column) is DecimalMarks.Point or DecimalMarks.Comma),
                IsStrict = () => customs.IsStrict,
                HoldsStatuses = Heading.Words(HeadingAt(column.Index)).Contains("status"),
                Negates = field.Name == "available" && StatusWords.Of(field, HeadingAt(column.Index)) == false,
                KindOf = word => customs.KindOf(word, PlaceOfHeading("kind")),
            }
        );

    private DecimalMarks MarksIn(Column column) => CellReader.MarksIn(rows.Select(row => row[column.Index]));

    private void TakeOutStrayRows()
    {
        StrayRows stray = new([
            .. fields
                .Zip(headings.Columns)
                .Where(pair => pair.Second is not null)
                .Select(pair => (pair.First, pair.Second!.Index)),
        ]);
        if (rows is [var units, ..] && stray.HoldsUnits(units))
        {
            GiveUnits((_, column) => Cell.IsEmpty(units[column.Index]) ? "" : StrayRows.UnitIn(units[column.Index]));
            customs.Met.Note($"{Sheet.PlaceOf(units)} gives the units of its columns");
            rows.RemoveAt(0);
        }

        stray
            .Remove(rows)
            .ForEach(row => customs.Faults.Warn(Sheet.PlaceOf(row.Row), $"is taken for {row.Role} and not used"));
    }

    private void WriteOutDittos(int[] used)
    {
        foreach ((SheetRow above, SheetRow row) in rows.Zip(rows.Skip(1)))
        {
            foreach (int column in used)
            {
                if (Cell.IsDitto(row[column]))
                {
                    row.Cells[column] = above[column];
                }
            }
        }
    }

    private void GiveUnits(Func<Field, Column, string> unitOf)
    {
        foreach (
            (int index, Column? column) in headings.Columns.Index().Where(column => column.Item?.Unit == "").ToArray()
        )
        {
            headings.Columns[index] = column! with { Unit = unitOf(fields[index], column) };
        }
    }

    private string Show(Field field, object? value) =>
        value switch
        {
            null => "",
            double.NaN or int.MinValue or SiteKind.Dock - 1 => "?",
            Lists.NoRoad => "no road",
            double minutes when field.Kind == FieldKind.Moment => customs.Clock.Text(minutes),
            double number => $"{Number(Math.Round(number, 4))} {Units.Own(field)}".TrimEnd(),
            SiteKind kind => ReferenceRules.Name(kind),
            bool flag => flag ? "yes" : "no",
            Window window => $"{customs.Clock.Text(window.Open)}-{customs.Clock.Text(window.Close)}",
            Window[] hours => string.Join(", ", hours.Select(window => Show(field, window))),
            string[] words => string.Join(", ", words),
            int whole => Number(whole),
            _ => Cell.Shown(value),
        };

    private void ReportUnheadedColumns()
    {
        int width = Sheet.Delimiter is null ? int.MaxValue : headings.Row.Width;
        int widest = Math.Min(width, rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max());
        IEnumerable<int> filled = Enumerable.Range(0, widest).All(column => headings.Row[column] is not null)
            ? []
            : rows.SelectMany(row => row.Filled).Select(cell => cell.Column).Distinct();
        foreach (int column in filled.Where(column => column < width && headings.Row[column] is null))
        {
            customs.Faults.Warn(Sheet.PlaceOf(headings.Row, column), "the column has no heading and is not used");
        }
    }
}
