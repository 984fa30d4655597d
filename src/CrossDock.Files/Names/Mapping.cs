using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>One line of a columns file. It names a list, a field or a kind, or nothing to drop a column.</summary>
internal sealed record Mapping(string Theirs, string Ours, string Place)
{
    /// <summary>Null beside a <see cref="Field"/> that holds in any list.</summary>
    public string? List { get; private init; }

    public string? Field { get; private init; }

    public SiteKind? Kind { get; private init; }

    public string Unit => Heading.Unit(Ours);

    public bool Drops => Ours.Length == 0;

    /// <summary>Null after a fault.</summary>
    public static Mapping? Parse(string theirs, string ours, string place, FaultList faults)
    {
        string[] parts = Heading.Bare(ours).Split('.', 2);
        Mapping mapping = new(theirs, ours, place) { List = SheetNames.ListOf(parts[0]), Kind = Lists.FindKind(ours) };
        if (mapping.Drops || mapping.Kind is not null || (parts.Length == 1 && mapping.List is not null))
        {
            return mapping;
        }

        string[] lists =
            parts.Length == 1 ? SheetNames.All
            : mapping.List is { } list ? [list]
            : [];
        Field[] fields = [.. lists.SelectMany(SheetNames.FieldsOf)];
        if (Array.Find(fields, known => Heading.Key(known.Name) == Heading.Key(parts[^1])) is not { } field)
        {
            IEnumerable<string> known = SheetNames.All.SelectMany(name =>
                SheetNames.FieldsOf(name).Select(one => $"{name}.{one.Name}")
            );
            string hint = new NearMiss(known.Concat(SheetNames.All).Concat(["dock", "supplier", "customer"])).Hint(
                Heading.Bare(ours)
            );
            faults.Add(
                place,
                $"is {Quote(ours)}{hint}; "
                    + (
                        lists.Length == 1
                            ? $"the fields of {lists[0]} are {Choices(fields.Select(one => one.Name), "and")}"
                            : "must be a list such as orders, a field such as orders.to, "
                                + "a kind such as customer, or empty"
                    )
            );
            return null;
        }

        Dimension measure = Units.MeasureOf(field);
        bool isFormat =
            measure == Dimension.Time
            && (Units.IsClockFormat(mapping.Unit) || Units.MonthComesFirst(mapping.Unit) is not null);
        if (
            mapping.Unit.Length > 0
            && measure != Dimension.None
            && !isFormat
            && Units.Factor(measure, mapping.Unit) is null
        )
        {
            faults.Add(
                place,
                $"has the unit {Quote(mapping.Unit)}; that of {field.Name} must be {Choices(Units.Choices(field))}"
            );
            return null;
        }

        return mapping with
        {
            Field = field.Name,
        };
    }
}
