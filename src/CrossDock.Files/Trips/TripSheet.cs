using CrossDock.Model;

namespace CrossDock.Files;

public enum TripAction
{
    /// <summary>The truck only drives to a dock.</summary>
    Pass,
    Load,
    Unload,
}

/// <summary>One product at one stop. A truck makes its stops in the order of its rows.</summary>
/// <param name="Number">As a spreadsheet shows it; faults name it.</param>
public sealed record TripRow(
    int Number,
    string Truck,
    string To,
    TripAction Action = TripAction.Pass,
    string Product = "",
    int Quantity = 0
)
{
    internal PrintedTimes? Printed { get; init; }
}

/// <summary>The rows of <c>trip-sheets.csv</c> or <c>trip-sheets.xlsx</c>, perhaps edited.</summary>
/// <param name="Place">How faults name it.</param>
public sealed record TripSheet(string Place, IReadOnlyList<TripRow> Rows)
{
    /// <summary>The id of the plan that it was written for, if it still says so.</summary>
    public int? Plan { get; init; }

    /// <summary>That plan's values, which only a workbook has.</summary>
    public IReadOnlyList<(Objective Objective, double Value)> Values { get; init; } = [];

    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    /// <summary>Whether it has the columns that only the sheets of a re-planned day have.</summary>
    internal bool IsReplanned { get; init; }

    /// <param name="encoding">The code page of a CSV file that is not Unicode.</param>
    /// <exception cref="BadInputException">With every fault found.</exception>
    public static TripSheet Read(string path, string? encoding = null) =>
        new TripSheetReader(InputFile.Read(path, Limits.InstanceBytes), encoding).Read();

    /// <inheritdoc cref="Read(string, string)"/>
    public static TripSheet Read(Stream stream, string fileName, string? encoding = null) =>
        new TripSheetReader(InputFile.Read(stream, fileName, Limits.InstanceBytes), encoding).Read();

    /// <summary>The rows that a plan's sheets have, numbered as under a row of headings.</summary>
    public static TripSheet Of(IEnumerable<Tour> tours)
    {
        IEnumerable<TripRow> rows =
            from tour in tours
            from stop in tour.Stops.Where((stop, number) => number > 0 || stop.Load.Count > 0)
            from row in stop
                .Unload.Select(goods => new TripRow(
                    0,
                    tour.Truck,
                    stop.Site,
                    TripAction.Unload,
                    goods.Product,
                    goods.Quantity
                ))
                .Concat(
                    stop.Load.Select(goods => new TripRow(
                        0,
                        tour.Truck,
                        stop.Site,
                        TripAction.Load,
                        goods.Product,
                        goods.Quantity
                    ))
                )
                .DefaultIfEmpty(new(0, tour.Truck, stop.Site))
            select row;
        return new("", [.. rows.Select((row, index) => row with { Number = index + 2 })]);
    }

    internal string PlaceOf(int row) => Place.Length == 0 ? $"row {row}" : $"{Place}, row {row}";
}
