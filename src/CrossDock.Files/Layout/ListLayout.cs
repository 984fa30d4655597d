namespace CrossDock.Files;

/// <summary>
/// The fields of one list of an instance. Every file form reads and writes through it, so that they cannot drift apart.
/// </summary>
/// <param name="Name">The list's name in JSON, and its sheet's.</param>
/// <param name="NewItem">Makes an item with every default.</param>
/// <param name="Fields">In the order in which they are written.</param>
internal sealed record ListLayout<T>(string Name, Func<T> NewItem, Field<T>[] Fields)
{
    public T Blank { get; } = NewItem();

    public Field this[string field] => Fields[IndexOf(field)];

    public int IndexOf(string? field) => Array.FindIndex(Fields, known => known.Name == field);

    /// <summary>The item with one value for each of <see cref="Fields"/>; null leaves the default.</summary>
    public T Build(ReadOnlySpan<object?> values) => Fill(NewItem(), values);

    /// <summary>Sets the values that are not null in an item that nobody else has yet.</summary>
    public T Fill(T item, ReadOnlySpan<object?> values)
    {
        for (int field = 0; field < Fields.Length; field++)
        {
            if (values[field] is { } value)
            {
                Fields[field].Set(item, value);
            }
        }

        return item;
    }

    /// <summary>The value to write, or null where leaving the field out says the same.</summary>
    public object? Stated(T item, Field<T> field) =>
        field.Get(item) is var value && !field.Required && Equals(value, field.Get(Blank)) ? null : value;
}
