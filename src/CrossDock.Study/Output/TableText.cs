using System.Text;

namespace CrossDock.Study;

/// <summary>A study's tables as Markdown and as LaTeX. Names stay text in both.</summary>
internal static class TableText
{
    public static string Markdown(IEnumerable<StudyTable> tables)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        static string Cell(StudyCell cell) => cell.Strong ? $"**{ForMarkdown(cell.Text)}**" : ForMarkdown(cell.Text);

        StringBuilder text = new("# Study\n");
        foreach (StudyTable table in tables)
        {
            text.Append("\n## ")
                .Append(table.Title)
                .Append("\n\n")
                .Append(table.Note)
                .Append("\n\n")
                .Append(Row(table.Headings.Select(ForMarkdown)))
                .Append(Row(table.Headings.Select((_, column) => table.TextColumns.Contains(column) ? "---" : "--:")))
                .AppendJoin("", table.Rows.Select(row => Row(row.Select(Cell))));
        }

        return text.ToString();
    }

    public static string Latex(IEnumerable<StudyTable> tables)
    {
        static string Row(IEnumerable<string> cells) => $"{string.Join(" & ", cells)} \\\\\n";
        static string Cell(StudyCell cell) => cell.Strong ? $"\\textbf{{{ForLatex(cell.Text)}}}" : ForLatex(cell.Text);

        StringBuilder text = new("% Needs \\usepackage{booktabs,longtable}.\n");
        foreach (StudyTable table in tables)
        {
            text.Append("\n{\\footnotesize\\setlength{\\tabcolsep}{3pt}\n\\begin{longtable}{")
                .AppendJoin("", table.Headings.Select((_, column) => table.TextColumns.Contains(column) ? 'l' : 'r'))
                .Append("}\n\\caption{")
                .Append(ForLatex($"{table.Title}. {table.Note}"))
                .Append("}\\label{tab:")
                .Append(table.Id)
                .Append("} \\\\\n");
            foreach (string end in (string[])["\\endfirsthead\n", "\\endhead\n"])
            {
                text.Append("\\toprule\n")
                    .Append(Row(table.Headings.Select(ForLatex)))
                    .Append("\\midrule\n")
                    .Append(end);
            }

            text.AppendJoin("", table.Rows.Select(row => Row(row.Select(Cell))))
                .Append("\\bottomrule\n\\end{longtable}}\n");
        }

        return text.ToString();
    }

    private static string ForMarkdown(string text) =>
        string.Concat(
            text.Select(letter =>
                char.IsControl(letter) ? " "
                : @"\`*_[]<>|&~$".Contains(letter) ? $"\\{letter}"
                : $"{letter}"
            )
        );

    private static string ForLatex(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '\\' => @"\textbackslash{}",
                    '~' => @"\textasciitilde{}",
                    '^' => @"\textasciicircum{}",
                    '<' => @"\textless{}",
                    '>' => @"\textgreater{}",
                    '|' => @"\textbar{}",
                    '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",

                    // At the start of a row these would be read as arguments of the line break before it.
                    '[' or ']' or '*' => $"{{{letter}}}",
                    _ => char.IsControl(letter) ? " " : $"{letter}",
                }
            )
        );
}
