using System.Net;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class RetimeCommandTests(OneNode fixture) : IDisposable
{
    /// <summary>The cheapest plan is Own's 120 km; on Hired they cost 240.</summary>
    private static readonly Instance Day = new(
        "two trucks",
        [new("=A")],
        [Line.Dock("Dock", 0), Line.Supplier("Süd", -10), Line.Customer("007", 50)],
        [new("Süd", "=A", 10)],
        [new("007", "=A", 10)],
        [new("Own", 10), new("Hired", 10) { CostPerDistance = 2 }, new("Van", 4) { CostPerDistance = 3 }]
    );

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_edit_is_priced_or_refused_and_its_front_starts_a_search(bool onCluster)
    {
        string sheet = await PlannedAsync();
        string rows = File.ReadAllText(sheet);
        string[] call =
        [
            "retime",
            folder["day.json"],
            sheet,
            .. onCluster ? ["--cluster", fixture.Node.Url] : Array.Empty<string>(),
        ];

        File.WriteAllText(sheet, rows.Replace("Own", "Van"));
        Assert.Contains("trip-sheets.csv, row 2: Van has 10 on board", (await Tool.RunAsync(call)).Expect(1).Error);
        Assert.False(Directory.Exists(folder["retimed"]));

        File.WriteAllText(sheet, rows.Replace("Own", "Hired"));
        ProcessResult refused = await Tool.RunAsync([.. call, "--require", "cost<=200"]);
        Assert.Contains("the plan would have cost 240, but at most 200 is required", refused.Expect(1).Error);
        string said = (await Tool.RunAsync(call)).Expect(0).Output;
        Assert.Matches(@"cost +120.00 +240.00 +\+120.00", said);
        Assert.Contains("Other stops or times: Hired, Own", said);
        Assert.Contains("Hired", File.ReadAllText(folder["retimed/trip-sheets.html"]));

        Front edited = FrontJson.Read(folder["retimed/front.json"]);
        Assert.Empty(new PlanValidator(new(Day)).Check(edited));
        Front next = await Solving.FrontAsync(Day, Solving.Brief(generations: 1), new() { StartFrom = edited });
        Assert.Equal(120, next.Best(Objective.Cost));
    }

    [Fact]
    public async Task A_workbook_saved_elsewhere_is_compared_with_its_own_values()
    {
        await PlannedAsync();
        File.Delete(folder["front.json"]);

        JsonElement result = (await Tool.RunAsync("retime", folder["day.json"], folder["trip-sheets.xlsx"], "--json"))
            .Expect(0)
            .Json;

        Assert.Equal(120, result.GetProperty("before").GetProperty("cost").GetDouble());
        Assert.Equal(120, result.GetProperty("values").GetProperty("cost").GetDouble());
    }

    [Theory]
    [InlineData("{", "the body must be a JSON object")]
    [InlineData("""{"rows": [null]}""", "the body must be a JSON object")]
    [InlineData("""{"rows": [{"truck": "Own"}]}""", "the body must be a JSON object")]
    [InlineData("""{"rows": [{"truck": "Own", "to": "Nord"}]}""", "row 1: the instance has no site")]
    [InlineData("""{"move": {"rows": [1], "truck": "Hired"}}""", "rows that unload")]
    [InlineData("""{"move": {"rows": [2], "truck": "Bus"}}""", "has no truck")]
    public async Task A_bad_edit_of_a_run_is_refused(string body, string expected)
    {
        InstanceFile.Write(Day, folder["day.json"]);
        string id = await fixture.Node.SubmitAsync(folder["day.json"], "generations=1&islands=1&objectives=cost");
        await fixture.Node.DoneAsync(id);

        using HttpResponseMessage response = await fixture.Node.Http.PostAsync(
            $"/api/runs/{id}/retime",
            new StringContent(body)
        );

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(expected, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task Sheets_that_LibreOffice_has_saved_come_back_at_their_cost()
    {
        Instance day = InstanceFile.Read(Repository.Example("dispatch-84")).Instance;
        Front front = await Solving.FrontAsync(day, Solving.Brief(generations: 2) with { Partial = true });
        Plan plan = front.Plans[ReportFolder.Write(day, front, folder.Path).Plan - 1];
        double cost = plan.Values[Objective.Cost];
        await LibreOffice.ConvertAsync("xlsx", folder["workbook"], folder["trip-sheets.xlsx"]);
        await LibreOffice.ConvertAsync("xlsx", folder["of-csv"], folder["trip-sheets.csv"]);
        await LibreOffice.ConvertAsync("csv", folder["of-csv"], folder["of-csv/trip-sheets.xlsx"]);

        Assert.All(["workbook/trip-sheets.xlsx", "of-csv/trip-sheets.xlsx", "of-csv/trip-sheets.csv"], name =>
        {
            TripSheet sheet = TripSheet.Read(folder[name]);
            Retimed withFront = new Retimer(day).Retime(sheet, new() { Front = front });
            Assert.Empty(withFront.ChangedTrucks);
            Assert.Equal(cost, withFront.Front.Best(Objective.Cost), tolerance: 0.01);

            // Without the front there are only the printed minutes to go by.
            Plan recovered = new Retimer(day).Retime(sheet, new() { Partial = true }).Front.Plans[0];
            Assert.Equal(Starts(plan), Starts(recovered), (one, other) => Math.Abs(one - other) <= 1);
            Assert.Equal(cost, recovered.Values[Objective.Cost], RetimedDayTests.PayForRounding(day, plan));
        });
    }

    private static double[] Starts(Plan plan) =>
        [
            .. plan
                .Trucks.OrderBy(tour => tour.Truck, StringComparer.Ordinal)
                .SelectMany(tour => tour.Stops)
                .Where(stop => stop.Load.Count + stop.Unload.Count > 0)
                .Select(stop => stop.Start),
        ];

    private async Task<string> PlannedAsync()
    {
        InstanceFile.Write(Day, folder["day.json"]);
        Front front = await Solving.FrontAsync(
            Day,
            Solving.Brief(generations: 1) with
            {
                Objectives = [Objective.Cost],
            }
        );
        folder.Write("front.json", stream => FrontJson.Write(front, stream));
        ReportFolder.Write(Day, front, folder.Path);
        return folder["trip-sheets.csv"];
    }
}
