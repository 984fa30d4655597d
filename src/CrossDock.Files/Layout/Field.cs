using System.Reflection;

namespace CrossDock.Files;

internal enum FieldKind
{
    Text,
    SiteKind,
    Flag,
    Whole,
    Number,

    /// <summary>Minutes that something takes.</summary>
    Duration,

    /// <summary>Minutes from the start of the plan; in a spreadsheet also a clock time.</summary>
    Moment,

    /// <summary>A list of skills.</summary>
    Words,

    /// <summary>A list of opening windows.</summary>
    Hours,

    /// <summary>One stretch of time.</summary>
    Window,

    /// <summary>A local date and time.</summary>
    Date,

    /// <summary>A cell that is read later, when its meaning is known.</summary>
    Any,
}

/// <summary>A field of a list, which is a property in JSON and a column in a spreadsheet.</summary>
internal record Field(string Name, FieldKind Kind, string Meaning)
{
    public bool Required { get; init; }

    /// <summary>For a time that ends a stretch, the field that begins it.</summary>
    public string? Ends { get; init; }

    /// <summary>For a whole number: whether a spreadsheet may give a fraction all the same.</summary>
    public bool TakesFractions { get; init; }

    /// <summary>For a distance or a time between two sites, which may be none.</summary>
    public bool IsRoad { get; init; }

    /// <summary>For a text: the only words that it may be, in the order of the enum that it stands for.</summary>
    public string[]? OneOf { get; init; }

    public string Accepted =>
        Kind switch
        {
            _ when OneOf is not null => Model.Wording.Choices(OneOf),
            FieldKind.Text => "text",
            FieldKind.SiteKind => "dock, supplier or customer",
            FieldKind.Flag => "true or false",
            FieldKind.Whole => $"a whole number, at most {Model.Wording.Count(Model.Limits.Number)}",
            FieldKind.Duration or FieldKind.Moment => "a number of minutes",
            FieldKind.Words => "a list of words, such as [\"chilled\", \"tail lift\"]",
            FieldKind.Hours => "a list of windows in minutes, such as [[360, 720], [780, 1020]]",
            FieldKind.Window => "two times in minutes, such as [690, 810]",
            FieldKind.Date => "a local date and time, such as \"2027-03-01T00:00\"",
            _ => "a number",
        };

    /// <summary>
    /// Stands in for a value that could not be read. The instance's rules draw no conclusions from it about other rows.
    /// </summary>
    public object? Unreadable =>
        Kind switch
        {
            FieldKind.Text => "",
            FieldKind.SiteKind => (Model.SiteKind)(-1),
            FieldKind.Flag
            or FieldKind.Words
            or FieldKind.Hours
            or FieldKind.Window
            or FieldKind.Date
            or FieldKind.Any => null,
            FieldKind.Whole => int.MinValue,
            _ => double.NaN,
        };

    /// <summary>
    /// The value that <paramref name="number"/> gives this field, or null when it is not whole and has to be.
    /// </summary>
    public object? FromNumber(double number) =>
        Kind != FieldKind.Whole ? number + 0.0
        : double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (object)(int)number
        : null;
}

/// <summary>A field that stands for the property of <typeparamref name="T"/> with the same name.</summary>
internal sealed record Field<T>(string Name, FieldKind Kind, string Meaning) : Field(Name, Kind, Meaning)
{
    private readonly PropertyInfo property = typeof(T).GetProperty(char.ToUpperInvariant(Name[0]) + Name[1..])
        ?? throw new MissingMemberException(typeof(T).Name, Name);

    /// <summary>As files give it; null for none.</summary>
    public object? Get(T item) =>
        property.GetValue(item) switch
        {
            Model.SiteKind kind => Model.ReferenceRules.Name(kind),
            Enum choice => OneOf![(int)(object)choice],
            IReadOnlyList<string> { Count: 0 } or IReadOnlyList<Model.Window> { Count: 0 } => null,
            var value => value,
        };

    public void Set(T item, object value) =>
        property.SetValue(item, OneOf is null ? value : Math.Max(0, Array.IndexOf(OneOf, value)));
}
