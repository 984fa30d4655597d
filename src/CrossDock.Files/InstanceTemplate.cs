namespace CrossDock.Files;

/// <summary>A small, complete workbook to start from, with every column and a note on each heading.</summary>
internal static class InstanceTemplate
{
    private static readonly string[] Help =
    [
        "Replace the rows of the sheets sites, orders, trucks and trailers by your own. Point at a heading to see "
            + "what its column means.",
        "Columns with a dark heading are required. Any other may stay empty, or be deleted.",
        "A site needs lat and lon, or x and y, "
            + "unless you add a sheet distances with the columns from, to, km and minutes.",
        "Times are clock times such as 7:30, or dates with a time. "
            + "A shift or window that ends before it begins ends on the next day.",
        "For another unit, put it after the heading: weight (lb), maxDuty (h), speed (mph).",
        "To see how the workbook is read: crossdock check FILE.xlsx. To plan the day: crossdock solve FILE.xlsx.",
    ];

    /// <summary>Writes a file. What it replaces goes to <c>history/N</c>, and only what the options allow.</summary>
    public static void Write(string path, OutputOptions options) => VersionedFolder.WriteFile(path, Write, options);

    /// <summary>Leaves the stream open.</summary>
    public static void Write(Stream stream) =>
        WorkbookWriter.Write(
            stream,
            [
                Sheet(
                    "sites",
                    ["id", "kind", "name", "address", "lat", "lon", "stopTime", "hours", "doors", "needs", "note"],
                    ["Dock", "dock", "Cross-dock Utrecht", "Voorbeeldweg 1, Utrecht", 52.1, 5.06, 10, null, 4],
                    ["Dairy", "supplier", "Dairy Gouda", "Voorbeeldweg 2, Gouda", 52.01, 4.71, 15, "5:00-14:00"],
                    ["Mill", "supplier", "Mill Ede", "Voorbeeldweg 3, Ede", 52.04, 5.67, 15, "6:00-16:00"],
                    [
                        "Haarlem",
                        "customer",
                        "Shop Haarlem",
                        "Voorbeeldweg 4, Haarlem",
                        52.38,
                        4.64,
                        10,
                        "8:00-18:00",
                        null,
                        "tail lift",
                    ],
                    [
                        "Arnhem",
                        "customer",
                        "Shop Arnhem",
                        "Voorbeeldweg 5, Arnhem",
                        51.98,
                        5.91,
                        10,
                        "7:00-12:00, 13:00-19:00",
                    ],
                    [
                        "Breda",
                        "customer",
                        "Shop Breda",
                        "Voorbeeldweg 6, Breda",
                        51.59,
                        4.78,
                        10,
                        "7:00-20:00",
                        null,
                        null,
                        "Back gate",
                    ]
                ),
                Sheet(
                    "orders",
                    [
                        "id",
                        "from",
                        "to",
                        "quantity",
                        "weight",
                        "loadTime",
                        "unloadTime",
                        "due",
                        "needs",
                        "trailer",
                        "split",
                        "note",
                    ],
                    ["0041", "Dairy", "Arnhem", 6, 3600, 1.5, 1.5, Hour(12), "chilled"],
                    ["0042", "Dairy", "Haarlem", 4, 2400, 1.5, 1.5, Hour(12), "chilled"],
                    ["0043", "Mill", "Haarlem", 8, 5600, 1.5, 1.5, Hour(17), null, null, "no"],
                    ["0044", "Mill", "Breda", 10, 7000, 1.5, 1.5, Hour(17)],
                    ["0045", "Dock", "Breda", 3, 900, 1.5, 1.5, null, null, "Trunk", null, "Call ahead"],
                    ["0046", "Arnhem", "Dock", 2, 100, 1.5, 1.5, null, null, null, null, "Empty crates"]
                ),
                Sheet(
                    "trucks",
                    [
                        "id",
                        "count",
                        "capacity",
                        "maxWeight",
                        "skills",
                        "costPerDistance",
                        "costPerHour",
                        "fixedCost",
                        "from",
                        "until",
                        "maxDuty",
                        "law",
                    ],
                    ["Rigid", 2, 18, 9000, "tail lift", 0.65, 36, 90, Hour(5), Hour(21), 660, "eu"],
                    ["Reefer", 1, 18, 8000, "chilled, tail lift", 0.8, 36, 120, Hour(5), Hour(21), 660, "eu"]
                ),
                Sheet("trailers", ["id", "site", "arrive", "minutes"], ["Trunk", "Dock", Hour(7), 30]),
                Sheet("rules", ["name", "value"], ["detour", 1.3], ["spread", 0.1], ["backhaul", "yes"]),
                new("help", [new("How to fill this in")], Help.Select(line => new[] { line })),
            ]
        );

    private static TimeSpan Hour(int hour) => TimeSpan.FromHours(hour);

    /// <summary>The fields that only exports have, which say in another way what the template's columns say.</summary>
    internal static Field[] Elsewhere(string list) =>
        list switch
        {
            "sites" => OrderSites.OrderFields,
            "orders" => [OrderSheet.Collection, .. OrderSites.SiteFields],
            "trucks" => [TruckRows.Shift],
            _ => [],
        };

    /// <summary>The columns that the rows fill come first, then the list's others.</summary>
    private static OutputTable Sheet(string list, string[] filled, params object?[][] rows)
    {
        Field[] fields =
        [
            .. SheetNames
                .FieldsOf(list)
                .Except(Elsewhere(list))
                .OrderBy(field => (uint)Array.IndexOf(filled, field.Name)),
        ];
        return new(
            list,
            [.. fields.Select(InstanceTables.Column)],
            rows.Select(row => (object?[])[.. row, .. new object?[fields.Length - row.Length]])
        );
    }
}
