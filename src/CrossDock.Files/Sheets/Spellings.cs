using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Finds the id that a cell means although its letter case or spacing differs, if only one id fits.</summary>
internal sealed class Spellings(IEnumerable<string> known, FaultList faults)
{
    private readonly HashSet<string> exact = [.. known];
    private readonly ILookup<string, string> ids = known.Distinct().ToLookup(Fold);

    /// <summary>Text that means no id, or several, is left as it is for the instance's rules to name.</summary>
    public string Meant(string text, Func<string> place)
    {
        if (exact.Contains(text) || ids[Fold(text)].Take(2).ToArray() is not [var only])
        {
            return text;
        }

        faults.WarnOnce(
            this,
            place(),
            $"{Wording.Quote(text)} is read as {Wording.Quote(only)}, and so are others that differ only in case"
        );
        return only;
    }

    public bool Has(string id) => exact.Contains(id);

    public bool Knows(string text) => exact.Contains(text) || ids.Contains(Fold(text));

    private static string Fold(string id) =>
        string.Join(' ', id.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
