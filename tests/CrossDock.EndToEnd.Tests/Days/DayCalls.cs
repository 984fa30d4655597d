using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A small day, and the calls that a script would make on it.</summary>
internal static class DayCalls
{
    public const string Cheapest = "generations=2&islands=1&objectives=cost";

    /// <summary>From 6:00. Own serves both shops for 140 by 8:20; with Van for West, it is 180 by 7:40.</summary>
    public static Instance TwoShops { get; } =
        new(
            "two shops",
            [new("A"), new("B")],
            [Line.Dock("Dock", 0), Line.Customer("West", -20), Line.Customer("East", 50) with { Name = "East shop" }],
            [new("Dock", "A", 2), new("Dock", "B", 5)],
            [new("West", "A", 2), new("East", "B", 5)],
            [new("Own", 10), new("Hired", 10) { CostPerDistance = 3 }, new("Van", 3) { CostPerDistance = 2 }]
        )
        {
            Start = new(2027, 3, 15, 6, 0, 0),
        };

    /// <summary>Gives the day's id once its first run is done.</summary>
    public static async Task<string> PlanAsync(this TestNode node, Instance day, string settings = Cheapest)
    {
        using MemoryStream json = new();
        InstanceJson.Write(day, json);
        using ByteArrayContent body = new(json.ToArray());
        string id = (await node.SendAsync(HttpMethod.Post, $"/api/runs?{settings}", body)).Text("id");
        await node.DoneAsync(id);
        return id;
    }

    public static async Task<JsonElement> ChangeAsync(
        this TestNode node,
        string id,
        int from,
        string action,
        string body = "{}",
        string key = null
    )
    {
        using StringContent content = new(body);
        content.Headers.TryAddWithoutValidation("Idempotency-Key", key is null ? [] : [key]);
        return await node.SendAsync(HttpMethod.Post, $"/api/days/{id}/versions/{from}/{action}", content);
    }

    /// <summary>The body of an edit that gives the delivery to that site to another truck.</summary>
    public static async Task<string> MoveAsync(this TestNode node, string id, int from, string site, string truck)
    {
        JsonElement[] rows = (await node.ChangeAsync(id, from, "retime")).List("rows");
        int row = 1 + Array.FindIndex(rows, each => each.Text("to") == site && each.Text("action") == "unload");
        return $$$"""{"move": {"rows": [{{{row}}}], "truck": "{{{truck}}}"}}""";
    }

    /// <summary>The day, once that version is released.</summary>
    public static async Task<JsonElement> ReleasedAsync(this TestNode node, string id, int version)
    {
        JsonElement day = default;
        await Wait.UntilAsync(
            async () => $"{(day = await node.GetAsync($"/api/days/{id}")).GetProperty("released")}" == $"{version}",
            $"version {version} to be released"
        );
        return day;
    }

    /// <summary>A version's one plan, which must be valid for the version's own instance.</summary>
    public static async Task<Plan> PlanOfAsync(this TestNode node, string id, int version)
    {
        string files = $"/api/days/{id}/versions/{version}/files";
        using MemoryStream day = new(await node.Http.GetByteArrayAsync($"{files}/instance.json"));
        using MemoryStream json = new(await node.Http.GetByteArrayAsync($"{files}/front.json"));
        Front front = FrontJson.Read(json, "front.json");
        Assert.Empty(new PlanValidator(new(InstanceFile.Read(day, "instance.json").Instance)).Check(front));
        return Assert.Single(front.Plans);
    }

    public static string TruckFor(this Plan plan, string site) =>
        plan.Trucks.Single(tour => tour.Stops.Any(stop => stop.Site == site)).Truck;

    public static int Whole(this JsonElement element, string field) => element.GetProperty(field).GetInt32();
}
