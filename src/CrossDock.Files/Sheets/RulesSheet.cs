using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The sheet of names and values: the rules, the plan's start, and the instance's own name.</summary>
internal sealed class RulesSheet
{
    private readonly Dictionary<string, (object Cell, string Place)> given = [];
    private readonly Table table;

    public RulesSheet(Table table, FaultList faults)
    {
        this.table = table;
        string[] names = [.. Known.Select(field => field.Name)];
        foreach (SheetRow row in table.Rows)
        {
            if (table.Read(row, _ => { })[0] is not string { Length: > 0 } name)
            {
                continue;
            }

            string? rule = Array.Find(names, known => Heading.Key(known) == Heading.Key(name));
            object? cell = table["value"]?.Column.CellOf(row);
            if (rule is null || (cell is not null && !given.TryAdd(rule, (cell, table.PlaceOf(row, "value")))))
            {
                faults.Add(
                    table.PlaceOf(row, "name"),
                    rule is not null
                        ? $"{rule} is given twice; keep one"
                        : $"unknown rule {Wording.Quote(name)}{new NearMiss(names).Hint(name)}; "
                            + $"must be {Wording.Choices(names)}"
                );
            }
        }
    }

    /// <summary>
    /// The fields of <see cref="Lists.Units"/>, under names that do not suggest the unit of a sheet's own numbers.
    /// </summary>
    public static Field<DisplayUnits>[] Reported { get; } =
    [
        .. Lists.Units.Fields.Select(field =>
            field with
            {
                Name = field.Name switch
                {
                    "distance" => "reportDistance",
                    "weight" => "reportWeight",
                    var name => name,
                },
                Meaning = field.Meaning.Split(" Default")[0] + " Default: as in the sheets.",
            }
        ),
    ];

    public static Field[] Known { get; } =
    [
        .. Lists.Rules.Fields,
        .. Reported,
        Lists.Start,
        TimeZones.Rule,
        new("name", FieldKind.Text, "The instance's name.") { Required = true },
    ];

    public static Field[] Columns { get; } =
    [
        new("name", FieldKind.Text, $"{Wording.Choices(Known.Select(field => field.Name))}.") { Required = true },
        new("value", FieldKind.Any, string.Join(' ', Known.Select(field => $"{field.Name}: {field.Meaning}")))
        {
            Required = true,
        },
    ];

    public (object Cell, string Place)? Start => given.TryGetValue("start", out (object, string) start) ? start : null;

    public (object Cell, string Place)? TimeZone => Gives(TimeZones.Rule.Name) ? given[TimeZones.Rule.Name] : null;

    /// <summary>Only <c>convert</c> states both of these.</summary>
    public bool AreOurs => Gives("direct") && Gives("roundDistances");

    public bool Gives(string rule) =>
        given.TryGetValue(rule, out (object Cell, string) value) && !Cell.IsEmpty(value.Cell);

    public void ForgetDay()
    {
        given.Remove("start");
        given.Remove("name");
    }

    public void Read(InstanceDraft draft, PlanClock clock)
    {
        object?[] values = new object?[Known.Length];
        foreach ((int index, Field field) in Known.Index().Where(field => given.ContainsKey(field.Item.Name)))
        {
            (object cell, string place) = given[field.Name];
            if (
                !new CellReader(field, "", table.Sheet.Delimiter, () => DecimalMarks.None) { Clock = clock }.TryRead(
                    cell,
                    () => place,
                    draft.Faults,
                    out values[index]
                )
            )
            {
                values[index] = null;
            }
        }

        draft.PlaceList("name", _ => given.GetValueOrDefault("name").Place ?? table.Sheet.Place);
        draft.PlaceList("rules", place => given.GetValueOrDefault(place.Field ?? "").Place ?? table.Sheet.Place);
        draft.Rules = Lists.Rules.Build(values);
        draft.PlaceList("units", place => given.GetValueOrDefault(place.Field ?? "").Place ?? table.Sheet.Place);
        draft.Units = Lists.Units.Fill(draft.Units with { }, values.AsSpan(Lists.Rules.Fields.Length));
        draft.Name = values[^1] as string ?? draft.Name;
    }
}
