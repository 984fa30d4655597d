namespace CrossDock.Files;

/// <summary>The fields that one heading may stand for. Of the claims on a field, the lowest rank wins.</summary>
internal sealed class HeadingClaims((int Column, object Cell) heading, string list, ColumnMap map)
{
    public const int Mapped = -2;

    private const int OwnName = -1, ByName = 500, ByWeight = 1000, LastResort = 10_000;

    private static readonly string[] IdWords = ["id", "code", "no", "nr", "num", "number", "ref", "key", "name"];
    private static readonly string[] TimeWords = ["time", "date", "datetime", "at"];

    private readonly string[] words = Heading.Words(heading.Cell);
    private readonly string key = Heading.Key(heading.Cell), bracketed = Heading.Unit(heading.Cell);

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
            if (Array.Find(mappings, mapping => mapping.Field == field.Name && mapping.Theirs == mappings[0].Theirs) is { } mapping)
            {
                yield return (number, new(heading.Column, mapping.Unit.Length > 0 ? mapping.Unit : UnitOf(field), Mapped, false));
            }
            else if (mappings.Length == 0 && key.Length > 0 && Named(field) is var (rank, doubtful))
            {
                yield return (number, new(heading.Column, UnitOf(field), dropped ? LastResort + rank : rank, doubtful || dropped));
            }
        }
    }

    private bool EndsInUnit(Field field) =>
        words is [.., var last] && Units.MeasureOf(field) is not Measure.None and var measure && Units.Factor(measure, last) is not null
        && !(field.Kind == FieldKind.Moment && last is "day" or "hour" or "hours");

    /// <summary>That in brackets, or else the last word, as in "Weight lbs" and "Cost per mile".</summary>
    private string UnitOf(Field field) =>
        EndsInUnit(field) && !Units.IsClockFormat(bracketed) && Units.Factor(Units.MeasureOf(field), bracketed) is null
            ? words[^1] : bracketed;

    private (int Rank, bool IsDoubtful)? Named(Field field)
    {
        // A capacity in kilograms is the payload, if another column has the room.
        if (list == "trucks" && field.Name is "capacity" or "maxWeight" && words is ["capacity"] or ["capacity", _]
            && Units.Factor(Measure.Mass, words is [_, var unit] ? unit : bracketed) is not null)
        {
            return (field.Name == "capacity" ? ByWeight : ByWeight + 1, false);
        }

        string[] endings = field.Kind switch
        {
            FieldKind.Text when field.Required || field.Name == "home" => IdWords,
            FieldKind.Moment or FieldKind.Duration => TimeWords,
            _ => [],
        };
        string stem = words is [_, .., var last] && (endings.Contains(last) || EndsInUnit(field))
            ? string.Concat(words[..(words is [_, .., "in", _] or [_, .., "date", "time"] ? ^2 : ^1)]) : "";

        // Of "Store", "Store no" and "Store name", the second is the id.
        int ending = words is [.., "name"] ? ByName : -1;
        return key.Equals(field.Name, StringComparison.OrdinalIgnoreCase) ? (OwnName, false)
            : Common(string.Concat(words), field) is { } whole ? (10 * whole.Rank + 15, whole.IsDoubtful)
            : stem.Equals(field.Name, StringComparison.OrdinalIgnoreCase) ? (5 + ending, false)
            : Common(stem, field) is { } part ? (10 * part.Rank + 15 + ending, part.IsDoubtful) : null;
    }

    private CommonName? Common(string name, Field field) =>
        CommonNames.Fields(list)[name].Where(common => common.Ours == field.Name).Cast<CommonName?>().FirstOrDefault();
}
