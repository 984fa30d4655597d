using System.Net;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Requirements, partial plans and due times on their way through the API, the store and the wire.</summary>
[Collection(nameof(OneNode))]
public sealed class ClusterPlanningTests(OneNode fixture) : IDisposable
{
    private readonly TestNode node = fixture.Node;
    private readonly TempFolder folder = new();

    private string Late => Save(Line.OneOrder with { Demand = [new("C", "A", 10) { Due = 20 }] });

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", true)]
    [InlineData("&objectives=cost", false)]
    [InlineData("&objectives=cost&dueTimesFirst=true", true)]
    [InlineData("&algorithm=paper-nsga2", false)]
    public async Task Due_times_come_first_unless_objectives_are_named_and_late_orders_are_counted(
        string more,
        bool isFirst
    )
    {
        JsonElement run = await node.DoneAsync(await node.SubmitAsync(Late, $"generations=2&islands=1{more}"));

        Assert.Equal(isFirst, run.GetProperty("settings").GetProperty("dueTimesFirst").GetBoolean());
        Assert.Equal(1, run.GetProperty("lateOrders").GetInt32());
    }

    [Fact]
    public async Task The_options_of_solve_reach_the_front_that_the_cluster_makes()
    {
        string[] options = ["--partial", "--require", "makespan<=10:00", "--require", "cost<=60.5"];
        (
            await node.ToolAsync([
                "solve",
                Late,
                "--generations",
                "2",
                "--islands",
                "1",
                "--out",
                folder["run"],
                .. options,
            ])
        ).Expect(0);

        Front front = FrontJson.Read(folder["run/front.json"]);
        Assert.True(front is { Partial: true, Settings: { Partial: true, DueTimesFirst: true } });
        Assert.Equal([new(Objective.Makespan, 600), new(Objective.Cost, 60.5)], front.Settings.Requirements);
    }

    [Fact]
    public async Task A_required_clock_time_counts_from_the_start_of_the_day()
    {
        Instance day = Line.OneOrder with { Start = new(2027, 3, 15, 6, 0, 0) };
        string path = folder.Write("six.json", stream => InstanceJson.Write(day, stream));

        JsonElement run = await node.DoneAsync(
            await node.SubmitAsync(path, "generations=1&islands=1&require=makespan%3C%3D15:00")
        );

        Assert.Equal(540, run.GetProperty("settings").GetProperty("requirements")[0].GetProperty("most").GetDouble());
    }

    [Fact]
    public async Task Variants_are_compared_on_the_cluster()
    {
        Instance dearer = Line.OneOrder.WithTrucks(truck => truck with { Count = 2, FixedCost = 7 });
        string other = folder.Write("other.json", stream => InstanceJson.Write(dearer, stream));

        ProcessResult result = await node.ToolAsync([
            "compare",
            Late,
            other,
            "--generations",
            "3",
            "--islands",
            "1",
            "--json",
        ]);

        JsonElement variants = result.Expect(0).Json.GetProperty("variants");
        Assert.Equal([60, 67], variants.EnumerateArray().Select(variant => variant.GetProperty("cost").GetDouble()));
    }

    [Theory]
    [InlineData("require=legs<=9&require=cost<=%2B5%25", "require")]
    [InlineData("partial=maybe", "partial")]
    [InlineData("generations=1", "products[0].needs")]
    public async Task A_bad_field_or_an_order_that_fits_no_truck_is_refused_by_its_place(string settings, string place)
    {
        using ByteArrayContent day = new(
            File.ReadAllBytes(Save(Line.OneOrder with { Products = [new("A") { Needs = ["chilled"] }] }))
        );
        using HttpResponseMessage response = await node.Http.PostAsync($"/api/runs?{settings}", day);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        JsonElement faults = JsonElement.Parse(await response.Content.ReadAsStringAsync()).GetProperty("faults");
        Assert.EndsWith(place, Assert.Single(faults.EnumerateArray()).GetProperty("place").GetString());
    }

    private string Save(Instance day) => folder.Write("day.json", stream => InstanceJson.Write(day, stream));
}
