using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

internal sealed record ReportFile(string Name, string ContentType, Action<Stream> Write);

/// <summary>The files that describe a front and one plan of it, whether they go to a folder or to a browser.</summary>
internal static class ReportFiles
{
    public const string Routes = "routes.geojson";
    public const string Changes = "changes.csv";

    private const string Html = "text/html; charset=utf-8";
    private const string Text = "text/csv; charset=utf-8";
    private const string Excel = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <inheritdoc cref="Front.Choose"/>
    public static Plan Choose(Front front, int? planId) => front.Choose(planId);

    /// <summary>The front without its other plans.</summary>
    public static Front Only(Front front, int? planId)
    {
        Plan plan = Choose(front, planId);
        return front with { Plans = [plan], Recommended = plan.Id };
    }

    /// <summary>The names of the files, which are known before there is a plan.</summary>
    public static IEnumerable<string> Names(Instance instance, bool isReplan) =>
        [
            "report.html",
            "trip-sheets.xlsx",
            "trip-sheets.html",
            "trip-sheets.csv",
            "shipments.csv",
            "door-schedule.csv",
            "loading-order.csv",
            "order-status.csv",
            "cost-by-truck.csv",
            "cost-by-trip.csv",
            "cost-by-order.csv",
            "front.csv",
            .. isReplan ? [Changes] : Array.Empty<string>(),
            .. RouteGeoJson.Suits(instance) ? [Routes] : Array.Empty<string>(),
        ];

    public static IReadOnlyList<ReportFile> For(Instance instance, Front front, int? planId, int? version = null)
    {
        OrderBook book = new(instance);
        return For(book, front, Trace(book, front, planId) with { Version = version });
    }

    /// <summary>The same files, and the report's data alone, from which the dashboard draws a plan.</summary>
    public static IReadOnlyList<ReportFile> ForBrowser(Instance instance, Front front, int? planId, int? version = null)
    {
        OrderBook book = new(instance);
        TracedPlan plan = Trace(book, front, planId) with { Version = version };
        return
        [
            .. For(book, front, plan),
            new("report.json", "application/json", output =>
                Page.WriteData(output, ReportPage.Data(book, front, Choose(front, null), plan))
            ),
        ];
    }

    public static TracedPlan Trace(OrderBook book, Front front, int? planId) =>
        TracedPlan.Of(book, Choose(front, planId), front.Replanned).WithRisks(book, front);

    public static IReadOnlyList<ReportFile> For(OrderBook book, Front front, TracedPlan plan)
    {
        Instance instance = book.Instance;
        TripTables tables = new(book, plan);
        CostTables costs = new(book, plan);
        OutputTable values = TripTables.Values(front);
        OutputTable[] sheets =
        [
            tables.Legs,
            tables.Shipments,
            tables.DoorSchedule,
            tables.Trucks,
            values,
            tables.Orders,
            tables.LoadingOrder,
            .. plan.Digest is null ? [] : (OutputTable[])[ChangeTable.Of(plan)],
            costs.ByTruck,
            costs.ByTrip,
            costs.ByOrder,
        ];
        ReportFile Named(string name, OutputTable table) =>
            new(name, Text, output =>
                CsvWriter.Write(output, table.In(book.Measures, keepMetric: true), byteOrderMark: true)
            );
        List<ReportFile> files =
        [
            new("report.html", Html, output => ReportPage.Write(output, book, front, Choose(front, null), plan)),
            new("trip-sheets.xlsx", Excel, output =>
                WorkbookWriter.Write(output, [.. sheets.Select(sheet => sheet.In(book.Measures).Naming(plan.Version))])
            ),
            new("trip-sheets.html", Html, output => PrintableSheets.Write(output, book, plan)),
            Named("trip-sheets.csv", tables.Legs),
            Named("shipments.csv", tables.Shipments),
            Named("door-schedule.csv", tables.DoorSchedule),
            Named("loading-order.csv", tables.LoadingOrder),
            // Not orders.csv, which may be the input's name in the same folder.
            Named("order-status.csv", tables.Orders),
            Named("cost-by-truck.csv", costs.ByTruck.In(book.Measures)),
            Named("cost-by-trip.csv", costs.ByTrip.In(book.Measures)),
            Named("cost-by-order.csv", costs.ByOrder.In(book.Measures)),
            new("front.csv", Text, output => CsvWriter.Write(output, values, byteOrderMark: false)),
        ];
        files.AddRange(plan.Digest is null ? [] : [Named(Changes, ChangeTable.Of(plan))]);
        if (RouteGeoJson.Suits(instance))
        {
            files.Add(new(Routes, "application/geo+json", output => RouteGeoJson.Write(output, instance, plan)));
        }

        return files;
    }
}
