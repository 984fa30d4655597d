using System.Text;

namespace CrossDock.Reports;

/// <summary>
/// The papers to hand out, each starting a page: the office's, then the drivers', then each dock's. It has no script.
/// </summary>
internal static class PrintableSheets
{
    public static string StyleSource => PageCode.Source(Encoding.UTF8.GetBytes(Style));

    private static string Style => PageAssets.Text("CrossDock.Reports/Printing/printable.css");

    public static void Write(Stream output, OrderBook book, TracedPlan plan)
    {
        string instance = book.Instance.Name;
        using StreamWriter page = new(output, leaveOpen: true);
        page.Write(Page.Head($"{instance}: trip sheets of plan {plan.Plan.Id}", $"style-src {StyleSource}"));
        page.Write($"<style>{Style}</style>\n</head>\n<body>\n");
        page.Write(
            plan.Tours.Count > 0
                ? "<p class=\"hint\">Print this page: each truck starts on a new sheet, "
                    + "and the dock's lists come last.</p>\n"
                : "<p class=\"hint\">This plan uses no truck.</p>\n"
        );
        string version = plan.Version is { } number ? $" · version {number}" : "";
        Paper paper = new(page, $"plan {plan.Plan.Id} · {instance}{version}", book, plan.Calendar);
        Html.Of($"<nav>{Html.Join(" ", plan.Tours.Select(Link))}</nav>\n").WriteTo(page);
        OfficeSheet.WriteCalls(paper, plan);
        OfficeSheet.Write(paper, plan);
        OfficeSheet.WriteRisks(paper, plan);
        foreach (TracedTour tour in plan.Tours)
        {
            DriverSheet.Write(paper, tour, plan);
        }

        DockSheets.Write(paper, plan);
        page.Write("</body>\n</html>\n");
    }

    private static Html Link(TracedTour tour) =>
        $"<a href=\"#{Paper.Anchor($"{DriverSheet.Style}-{tour.Name}")}\">{tour.Name}</a>";
}
