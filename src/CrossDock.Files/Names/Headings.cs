using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// A row of headings, matched to the fields of a list: by a columns file, by their own names, then by common names.
/// </summary>
internal sealed class Headings
{
    private const int RowsSampled = 200;

    private readonly string list;
    private readonly Field[] fields;
    private readonly Customs customs;
    private readonly SheetRow[] sample;
    private readonly Dictionary<int, ColumnValues> values = [];
    private readonly List<(int Field, Column Column)> rivals = [];

    /// <summary>Columns whose names could mean a field or something else, and whose values do not tell.</summary>
    private readonly List<(int Field, Column Column)> undecided = [];

    private Headings(Sheet sheet, int rowIndex, string list, Field[] fields, Customs customs)
    {
        RowIndex = rowIndex;
        Row = sheet.Rows[rowIndex];
        this.list = list;
        this.fields = fields;
        this.customs = customs;
        Columns = new Column?[fields.Length];
        sample = [.. sheet.Rows.Skip(rowIndex + 1).Take(RowsSampled)];
        foreach ((int field, Column column) in Claims(Row, list, fields, customs).OrderBy(Rank))
        {
            Consider(field, column);
        }

        if (this["from"] is not null && this["collection"] is not null)
        {
            Columns[IndexOf("collection")] = null;
        }

        SuspectWeights();
        undecided.RemoveAll(claim => Columns[claim.Field] is not null || FieldAt(claim.Column.Index) >= 0);
        new UnitColumns(this, list, fields).Attach();

        // Where sites have nothing else, their names are their ids.
        if (list == "sites" && Columns[0] is null && Columns[Lists.Sites.IndexOf("name")] is { } names)
        {
            Columns[0] = names;
        }
    }

    public int RowIndex { get; }

    public SheetRow Row { get; }

    /// <summary>One for each field, or null.</summary>
    public Column?[] Columns { get; }

    public bool IsComplete => fields.Zip(Columns).All(pair => !pair.First.Required || pair.Second is not null);

    /// <summary>Whether it lacks only what other columns or the only dock can stand in for.</summary>
    public bool IsEnough =>
        fields
            .Zip(Columns)
            .All(pair =>
                !pair.First.Required
                || pair.Second is not null
                || pair.First.Name switch
                {
                    "from" => list == "orders",
                    "quantity" => this["weight"] is not null,
                    "capacity" => this["maxWeight"] is not null,
                    _ => false,
                }
            );

    /// <summary>The columns that hold no field, and that no columns file drops.</summary>
    public IEnumerable<int> Spare =>
        Row.Filled.Where(cell => FieldAt(cell.Column) < 0 && !customs.Map.Drops(cell.Cell)).Select(cell => cell.Column);

    public Column? this[string field] => Columns.ElementAtOrDefault(IndexOf(field));

    /// <summary>The top row that names the most fields; null if none names any.</summary>
    public static Headings? Find(Sheet sheet, string list, Field[] fields, Customs customs)
    {
        int row = sheet.BestRow(row =>
            Claims(row, list, fields, customs)
                .GroupBy(claim => claim.Field)
                .Sum(field => field.Any(claim => claim.Column.Rank < 0) ? 3 : 2)
        );
        return row < 0 ? null : new(sheet, row, list, fields, customs);
    }

    /// <summary>For a sheet whose list is not known: the first of its widest rows of text.</summary>
    public static Headings? Unknown(Sheet sheet) =>
        sheet.BestRow(row => row.Cells.Count(cell => Heading.Key(cell).Any(char.IsLetter))) is >= 0 and int row
            ? new(sheet, row, "", [], new(new(), new(), new()))
            : null;

    public int FieldAt(int index) => Array.FindIndex(Columns, column => column?.Takes(index) == true);

    public ColumnValues ValuesAt(int index) =>
        values.TryGetValue(index, out ColumnValues? known)
            ? known
            : values[index] = new(
                [.. sample.Select(row => row[index]).Where(cell => !Cell.IsEmpty(cell) && !Cell.IsDitto(cell))!],
                customs
            );

    /// <summary>How each column is read; <paramref name="understood"/> gives the first values of a field.</summary>
    public List<ColumnReading> Readings(IEnumerable<SheetRow> rows, Func<int, IReadOnlyList<string>> understood)
    {
        SheetRow[] first = [.. rows.Take(Interpretation.RowsShown)];
        HeadingGuesses guesses = new(list, [.. fields.Where((_, field) => Columns[field] is null)]);
        return
        [
            .. from cell in Row.Filled
            let field = Array.FindLastIndex(Columns, column => column?.Takes(cell.Column) == true)
            let cells = first.Select(row => Cell.Shown(row[cell.Column])).ToArray()
            select field >= 0
                ? new ColumnReading(
                    Cell.Shown(cell.Cell),
                    fields[field].Name,
                    Columns[field]!.Unit,
                    cells,
                    understood(field)
                )
                {
                    Accepted = Columns[field]!.Rank == HeadingClaims.Mapped,
                }
                : new(Cell.Shown(cell.Cell), null, Heading.Unit(cell.Cell), cells, [])
                {
                    Guess = customs.Map.Drops(cell.Cell)
                        ? null
                        : UndecidedAt(cell.Column)?.Name ?? guesses.For(cell.Cell, ValuesAt(cell.Column)),
                    Accepted = customs.Map.Drops(cell.Cell),
                },
        ];
    }

    public List<ColumnReading> AsGuesses(Sheet sheet) =>
        Readings(sheet.Rows.Skip(RowIndex + 1), _ => [])
            .ConvertAll(column => column with { Field = null, Guess = column.Field ?? column.Guess });

    /// <summary>The field that a column may hold, if its name and its values leave that open.</summary>
    public Field? UndecidedAt(int index) =>
        undecided.Where(claim => claim.Column.Index == index).Select(claim => fields[claim.Field]).FirstOrDefault();

    public bool IsUndecided(Field field) => undecided.Exists(claim => fields[claim.Field] == field);

    /// <summary>The claim of a column on a field that another column has got.</summary>
    public (int Field, Column? Column) RivalAt(int index) => rivals.Find(claim => claim.Column.Index == index);

    // The rows of a large matrix are spared: a number is a heading only if a columns file says so.
    private static IEnumerable<(int Field, Column Column)> Claims(
        SheetRow row,
        string list,
        Field[] fields,
        Customs customs
    ) =>
        row
            .Filled.Where(cell =>
                Cell.Shown(cell.Cell) is var text && (text.Any(char.IsLetter) || customs.Map.Names(text))
            )
            .SelectMany(cell => new HeadingClaims(cell, list, customs).On(fields));

    private int IndexOf(string field) => Array.FindIndex(fields, known => known.Name == field);

    /// <summary>To pass over the orders' weights or the trucks' payloads would overload trucks.</summary>
    private void SuspectWeights()
    {
        int field =
            list == "orders" && customs.TrucksHavePayloads ? IndexOf("weight")
            : list == "trucks" && customs.OrdersHaveWeights ? IndexOf("maxWeight")
            : -1;
        foreach (int index in field >= 0 && Columns[field] is null ? Spare : [])
        {
            if (HeadingGuesses.MayBeLoad(Row[index]!) && ValuesAt(index).AreNumbers)
            {
                undecided.Add((field, new(index, "", 0, IsDoubtful: true)));
            }
        }
    }

    /// <summary>
    /// Of the common names for a truck's or a site's id, a registration is the best, and one whose values repeat the
    /// worst.
    /// </summary>
    private int Rank((int Field, Column Column) claim)
    {
        const int Registration = 6;
        const int Repeated = 2000;
        if (claim.Column.Rank < 0 || fields[claim.Field].Name != "id" || list is not ("trucks" or "sites"))
        {
            return claim.Column.Rank;
        }

        ColumnValues ids = ValuesAt(claim.Column.Index);
        bool isRegistration =
            !customs.AsReleased
            && ids.Count >= sample.Count(row => row.Filled.Count() > 1)
            && Heading
                .Words(Row[claim.Column.Index])
                .Any(word => word is "registration" or "reg" or "plate" or "vrm" or "kenteken");
        return ids.Repeat ? Repeated + claim.Column.Rank
            : isRegistration ? Registration
            : claim.Column.Rank;
    }

    private void Consider(int field, Column column)
    {
        ColumnValues cells = ValuesAt(column.Index);
        if (customs.AsReleased && fields[field].Name is "shift" or "collection")
        {
            return;
        }

        // These are everyday words, which a sheet may well use for something else.
        bool mustFit =
            column.Rank >= 0
            || (
                column.Rank != HeadingClaims.Mapped
                && (list, fields[field].Name)
                    is
                        ("trucks", "end" or "available" or "shift")
                        or
                        ("orders", "class" or "slot" or "collection")
            );
        if (
            (FieldAt(column.Index) >= 0 && column.Rank != HeadingClaims.Mapped)
            || (mustFit && !cells.CouldBe(fields[field]))
        )
        {
            return;
        }

        if (column.IsDoubtful && !customs.AsReleased && !customs.Map.Drops(Row[column.Index]!))
        {
            if (cells.BearOut(fields[field]) is var verdict and not true)
            {
                undecided.AddRange(verdict is null ? [(field, column)] : []);
                return;
            }

            column = column with { IsDoubtful = false };
        }

        if (Columns[field] is not { } first)
        {
            Columns[field] = column;
        }
        else if (
            fields[field].Kind == FieldKind.Moment
            && first.DateIndex < 0
            && ValuesAt(first.Index).AreDays != cells.AreDays
            && (cells.AreDays ? first : column) is var times
            && !(customs.AsReleased && ValuesAt(times.Index).HaveDates)
        )
        {
            Columns[field] = times with
            {
                DateIndex = (cells.AreDays ? column : first).Index,
                HasOwnDates = ValuesAt(times.Index).HaveDates,
            };
        }
        else
        {
            rivals.Add((field, column));
        }
    }
}
