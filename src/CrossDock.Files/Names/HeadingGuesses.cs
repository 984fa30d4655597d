using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Guesses at headings that are not understood. They are too loose to act on, and are only offered for a columns file.</summary>
/// <param name="list">The sheet's.</param>
/// <param name="absent">The fields that have no column; each is offered once.</param>
/// <param name="customs">Knows the sites.</param>
internal sealed class HeadingGuesses(string list, List<Field> absent, Customs customs)
{
    public string? For(object heading, string[] cells)
    {
        string[] words = Heading.Words(heading), filled = [.. cells.Where(cell => !Cell.IsEmpty(Cell.FromText(cell)))];
        string? misspelt = new NearMiss(absent.Select(field => field.Name)).Closest(Heading.Key(heading));
        Field? guess = absent.Find(field => field.Name == misspelt && Heading.Key(heading).Length > 3)
            ?? absent.Find(field => filled.Length > 0 && Suits(field, filled) && (IsTelling(field) || Mentions(words, field)));
        absent.Remove(guess!);
        return guess?.Name;
    }

    private static bool IsTelling(Field field) => field.Kind is FieldKind.SiteKind or FieldKind.Hours || NamesSite(field);

    private static bool NamesSite(Field field) => field is { Kind: FieldKind.Text, Name: "from" or "to" or "site" or "home" };

    private bool Mentions(string[] words, Field field) => words.Any(word =>
        Heading.Words(field.Name)[^1] == word || CommonNames.Fields(list)[word].Any(name => name.Ours == field.Name)
        || (field.Name, word) is ("weight", "gross") or ("id", "no" or "number" or "code"));

    private bool Suits(Field field, string[] cells) => field.Kind switch
    {
        FieldKind.SiteKind => cells.Any(cell => (Lists.FindKind(cell) is not null || CommonNames.Kinds.Contains(Heading.Key(cell)))
            && !customs.SiteIds.Contains(cell)) && cells.Distinct().Count() < cells.Length,
        FieldKind.Hours => cells.All(cell => cell.Contains(':') && HoursText.Windows(cell, (_, _) => null) is not null),
        FieldKind.Text => !NamesSite(field) || cells.All(customs.SiteIds.Contains),
        FieldKind.Words => true,
        FieldKind.Flag => cells.All(cell => CellReader.Flag(cell) is not null),
        FieldKind.Moment => cells.All(cell => cell.Any(char.IsDigit)),
        _ => cells.All(cell => NumberText.Of(cell) != default),
    };
}
