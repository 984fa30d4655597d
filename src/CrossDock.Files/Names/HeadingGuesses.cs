using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Guesses at headings that are not understood. They are too loose to act on, and are only offered for a columns file.
/// </summary>
/// <param name="list">The sheet's.</param>
/// <param name="absent">The fields that have no column; each is offered once.</param>
internal sealed class HeadingGuesses(string list, List<Field> absent)
{
    public string? For(object heading, ColumnValues values)
    {
        string[] words = [.. Heading.Words(heading), .. Heading.Words(Heading.Unit(heading))];
        string key = Heading.Key(heading);
        string? misspelt = key.Length > 3 ? new NearMiss(absent.Select(field => field.Name)).Closest(key) : null;
        Dimension? measure = MeasureIn(words);
        Field? guess = absent.Find(field => field.Name == misspelt && (values.Count == 0 || values.Suit(field)))
            ?? absent
                .Where(field => values.Suit(field) && Agrees(field, words, measure))
                .Select(field => (Field: field, Score: Score(field, words, measure)))
                .Where(each => each.Score > 0)
                .OrderByDescending(each => each.Score)
                .FirstOrDefault()
                .Field;
        absent.Remove(guess!);
        return guess?.Name;
    }

    /// <summary>Whether it names a weight, other than that of a vehicle or of packaging.</summary>
    public static bool MayBeLoad(object heading)
    {
        string[] words = [.. Heading.Words(heading), .. Heading.Words(Heading.Unit(heading))];
        return !IsMoney(words)
            && (MeasureIn(words) == Dimension.Mass || Heading.Unit(heading) == "t")
            && !words.Any(word => word is "gvw" or "gvwr" or "vehicle" or "tare" or "unladen" or "empty" or "axle");
    }

    private static bool IsMoney(string[] words) =>
        words.Any(word => word is "cost" or "costs" or "rate" or "price" or "charge" or "fee");

    /// <summary>What the heading's words measure; null if they do not say.</summary>
    private static Dimension? MeasureIn(string[] words)
    {
        bool length = words.Any(word =>
            word.Length > 1 && Units.Factor(Dimension.Length, word) is not null || word == "distance"
        );
        bool hours = words.Any(word => word is "h" or "hr" or "hrs" or "hour" or "hours" or "hourly");
        return IsMoney(words)
            ? length
                ? Dimension.PerLength
                : hours
                    ? Dimension.PerTime
                    : Dimension.None
            : words.Any(word => word is "speed" or "mph" or "kmh" or "kph")
                ? Dimension.Speed
                : length
                    ? Dimension.Length
                    : words.Any(word =>
                        word.Length > 1 && Units.Factor(Dimension.Mass, word) is not null || word == "weight"
                    )
                        ? Dimension.Mass
                        : hours
                        || words is [_, .., "min"]
                        || words.Any(word => word is "time" or "date" or "mins" or "minutes" or "duration")
                            ? Dimension.Time
                            : null;
    }

    private static bool Agrees(Field field, string[] words, Dimension? measure) =>
        IsMoney(words) == field.Name.Contains("cost", StringComparison.OrdinalIgnoreCase)
        && (
            measure is null
            || measure == Units.MeasureOf(field)
            || (measure == Dimension.Time && field.Kind is FieldKind.Hours or FieldKind.Window)
        )
        // The size of a pack or of an order is not the room that a unit takes.
        && (field.Name != "size" || words.All(word => word is "size" or "unit" or "per" or "of"));

    /// <summary>
    /// Two for each word of the longest name for the field that the heading holds, and one for any other sign.
    /// </summary>
    private int Score(Field field, string[] words, Dimension? measure)
    {
        int longest = (
            from first in Enumerable.Range(0, words.Length)
            from length in Enumerable.Range(1, words.Length - first)
            let run = string.Concat(words.AsSpan(first, length))
            where
                run.Equals(field.Name, StringComparison.OrdinalIgnoreCase)
                || CommonNames.Fields(list)[run].Any(name => name.Ours == field.Name)
            select length
        )
            .DefaultIfEmpty()
            .Max();
        bool isTelling =
            field.Kind is FieldKind.SiteKind or FieldKind.Hours or FieldKind.Window
            || field is { Kind: FieldKind.Text, Name: "from" or "to" or "site" or "home" }
            || measure is Dimension.PerLength or Dimension.PerTime or Dimension.Speed or Dimension.Mass;
        return 2 * longest
            + (isTelling ? 1 : 0)
            + words.Count(word =>
                (Heading.Words(field.Name)[0] == word && word is not ("max" or "cost" or "not" or "open"))
                || (field.Name, word) is ("weight", "gross") or ("id", "no" or "number" or "code")
            );
    }
}
