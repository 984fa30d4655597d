namespace CrossDock.Files;

/// <summary>
/// A row as it was read: a value or null at each field's position, and the fields that could not be read.
/// </summary>
internal sealed record TableRow(
    Table Table,
    SheetRow Row,
    Dictionary<string, int> Positions,
    object?[] Values,
    List<string> Unreadable
)
{
    public object? this[string field]
    {
        get => Positions.TryGetValue(field, out int position) ? Values[position] : null;
        set => Values[Positions[field]] = value;
    }

    public double? Number(string field) => this[field] is int whole ? whole : this[field] as double?;

    public string PlaceOf(string? field) => Table.PlaceOf(Row, field);
}
