using System.Globalization;
using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

internal sealed class InstanceJsonReader(JsonSource source, InstanceDraft draft)
{
    private static readonly string[] RequiredLists = ["products", "sites", "supply", "demand", "trucks"];
    private static readonly string[] TopFields =
    [
        "format",
        "name",
        "start",
        .. RequiredLists,
        "trailers",
        .. Lists.Matrices,
        "rules",
        "units",
        "assumptions",
    ];
    private static readonly string[] DateForms =
    [
        "yyyy-MM-ddTHH:mm",
        "s",
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd",
    ];

    private delegate T? ItemReader<out T>(ref Utf8JsonReader reader);

    public InstanceReading Read()
    {
        try
        {
            source.RequireFormat(InstanceJson.Format);
            Utf8JsonReader reader = source.Open();
            ReadTop(ref reader);

            // Throws if anything follows the closing brace.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw source.Broken(error);
        }

        return draft.Finish();
    }

    private static object? Value(ref Utf8JsonReader reader, Field field) =>
        field.Kind switch
        {
            FieldKind.Text => reader.Text() is { } text && field.OneOf?.Contains(text) != false ? text : null,
            FieldKind.SiteKind => reader.Text() is { } name ? Lists.FindKind(name) : null,
            FieldKind.Flag => reader.TokenType is JsonTokenType.True or JsonTokenType.False
                ? reader.GetBoolean()
                : null,
            FieldKind.Words => Items(ref reader, (ref item) => item.Text()),
            FieldKind.Hours => Items(ref reader, Window)?.Cast<Window>().ToArray(),
            FieldKind.Window => Window(ref reader),
            _ => reader.Number() is { } number ? field.FromNumber(number) : null,
        };

    private static object? Window(ref Utf8JsonReader reader)
    {
        Utf8JsonReader ahead = reader;
        if (Items(ref ahead, (ref item) => (object?)item.Number()) is not [double open, double close])
        {
            return null;
        }

        reader = ahead;
        return new Window(open, close);
    }

    /// <summary>The items of a list; null if any is of the wrong sort, and then the reader has not moved.</summary>
    private static List<T>? Items<T>(ref Utf8JsonReader reader, ItemReader<T> read)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return null;
        }

        List<T> items = [];
        Utf8JsonReader ahead = reader;
        while (ahead.NextItem())
        {
            if (read(ref ahead) is not { } item)
            {
                return null;
            }

            items.Add(item);
        }

        reader = ahead;
        return items;
    }

    private void ReadTop(ref Utf8JsonReader reader)
    {
        HashSet<string> seen = [];
        while (reader.NextProperty() is { } name)
        {
            long offset = reader.TokenStartIndex;
            if (name == "$schema" || (reader.IsNull() && TopFields.Except(RequiredLists).Contains(name)))
            {
                reader.Skip();
            }
            else if (!TopFields.Contains(name) || !seen.Add(name))
            {
                RefuseField(ref reader, "", name, TopFields);
            }
            else
            {
                draft.PlaceList(name, place => source.Place(offset, place.ToString()));
                ReadTopField(ref reader, name);
            }
        }

        foreach (string list in RequiredLists.Except(seen))
        {
            draft.Faults.Add(
                $"{source.Name}, {list}",
                $"is missing; an instance needs the lists {Wording.Choices(RequiredLists, "and")}"
            );
            draft.MarkReported(new(list));
        }
    }

    private void ReadTopField(ref Utf8JsonReader reader, string name)
    {
        switch (name, reader.TokenType)
        {
            case ("format", JsonTokenType.String):
                break;
            case ("name", _) when reader.Text() is { } text:
                draft.Name = text;
                break;
            case ("start", _):
                if (
                    DateTime.TryParseExact(
                        reader.Text(),
                        DateForms,
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out DateTime start
                    )
                )
                {
                    draft.Start = start;
                    break;
                }

                Refuse(ref reader, new(name), Lists.Start.Accepted);
                break;
            case ("rules", JsonTokenType.StartObject):
                draft.Rules = ReadItem(ref reader, Lists.Rules, new("rules"));
                break;
            case ("units", JsonTokenType.StartObject):
                draft.Units = ReadItem(ref reader, Lists.Units, new("units"));
                break;
            case ("assumptions", _):
                draft.Assumptions = AssumptionsJson.Read(reader);
                if (draft.Assumptions is null)
                {
                    Refuse(ref reader, new(name), "a list of objects with the texts name, value, text and change");
                }

                reader.Skip();
                break;
            case ("trailers", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Trailers, draft.Trailers);
                break;
            case ("products", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Products, draft.Products);
                break;
            case ("sites", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Sites, draft.Sites);
                break;
            case ("supply", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Supply, draft.Supply);
                break;
            case ("demand", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Demand, draft.Demand);
                break;
            case ("trucks", JsonTokenType.StartArray):
                ReadList(ref reader, Lists.Trucks, draft.Trucks);
                break;
            case ("distances" or "times", JsonTokenType.StartArray):
                ReadMatrix(ref reader, name);
                break;
            default:
                Refuse(
                    ref reader,
                    new(name),
                    name switch
                    {
                        "name" => "text",
                        "rules" or "units" => "an object",
                        _ => "a list in square brackets",
                    }
                );
                break;
        }
    }

    private void ReadList<T>(ref Utf8JsonReader reader, ListLayout<T> layout, List<T> items)
    {
        while (reader.NextItem())
        {
            InstancePlace row = PlaceRow(ref reader, layout.Name, items.Count);
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                items.Add(ReadItem(ref reader, layout, row));
                continue;
            }

            Refuse(ref reader, row, "an object in braces");
            items.Add(layout.Build([.. layout.Fields.Select(field => field.Required ? field.Unreadable : null)]));
        }
    }

    private T ReadItem<T>(ref Utf8JsonReader reader, ListLayout<T> layout, InstancePlace row)
    {
        long start = reader.TokenStartIndex;
        object?[] values = new object?[layout.Fields.Length];
        while (reader.NextProperty() is { } name)
        {
            int index = layout.IndexOf(name);
            if (index < 0 || values[index] is not null)
            {
                RefuseField(ref reader, $"{row}.", name, [.. layout.Fields.Select(field => field.Name)]);
                continue;
            }

            Field field = layout.Fields[index];
            values[index] = Value(ref reader, field);
            if (values[index] is null && (field.Required || !reader.IsNull()))
            {
                string hint = field.Kind == FieldKind.SiteKind && reader.Text() is { } kind ? Lists.KindHint(kind) : "";
                string accepted = field is { Kind: FieldKind.Text, OneOf: null }
                    ? "text in quotes"
                    : field.Accepted + hint;
                Refuse(ref reader, row with { Field = name }, accepted);
                values[index] = field.Unreadable;
            }
        }

        foreach (
            (int index, Field field) in layout
                .Fields.Index()
                .Where(field => field.Item.Required && values[field.Index] is null)
        )
        {
            draft.Faults.Add(source.Place(start, $"{row}.{field.Name}"), $"is missing; must be {field.Accepted}");
            draft.MarkReported(row with { Field = field.Name });
            values[index] = field.Unreadable;
        }

        return layout.Build(values);
    }

    private void ReadMatrix(ref Utf8JsonReader reader, string name)
    {
        List<double[]> matrix = draft.Matrices[name] = [];
        List<double> values = [];
        while (reader.NextItem())
        {
            InstancePlace row = PlaceRow(ref reader, name, matrix.Count);
            bool isList = reader.TokenType == JsonTokenType.StartArray;
            if (!isList)
            {
                Refuse(ref reader, row, "a list of numbers, one for each site");
            }

            for (values.Clear(); isList && reader.NextItem(); )
            {
                if (values.Count == Limits.Sites)
                {
                    throw draft.Faults.Fatal(
                        source.Place(reader.TokenStartIndex, row.ToString()),
                        $"has more than {Wording.Count(Limits.Sites)} values, the limit on sites"
                    );
                }

                double? number = reader.IsNull() ? Lists.NoRoad : reader.Number();
                if (number is null)
                {
                    Refuse(ref reader, row with { Column = values.Count }, "a number, or null for no road");
                }

                values.Add(number ?? 0);
            }

            matrix.Add([.. values]);
        }
    }

    private InstancePlace PlaceRow(ref Utf8JsonReader reader, string list, int row)
    {
        int start = (int)reader.TokenStartIndex;
        draft.PlaceRow(list, row, place => source.Place(start + OffsetIn(start, place), place.ToString()));
        return new(list, row);
    }

    /// <summary>Finds a field again in its row, which is cheaper than remembering where every field was.</summary>
    private long OffsetIn(int rowStart, InstancePlace place)
    {
        Utf8JsonReader reader = source.ReaderAt(rowStart);
        for (int column = 0; place is { Field: null, Column: not null } && reader.NextItem(); column++, reader.Skip())
        {
            if (column == place.Column)
            {
                return reader.TokenStartIndex;
            }
        }

        for (; place.Field is not null && reader.NextProperty() is { } name; reader.Skip())
        {
            if (name == place.Field)
            {
                return reader.TokenStartIndex;
            }
        }

        return 0;
    }

    private void Refuse(ref Utf8JsonReader reader, InstancePlace place, string accepted)
    {
        source.Refuse(ref reader, place.ToString(), accepted);
        draft.MarkReported(place);
    }

    private void RefuseField(ref Utf8JsonReader reader, string parent, string name, string[] known)
    {
        string cause = known.Contains(name)
            ? "is given twice; keep one"
            : $"unknown field {Wording.Quote(name)}{new NearMiss(known).Hint(name)}; "
                + $"the fields here are {Wording.Choices(known, "and")}";
        draft.Faults.Add(source.Place(reader.TokenStartIndex, parent + Wording.Quote(name)[1..^1]), cause);
        reader.Skip();
    }
}
