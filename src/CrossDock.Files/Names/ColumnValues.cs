namespace CrossDock.Files;

/// <summary>What the first filled cells of a column say about the field that it holds.</summary>
internal sealed class ColumnValues(object[] cells, Customs customs)
{
    private readonly string[] shown = Array.ConvertAll(cells, Cell.Shown);

    public bool AreSites => cells.Length > 0 && shown.Count(customs.SiteIds.Contains) * 2 > cells.Length;

    public bool AreNumbers => cells.Length > 0 && cells.All(cell => Number(cell) is not null);

    public bool AreDays => cells.Length > 0 && cells.All(cell => DateText.Of(cell) is { Minutes: null });

    public bool HaveDates => cells.Any(cell => DateText.Of(cell) is not null);

    public bool Repeat => shown.Distinct().Count() < cells.Length;

    public int Count => cells.Length;

    public IReadOnlyList<string> Shown => shown;

    // An order's number may look like 20270315.
    private bool AreTimes => cells.Length > 0 && !AreNumbers && shown.All(IsTime);

    /// <summary>A common name does not make a field of a column that holds something else throughout.</summary>
    public bool CouldBe(Field field) =>
        cells.Length == 0
        || field switch
        {
            { Name: "end" } => shown.Any(customs.SiteIds.Contains) || !(AreTimes || AreNumbers),
            { Name: "home" } => shown.Any(customs.SiteIds.Contains),
            { Name: "class" } => !AreNumbers,
            { Name: "trailer" } => customs.HasTrailers,
            { Name: "available" } when cells.All(cell => CellReader.Flag(cell) is not null) => true,
            { Name: "available" or "cancelled" } => cells.Any(cell => StatusWords.Of(field, cell) is not null),
            { Name: "collection" } => cells.Any(cell => StatusWords.Of(field, cell) == true),
            { Kind: FieldKind.Text, Name: "id" or "from" or "to" } => !AreTimes,
            { Kind: FieldKind.Text or FieldKind.Words or FieldKind.SiteKind or FieldKind.Any } => true,
            { Kind: FieldKind.Flag } => cells.Any(cell => CellReader.Flag(cell) is not null),
            { Kind: FieldKind.Window } => shown.Any(IsWindows),
            { Kind: FieldKind.Moment } => shown.Any(text =>
                text.Any(char.IsDigit) && !customs.SiteIds.Contains(text) && !IsWindows(text)
            ),
            _ => shown.Any(text => text.Any(char.IsDigit) || text is "none" or "½"),
        };

    /// <summary>
    /// For a name that could mean something else: true if they bear it out, false if they rule it out, else null.
    /// </summary>
    public bool? BearOut(Field field) =>
        cells.Length == 0
            ? true
            : field.Name switch
            {
                "needs" => cells.Any(cell => CellReader.Words(cell)?.Any(customs.Skills.Contains) == true),
                "count" => cells.All(cell => Number(cell) is not > 1000),
                "capacity" => cells.All(cell => Number(cell) is not > 100) ? true : null,
                "dropCost" or "maxWeight" => null,
                _ => true,
            };

    /// <summary>
    /// Whether they are so like the field's that it may be offered for a heading that is not understood.
    /// </summary>
    public bool Suit(Field field) =>
        cells.Length > 0
        && CouldBe(field)
        && field switch
        {
            { Kind: FieldKind.SiteKind } => Repeat
                && shown.Any(text =>
                    (Lists.FindKind(text) is not null || CommonNames.Kinds.Contains(Heading.Key(text)))
                    && !customs.SiteIds.Contains(text)
                ),
            { Kind: FieldKind.Hours or FieldKind.Window } => shown.All(text => text.Contains(':') && IsWindows(text)),
            { Kind: FieldKind.Text, Name: "from" or "to" or "site" or "home" or "end" } => shown.All(
                customs.SiteIds.Contains
            ),
            { Name: "id" } => cells.All(cell => Number(cell) is not { } number || double.IsInteger(number)),
            { Kind: FieldKind.Text or FieldKind.Words } => !AreNumbers || field.Name == "trailer",
            { Kind: FieldKind.Flag } => cells.All(cell => CellReader.Flag(cell) is not null),
            { Kind: FieldKind.Moment } => AreTimes || AreNumbers,
            { Kind: FieldKind.Duration } => (AreTimes && !HaveDates) || AreNumbers,
            { Name: "count" or "doors" } => cells.All(cell =>
                Number(cell) is >= 0 and <= 200 and var number && double.IsInteger(number)
            ),
            { Name: "lat" } => cells.All(cell => Number(cell) is >= -90 and <= 90),
            { Name: "lon" } => cells.All(cell => Number(cell) is >= -180 and <= 180),
            _ => AreNumbers,
        };

    private static double? Number(object cell) =>
        NumberText.Of(Cell.Text(cell) ?? "") is var number ? number.WithPoint ?? number.WithComma : null;

    private static bool IsTime(string text) => ClockText.Minutes(text) is not null || DateText.Of(text) is not null;

    private static bool IsWindows(string text) =>
        DateText.Of(text) is null && HoursText.Windows(text, (_, _) => new(0), () => false) is [_, ..];
}
