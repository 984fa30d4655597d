namespace CrossDock.Files;

/// <summary>The months in English, German, Dutch and French, in full or cut short.</summary>
internal static class MonthNames
{
    private static readonly string[][] Names =
    [
        ["january", "januar", "januari", "janvier", "jänner"],
        ["february", "februar", "februari", "février"],
        ["march", "märz", "mrz", "maart", "mrt", "mars"],
        ["april", "avril"],
        ["may", "mai", "mei"],
        ["june", "juni", "juin"],
        ["july", "juli", "juillet"],
        ["august", "augustus", "août"],
        ["september", "septembre"],
        ["october", "oktober", "octobre"],
        ["november", "novembre"],
        ["december", "dezember", "décembre"],
    ];

    /// <summary>The first three letters of the English name; a word that names no one month stays as it is.</summary>
    public static string English(string word) =>
        word.Length >= 3
        && Array.FindAll(Names, names => Array.Exists(names, name => Begins(name, word))) is [var month]
            ? month[0][..3]
            : word;

    private static bool Begins(string name, string word) => name.StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
