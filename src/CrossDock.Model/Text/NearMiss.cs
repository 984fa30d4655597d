namespace CrossDock.Model;

/// <summary>Finds what a misspelt name was probably meant to be.</summary>
internal sealed class NearMiss(IEnumerable<string> known)
{
    private const int LongestName = 64;

    private readonly Dictionary<string, string> hints = [];

    // Without a budget, 100,000 wrong ids would each be compared with 100,000 right ones.
    private int comparisonsLeft = 2_000_000;

    /// <summary>A clause to append to a fault, or nothing when no known name is close.</summary>
    public string Hint(string name)
    {
        if (!hints.TryGetValue(name, out string? hint))
        {
            hints[name] = hint = Closest(name) is { } closest ? $" (did you mean {Wording.Quote(closest)}?)" : "";
        }

        return hint;
    }

    public string? Closest(string name)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        string wanted = Fold(name);
        int fewest =
            1
            + (
                wanted.Length < 2 ? 0
                : wanted.Length < 6 ? 1
                : 2
            );
        string? closest = null;
        foreach (string candidate in known)
        {
            if (fewest == 0 || comparisonsLeft == 0)
            {
                break;
            }

            comparisonsLeft--;
            int edits = candidate.Length is 0 or > LongestName ? fewest : Edits(wanted, Fold(candidate), fewest);
            if (edits < fewest)
            {
                closest = candidate;
                fewest = edits;
            }
        }

        return closest;
    }

    // Leading zeros go because a spreadsheet turns 007 into 7.
    private static string Fold(string name) => name.Trim().TrimStart('0').ToUpperInvariant();

    /// <summary>
    /// Insertions, deletions, changes and swaps of neighbours; counted no further than <paramref name="cap"/>.
    /// </summary>
    private static int Edits(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int cap)
    {
        int shared = a.CommonPrefixLength(b);
        a = a[shared..];
        b = b[shared..];
        if (cap == 0 || a.IsEmpty || b.IsEmpty || Math.Abs(a.Length - b.Length) >= cap)
        {
            return Math.Min(cap, Math.Abs(a.Length - b.Length));
        }

        int rest = Edits(a[1..], b[1..], cap - 1);
        rest = Edits(a[1..], b, rest);
        rest = Edits(a, b[1..], rest);
        bool swapped = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (swapped ? Edits(a[2..], b[2..], rest) : rest);
    }
}
