using System.Net;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// A re-plan on its way through the command line, the API and the store, on the day of <see cref="WorkedDayTests"/>.
/// </summary>
[Collection(nameof(OneNode))]
public sealed class ReplanCommandTests(OneNode fixture) : IDisposable
{
    private readonly TestNode node = fixture.Node;
    private readonly TempFolder folder = new();

    private string Morning => folder.Write("morning.json", file => FrontJson.Write(WorkedDayTests.Morning, file));

    private string Late => folder.Write("late.csv", "truck,delay\nT,30\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Solve_says_whom_to_ring_marks_the_sheets_and_gives_the_same_plans_on_a_cluster()
    {
        string day = Save(WorkedDayTests.Day.WithOrder("N", "D", "C"));
        string[] solve =
        [
            "solve",
            day,
            "--start-from",
            Morning,
            "--now",
            "0:20",
            "--progress",
            Late,
            "--generations",
            "1",
        ];
        string[] cheapest = [.. solve, "--objectives", "cost", "--islands", "1", "--out"];
        ProcessResult here = (await Tool.RunAsync([.. cheapest, folder["here"]])).Expect(0);
        Assert.Contains("Re-planned at 0:20 from old plan 1, with 2 stops done or begun.", here.Output);
        Assert.Contains(
            "  T  new: load 2 of N at D; unload 2 of N at C (new order)\n",
            here.Output.ReplaceLineEndings("\n")
        );
        Assert.Equal(
            ["status,delay", "done,", "done,", ",30", ",", "new,", "new,", "changed,"],
            File.ReadLines(folder["here/trip-sheets.csv"]).Select(row => string.Join(',', row.Split(',')[25..27]))
        );
        Assert.Contains("1,T,new,load,D,N,2,", File.ReadAllText(folder["here/changes.csv"]));
        Assert.Contains("Changes by truck", File.ReadAllText(folder["here/trip-sheets.html"]));
        (await Tool.RunAsync("check", day, folder["here/front.json"])).Expect(0);

        (await node.ToolAsync([.. cheapest, folder["there"]])).Expect(0);
        Assert.Equal(
            FrontJson.Read(folder["here/front.json"]).PlansAsText(),
            FrontJson.Read(folder["there/front.json"]).PlansAsText()
        );
    }

    [Theory]
    [InlineData(2, "--progress: needs --now", "--progress", "late.csv")]
    [InlineData(2, "the front has no plan 7", "--now", "20min", "--plan", "7")]
    [InlineData(2, "give at most 3 others", "--now", "20min", "--objectives", "cost,legs,trucks,waiting")]
    public async Task Solve_says_why_it_cannot_re_plan(int exitCode, string cause, params string[] options)
    {
        string day = Save(WorkedDayTests.Day.WithTrucks(truck => truck with { MaxDuty = 120 }));
        ProcessResult result = await Tool.RunInAsync(
            Path.GetDirectoryName(Late),
            ["solve", day, "--start-from", Morning, .. options]
        );
        Assert.Contains(cause, result.Expect(exitCode).Output + result.Error);
        Assert.DoesNotContain("--partial", result.Output);
    }

    [Fact]
    public async Task Solve_says_first_which_limits_it_cannot_keep()
    {
        string day = Save(WorkedDayTests.Day.WithTrucks(truck => truck with { MaxDuty = 120 }));

        ProcessResult result = await Tool.RunAsync(
            "solve",
            day,
            "--start-from",
            Morning,
            "--now",
            "1:00",
            "--progress",
            Late,
            "--require",
            "cost<=50",
            "--generations",
            "1",
            "--out",
            folder["out"]
        );

        Assert.StartsWith(
            "Plan 1 cannot keep every limit:\n  T is on duty 5 minutes too long\n  cost is 80",
            result.Expect(0).Output.ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task A_truck_that_is_two_hours_out_drives_back_when_its_order_is_cancelled()
    {
        string Case(string name) => Repository.PathOf("tests", "cases", "turn-back", name);
        string[] brief = ["--generations", "1", "--islands", "1", "--out", folder["day"]];
        (await Tool.RunAsync(["solve", Case("morning"), .. brief])).Expect(0);

        ProcessResult ten = await Tool.RunAsync([
            "solve",
            Case("ten"),
            "--start-from",
            folder["day/front.json"],
            "--now",
            "10:15",
            .. brief,
        ]);

        Assert.Contains("turns off the way to Bristol (order cancelled)", ten.Expect(0).Output);
        Stop[] stops = FrontJson.Read(folder["day/front.json"]).Recommended().StopsOf("T1");
        Assert.Equal(("LUT", "BRS"), (stops[1].Site, stops[1].Diverted.Toward));
        Assert.Equal(615 + (615 - stops[0].Depart), stops[1].Arrive, 3);
        (await Tool.RunAsync("check", Case("ten"), folder["day/front.json"])).Expect(0);
    }

    [Fact]
    public async Task A_re_plan_that_an_earlier_release_stored_is_checked_and_re_planned()
    {
        string day = Repository.PathOf("tests", "cases", "turn-back", "ten");
        string front = Repository.PathOf("tests", "cases", "turn-back", "earlier-release.front.json");
        string late = folder.Write("later.csv", "truck,delay\nT1,10\n");

        (await Tool.RunAsync("check", day, front)).Expect(0);
        ProcessResult result = await Tool.RunAsync(
            "solve",
            day,
            "--start-from",
            front,
            "--now",
            "10:40",
            "--progress",
            late,
            "--generations",
            "1",
            "--out",
            folder["out"]
        );

        Assert.Contains("stops up to 10 minutes later (10 minutes' delay)", result.Expect(0).Output);
    }

    [Fact]
    public async Task The_API_re_plans_from_files_and_then_from_its_own_run()
    {
        using MultipartFormDataContent form = new() { { new StringContent("0:12"), "now" } };
        (string, string)[] files = [("instance", Save(WorkedDayTests.Day)), ("startFrom", Morning), ("progress", Late)];
        foreach ((string field, string path) in files)
        {
            form.Add(new ByteArrayContent(File.ReadAllBytes(path)), field, Path.GetFileName(path));
        }

        string first = await DoneAsync("/api/runs?generations=1&objectives=cost", form);
        using StringContent news = new(
            """
            {"require": ["trucks<=2"], "now": 13, "generations": 1, "progress": [{"truck": "T", "out": true}],
                "cancelled": [{"site": "C", "product": "A"}],
             "orders": [{"id": 7, "from": "Dock", "to": "C", "quantity": 3, "due": "2:00"}]}
            """
        );
        string second = await DoneAsync($"/api/runs/{first}/replan", news);
        await node.SendAsync(HttpMethod.Post, $"/api/runs/{second}/resume?generations=1");
        await node.DoneAsync(second);

        JsonElement changes = await node.GetAsync($"/api/runs/{second}/changes");
        Assert.EndsWith("Returned: 4 of A to Dock.", changes.GetProperty("summary").GetString());
        Assert.Equal(
            [
                "new: unload 4 of A at Dock (order cancelled)",
                "new: load 3 of 7 at Dock; unload 3 of 7 at C (new order)",
            ],
            changes.GetProperty("trucks").EnumerateArray().Select(truck => truck.GetProperty("lines")[0].GetString())
        );

        (string Body, string Place)[] wrong =
        [
            ("""{"now": "0:05"}""", "now"),
            ("""{"now": 20, "require": ["soon"]}""", "require"),
            ("""{"now": 20, "progress": [{"truck": "T", "late": 5}]}""", "progress[0].late"),
            ("""{"now": 20, "progress": [null]}""", "progress"),
            ("""{"now": 20, "orders": [{"id": "X", "from": "S", "to": "E", "quantity": 1}]}""", "orders[0].to"),
        ];
        await Assert.AllAsync(wrong, async each =>
        {
            using StringContent body = new(each.Body);
            using HttpResponseMessage response = await node.Http.PostAsync($"/api/runs/{second}/replan", body);
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            JsonElement faults = JsonElement.Parse(await response.Content.ReadAsStringAsync()).GetProperty("faults");
            Assert.Equal(each.Place, Assert.Single(faults.EnumerateArray()).GetProperty("place").GetString());
        });
    }

    private async Task<string> DoneAsync(string path, HttpContent content)
    {
        string id = (await node.SendAsync(HttpMethod.Post, path, content)).GetProperty("id").GetString();
        await node.DoneAsync(id);
        return id;
    }

    private string Save(Instance day) => folder.Write("day.json", stream => InstanceJson.Write(day, stream));
}
