using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Points to be measured, with the name of each axis.</summary>
internal sealed record PointsReading(
    IReadOnlyList<string> Axes,
    IReadOnlyList<double[]> Points,
    IReadOnlyList<Fault> Warnings
);

/// <summary>Reads the values of a front, or a CSV file with a header row and one point a row.</summary>
internal static class PointsFile
{
    /// <param name="path">A <c>front.json</c> or a CSV file.</param>
    /// <param name="axes">
    /// The objectives or columns to take, in this order; null for the front's objectives, or all columns but labels.
    /// </param>
    /// <exception cref="BadInputException">With every fault found.</exception>
    public static PointsReading Read(string path, IReadOnlyList<string>? axes = null)
    {
        FaultList faults = new();
        InputFile file = InputFile.Read(path, Limits.FrontBytes);
        file = file with { Bytes = TextDecoder.ToUtf8(file, faults, null) };
        bool isJson = file.Extension == ".json" || file.Bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', ..];
        PointsReading reading = isJson ? FromFront(file, axes, faults) : FromCsv(file, axes, faults);
        faults.ThrowIfAny();
        return reading.Points.Count > 0 && reading.Points.Count <= Limits.Points
            ? reading
            : throw faults.Fatal(
                file.Name,
                $"has {Wording.Count(reading.Points.Count)} points; "
                    + $"from 1 to {Wording.Count(Limits.Points)} are accepted"
            );
    }

    private static PointsReading FromFront(InputFile file, IReadOnlyList<string>? axes, FaultList faults)
    {
        Front front = FrontJson.Read(file);
        Objective[] held =
        [
            .. Objectives.WithChanges.Where(objective => front.Plans.All(plan => plan.Values.ContainsKey(objective))),
        ];
        IReadOnlyList<Objective> chosen = axes is null
            ? front.Objectives
            : [.. Pick(axes, [.. held.Select(Objectives.Name)], file.Name, faults).Select(index => held[index])];
        return new(
            [.. chosen.Select(Objectives.Name)],
            [.. front.Plans.Select(plan => plan.Point(chosen))],
            faults.Warnings
        );
    }

    private static PointsReading FromCsv(InputFile file, IReadOnlyList<string>? axes, FaultList faults)
    {
        Sheet sheet = CsvSheet.Read(file, faults, new(faults), null);
        int headerIndex = sheet.Rows.FindIndex(row => row.Cells.Any(IsNumber)) - 1;
        if (headerIndex < 0)
        {
            throw faults.Fatal(
                file.Name,
                "needs a header row that names the objectives, such as makespan,cost, and then one point a row"
            );
        }

        SheetRow header = sheet.Rows[headerIndex];
        string[] headings = [.. header.Cells.Select(cell => cell as string ?? "")];
        SheetRow[] body = [.. sheet.Rows.Skip(headerIndex + 1)];
        int[] columns = axes is null
            ? ValueColumns(sheet, header, body, faults)
            : Pick(axes, headings, file.Name, faults);
        if (columns.Length is 0 or > Objectives.MostAtOnce)
        {
            throw faults.Fatal(
                sheet.PlaceOf(header),
                $"has {columns.Length} columns of values; choose 1 to {Objectives.MostAtOnce} with --objectives"
            );
        }

        CellReader reader = new(new("value", FieldKind.Number, "") { Required = true }, "", sheet.Delimiter, () =>
            CellReader.MarksIn(body.SelectMany(row => columns.Select(column => row[column])))
        );
        return new([.. columns.Select(column => headings[column])], [.. body.Select(Point)], faults.Warnings);

        double[] Point(SheetRow row)
        {
            if (row.Cells.Length > header.Width)
            {
                faults.Add(sheet.PlaceOf(row), $"has {row.Cells.Length} cells under {header.Width} headings");
            }

            return [.. columns.Select(column => Value(row, column))];
        }

        double Value(SheetRow row, int column)
        {
            string Place() => sheet.PlaceOf(row, column, Wording.Plain(headings[column]));
            if (
                reader.TryRead(row[column], Place, faults, out object? value)
                && Math.Abs((double)value!) > Limits.PlanNumber
            )
            {
                faults.Add(
                    Place(),
                    $"is {Cell.Describe(row[column])}; must be at most {Wording.Number(Limits.PlanNumber)}"
                );
            }

            return (double)value!;
        }
    }

    private static bool IsNumber(object? cell) => cell is string text && NumberText.Of(text) != default;

    private static int[] ValueColumns(Sheet sheet, SheetRow header, SheetRow[] body, FaultList faults)
    {
        ILookup<bool, int> isLabel = Enumerable
            .Range(0, header.Width)
            .ToLookup(column =>
                Heading.Key(header[column]) is "id" or "plan" or "name" or "label" or "recommended"
                || header[column] is null
                || !body.Any(row => IsNumber(row[column]))
            );
        foreach (int column in isLabel[true].Where(column => body.Any(row => row[column] is not null)))
        {
            faults.Warn(sheet.PlaceOf(header, column), "the column is taken for a label and not measured");
        }

        return [.. isLabel[false]];
    }

    private static int[] Pick(IReadOnlyList<string> axes, string[] present, string fileName, FaultList faults)
    {
        int[] found =
        [
            .. axes.Select(axis =>
                Array.IndexOf(present, axis) is >= 0 and int exact
                    ? exact
                    : Array.FindIndex(present, name => Heading.Key(name) == Heading.Key(axis))
            ),
        ];
        foreach (string axis in axes.Where((_, index) => found[index] < 0))
        {
            faults.Add(
                fileName,
                $"has no values for {Wording.Quote(axis)}; "
                    + $"it has {Wording.Plain(Wording.Choices(present.Take(20), "and"))}"
            );
        }

        faults.ThrowIfAny();
        return found;
    }
}
