namespace CrossDock.Benchmarks;

/// <summary>The benchmarks print tables that can be pasted into the docs.</summary>
internal static class Markdown
{
    public static string Percent(double? value) => $"{value:+0.00;-0.00;0.00}%";

    public static void Head(params IEnumerable<string> headings)
    {
        Row(headings);
        Row(headings.Select(_ => "---"));
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
