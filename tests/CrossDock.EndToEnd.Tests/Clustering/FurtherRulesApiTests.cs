using System.Net;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// Drivers' hours, trailers, a spread and units, through the store and every route that takes a run's day.
/// </summary>
[Collection(nameof(OneNode))]
public sealed class FurtherRulesApiTests(OneNode fixture) : IDisposable
{
    private readonly TestNode node = fixture.Node;
    private readonly TempFolder folder = new();

    internal static Instance Day { get; } =
        new(
            "further",
            [
                new("A")
                {
                    Class = "food",
                    Weight = 100,
                    UnloadTime = 1,
                },
                new("B") { Class = "paint", UnloadTime = 1 },
            ],
            [
                Line.Dock("Dock", 0) with
                {
                    Doors = 1,
                },
                Line.Dock("Yard", 5),
                Line.Customer("C", 30) with
                {
                    Close = 400,
                },
                Line.Customer("D", 60),
            ],
            [new("Dock", "A", 10) { Trailer = "In1" }, new("Dock", "B", 10) { Trailer = "In2" }],
            [new("C", "A", 10) { NotBefore = 200 }, new("D", "B", 10)],
            [
                new("T", 10)
                {
                    Count = 3,
                    BreakAfter = 270,
                    BreakTime = 45,
                    MaxWork = 360,
                    MaxDrive = 540,
                    HandlingRests = true,
                    BreakWindow = new(700, 800),
                    RearLoaded = true,
                    End = "Yard",
                },
            ]
        )
        {
            Trailers = [new("In1", "Dock", 60, 30), new("In2", "Dock", 60, 40)],
            Rules = new() { Spread = 0.1 },
            Units = new()
            {
                Distance = DistanceUnit.Miles,
                Weight = WeightUnit.Pounds,
                Currency = "£",
            },
        };

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task They_come_back_from_the_store_an_edit_and_a_re_plan()
    {
        string id = await RunAsync();
        string run = $"/api/runs/{id}";
        Front front = await FrontAsync(HttpMethod.Get, $"{run}/front");
        Plan plan = front.Plans.Single(each => each.Id == front.Recommended);
        Assert.Equal(File.ReadAllText(folder["day.json"]), await node.Http.GetStringAsync($"{run}/instance"));
        Assert.Equal(2, plan.Trailers.Count);
        Assert.Equal(plan.Id, front.Reserve.Plan);

        JsonElement timetable = await node.SendAsync(HttpMethod.Post, $"{run}/retime", new StringContent("{}"));
        int row = Array.FindIndex(timetable.List("rows"), each => each.Text("to") == "D") + 1;
        string idle = Day.Trucks[0].Names().Except(plan.Trucks.Select(tour => tour.Truck)).First();
        string move = $$$"""{"move": {"rows": [{{{row}}}], "truck": "{{{idle}}}"}}""";
        Plan edited = (await FrontAsync(HttpMethod.Post, $"{run}/retime/front.json", move)).Plans[0];
        Assert.Contains(edited.Trucks, tour => tour.Truck == idle);
        Assert.Equal(plan.Trailers, edited.Trailers);

        StringContent news = new(
            """
            {"now": "1:10", "generations": 1,
             "orders": [{"id": "N", "from": "Dock", "to": "D", "quantity": 1, "class": "paint", "notBefore": "9:00"}]}
            """
        );
        string later = (await node.SendAsync(HttpMethod.Post, $"{run}/replan", news)).Text("id");
        await node.DoneAsync(later);
        Plan replanned = (await FrontAsync(HttpMethod.Get, $"/api/runs/{later}/front")).Plans[0];
        JsonElement day = await node.GetAsync($"/api/runs/{later}/instance");
        Assert.Equal(2, replanned.Trailers.Count);
        Assert.Contains(plan.Trailers.MinBy(slot => slot.Start), replanned.Trailers);
        Assert.Equal("paint", day.List("products")[^1].Text("class"));
        Assert.Equal(540, day.List("demand")[^1].GetProperty("notBefore").GetDouble());
        Assert.Equal(
            "miles",
            (await node.GetAsync($"/api/runs/{later}/reading")).GetProperty("units").Text("distance")
        );
    }

    [Fact]
    public async Task A_simulation_is_the_library_s_and_its_work_is_bounded()
    {
        string run = $"/api/runs/{await RunAsync()}";
        Plan plan = (await FrontAsync(HttpMethod.Get, $"{run}/front")).Plans[0];
        Reliability expected = new Simulation
        {
            Spread = 1,
            Days = 300,
            Seed = 7,
        }.Run(Day, plan);

        JsonElement found = await node.GetAsync($"{run}/simulation?plan={plan.Id}&spread=1&days=300&seed=7");

        Assert.InRange(expected.StopsInTime, 0.1, 0.9999);
        Assert.Equal(expected.StopsInTime, found.GetProperty("stopsInTime").GetDouble());
        Assert.Equal(0.1, (await node.GetAsync($"{run}/simulation")).GetProperty("spread").GetDouble());
        foreach (string query in (string[])["days=2000000000", "days=0", "days=many", "spread=NaN", "spread=2"])
        {
            string detail = await node.RefusedAsync(
                HttpStatusCode.BadRequest,
                HttpMethod.Get,
                $"{run}/simulation?{query}"
            );
            Assert.StartsWith(query.Split('=')[0], detail, StringComparison.Ordinal);
        }
    }

    private async Task<string> RunAsync()
    {
        InstanceFile.Write(Day, folder["day.json"]);
        string id = await node.SubmitAsync(folder["day.json"], "generations=2");
        await node.DoneAsync(id);
        return id;
    }

    private async Task<Front> FrontAsync(HttpMethod method, string path, string body = null)
    {
        JsonElement front = await node.SendAsync(method, path, body is null ? null : new StringContent(body));
        return FrontJson.Read(folder.Write("front.json", front.GetRawText()));
    }
}
