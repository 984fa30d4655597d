using System.Net;
using System.Text.Json;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.DayCalls;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class DayTests(OneNode one)
{
    private readonly TestNode node = one.Node;

    [Fact]
    public async Task Each_change_starts_from_the_released_version_and_becomes_the_next()
    {
        string id = await node.PlanAsync(
            TwoShops,
            "generations=3&islands=1&objectives=makespan,cost&require=trucks<=2"
        );
        Assert.Equal(140, (await node.PlanOfAsync(id, 1)).Values[Objective.Cost]);

        await node.ChangeAsync(id, 1, "choose?plan=1");
        Assert.Equal("Van", (await node.PlanOfAsync(id, 2)).TruckFor("West"));
        await node.ChangeAsync(id, 2, "edit?why=Own+is+in+the+workshop", await node.MoveAsync(id, 2, "East", "Hired"));
        await node.ChangeAsync(
            id,
            3,
            "replan",
            """
            {"now": "6:10", "generations": 1, "require": ["makespan<=9:00"],
             "progress": [{"truck": "Hired", "delay": 5}, {"truck": "Van", "site": "Dock", "left": "6:02"}]}
            """
        );
        JsonElement day = await node.ReleasedAsync(id, 4);

        Assert.Equal(("two shops", "2027-03-15"), (day.Text("name"), day.Text("date")));
        Assert.Equal(
            [
                "solve from : The day's first plan",
                "choice from 1: Plan 1 of the front",
                "edit from 2: Own is in the workshop",
                "replan from 3: At 6:10: Hired 5 minutes late; Van left Dock at 6:02; required makespan<=9:00",
            ],
            day.List("versions")
                .Select(each => $"{each.Text("kind")} from {each.GetProperty("parent")}: {each.Text("why")}")
        );
        Assert.Equal([2, 2, 2, 180], day.List("versions").Select(each => each.List("required")[0].Whole("most")));
        Plan replanned = await node.PlanOfAsync(id, 4);
        Assert.Equal(("Hired", 105), (replanned.TruckFor("East"), replanned.Values[Objective.Makespan]));
        Assert.Contains(
            "version 4",
            await node.Http.GetStringAsync($"/api/days/{id}/versions/4/files/trip-sheets.html")
        );

        JsonElement differences = await node.GetAsync($"/api/days/{id}/versions/3/differences?against=2");
        Assert.Equal(
            ["Hired new: load 5 of B at Dock; unload 5 of B at East shop", "Own stays at home"],
            differences.EnumerateArray().Select(truck => $"{truck.Text("truck")} {truck.List("lines")[0]}")
        );

        day = await node.ChangeAsync(id, 4, "revert?to=1");
        Assert.Equal((1, 4), (day.Whole("released"), day.Whole("replaced")));
        day = await node.ChangeAsync(id, 1, "edit", await node.MoveAsync(id, 1, "West", "Van"));
        Assert.Equal((5, 1), (day.Whole("released"), day.List("versions")[4].Whole("parent")));
    }

    [Fact]
    public async Task A_version_outlasts_a_resumption_and_its_runs_go_only_with_the_day()
    {
        string id = await node.PlanAsync(TwoShops);
        JsonElement started = await node.ChangeAsync(id, 1, "replan", """{"now": "6:10", "generations": 1}""");
        string replan = started.GetProperty("search").Text("run");
        await node.DoneAsync(replan);

        foreach (string run in new[] { id, replan })
        {
            string refusal = await node.RefusedAsync(HttpStatusCode.Conflict, HttpMethod.Delete, $"/api/runs/{run}");
            Assert.Contains($"the versions of day {id} need run {run}", refusal);
        }

        Assert.Equal(id, (await node.GetAsync($"/api/days/{replan}")).Text("id"));
        Assert.Equal(id, Assert.Single((await node.GetAsync("/api/days?limit=1")).EnumerateArray()).Text("id"));
        await node.SendAsync(HttpMethod.Post, $"/api/runs/{replan}/resume?generations=1");
        await node.DoneAsync(replan);
        Assert.Equal(2, (await node.GetAsync($"/api/days/{id}")).List("versions").Length);

        await node.SendAsync(HttpMethod.Delete, $"/api/days/{id}");
        string[] gone = [$"days/{id}", $"days/{id}/versions/1/files/front.json", $"runs/{id}", $"runs/{replan}"];
        foreach (string path in gone)
        {
            Assert.Equal(HttpStatusCode.NotFound, await node.StatusAsync($"/api/{path}"));
        }
    }

    [Fact]
    public async Task While_a_re_plan_is_under_way_the_day_takes_no_other_change_and_a_repeat_starts_nothing()
    {
        const string News = """{"now": "6:10", "timeLimit": 3600, "cancelled": [{"site": "West", "product": "A"}]}""";
        string id = await node.PlanAsync(TwoShops);
        string run = (await node.ChangeAsync(id, 1, "replan", News, key: "once")).GetProperty("search").Text("run");

        Assert.Equal(
            run,
            (await node.ChangeAsync(id, 1, "replan", News, key: "once")).GetProperty("search").Text("run")
        );
        foreach ((string action, string body) in new[] { ("replan", News), ("edit", "{}"), ("choose?plan=1", "") })
        {
            Assert.Equal(
                "a re-plan is under way (At 6:10: A cancelled), so nothing was changed",
                await RefusedAsync(HttpStatusCode.Conflict, id, $"1/{action}", body)
            );
        }

        await node.RefusedAsync(HttpStatusCode.Conflict, HttpMethod.Delete, $"/api/days/{id}");
        await node.RunAsync(run, each => each.GetProperty("metrics").ValueKind == JsonValueKind.Object, "a plan");
        await node.SendAsync(HttpMethod.Post, $"/api/runs/{run}/stop");
        Assert.Equal(
            "version 2 has been released in place of version 1 (At 6:10: A cancelled), so nothing was changed",
            await RefusedAsync(HttpStatusCode.Conflict, id, "1/edit", "{}")
        );
    }

    [Fact]
    public async Task A_wrong_request_names_its_fault_and_leaves_the_day_as_it_was()
    {
        string id = await node.PlanAsync(TwoShops);
        (HttpStatusCode, string Path, string Body, string Start)[] wrong =
        [
            (HttpStatusCode.NotFound, "0/edit", "{}", $"day {id} has no version 0"),
            (HttpStatusCode.NotFound, "1/revert?to=2", "", $"day {id} has no version 2"),
            (HttpStatusCode.BadRequest, "1/revert", "", "to: must be a version's number"),
            (HttpStatusCode.BadRequest, "1/choose?plan=2", "", "plan: is 2; the front has plans 1 to 1"),
            (HttpStatusCode.BadRequest, $"1/edit?why={new string('x', 501)}", "{}", "why: has 501 characters"),
            (
                HttpStatusCode.UnprocessableEntity,
                "1/edit",
                await node.MoveAsync(id, 1, "East", "Van"),
                "the edited plan"
            ),
            (HttpStatusCode.BadRequest, "1/replan", """{"now": 5, "plan": 1}""", "plan: cannot be given"),
            (HttpStatusCode.BadRequest, "1/replan", """{"now": 5, "orders": [null]}""", "orders[0]: is null"),
            (
                HttpStatusCode.BadRequest,
                "1/replan",
                """{"now": 5, "progress": [{"truck": "Own", "left": "soon"}]}""",
                "progress[0].left: is \"soon\"; must be a clock time"
            ),
        ];

        foreach ((HttpStatusCode status, string path, string body, string start) in wrong)
        {
            Assert.StartsWith(start, await RefusedAsync(status, id, path, body));
        }

        JsonElement day = await node.GetAsync($"/api/days/{id}");
        Assert.Equal((1, JsonValueKind.Null), (day.List("versions").Length, day.GetProperty("search").ValueKind));
    }

    [Fact]
    public async Task An_edit_of_an_edit_must_still_keep_the_day_s_required_limits()
    {
        string id = await node.PlanAsync(TwoShops, $"{Cheapest}&require=makespan<=8:00");
        await node.ChangeAsync(id, 1, "edit", await node.MoveAsync(id, 1, "East", "Hired"));
        string bothShops = await node.MoveAsync(id, 2, "West", "Hired");

        JsonElement timetable = await node.ChangeAsync(id, 2, "retime", bothShops);

        Assert.Contains("8:00", Assert.Single(timetable.List("faults")).Text("cause"));
        await RefusedAsync(HttpStatusCode.UnprocessableEntity, id, "2/edit", bothShops);
    }

    [Fact]
    public async Task A_day_keeps_its_name_and_the_warnings_about_its_files()
    {
        using MultipartFormDataContent form = Forms.Of(
            ("instance@sites.csv", "id,kind,x,y\nDock,dock,0,0\nC,customer,40,0\n"),
            ("instance@trucks.csv", "id,capacity\nT,20\n"),
            ("instance@orders.csv", "id,from,to,quantity,colour\nA,Dock,C,3,red\n"),
            ("name", " North "),
            ("generations", "1")
        );
        string id = (await node.SendAsync(HttpMethod.Post, "/api/runs", form)).Text("id");
        await node.DoneAsync(id);

        Assert.Equal("North", (await node.GetAsync($"/api/days/{id}")).Text("name"));
        JsonElement reading = await node.GetAsync($"/api/runs/{id}/reading");

        Assert.Contains(reading.List("warnings"), each =>
            each.Text("cause").Contains("colour", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Loose_files_without_a_name_are_called_by_their_day_of_the_week()
    {
        using MultipartFormDataContent form = Forms.Of(
            ("instance@sites.csv", "id,kind,x,y\nDock,dock,0,0\nC,customer,40,0\n"),
            ("instance@trucks.csv", "id,capacity\nT,20\n"),
            ("instance@orders.csv", "id,from,to,quantity,due\nA,Dock,C,3,2027-03-15 12:00\n"),
            ("generations", "1")
        );

        string refusal = await node.RefusedAsync(
            HttpStatusCode.BadRequest,
            HttpMethod.Post,
            "/api/runs?name=a%00b",
            form
        );
        JsonElement run = await node.SendAsync(HttpMethod.Post, "/api/runs", form);
        await node.DoneAsync(run.Text("id"));

        Assert.StartsWith("name: must be one line", refusal);
        Assert.Equal("Monday", run.Text("instance"));
    }

    [Fact]
    public async Task The_commands_on_runs_give_a_makespan_by_the_clock()
    {
        string id = await node.PlanAsync(TwoShops, "generations=3&islands=1&objectives=makespan");

        Assert.Contains("makespan 7:40", (await node.ToolAsync("runs", "show", id)).Expect(0).Output);
    }

    private Task<string> RefusedAsync(HttpStatusCode status, string id, string path, string body) =>
        node.RefusedAsync(status, HttpMethod.Post, $"/api/days/{id}/versions/{path}", new StringContent(body));
}
