using ClosedXML.Excel;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class WorkbookTests
{
    /// <summary>The sample lists as a person might lay them out, with formulas that have no stored result.</summary>
    internal static byte[] Untidy(Action<XLWorkbook> change = null)
    {
        using XLWorkbook workbook = new();
        IXLWorksheet sites = workbook.AddWorksheet(" SITES ");
        sites.Cell("A1").Value = "Our sites";
        sites.Range("A1:D1").Merge();
        Fill(
            sites.Cell("B3"),
            ["ID", "Kind", "X (km)", "Y (km)"],
            ["Dock", "Dock", 0, 0],
            [],
            ["Mühle ", "supplier", "-3,5", 4],
            [7, "CUSTOMER", 1200.25, "4"]
        );
        sites.Cell("B7").Style.NumberFormat.Format = "000";
        Fill(workbook.AddWorksheet("Truck").Cell("A1"), ["id", "capacity"], ["T", 0]);
        workbook.Worksheet("Truck").Cell("B2").FormulaA1 = "3*11";
        Fill(
            workbook.AddWorksheet("orders").Cell("A1"),
            ["id", "from", "to", "quantity", "due"],
            ["O1", "Mühle", "007", "1.200", new TimeSpan(7, 30, 0)]
        );
        change?.Invoke(workbook);
        return Bytes(workbook.SaveAs);
    }

    [Fact]
    public void An_untidy_workbook_reads_the_same_as_clean_csv()
    {
        InstanceReading reading = Read("instance.xlsx", Untidy());
        Assert.Equal(ReadCsv().Instance.Text(), reading.Instance.Text());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("h:mm AM/PM", 450)]
    [InlineData("[h]:mm", 450)]
    [InlineData("0.0 \"hours\";[Red]0", 18.75)]
    public void The_format_of_a_cell_makes_it_a_time(string format, double minutes) =>
        Assert.Equal(
            minutes,
            Read(
                "a.xlsx",
                Untidy(book => book.Worksheet("orders").Cell("E2").SetValue(0.3125).Style.NumberFormat.Format = format)
            )
                .Instance.Demand[0]
                .Due
        );

    [Fact]
    public void A_cell_merged_down_holds_for_each_row()
    {
        byte[] workbook = Untidy(book =>
        {
            Fill(book.Worksheet("orders").Cell("A3"), ["O2", "Mühle", "007", 2], ["O3", "Mühle", "007", 3]);
            book.Worksheet("orders").Range("E2:E3").Merge();
        });
        Assert.Equal([450, 450, null], Read("a.xlsx", workbook).Instance.Demand.Select(row => row.Due));
    }

    [Fact]
    public void Errors_and_stray_numbers_do_not_pass_for_empty_cells() =>
        AssertFaults(
            () =>
                Read(
                    "a.xlsx",
                    Untidy(book =>
                    {
                        Fill(book.Worksheet("Truck").Cell("C1"), ["speed", "fixedCost"], [XLError.NoValueAvailable]);
                        book.Worksheet("Truck").Cell("D2").FormulaA1 = "1/0";
                        book.Worksheet("orders").Cell("E2").SetValue(300).Style.NumberFormat.Format = "h:mm";
                    })
                ),
            "a.xlsx, sheet \"Truck\", row 2, column C (speed): is the formula error \"#N/A\"; must be a number",
            "a.xlsx, sheet \"Truck\", row 2, column D (fixedCost): is the formula error \"#DIV/0!\"",
            "a.xlsx, sheet \"orders\", row 2, column E (due): is a plain number in a cell formatted as a time"
        );

    [Fact]
    public void A_sheet_of_another_name_is_known_by_its_headings() =>
        Assert.Equal(
            ReadCsv().Instance.Text(),
            Read("instance.xlsx", Untidy(book => book.Worksheet("orders").Name = "Ordres")).Instance.Text()
        );

    [Fact]
    public void Formulas_are_calculated_where_their_writer_could_not() =>
        Assert.All(InstanceFile.Read(Case("workbooks", "uncalculated.xlsx")).Instance.Products, order =>
            Assert.Equal(800, order.Weight)
        );

    [Fact]
    public void A_format_of_elapsed_minutes_is_a_time() =>
        Assert.Equal(
            45,
            InstanceFile.Read(Case("workbooks", "elapsed-minutes.xlsx")).Instance.Sites.Max(site => site.StopTime)
        );

    [Fact]
    public void A_cell_merged_over_rows_and_columns_holds_for_each_row() =>
        Assert.All(InstanceFile.Read(Case("workbooks", "merged-block.xlsx")).Instance.Products, order =>
            Assert.Equal(["chilled"], order.Needs)
        );

    [Fact]
    public void A_cell_shown_in_tonnes_is_in_tonnes()
    {
        Instance day = InstanceFile.Read(Case("workbooks", "unit-in-the-format.xlsx")).Instance;
        Assert.Equal(6400, day.Products[0].Weight * day.Demand[0].Quantity, 1e-6);
    }

    [Theory]
    [InlineData("0.0\\ \\t", 9, 9000)]
    [InlineData("#,##0 \"lbs\"", 10_000, 4535.9237)]
    [InlineData("General\" kg\"", 9000, 9000)]
    [InlineData("0.0, \"t\"", 9000, 9000)]
    [InlineData("0.0 [$t]", 9, 9000)]
    [InlineData("#,##0.00;[Red]-0", 9000, 9000)]
    public void A_number_format_may_give_the_unit(string format, double stored, double kilograms) =>
        Assert.Equal(
            kilograms,
            Read(
                "a.xlsx",
                Untidy(book =>
                {
                    Fill(book.Worksheet("Truck").Cell("C1"), ["maxWeight"], [stored]);
                    book.Worksheet("Truck").Cell("C2").Style.NumberFormat.Format = format;
                })
            )
                .Instance.Trucks[0]
                .MaxWeight.Value,
            1e-6
        );

    [Theory]
    [InlineData("maxWeight", "0 \"cwt\"")]
    [InlineData("Cost per km", "0\"p\"")]
    public void A_unit_in_a_format_is_not_passed_over(string heading, string format) =>
        Assert.Contains(
            "its unit must be",
            Assert.Single(
                Faults(() =>
                    Read(
                        "a.xlsx",
                        Untidy(book =>
                        {
                            Fill(book.Worksheet("Truck").Cell("C1"), [heading], [85]);
                            book.Worksheet("Truck").Cell("C2").Style.NumberFormat.Format = format;
                        })
                    )
                )
            )
        );

    [Fact]
    public void A_format_may_put_the_colon_into_a_time() =>
        Assert.Equal(
            510,
            Read(
                "a.xlsx",
                Untidy(book => book.Worksheet("orders").Cell("E2").SetValue(830).Style.NumberFormat.Format = "00\\:00")
            )
                .Instance.Demand[0]
                .Due
        );

    [Fact]
    public void A_number_format_may_give_the_currency() =>
        Assert.Equal(
            "£",
            Read(
                "a.xlsx",
                Untidy(book =>
                {
                    Fill(book.Worksheet("Truck").Cell("C1"), ["fixedCost"], [90]);
                    book.Worksheet("Truck").Cell("C2").Style.NumberFormat.Format = "[$£-809]#,##0.00";
                })
            ).Instance.Units.Currency
        );

    [Fact]
    public void Hidden_rows_are_read_and_counted()
    {
        InstanceReading reading = Read(
            "a.xlsx",
            Untidy(book =>
            {
                Fill(book.Worksheet("orders").Cell("A3"), ["O2", "Mühle", "007", 2], ["O3", "Mühle", "007", 3]);
                book.Worksheet("orders").Rows(3, 5).Hide();
            })
        );
        Assert.Equal(3, reading.Instance.Demand.Count);
        Assert.StartsWith("2 of its 3 rows are hidden", Assert.Single(reading.Warnings).Cause);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_date_cell_starts_the_plan(bool from1904)
    {
        Instance instance = Read(
            "a.xlsx",
            Untidy(book =>
            {
                book.Use1904DateSystem = from1904;
                book.Worksheet("orders")
                    .Cell("E2")
                    .SetValue(from1904 ? 44_999.3125 : 46_461.3125)
                    .Style.NumberFormat.Format = "d/m/yyyy h:mm";
            })
        ).Instance;
        Assert.Equal((new DateTime(2027, 3, 15), 450), (instance.Start, instance.Demand[0].Due));
    }

    [Fact]
    public void The_planners_workbook_is_the_example_day()
    {
        InstanceReading reading = InstanceFile.Read(Repository.Example("dispatch-84.xlsx"));
        Assert.Equal(AssumedDispatchDay().Text(), reading.Instance.Text());
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void The_template_reads_without_a_warning_and_explains_every_field()
    {
        byte[] template = Bytes(InstanceTemplate.Write);
        InstanceReading reading = Read("a.xlsx", template);
        Assert.Equal(
            (6, "0041", 720),
            (reading.Instance.Demand.Count, reading.Instance.Products[0].Id, reading.Instance.Demand[0].Due)
        );
        Assert.Empty(reading.Warnings.Concat(reading.Unservable));

        using XLWorkbook workbook = new(new MemoryStream(template));
        Assert.All(["sites", "orders", "trucks", "trailers", "rules"], list =>
            Assert.Equal(
                SheetNames.FieldsOf(list).Except(InstanceTemplate.Elsewhere(list)).Select(field => field.Name).Order(),
                workbook
                    .Worksheet(list)
                    .Row(1)
                    .CellsUsed()
                    .Where(heading => heading.HasComment)
                    .Select(heading => heading.GetText())
                    .Order()
            )
        );
    }

    [Fact]
    public void The_example_reads_without_a_warning_and_explains_every_column()
    {
        using XLWorkbook workbook = new(Repository.Example("orders.xlsx"));
        Assert.All(
            workbook.Worksheets.Where(sheet => sheet.Name != "help").SelectMany(sheet => sheet.Row(1).CellsUsed()),
            heading => Assert.True(heading.HasComment)
        );
        Assert.Empty(InstanceFile.Read(Repository.Example("orders.xlsx")).Warnings);
    }

    private static void Fill(IXLCell corner, params XLCellValue[][] rows)
    {
        foreach ((int down, XLCellValue[] row) in rows.Index())
        {
            foreach ((int right, XLCellValue value) in row.Index())
            {
                corner.CellBelow(down).CellRight(right).Value = value;
            }
        }
    }
}
