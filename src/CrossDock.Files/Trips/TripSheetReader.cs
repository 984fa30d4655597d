using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Reads trip sheets as a spreadsheet program saves them. Its columns may come in any order, among any others.
/// </summary>
internal sealed class TripSheetReader(InputFile file, string? encoding)
{
    /// <summary>Several for each of the most orders that an instance may have.</summary>
    private const int MostRows = 500_000;

    private const string Forms = "give trip-sheets.csv or trip-sheets.xlsx";

    private static readonly string[] Needed = ["truck", "to", "action", "product", "quantity"];

    private readonly FaultList faults = new();

    public TripSheet Read()
    {
        if (file.Bytes.AsSpan() is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException(
                file.Name,
                "is an old .xls workbook, or has a password; save it as .xlsx without one"
            );
        }

        if (!Package.IsZip(file))
        {
            return file.Extension is ".json" or ".html"
                ? throw new BadInputException(file.Name, $"is no spreadsheet; {Forms}")
                : Read(
                    CsvSheet.Read(file, faults, new(faults), new ReadOptions { Encoding = encoding }.CodePage, MostRows)
                );
        }

        using Package package = Damaged.Guard(file.Name, "workbook", () => new Package(file));
        return package.WorkbookPart is { } part
            ? new WorkbookReader(file, package, faults).Read(part, Read)
            : throw new BadInputException(file.Name, "is not an .xlsx workbook; save it as one");
    }

    private static int Known(SheetRow row) => row.Cells.Select(Heading.Key).Intersect(Needed).Count();

    private static double? Number(object? cell) =>
        cell switch
        {
            double number => number,
            PaddedNumber padded => padded.Value,
            Measured measured => Number(measured.Amount),
            string text when NumberText.Of(text) is { IsAmbiguous: false } number => number.WithPoint
                ?? number.WithComma,
            _ => null,
        };

    /// <summary>1,200 is whole only as thousands; 1.000 is whole either way, and so it is refused.</summary>
    private static int? Whole(object? cell)
    {
        double?[] readings =
            cell is string text && NumberText.Of(text) is var both ? [both.WithPoint, both.WithComma] : [Number(cell)];
        return readings.Where(number => number % 1 == 0).Distinct().ToArray() is [>= 0 and <= int.MaxValue and var only]
            ? (int)only
            : null;
    }

    private static List<(Objective, double)> ValuesOf(int? plan, Sheet front) =>
        [
            .. from row in front.Rows.Skip(1).Where(row => plan is not null && Whole(row[0]) == plan).Take(1)
            from heading in front.Rows[0].Filled.DistinctBy(heading => Heading.Key(heading.Cell))
            let objective = Objectives.Find(Heading.Key(heading.Cell))
            let value = Number(row[heading.Column])
            where objective is not null && value is not null
            select (objective.Value, value.Value),
        ];

    private TripSheet Read(IReadOnlyList<SheetSource> sheets)
    {
        SheetSource? Named(string key) => sheets.FirstOrDefault(sheet => Heading.Key(sheet.Name) == key);
        SheetSource trips = Named("tripsheets")
            ?? sheets.FirstOrDefault(sheet =>
                sheet.Load(MostRows).Rows.Take(Sheet.MostTitleRows).Any(row => Known(row) == Needed.Length)
            )
            ?? throw faults.Fatal(
                file.Name,
                $"has no sheet \"Trip sheets\", nor one with the columns {Wording.Choices(Needed, "and")}"
            );
        TripSheet read = Read(trips.Load(MostRows));
        return Named("front") is { } front ? read with { Values = ValuesOf(read.Plan, front.Load(MostRows)) } : read;
    }

    private TripSheet Read(Sheet sheet)
    {
        int top = sheet.BestRow(Known);
        if (top < 0)
        {
            throw faults.Fatal(sheet.Place, $"has none of the columns {Wording.Choices(Needed, "and")}; {Forms}");
        }

        SheetRow headings = sheet.Rows[top];
        ILookup<string, int> columns = headings.Filled.ToLookup(
            heading => Heading.Key(heading.Cell),
            heading => heading.Column
        );
        foreach (string name in Needed.Where(name => columns[name].Count() != 1))
        {
            faults.Add(
                sheet.PlaceOf(headings),
                columns.Contains(name) ? $"has the column {name} twice" : $"lacks the column {name}; {Forms}"
            );
        }

        faults.ThrowIfAny();
        Dictionary<string, int> places = columns.ToDictionary(column => column.Key, column => column.First());
        object? CellOf(SheetRow row, string name) => row[places.GetValueOrDefault(name, -1)];

        // Sheets that are pasted together repeat their headings, and a line with only a remark or a sum is no stop.
        SheetRow[] filled =
        [
            .. sheet
                .Rows.Skip(top + 1)
                .Where(row =>
                    Known(row) < Needed.Length && Needed.SkipLast(1).Any(name => CellOf(row, name) is not null)
                ),
        ];
        List<TripRow> rows = [];
        foreach (SheetRow row in filled)
        {
            TripRow read = Read(
                row,
                name => CellOf(row, name),
                (name, cause) => faults.Add(sheet.PlaceOf(row, places[name], name), cause)
            );
            if (read.Action == TripAction.Pass || read.Quantity > 0)
            {
                rows.Add(read);
            }
        }

        faults.ThrowIfAny();
        return new(sheet.Place, rows)
        {
            Plan = filled
                .Select(row => Whole(CellOf(row, "plan")))
                .OfType<int>()
                .CountBy(id => id)
                .OrderByDescending(id => id.Value)
                .Select(id => (int?)id.Key)
                .FirstOrDefault(),
            IsReplanned = places.ContainsKey("status") && places.ContainsKey("delay"),
            Warnings = faults.Warnings,
        };
    }

    private static TripRow Read(SheetRow row, Func<string, object?> cell, Action<string, string> refuse)
    {
        string Id(string name)
        {
            string? text = Cell.Text(cell(name));
            if (text is null)
            {
                refuse(
                    name,
                    cell(name) is null
                        ? "is empty"
                        : $"is {Cell.Describe(cell(name))}, not an id; format the column as text"
                );
            }

            return text ?? "";
        }

        TripRow stop = new(row.Number, Id("truck"), Id("to")) { Printed = PrintedTimes.Of(cell) };
        if (Needed[2..].All(name => Cell.IsEmpty(cell(name))))
        {
            return stop;
        }

        TripAction? action = Heading.Key(cell("action")) switch
        {
            "load" => TripAction.Load,
            "unload" => TripAction.Unload,
            _ => null,
        };
        if (action is null)
        {
            refuse("action", $"is {Cell.Describe(cell("action"))}; it must be load or unload");
        }

        int? quantity = Whole(cell("quantity"));
        if (quantity is null)
        {
            refuse(
                "quantity",
                $"is {Cell.Describe(cell("quantity"))}; it must be a whole number, 0 or more, without separators"
            );
        }

        return stop with
        {
            Action = action ?? default,
            Product = Id("product"),
            Quantity = quantity ?? 0,
        };
    }
}
