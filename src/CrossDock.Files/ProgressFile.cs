using System.Text.Json;
using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// Reads what has happened to trucks and trailers: the fields of <see cref="TruckProgress"/> as columns of a CSV file
/// or a workbook's first sheet, or a JSON list of such rows. Reading throws <see cref="BadInputException"/> with every
/// fault found.
/// </summary>
public static class ProgressFile
{
    private const string Columns = "truck with delay, out or broken; truck, site and left; or trailer and arrive";

    private static readonly Field[] Fields =
    [
        new("truck", FieldKind.Text, ""),
        new("delay", FieldKind.Duration, ""),
        new("out", FieldKind.Flag, ""),
        new("broken", FieldKind.Flag, ""),
        new("site", FieldKind.Text, ""),
        new("left", FieldKind.Moment, ""),
        new("trailer", FieldKind.Text, ""),
        new("arrive", FieldKind.Moment, ""),
    ];

    /// <param name="instance">Its trucks, sites and trailers are the only ones that the file may name.</param>
    /// <param name="encoding">The code page of text that is not Unicode.</param>
    public static IReadOnlyList<TruckProgress> Read(string path, Instance instance, string? encoding = null) =>
        Read(InputFile.Read(path, Limits.InstanceBytes), instance, encoding);

    /// <inheritdoc cref="Read(string, Instance, string)"/>
    public static IReadOnlyList<TruckProgress> Read(
        Stream stream,
        string fileName,
        Instance instance,
        string? encoding = null
    ) => Read(InputFile.Read(stream, fileName, Limits.InstanceBytes), instance, encoding);

    private static List<TruckProgress> Read(InputFile file, Instance instance, string? encoding)
    {
        FaultList faults = new();
        Rows rows = new(instance, faults);
        if (Package.IsZip(file))
        {
            rows.Add(FirstSheet(file, faults));
        }
        else
        {
            file = file with
            {
                Bytes = TextDecoder.ToUtf8(file, faults, new ReadOptions { Encoding = encoding }.CodePage),
            };
            if (file.Extension == ".json" || file.Bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'[' or (byte)'{', ..])
            {
                ReadJson(file, rows, faults);
            }
            else
            {
                rows.Add(CsvSheet.Read(file, faults, new(faults), null));
            }
        }

        faults.ThrowIfAny();
        return rows.All;
    }

    private static Sheet FirstSheet(InputFile file, FaultList faults)
    {
        using Package package = Damaged.Guard(file.Name, "workbook", () => new Package(file));
        return (
            package.WorkbookPart is { } part
                ? new WorkbookReader(file, package, faults).Read(part, sheets =>
                    sheets.Count > 0 ? sheets[0].Load() : null
                )
                : null
        ) ?? throw faults.Fatal(file.Name, "is not an .xlsx workbook; save it as one, or as CSV");
    }

    private static void ReadJson(InputFile file, Rows rows, FaultList faults)
    {
        const string Example = """a list of rows, such as [{"truck": "Semi#2", "delay": 30}]""";
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                file.Bytes,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            foreach ((int number, JsonElement row) in document.RootElement.EnumerateArray().Index())
            {
                JsonProperty[] fields = [.. row.EnumerateObject()];
                string Place(int field) =>
                    $"{file.Name}, row {number + 1}{(field < 0 ? "" : $", {Plain(fields[field].Name)}")}";
                rows.Add(
                    Match([.. fields.Select(field => field.Name)], Place, faults),
                    new(number + 1, [.. fields.Select(field => CellOf(field.Value))], fields.Length),
                    Place
                );
            }
        }
        catch (JsonException error)
        {
            throw faults.Fatal(
                $"{file.Name}, line {error.LineNumber + 1}",
                $"is not well-formed JSON; it must be {Example}"
            );
        }
        catch (InvalidOperationException)
        {
            throw faults.Fatal(file.Name, $"must be {Example}");
        }
    }

    private static object? CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number when value.TryGetDouble(out double number) && double.IsFinite(number) => number,
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Array or JsonValueKind.Object => new UnusableCell("a list or an object"),
            _ => Cell.FromText(value.ToString()),
        };

    private static string OwnName(string key) =>
        key switch
        {
            "vehicle" or "registration" or "reg" => "truck",
            "eta" or "arrival" => "arrive",
            _ => key,
        };

    /// <summary>For each field, its column and the unit in its heading; -1 for one that is not there.</summary>
    private static (int Column, string Unit)[] Match(object?[] headings, Func<int, string> placeOf, FaultList faults)
    {
        (int Column, string Unit)[] columns = [.. Fields.Select(_ => (-1, ""))];
        foreach ((int column, object? heading) in headings.Index().Where(heading => heading.Item is not null))
        {
            string[] parts = Cell.Shown(heading).Split(['(', '[', ')', ']'], StringSplitOptions.TrimEntries);
            string name = Heading.Key(parts[0]);
            string unit = parts.ElementAtOrDefault(1)?.ToLowerInvariant() ?? "";
            int field = Array.FindIndex(Fields, field => field.Name == OwnName(name));
            string? cause =
                name.TrimEnd('s') is "note" or "remark" or "comment" or "reason" ? null
                : field < 0
                    ? $"is not known{new NearMiss(Fields.Select(known => known.Name)).Hint(name)}; "
                        + $"give {Columns}; or note"
                : columns[field].Column >= 0 ? "is given twice"
                : unit.Length > 0
                && Fields[field].Kind == FieldKind.Duration
                && Units.Factor(Dimension.Time, unit) is null
                    ? "has a unit that is not known; give s, min or h"
                : null;
            if (cause is not null)
            {
                faults.Add(placeOf(column), $"{Quote(Cell.Shown(heading))} {cause}");
            }
            else if (field >= 0)
            {
                columns[field] = (column, unit);
            }
        }

        return columns;
    }

    private sealed class Rows(Instance instance, FaultList faults)
    {
        private const int MostMinutesLate = 7 * 1440;

        private readonly Spellings trucks = new(instance.Trucks.SelectMany(truck => truck.Names()), new());
        private readonly Spellings sites = new(instance.Sites.Select(site => site.Id), new());
        private readonly Spellings trailers = new(instance.Trailers.Select(trailer => trailer.Id), new());
        private readonly NearMiss near = new(instance.Trucks.SelectMany(truck => truck.Names()));
        private readonly NearMiss nearSites = new(instance.Sites.Select(site => site.Id));
        private readonly NearMiss nearTrailers = new(instance.Trailers.Select(trailer => trailer.Id));
        private readonly Dictionary<(string, string?, bool), int> firstRows = [];
        private readonly PlanClock clock = new() { Start = instance.Start };

        public List<TruckProgress> All { get; } = [];

        public void Add(Sheet sheet)
        {
            int top = sheet.BestRow(row => row.Cells.Count(cell => OwnName(Heading.Key(cell)) is "truck" or "trailer"));
            SheetRow headings =
                top >= 0
                    ? sheet.Rows[top]
                    : throw faults.Fatal(sheet.Place, $"needs a row with the headings {Columns}");
            (int, string)[] columns = Match(headings.Cells, column => sheet.PlaceOf(headings, column), faults);
            foreach (SheetRow row in sheet.Rows.Skip(top + 1))
            {
                foreach ((int column, _) in row.Filled.Where(cell => headings[cell.Column] is null).Take(1))
                {
                    faults.Add(sheet.PlaceOf(row, column), "has a value under no heading");
                }

                Add(
                    columns,
                    row,
                    column => sheet.PlaceOf(row, column, Plain(Cell.Shown(headings[column]))),
                    sheet.Delimiter
                );
            }
        }

        public void Add(
            (int Column, string Unit)[] columns,
            SheetRow row,
            Func<int, string> placeOf,
            char? delimiter = null
        )
        {
            bool isReadable = true;
            (int Column, string Unit) Of(string name) => columns[Array.FindIndex(Fields, field => field.Name == name)];
            void Refuse(string name, string cause) =>
                faults.Add(placeOf(Of(name).Column), Of(name).Column < 0 ? $"{name} {cause}" : cause);
            object? Value(string name)
            {
                Field field = Array.Find(Fields, each => each.Name == name)!;
                if (field.Kind == FieldKind.Moment && clock.DateIn(row[Of(name).Column], Of(name).Unit) is { } date)
                {
                    clock.MonthFirst = DaysOff(date.MonthFirst) < DaysOff(date.DayFirst);
                    if (date.Offset == TimeSpan.Zero)
                    {
                        Refuse(name, "is in UTC; give the local time, as on the trip sheets");
                    }
                }

                CellReader reader = new(field, Of(name).Unit, delimiter, () => DecimalMarks.None)
                {
                    Clock = clock,
                    IsStrict = () => field.Kind == FieldKind.Moment,
                };
                bool isRead = reader.TryRead(
                    row[Of(name).Column],
                    () => placeOf(Of(name).Column),
                    faults,
                    out object? value
                );
                isReadable &= isRead;
                return isRead ? value : null;
            }

            string? Id(string name, Spellings known) => Value(name) is string id ? known.Meant(id, () => "") : null;

            object? arrive = Value("arrive");
            TruckProgress read = new(Id("truck", trucks) ?? "")
            {
                Delay = Value("delay") as double? ?? 0,
                Out = Value("out") as bool?,
                Broken = Value("broken") as bool?,
                Site = Id("site", sites),
                Left = InPlan(Value("left")),
                Trailer = Id("trailer", trailers),
                Arrive = InPlan(arrive),
            };
            if (arrive is double number && Of("arrive").Unit.Length == 0 && MayBeClockTime(read.Trailer, number))
            {
                Refuse(
                    "arrive",
                    $"may be {Number(number)} minutes, or a clock time; "
                        + "write it like 7:30, or put (min) after the heading"
                );
            }

            if (read.Arrive > Booked(read.Trailer) + MostMinutesLate)
            {
                Refuse("arrive", "is over a week after the trailer is due; write it like 7:30 or 2027-03-15 7:30");
            }

            foreach ((string field, string cause) in Unknown(read).Concat(isReadable ? read.Faults() : []))
            {
                Refuse(field, cause);
            }

            if ((read.Trailer ?? read.Truck) is [_, ..] name && !firstRows.TryAdd(read.Subject, row.Number))
            {
                Refuse(
                    read.Trailer is null ? "truck" : "trailer",
                    $"{Quote(name)} is also in row {firstRows[read.Subject]}; {read.OneRow}"
                );
            }

            All.Add(read);
        }

        private IEnumerable<(string Field, string Cause)> Unknown(TruckProgress row)
        {
            if (row.Truck.Length > 0 && !trucks.Has(row.Truck))
            {
                yield return (
                    "truck",
                    $"unknown truck {Quote(row.Truck)}{near.Hint(row.Truck)}; must be a name as on the trip sheets"
                );
            }

            if (row.Site is { } site && !sites.Has(site))
            {
                yield return ("site", $"unknown site {Quote(site)}{nearSites.Hint(site)}");
            }

            if (row.Trailer is { } trailer && !trailers.Has(trailer))
            {
                yield return ("trailer", $"unknown trailer {Quote(trailer)}{nearTrailers.Hint(trailer)}");
            }
        }

        private double? Booked(string? trailer) => instance.Trailers.FirstOrDefault(each => each.Id == trailer)?.Arrive;

        private double DaysOff(DateTime? day) => Math.Abs((day - instance.Start)?.TotalDays ?? double.MaxValue);

        /// <summary>A clock time before the start of the plan is on the next day.</summary>
        private double? InPlan(object? time) =>
            time is not ClockTime moment ? time as double?
            : moment.Minutes - (instance.Start?.TimeOfDay.TotalMinutes ?? 0) is var minutes
            && minutes < 0
            && !moment.HasDate
                ? minutes + TimeSpan.MinutesPerDay
            : minutes;

        /// <summary>
        /// Whether a number such as 1015 is nearer to the trailer's booking as a clock time than as minutes.
        /// </summary>
        private bool MayBeClockTime(string? trailer, double number) =>
            Booked(trailer) is { } booked
            && number is >= 100 and < 2400
            && number % 100 < 60
            && InPlan(new ClockTime(Math.Floor(number / 100) * 60 + number % 100)) is { } asClock
            && Math.Abs(asClock - booked) < Math.Abs(number - booked);
    }
}
