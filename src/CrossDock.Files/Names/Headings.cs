using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Where a field is in its sheet. A time may have its date in a column of its own.</summary>
internal sealed record Column(int Index, string Unit, int Rank, bool IsDoubtful)
{
    public int DateIndex { get; init; } = -1;

    public object? CellOf(SheetRow row) =>
        Cell.IsEmpty(row[DateIndex]) ? row[Index]
        : Cell.IsEmpty(row[Index]) ? row[DateIndex]
        : new DateAndTime(row[DateIndex]!, row[Index]!);

    public bool Takes(int index) => index == Index || index == DateIndex;
}

/// <summary>A row of headings, matched to the fields of a list: by a columns file, by their own names, then by common names.</summary>
internal sealed class Headings
{
    private const int RowsSampled = 200;

    private readonly string list;
    private readonly Field[] fields;
    private readonly Customs customs;
    private readonly List<(int Field, Column Column)> rivals = [];

    private Headings(Sheet sheet, int rowIndex, string list, Field[] fields, Customs customs)
    {
        (RowIndex, Row, this.list, this.fields, this.customs) = (rowIndex, sheet.Rows[rowIndex], list, fields, customs);
        Columns = new Column?[fields.Length];
        SheetRow[] sample = [.. sheet.Rows.Skip(rowIndex + 1).Take(RowsSampled)];
        foreach ((int field, Column column) in Claims(Row, list, fields, customs.Map).OrderBy(claim => claim.Column.Rank))
        {
            Consider(field, column, sample);
        }

        // Where sites have nothing else, their names are their ids.
        if (list == "sites" && Columns[0] is null && Columns[Lists.Sites.IndexOf("name")] is { } names)
        {
            Columns[0] = names with { IsDoubtful = true };
        }
    }

    public int RowIndex { get; }

    public SheetRow Row { get; }

    /// <summary>One for each field, or null.</summary>
    public Column?[] Columns { get; }

    public bool IsComplete => fields.Zip(Columns).All(pair => !pair.First.Required || pair.Second is not null);

    /// <summary>The top row that names the most fields; null if none names any.</summary>
    public static Headings? Find(Sheet sheet, string list, Field[] fields, Customs customs)
    {
        int row = sheet.BestRow(row => Claims(row, list, fields, customs.Map)
            .GroupBy(claim => claim.Field).Sum(field => field.Any(claim => claim.Column.Rank < 0) ? 3 : 2));
        return row < 0 ? null : new(sheet, row, list, fields, customs);
    }

    /// <summary>For a sheet whose list is not known: the first of its widest rows of text.</summary>
    public static Headings? Unknown(Sheet sheet) => sheet.BestRow(row => row.Cells.Count(cell => Heading.Key(cell).Any(char.IsLetter)))
        is >= 0 and int row ? new(sheet, row, "", [], new(new(), new())) : null;

    public int FieldAt(int index) => Array.FindIndex(Columns, column => column?.Takes(index) == true);

    /// <summary>How each column is read; <paramref name="values"/> gives the first values of a field.</summary>
    public List<ColumnReading> Readings(IEnumerable<SheetRow> rows, Func<int, IReadOnlyList<string>> values)
    {
        SheetRow[] first = [.. rows.Take(Interpretation.RowsShown)];
        HeadingGuesses guesses = new(list, [.. fields.Where((_, field) => Columns[field] is null)], customs);
        return
        [
            .. from cell in Row.Filled
               let field = Array.FindLastIndex(Columns, column => column?.Takes(cell.Column) == true)
               let cells = first.Select(row => Cell.Shown(row[cell.Column])).ToArray()
               select field >= 0
                   ? new ColumnReading(Cell.Shown(cell.Cell), fields[field].Name, Columns[field]!.Unit, cells, values(field))
                   {
                       Accepted = Columns[field]!.Rank == HeadingClaims.Mapped,
                   }
                   : new(Cell.Shown(cell.Cell), null, Heading.Unit(cell.Cell), cells, [])
                   {
                       Guess = customs.Map.Drops(cell.Cell) ? null : guesses.For(cell.Cell, cells),
                       Accepted = customs.Map.Drops(cell.Cell),
                   },
        ];
    }

    public List<ColumnReading> AsGuesses(Sheet sheet) =>
        Readings(sheet.Rows.Skip(RowIndex + 1), _ => [])
            .ConvertAll(column => column with { Field = null, Guess = column.Field ?? column.Guess });

    /// <summary>Names each column that is unused, doubtful, doubled or missing.</summary>
    public void Report(Sheet sheet)
    {
        FaultList faults = customs.Faults;
        NearMiss absent = new(fields.Where((_, field) => Columns[field] is null).Select(field => field.Name));
        List<string> unused = [];
        foreach ((int index, object cell) in Row.Filled)
        {
            string place = sheet.PlaceOf(Row, index), heading = Cell.Describe(cell);
            (int rivalled, Column? rival) = rivals.Find(claim => claim.Column.Index == index);
            if (FieldAt(index) is >= 0 and int field)
            {
                if (Columns[field]!.IsDoubtful)
                {
                    faults.Guess(place, $"the column {heading} is taken for {fields[field].Name}; {Customs.SaySo}");
                }
            }
            else if (rival is { Rank: < 0 } && rival.Rank == Columns[rivalled]!.Rank)
            {
                faults.Add(place, $"{heading} is a second column for {fields[rivalled].Name}; keep one");
            }
            else if (!customs.Map.Drops(cell) && !(list == "orders" && Heading.Key(cell) is "line" or "lineno" or "orderline"))
            {
                unused.Add(Cell.Shown(cell));
                faults.Warn(place, $"the column {heading} is not used" + (rival is null ? absent.Hint(Heading.Key(cell))
                    : $"; {fields[rivalled].Name} is read from {Cell.Describe(Row[Columns[rivalled]!.Index])}"));
            }
        }

        foreach (Field field in fields.Where((_, field) => Columns[field] is null))
        {
            if (customs.Map.Mappings.FirstOrDefault(mapping => mapping.List == list && mapping.Field == field.Name) is { } mapping)
            {
                faults.Guess(
                    mapping.Place, $"{sheet.Place} has no column {Quote(mapping.Theirs)}{new NearMiss(unused).Hint(mapping.Theirs)}");
            }

            if (field.Required)
            {
                string hint = new NearMiss(unused).Closest(field.Name) is { } heading ? $" (is it {Quote(heading)}?)" : "";
                faults.Add(sheet.PlaceOf(Row), $"has no column {field.Name}{hint}; add or rename one, or name it in a columns file");
            }
        }
    }

    // The rows of a large matrix are spared: a number is a heading only if a columns file says so.
    private static IEnumerable<(int Field, Column Column)> Claims(SheetRow row, string list, Field[] fields, ColumnMap map) => row.Filled
        .Where(cell => Cell.Shown(cell.Cell) is var text && (text.Any(char.IsLetter) || map.Names(text)))
        .SelectMany(cell => new HeadingClaims(cell, list, map).On(fields));

    private void Consider(int field, Column column, SheetRow[] sample)
    {
        if ((FieldAt(column.Index) >= 0 && column.Rank != HeadingClaims.Mapped)
            || (column.Rank >= 0 && !CouldHold(fields[field], Cells(column))))
        {
            return;
        }

        if (Columns[field] is not { } first)
        {
            Columns[field] = column;
        }
        else if (fields[field].Kind == FieldKind.Moment && first.DateIndex < 0 && HasOnlyDays(first) != HasOnlyDays(column)
            && !Cells(HasOnlyDays(first) ? column : first).Any(cell => DateText.Of(cell) is not null))
        {
            Columns[field] = HasOnlyDays(first) ? column with { DateIndex = first.Index } : first with { DateIndex = column.Index };
        }
        else
        {
            rivals.Add((field, column));
        }

        object[] Cells(Column of) => [.. sample.Select(row => row[of.Index]).Where(cell => !Cell.IsEmpty(cell))!];

        bool HasOnlyDays(Column of) => Cells(of) is [_, ..] cells && cells.All(cell => DateText.Of(cell) is { Minutes: null });
    }

    /// <summary>A common name does not make a field of a column that holds something else throughout.</summary>
    private bool CouldHold(Field field, object[] cells) => field.Required || cells.Length == 0 || cells.Any(cell => field.Kind switch
    {
        FieldKind.Flag => CellReader.Flag(cell) is not null,
        FieldKind.Text or FieldKind.Words or FieldKind.SiteKind => field.Name != "home" || customs.SiteIds.Contains(Cell.Shown(cell)),
        _ => Cell.Shown(cell).Any(char.IsDigit) && (field.Kind != FieldKind.Moment || !customs.SiteIds.Contains(Cell.Shown(cell))),
    });
}
