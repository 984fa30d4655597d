using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

/// <summary>An instance in several paths: a depot, and today's orders.</summary>
public sealed class PartTests : IDisposable
{
    private const string Today = "Order No,Ship From,Ship To,Pallets,Due\nT1,Dock,007,3,2027-03-16 12:00";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("orders.csv")]
    [InlineData("TMS_4711.csv")]
    [InlineData("stores.csv")]
    [InlineData("fleet run 3.txt")]
    public void Todays_orders_may_have_any_name_and_come_first_or_last(string name)
    {
        File.WriteAllBytes(folder["depot.xlsx"], WorkbookTests.Untidy(book => book.Worksheet("orders").Delete()));
        string today = folder.Write(name, Today);
        Assert.All<string[]>(
            [
                [folder["depot.xlsx"], today],
                [today, folder["depot.xlsx"]],
            ],
            paths =>
            {
                InstanceReading reading = InstanceFile.Read(paths, new());
                Assert.Equal([new("007", "T1", 3) { Due = 720 }], reading.Instance.Demand);
                Assert.Empty(reading.Warnings);
            }
        );
    }

    [Theory]
    [InlineData("monday.xlsx")]
    [InlineData("monday.zip")]
    [InlineData("monday")]
    public void They_replace_the_day_that_the_depot_still_holds(string depot)
    {
        InstanceFile.Write(
            ReadCsv().Instance with
            {
                Start = new(2027, 3, 15),
                Trailers = [new("X", "Dock", 0, 5)],
            },
            folder[depot]
        );
        InstanceReading reading = InstanceFile.Read([folder[depot], folder.Write("tuesday.csv", Today)], new());
        Instance day = reading.Instance;

        Assert.Equal(
            ("tuesday", new DateTime(2027, 3, 16), "T1"),
            (day.Name, day.Start, Assert.Single(day.Products).Id)
        );
        Assert.Empty(day.Trailers);
        Assert.StartsWith("is not used, nor is the rest of that day", Assert.Single(reading.Warnings).Cause);
    }

    [Theory]
    [InlineData("holds no list", "a,b\n1,2")]
    [InlineData("holds orders a second time", Today, Today)]
    public void No_file_is_passed_over_for_another(string cause, params string[] files)
    {
        File.WriteAllBytes(folder["depot.xlsx"], WorkbookTests.Untidy());
        string[] paths =
        [
            folder["depot.xlsx"],
            .. files.Select((text, number) => folder.Write($"part{number}.csv", text)),
        ];
        Assert.Contains(cause, Assert.Single(Faults(() => InstanceFile.Read(paths, new()))));
    }
}
