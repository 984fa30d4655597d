using System.Net;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class DepotTests(OneNode fixture)
{
    private const string Sites = "id,kind,lat,lon\nDC,dock,52.4,-1.2\nA,customer,52.6,-1.1\nB,customer,52.5,-1.5\n";
    private const string Trucks = "id,count,capacity,breakAfter,breakTime\nVan,3,10,270,45\n";
    private const string Columns = "theirs,ours\nWhither,orders.to\n";
    private const string Orders =
        "id,from,Whither,quantity,due\n1,DC,A,8,2027-03-15 11:00\n2,DC,B,9,2027-03-15 12:00\n";

    private readonly TestNode node = fixture.Node;

    [Fact]
    public Task A_depot_is_seen_used_replaced_downloaded_and_deleted() => LifeAsync(node);

    [Fact]
    [Trait("Category", "External")]
    public async Task So_it_is_on_PostgreSQL_and_it_outlives_its_node()
    {
        using TestDatabase database = new();
        using TestNode own = new TestNode(database.Address.ToString(), "--workers", "1").Start();
        await own.ReadyAsync();
        await LifeAsync(own);
        await SaveAsync(own, "Kept", Trucks);
        await own.Process.SignalAsync("TERM");
        await own.Process.ExitAsync();
        await own.Start().ReadyAsync();
        Assert.Equal(Trucks, await own.Http.GetStringAsync("/api/depots/Kept/files/trucks.csv"));
    }

    [Theory]
    [InlineData("export 4432.csv")]
    [InlineData("sites.csv")]
    [InlineData("Vehicles and routes.txt")]
    public async Task The_orders_may_have_any_name(string name)
    {
        await SaveAsync(node, "Names", Trucks);

        JsonElement check = await node.SendAsync(
            HttpMethod.Post,
            "/api/instances/check",
            Forms.Of(("depot", "Names"), ($"orders@{name}", Orders))
        );

        Assert.True(check.GetProperty("valid").GetBoolean(), check.GetProperty("faults").ToString());
        Assert.Empty(check.List("warnings"));
    }

    [Fact]
    public async Task A_fleet_with_only_payloads_is_a_depot_for_orders_with_weights()
    {
        await SaveAsync(node, "Heavy", "id,maxWeight\nVan,900\n");

        JsonElement day = await PlanAsync(
            node,
            ("depot", "Heavy"),
            ("orders@a.csv", "id,from,to,weight\n1,DC,A,800\n")
        );

        Assert.Equal(900, day.List("trucks")[0].GetProperty("maxWeight").GetDouble());
    }

    [Fact]
    public async Task Nothing_is_read_of_the_day_that_a_depot_was_saved_with()
    {
        using MemoryStream workbook = new();
        InstanceTemplate.Write(workbook);
        MultipartFormDataContent monday = Forms.Of(
            ("instance@trailers.csv", "id,site,arrive,minutes\nOld,Dock,2027-03-01 5:00,30\n")
        );
        monday.Add(new ByteArrayContent(workbook.ToArray()), "instance", "Monday.xlsx");
        await node.SendAsync(HttpMethod.Put, "/api/depots/Whole", monday);
        (string, string) orders = ("orders@x.csv", "id,from,to,quantity\nNew,Dock,Breda,2\n");
        (string, string) trailers = ("trailers@y.csv", "id,site,arrive,minutes\nT9,Dock,6:00,30\n");

        JsonElement without = await PlanAsync(node, ("depot", "Whole"), orders);
        JsonElement with = await PlanAsync(node, ("depot", "Whole"), orders, trailers, ("day", "2027-03-02"));

        Assert.Equal("New", Assert.Single(without.List("demand")).Text("product"));
        Assert.False(without.TryGetProperty("trailers", out _));
        Assert.Equal("T9", Assert.Single(with.List("trailers")).Text("id"));
        Assert.Equal("Whole, 2027-03-02", with.Text("name"));
    }

    [Fact]
    public async Task Bad_requests_name_their_cause_and_leave_the_depot_as_it_was()
    {
        await SaveAsync(node, "Firm", Trucks);
        Task<string> PutAsync(string name, string trucks) =>
            node.RefusedAsync(HttpStatusCode.BadRequest, HttpMethod.Put, $"/api/depots/{name}", DepotForm(trucks));
        Task<string> PostAsync(params (string, string)[] fields) =>
            node.RefusedAsync(HttpStatusCode.BadRequest, HttpMethod.Post, "/api/runs", Forms.Of(fields));

        Assert.Contains("trucks.csv", await PutAsync("Firm", "id,capacity\nVan,lots\n"));
        Assert.Contains("without dates", await PutAsync("Firm", "id,capacity,from\nVan,9,2027-03-15 5:00\n"));
        Assert.Contains("name: must have", await PutAsync(new('x', 61), Trucks));
        Assert.Contains("no depot 'firm'", await PostAsync(("depot", "firm"), ("orders@a.csv", Orders)));
        Assert.Contains("orders: is missing", await PostAsync(("depot", "Firm")));
        Assert.Contains("orders: needs depot", await PostAsync(("orders@a.csv", Orders)));
        Assert.Contains("no truck 'Van'", await PostAsync(("depot", "Firm"), ("orders@a.csv", Orders), ("off", "Van")));
        Assert.Contains(
            "day: must be",
            await PostAsync(("depot", "Firm"), ("orders@a.csv", Orders), ("day", "3/4/27"))
        );
        Assert.Equal(Trucks, await node.Http.GetStringAsync("/api/depots/Firm/files/trucks.csv"));
    }

    private static MultipartFormDataContent DepotForm(string trucks) =>
        Forms.Of(("instance@sites.csv", Sites), ("instance@trucks.csv", trucks), ("columns@ours.csv", Columns));

    private static Task<JsonElement> SaveAsync(TestNode node, string name, string trucks) =>
        node.SendAsync(HttpMethod.Put, $"/api/depots/{Uri.EscapeDataString(name)}", DepotForm(trucks));

    /// <summary>Gives the instance of the run.</summary>
    private static async Task<JsonElement> PlanAsync(TestNode node, params (string, string)[] fields)
    {
        string id = (await node.SendAsync(HttpMethod.Post, "/api/runs?generations=1", Forms.Of(fields))).Text("id");
        await node.DoneAsync(id);
        return await node.GetAsync($"/api/runs/{id}/instance");
    }

    private static async Task LifeAsync(TestNode node)
    {
        // In SQL's LIKE, the first name would stand for the second too.
        const string Name = "Süd_1 %";
        const string Neighbour = "Süd-1 <b>";
        string path = $"/api/depots/{Uri.EscapeDataString(Name)}";
        await SaveAsync(node, Neighbour, Trucks);
        await SaveAsync(node, Name, Trucks);
        JsonElement[] trucks = (await node.GetAsync(path)).List("trucks");
        Assert.Equal(["Van#1", "Van#2", "Van#3"], trucks.Select(truck => truck.Text("name")));
        Assert.Equal(Columns, await node.Http.GetStringAsync($"{path}/files/columns.csv"));

        JsonElement run = await node.SendAsync(
            HttpMethod.Post,
            "/api/runs?generations=1",
            Forms.Of(("depot", Name), ("orders@a.csv", Orders), ("off", "Van#1"))
        );
        string id = run.Text("id");
        await node.DoneAsync(id);
        await SaveAsync(node, Name, "id,capacity\nArtic,26\n");
        Assert.Equal("Artic", Assert.Single((await node.GetAsync(path)).List("trucks")).Text("name"));
        await node.SendAsync(HttpMethod.Delete, path);

        string[] left = (await node.GetAsync("/api/depots")).Deserialize<string[]>();
        Assert.Equal([Neighbour], left.Intersect([Name, Neighbour]));
        Assert.Equal(HttpStatusCode.NotFound, await node.StatusAsync(path));
        JsonElement instance = await node.GetAsync($"/api/runs/{id}/instance");
        Assert.Equal(["Van#2", "Van#3"], instance.List("trucks").Select(truck => truck.Text("id")));
        string[] assumed =
        [
            .. (await node.GetAsync($"/api/runs/{id}/reading")).List("assumptions").Select(one => one.Text("name")),
        ];
        Assert.Empty(((string[])["detour", "spread", "law", "day"]).Except(assumed));
        Assert.Equal(assumed, run.List("assumptions").Select(one => one.Text("name")));
        JsonElement front = await node.GetAsync($"/api/runs/{id}/front");
        Assert.Equal(assumed, front.List("assumptions").Select(one => one.Text("name")));
    }
}
