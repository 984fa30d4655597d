using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class ConvertTests
{
    private static readonly string[] AwkwardIds =
    [
        "=1+1",
        "</script>",
        "007",
        "1e3",
        "1,5",
        "TRUE",
        "7:30",
        "'quoted",
        "'=1",
        " padded ",
        "=\"x\"",
        "a;b|c",
        "say \"hi\"",
        "\"x\"",
        "-1",
        "@x",
        "_x0041_",
        "#1001",
        "\"",
        "ditto",
        "no\u00a0break",
        "Total",
        "id",
        "kind",
        "東京",
        "🚚",
        "from \\ to",
    ];

    private static readonly Instance Dispatch = InstanceFile.Read(Fixture("dispatch-1.json")).Instance;

    /// <summary>Ids that a spreadsheet would take for something else, and numbers that need all their digits.</summary>
    internal static Instance Awkward { get; } =
        new(
            "=cmd|' /C calc'!A0",
            [
                .. AwkwardIds.Select(id => new Product(id)
                {
                    Size = 1.234,
                    LoadTime = 0.1 + 0.2,
                    UnloadTime = 1e-7,
                }),
            ],
            [
                .. AwkwardIds.Select(
                    (id, row) =>
                        new Site(id, row == 0 ? SiteKind.Dock : SiteKind.Customer) { X = -row / 3.0, Y = 123.456 }
                ),
            ],
            [],
            [.. AwkwardIds.Skip(1).Select(id => new Demand(id, id, 1000) { Due = id.Length > 3 ? 0.5 : null })],
            [.. AwkwardIds.Select(id => new Truck(id, 1e9) { Home = AwkwardIds[0] })]
        )
        {
            Times = [.. AwkwardIds.Select((_, from) => AwkwardIds.Select((_, to) => from * 1.001 + to).ToArray())],
        };

    [Theory]
    [InlineData("copy.json")]
    [InlineData("copy.xlsx")]
    [InlineData("copy.zip")]
    [InlineData("copy")]
    public void Every_form_gives_back_exactly_the_instance(string name)
    {
        Instance[] instances =
        [
            Awkward,
            Line.OneOrder with
            {
                Trucks = [new("two\nlines\t\e[31m\u001a", 10)],
            },
            InstanceFile.Read(Fixture("instance-1.json")).Instance,
            InstanceFile.Read(Repository.Example("network-240")).Instance,
            Dispatch,
            Dispatch with
            {
                Start = new(2027, 3, 1, 22, 30, 0),
                Rules = new() { Detour = 1.125 },
            },
            Dispatch with
            {
                Sites =
                [
                    .. Dispatch.Sites.Select(site =>
                        site with
                        {
                            Name = "-",
                            Note = "n/a",
                            Hours = [new(0, 0), new(1320, 1800)],
                        }
                    ),
                ],
                Trucks =
                [
                    Dispatch.Trucks[0] with
                    {
                        Skills = ["chilled", "tail lift", " a;b"],
                    },
                    new("N/A", 1) { Skills = ["none"] },
                ],
            },
            .. Enumerable.Range(1, 10).Select(seed => RandomInstances.Tight(seed).Instance),
            .. Enumerable.Range(1, 6).Select(seed => RandomLaws.Add(RandomInstances.AllRules(seed), seed)),
            InstanceFile.Read(Repository.PathOf("examples", "uk-monday")).Instance,
            Dispatch with
            {
                Rules = new(),
                Start = null,
                Units = new() { Weight = WeightUnit.Pounds, Currency = "$" },
            },
            Line
                .OneOrder.WithSite("C", site => site with { Open = 6, Close = 14 })
                .WithTrucks(truck =>
                    truck with
                    {
                        Until = 1200,
                        BreakAfter = 480,
                        BreakTime = 30,
                        BreakWindow = new(540, 1740),
                    }
                ),
        ];
        Assert.All(instances, instance =>
        {
            using TempFolder folder = new();
            InstanceFile.Write(instance, folder[name]);
            Assert.Equal(instance.Text(), InstanceFile.Read(folder[name]).Instance.Text());
        });
    }

    [Fact]
    public void No_name_is_written_as_a_formula()
    {
        using TempFolder folder = new();
        InstanceFile.Write(Awkward, folder["csv"]);
        InstanceFile.Write(Awkward, folder["book.xlsx"]);

        Assert.DoesNotContain(File.ReadAllLines(folder["csv/trucks.csv"]), line =>
            line.TrimStart('"') is ['=' or '+' or '-' or '@', ..]
        );
        using ClosedXML.Excel.XLWorkbook workbook = new(folder["book.xlsx"]);
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void A_folder_with_a_list_that_would_change_the_instance_is_left_alone()
    {
        using TempFolder folder = new();
        folder.Write("orders.csv", Orders);

        Assert.Throws<BadInputException>(() => InstanceFile.Write(Line.OneOrder, folder.Path));
        Assert.Equal([folder["orders.csv"]], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using TempFolder folder = new();
        string path = folder.Write("front.json", "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new IOException("disk full");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }
}
