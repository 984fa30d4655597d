using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>The fields that one heading may stand for. Of the claims on a field, the lowest rank wins.</summary>
internal sealed partial class HeadingClaims
{
    public const int Mapped = -2;

    private const int OwnName = -1;
    private const int ByName = 500;
    private const int Prefixed = 900;
    private const int ByWeight = 1000;
    private const int LastResort = 10_000;

    private static readonly string[] IdWords = ["id", "code", "no", "nr", "num", "number", "ref", "key", "name"];
    private static readonly string[] TimeWords = ["time", "date", "datetime", "at"];

    private readonly (int Column, object Cell) heading;
    private readonly string list;
    private readonly Customs customs;
    private readonly ColumnMap map;
    private readonly string[] words;
    private readonly string key;
    private readonly string bracketed;

    /// <summary>What an amount is for, as in "Unload time per order"; or empty.</summary>
    private readonly string per = "";

    public HeadingClaims((int Column, object Cell) heading, string list, Customs customs)
    {
        this.heading = heading;
        this.list = list;
        this.customs = customs;
        map = customs.Map;
        words = Heading.Words(heading.Cell);
        key = Heading.Key(heading.Cell);
        bracketed = Heading.Unit(heading.Cell);
        if (list == "orders" && !customs.AsReleased && words is [_, .., "per", var each] && Units.IsShare($"/{each}"))
        {
            per = $"/{each}";
            words = words[..^2];
            key = string.Concat(words);
        }
        else if (list == "orders" && !customs.AsReleased && words is ["unit", "weight", ..])
        {
            per = "/unit";
            words = words[1..];
            key = string.Concat(words);
        }
        else if (!customs.AsReleased && Rate.Match(Cell.Shown(heading.Cell)) is { Success: true } rate)
        {
            string length = rate.Groups["length"].Value.ToLowerInvariant();
            words = ["cost", "per", length.Length > 0 ? length : "hour"];
            key = string.Concat(words);
        }
    }

    public IEnumerable<(int Field, Column Column)> On(Field[] fields)
    {
        Mapping[] mappings =
        [
            .. map.Find(Cell.Shown(heading.Cell))
                .Where(mapping => (mapping.List ?? list) == list && fields.Any(field => field.Name == mapping.Field)),
        ];
        bool dropped = mappings.Length == 0 && map.Drops(heading.Cell);

        // A line that drops a column of one sheet does not cost another sheet a field that it needs.
        foreach ((int number, Field field) in fields.Index().Where(field => !dropped || field.Item.Required))
        {
            if (
                Array.Find(mappings, mapping => mapping.Field == field.Name && mapping.Theirs == mappings[0].Theirs) is
                { } mapping
            )
            {
                yield return (number, new(heading.Column, UnitOf(field, mapping.Unit), Mapped, false));
            }
            else if (mappings.Length == 0 && key.Length > 0 && Named(field) is var (rank, doubtful))
            {
                yield return (
                    number,
                    new(heading.Column, UnitOf(field, ""), dropped ? LastResort + rank : rank, doubtful || dropped)
                );
            }
        }
    }

    private bool EndsInUnit(Field field) =>
        words is [.., var last]
        && Units.MeasureOf(field) is not Dimension.None and var measure
        && Units.Factor(measure, last) is not null
        && !(field.Kind == FieldKind.Moment && last is "day" or "hour" or "hours");

    /// <summary>That in brackets, or else the last word, as in "Weight lbs" and "Cost per mile".</summary>
    private string UnitOf(Field field, string mapped)
    {
        string unit =
            mapped.Length > 0 ? mapped
            : EndsInUnit(field)
            && !Units.IsClockFormat(bracketed)
            && Units.Factor(Units.MeasureOf(field), bracketed) is null
                ? words[^1]
            : bracketed;

        // A service time is that of the whole stop.
        bool isWhole =
            list == "orders"
            && field.Name == "unloadTime"
            && words is ["service" or "drop" or "total", ..]
            && mapped.Length == 0;
        return Units.IsCents(bracketed) && unit != bracketed ? $"{bracketed}/{unit}"
            : Units.IsShare(unit) ? unit
            : per.Length > 0 ? unit + per
            : Units.IsShare(bracketed) && mapped.Length == 0 ? $"{unit} {bracketed}"
            : isWhole ? unit + "/order"
            : unit;
    }

    private (int Rank, bool IsDoubtful)? Named(Field field)
    {
        // A capacity in kilograms is the payload, if another column has the room or the orders have weights.
        if (
            list == "trucks"
            && field.Name is "capacity" or "maxWeight"
            && words is ["capacity"] or ["capacity", _]
            && Units.Factor(Dimension.Mass, words is [_, var unit] ? unit : bracketed) is not null
        )
        {
            return field.Name == "maxWeight" ? (ByWeight + 1, false)
                : customs.OrdersHaveWeights ? null
                : (ByWeight, false);
        }

        if (
            list == "trucks"
            && !customs.AsReleased
            && key is "maxload" or "loadcapacity" or "carryingcapacity"
            && Units.Factor(Dimension.Mass, bracketed) is not null
        )
        {
            return field.Name == "maxWeight" ? (ByWeight + 1, false) : null;
        }

        string[] endings = field.Kind switch
        {
            FieldKind.Text when field.Required || field.Name is "from" or "to" or "home" or "end" or "trailer" =>
                IdWords,
            FieldKind.Moment or FieldKind.Duration => TimeWords,
            _ => [],
        };
        string stem =
            words is [_, .., var last] && (endings.Contains(last) || EndsInUnit(field))
                ? string.Concat(words[..(words is [_, .., "in", _] or [_, .., "date", "time"] ? ^2 : ^1)])
                : "";

        // Of "Store", "Store no" and "Store name", the second is the id.
        int ending = words is [.., "name"] ? ByName : -1;
        return key.Equals(field.Name, StringComparison.OrdinalIgnoreCase) ? (OwnName, false)
            : Common(string.Concat(words), field) is { } whole ? (10 * whole.Rank + 15, whole.IsDoubtful)
            : stem.Equals(field.Name, StringComparison.OrdinalIgnoreCase) ? (5 + ending, false)
            : Common(stem, field) is { } part ? (10 * part.Rank + 15 + ending, part.IsDoubtful)
            : IsPrefixed(field, stem) ? (Prefixed, false)
            : null;
    }

    /// <summary>A database puts the name of its table before each column, as in CUSTOMER_LATITUDE.</summary>
    private bool IsPrefixed(Field field, string stem)
    {
        bool isOfTable =
            (list, words.FirstOrDefault())
            is
                ("sites", "site" or "location" or "customer" or "store" or "depot")
                or
                ("trucks", "vehicle" or "truck")
                or
                ("orders", "order" or "shipment");
        return isOfTable
            && !customs.AsReleased
            && field.Kind is not (FieldKind.Text or FieldKind.SiteKind)
            && new[] { key, stem }
                .Where(name => name.Length > words[0].Length)
                .Select(name => name[words[0].Length..])
                .Where(name => name is not ("size" or "count"))
                .Any(name =>
                    name.Equals(field.Name, StringComparison.OrdinalIgnoreCase)
                    || Common(name, field) is { IsDoubtful: false }
                );
    }

    private CommonName? Common(string name, Field field) =>
        CommonNames
            .Fields(list)[name]
            .Where(common => common.Ours == field.Name)
            .Where(common => !common.IsNew || !customs.AsReleased || field.Required)
            .Cast<CommonName?>()
            .FirstOrDefault();

    [GeneratedRegex(
        @"^(cost|rate)? ?\(?\p{Sc} ?(/|per) ?((?<length>km|mi|mile)|h|hr|hour)\)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Rate { get; }
}
