namespace CrossDock.Files;

/// <summary>
/// Where a field is in its sheet. A time may have its date in a column of its own, and an amount its unit.
/// </summary>
internal sealed record Column(int Index, string Unit, int Rank, bool IsDoubtful)
{
    public int DateIndex { get; init; } = -1;

    public int UnitIndex { get; init; } = -1;

    /// <summary>
    /// Whether the times have dates of their own, so that the column of dates only stands in for an empty cell.
    /// </summary>
    public bool HasOwnDates { get; init; }

    public object? CellOf(SheetRow row) =>
        Cell.IsEmpty(row[Index])
            ? Cell.IsEmpty(row[DateIndex])
                ? row[Index]
                : row[DateIndex]
            : UnitIndex >= 0
                ? new Measured(row[Index]!, StrayRows.UnitIn(row[UnitIndex]))
                : Cell.IsEmpty(row[DateIndex]) || (HasOwnDates && !IsClockTime(row[Index]!))
                    ? row[Index]
                    : new DateAndTime(row[DateIndex]!, row[Index]!);

    public bool Takes(int index) => index == Index || index == DateIndex || index == UnitIndex;

    private static bool IsClockTime(object cell) =>
        cell is not (DateTime or string { Length: > 11 }) && DateText.Of(cell) is null;
}
