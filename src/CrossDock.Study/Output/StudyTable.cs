using System.Globalization;

namespace CrossDock.Study;

/// <summary>A table as the terminal, the page, Markdown and LaTeX all show it.</summary>
/// <param name="TextColumns">These are set flush left; the others hold numbers.</param>
internal sealed record StudyTable(
    string Id,
    string Title,
    string Note,
    string[] Headings,
    int[] TextColumns,
    IReadOnlyList<StudyCell[]> Rows
);

/// <param name="Strong">Set in bold: the best of its kind, or significant.</param>
internal readonly record struct StudyCell(string Text, bool Strong = false)
{
    private const string Missing = "-";

    public static implicit operator StudyCell(string text) => new(text);

    public static implicit operator StudyCell(int count) => Number(count, 0);

    public static StudyCell Number(double value, int decimals, bool strong = false) =>
        double.IsFinite(value)
            ? new StudyCell(value.ToString($"N{decimals}", CultureInfo.InvariantCulture), strong)
            : Missing;

    /// <summary>With about three significant digits, for values of any size.</summary>
    public static StudyCell Rough(double value) =>
        Number(
            value,
            value is >= 100 or 0 ? 0
                : value >= 10 ? 1
                : value >= 1 ? 2
                : 3
        );

    public static StudyCell Percent(double share) =>
        double.IsFinite(share) ? Number(100 * share, 1).Text + "%" : Missing;

    public static StudyCell OutOf(int count, int all) => $"{Number(count, 0).Text} of {Number(all, 0).Text}";

    public static StudyCell P(double p, bool markSignificant = true) =>
        (p < 0.001 ? new(p.ToString("0.0e0", CultureInfo.InvariantCulture)) : Number(p, 3)) with
        {
            Strong = markSignificant && p < Holm.Level,
        };
}
