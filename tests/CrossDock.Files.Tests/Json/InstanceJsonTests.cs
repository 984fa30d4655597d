using System.Text;
using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class InstanceJsonTests
{
    private static readonly string Stored = File.ReadAllText(Fixture("instance-1.json"));

    [Fact]
    public void Version_1_opens_whole()
    {
        Instance instance = Read("a.json", Stored).Instance;

        Assert.Equal(
            new("A")
            {
                Size = 0.5,
                LoadTime = 0.25,
                UnloadTime = 0.5,
                TransferTime = 10,
                TransferCost = 0.5,
            },
            instance.Products[0]
        );
        Assert.Equal(
            new("Dock", SiteKind.Dock)
            {
                Lat = 52.5,
                Lon = 13.4,
                Doors = 2,
                StopTime = 5,
                Storage = 90,
                OpenCost = 300,
            },
            instance.Sites[0]
        );
        Assert.Equal(
            new("Van", 20)
            {
                Count = 2,
                Speed = 70,
                CostPerDistance = 2,
                CostPerLeg = 1,
                FixedCost = 50,
                Home = "Dock",
                From = 30,
                Until = 900,
            },
            instance.Trucks[0]
        );
        Assert.Equal(
            (60, 600, 480, 21, 32),
            (
                instance.Sites[1].Open,
                instance.Sites[1].Close,
                instance.Demand[0].Due,
                instance.Distances[1][0],
                instance.Times[1][0]
            )
        );
        Assert.Equal(Stored, instance.Text());
    }

    [Fact]
    public void The_rules_of_a_dispatchers_day_open_whole()
    {
        string stored = File.ReadAllText(Fixture("dispatch-1.json"));
        Instance instance = Read("a.json", stored).Instance;

        Assert.Equal((new DateTime(2027, 3, 1), Lists.NoRoad), (instance.Start, instance.Distances[1][2]));
        Assert.Equal([new(420, 720), new(780, 1140.5)], instance.Sites[2].Hours);
        Assert.Equal(["chilled", "tail lift"], instance.Trucks[0].Skills);
        Assert.Equal(
            new("Shop", "A", 4)
            {
                Due = 600,
                Split = false,
                DropCost = 25,
                Note = "Ring twice",
            },
            instance.Demand[0]
        );
        Assert.Equal(stored, instance.Text());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Marks_comments_trailing_commas_and_nulls_change_nothing(string name)
    {
        string loose =
            "// Monday\n"
            + Stored
                .Replace("480}]", "480, /* soon */},]")
                .Replace("\"customer\"", "\"Customer\", \"close\": null")
                .Replace(": 40}", ": 4.0e1}");
        Encoding encoding = Encoding.GetEncoding(name);
        Assert.Equal(Stored, Read("a.json", [.. encoding.GetPreamble(), .. encoding.GetBytes(loose)]).Instance.Text());
    }

    [Theory]
    [InlineData("\"capacity\": 20,", "\"capacity\": 20", "line 15, column 46: broken JSON")]
    [InlineData("true}\n}", "true}", "broken JSON: the file ends too early")]
    [InlineData("true}\n}", "true}\n}{}", "line 25, column 2: broken JSON")]
    [InlineData(
        "instance/1",
        "instance/2",
        "line 2, format: is the text \"crossdock-instance/2\"; this release reads the version"
    )]
    [InlineData("instance/1", "front/1", "must be \"crossdock-instance/1\"")]
    [InlineData("\"format\": \"crossdock-instance/1\",", "", "format: is missing")]
    [InlineData("\"speed\"", "\"sped\"", "line 15, trucks[0].sped: unknown field \"sped\" (did you mean \"speed\"?)")]
    [InlineData("\"rules\"", "\"rulez\"", "line 24, rulez: unknown field \"rulez\" (did you mean \"rules\"?)")]
    [InlineData("\"speed\": 70", "\"speed\": 70, \"speed\": 80", "trucks[0].speed: is given twice")]
    [InlineData("\"speed\": 70", "\"speed\": \"70\"", "trucks[0].speed: is the text \"70\"; must be a number")]
    [InlineData("\"speed\": 70", "\"speed\": 1e999", "trucks[0].speed: is 1e999; must be a number")]
    [InlineData("\"capacity\": 20, ", "", "line 15, trucks[0].capacity: is missing")]
    [InlineData(
        "\"count\": 2",
        "\"count\": 2000000000",
        "line 15, trucks[0].count: is 2000000000; must be from 1 to 20,000"
    )]
    [InlineData("\"count\": 2", "\"count\": 20000000000", "trucks[0].count: is 20000000000; must be a whole number")]
    [InlineData("\"quantity\": 40, ", "\"quantity\": 1.5, ", "demand[0].quantity: is 1.5; must be a whole number")]
    [InlineData("\"quantity\": 40, ", "\n\"quantity\": -4, ", "line 14, demand[0].quantity: is -4; must be from 0")]
    [InlineData(
        "\"site\": \"Mühle\"",
        "\"site\": \"Muhle\"",
        "line 11, supply[0].site: unknown site \"Muhle\" (did you mean \"Mühle\"?)"
    )]
    [InlineData("\"site\": \"Mühle\"", "\"site\": \"\\ud800\"", "supply[0].site: is text with a broken \\u escape")]
    [InlineData(
        "\"supplier\"",
        "\"suplier\"",
        "sites[1].kind: is the text \"suplier\"; must be dock, supplier or customer (did you mean"
    )]
    [InlineData("[21, 0, 40]", "[21, 0]", "line 18, distances[1]: needs 3 values")]
    [InlineData("[21, 0, 40]", "[21, 0,\n-40]", "line 19, distances[1][2]: is -40")]
    [InlineData("[21, 0, 40]", "[21, 0, true]", "distances[1][2]: is true; must be a number, or null for no road")]
    [InlineData(
        "\"speed\": 70",
        "\"skills\": \"chilled\"",
        "trucks[0].skills: is the text \"chilled\"; must be a list of words"
    )]
    [InlineData(
        "\"speed\": 70",
        "\"skills\": [\"chilled\", 7]",
        "trucks[0].skills: is a list; must be a list of words"
    )]
    [InlineData("\"doors\": 2", "\"hours\": [360, 720]", "sites[0].hours: is a list; must be a list of windows")]
    [InlineData("\"doors\": 2", "\"hours\": [[360, 720, 800]]", "sites[0].hours: is a list; must be a list of windows")]
    [InlineData(
        "\"products\"",
        "\"start\": \"1 March\", \"products\"",
        "start: is the text \"1 March\"; must be a local date"
    )]
    [InlineData("[21, 0, 40]", "7", "distances[1]: is 7; must be a list")]
    [InlineData("{\"site\": \"007\",", "3, {\"site\": \"007\",", "demand[0]: is 3; must be an object")]
    public void One_mistake_gives_one_fault_with_its_place(string good, string bad, string expected)
    {
        string fault = Assert.Single(Faults(() => Read("a.json", Stored.Replace(good, bad))));
        Assert.StartsWith("a.json", fault);
        Assert.Contains(expected, fault);
    }

    [Fact]
    public void Faults_of_shape_and_of_content_come_together() =>
        AssertFaults(
            () => Read("a.json", Stored.Replace("\"size\"", "\"Size\"").Replace("\"id\": \"007\"", "\"id\": \"Dock\"")),
            "a.json, line 5, products[0].Size: unknown field",
            "a.json, line 9, sites[2].id: duplicate id \"Dock\"; "
                + "each id may be used once (the first is at a.json, line 7, sites[0])",
            "a.json, line 13, demand[0].site: unknown site \"007\""
        );

    [Fact]
    public void An_instance_without_a_name_takes_that_of_its_file() =>
        Assert.Equal("monday", Read("in/monday.json", Stored.Replace("\"name\": \"every field\",", "")).Instance.Name);
}
