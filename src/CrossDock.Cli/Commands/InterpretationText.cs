using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>Shows how a reader took an input's names, so that a user can catch a wrong guess.</summary>
internal static class InterpretationText
{
    public static void Print(Terminal terminal, Interpretation met)
    {
        // A sheet in our own words needs no explanation.
        SheetReading[] foreign =
        [
            .. met.Sheets.Where(sheet =>
                !IsSame(sheet.Name, sheet.List)
                || sheet.Columns.Any(column => column.Unit.Length > 0 || !IsSame(column.Heading, column.Field))
            ),
        ];
        foreach (SheetReading sheet in foreign)
        {
            string holds = sheet.Kind is null ? $"{sheet.List}" : $"{sheet.List} of the kind {sheet.Kind}";
            string verdict = sheet.List is null ? "not used" : $"read as {holds}";
            terminal.Line($"\"{sheet.Name}\" is {verdict}{(sheet.Columns.Count > 0 ? ":" : ".")}");
            int headingWidth = Width(sheet, column => column.Heading);
            int fieldWidth = Width(sheet, FieldText);
            foreach (ColumnReading column in sheet.Columns)
            {
                string heading = column.Heading.PadRight(headingWidth);
                terminal.Line($"  {heading}  {FieldText(column).PadRight(fieldWidth)}  {Example(column)}".TrimEnd());
            }
        }

        if (met.Kinds.Count > 0)
        {
            IEnumerable<string> kinds = met.Kinds.Select(kind => $"\"{kind.Word}\" is {kind.Kind ?? "not known"}");
            terminal.Line($"Kinds: {string.Join(", ", kinds)}.");
        }

        foreach (string note in met.Notes)
        {
            terminal.Line($"Note: {note}.");
        }

        if (foreign.Length + met.Kinds.Count + met.Notes.Count > 0)
        {
            terminal.Line();
        }
    }

    public static void Print(Action<string> line, IReadOnlyList<Assumption> assumptions)
    {
        foreach (
            string text in assumptions.Count == 0 ? [] : assumptions.Select(one => $"  {one}.").Prepend("Assumed:")
        )
        {
            line(text);
        }
    }

    private static bool IsSame(string theirs, string? ours) => theirs.Equals(ours, StringComparison.OrdinalIgnoreCase);

    private static int Width(SheetReading sheet, Func<ColumnReading, string> text) =>
        Math.Min(40, sheet.Columns.Select(column => text(column).Length).DefaultIfEmpty().Max());

    private static string FieldText(ColumnReading column) =>
        column switch
        {
            { Field: null, Guess: null } => "(not used)",
            { Field: null } => $"(not used; {column.Guess}?)",
            { Unit: "" } => column.Field,
            _ => $"{column.Field} ({column.Unit})",
        };

    private static string Example(ColumnReading column) =>
        column.Cells.Zip(column.Values).FirstOrDefault(pair => pair.First.Length > 0 && pair.Second.Length > 0)
            is ({ } cell, { } value)
            ? cell == value
                ? Short(cell)
                : $"{Short(cell)} = {Short(value)}"
            : "";

    private static string Short(string text) => text.Length > 40 ? text[..39] + "…" : text;
}
