namespace CrossDock.Files;

/// <summary>
/// One sheet of a workbook, or one CSV file. A cell is null, a number, a bool, a <see cref="TimeSpan"/> for a time of
/// day, or else text.
/// </summary>
internal sealed record OutputTable(string Name, IReadOnlyList<OutputColumn> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>Whether a workbook offers a filter on each heading.</summary>
    public bool Filters { get; init; }
}

/// <summary>A heading, and what a workbook adds to it for those who fill the column in.</summary>
internal sealed record OutputColumn(string Heading)
{
    public string Note { get; init; } = "";

    /// <summary>A column of text keeps an id such as 007 as it is typed.</summary>
    public bool IsText { get; init; }

    public bool IsOptional { get; init; }
}
