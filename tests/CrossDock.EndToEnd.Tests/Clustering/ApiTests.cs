using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json;
using Akka.Actor;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class ApiTests(OneNode fixture)
{
    private static readonly string Paper = Repository.Example("paper-04");

    private readonly TestNode node = fixture.Node;

    [Fact]
    public async Task A_posted_instance_is_followed_by_events_to_its_front()
    {
        string id = await node.SubmitAsync(Paper, "generations=12&objectives=cost,makespan&islands=3");

        await using Stream events = await node.Http.GetStreamAsync($"/api/runs/{id}/events");
        JsonElement last = JsonElement.Parse((await SseParser.Create(events).EnumerateAsync().LastAsync()).Data);
        JsonElement front = await node.GetAsync($"/api/runs/{id}/front");

        Assert.Equal(("done", 12), (last.GetProperty("state").GetString(), last.GetProperty("generation").GetInt32()));
        Assert.Equal(front.GetProperty("plans").GetArrayLength(), last.GetProperty("points").GetArrayLength());
        Assert.Equal(
            front
                .GetProperty("plans")
                .EnumerateArray()
                .Min(plan => plan.GetProperty("values").GetProperty("cost").GetDouble()),
            last.GetProperty("best").GetProperty("cost").GetDouble()
        );
        Assert.Equal(
            1,
            (await node.GetAsync($"/api/runs/{id}/islands"))
                .EnumerateArray()
                .Sum(island => island.GetProperty("share").GetDouble()),
            2
        );
        Assert.Equal("paper-04", (await node.GetAsync($"/api/runs/{id}/instance")).GetProperty("name").GetString());
        Assert.True(await node.MetricAsync("evaluations_total") >= last.GetProperty("evaluations").GetInt64());
    }

    [Fact]
    public async Task A_retried_submission_gives_the_same_run_and_another_input_under_its_key_is_refused()
    {
        (HttpStatusCode, JsonElement Body)[] tries = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => PostAsync("generations=2", ("Idempotency-Key", "k")))
        );

        string id = Assert.Single(tries.Select(each => each.Body.GetProperty("id").GetString()).Distinct());
        Assert.Equal(HttpStatusCode.Conflict, (await PostAsync("generations=3", ("Idempotency-Key", "k"))).Status);
        await node.DoneAsync(id);
    }

    [Fact]
    public async Task Runs_past_the_limit_queue_and_past_the_queue_are_refused()
    {
        string[] ids =
        [
            await node.SubmitAsync(Paper, "timeLimit=600"),
            await node.SubmitAsync(Paper, "timeLimit=600"),
            await node.SubmitAsync(Paper, "generations=2"),
        ];

        Assert.Equal("queued", (await node.GetAsync($"/api/runs/{ids[2]}")).GetProperty("state").GetString());
        Assert.Equal(HttpStatusCode.TooManyRequests, (await PostAsync("generations=2")).Status);
        Assert.Equal(1, await node.MetricAsync("runs_queued"));
        Assert.Equal(HttpStatusCode.Conflict, (await node.Http.DeleteAsync($"/api/runs/{ids[0]}")).StatusCode);
        await Wait.UntilAsync(
            async () => await node.MetricAsync("front_size") > 0 && await node.MetricAsync("hypervolume") > 0,
            "a front in the metrics"
        );
        foreach (string running in ids[..2])
        {
            await node.RunAsync(
                running,
                run => run.GetProperty("points").GetArrayLength() > 0,
                "both runs to get a share of the one worker"
            );
            Assert.NotEqual(
                0,
                (await node.GetAsync($"/api/runs/{running}/front")).GetProperty("plans").GetArrayLength()
            );
            Assert.Equal(
                "stopped",
                (await node.SendAsync(HttpMethod.Post, $"/api/runs/{running}/stop")).GetProperty("state").GetString()
            );
        }

        await node.DoneAsync(ids[2]);
    }

    [Fact]
    public async Task Every_fault_of_a_submission_is_named_at_once()
    {
        using MultipartFormDataContent form = new()
        {
            { new StringContent("{\"format\": \"crossdock-instance/1\", \"nmae\": 1}"), "instance", "day.json" },
            { new StringContent("{\"islands\": 0, \"migration\": {\"size\": \"many\"}}"), "settings" },
            { new StringContent("5"), "generatoins" },
        };

        using HttpResponseMessage response = await node.Http.PostAsync("/api/runs", form);

        Assert.Equal(
            (HttpStatusCode.BadRequest, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType.MediaType)
        );
        string faults = JsonElement
            .Parse(await response.Content.ReadAsStringAsync())
            .GetProperty("faults")
            .GetRawText();
        Assert.All(["islands", "migration.size", "generatoins", "day.json"], place =>
            Assert.Contains(place, faults, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_before_it_is_sent()
    {
        using HttpRequestMessage request = new(HttpMethod.Post, "/api/runs")
        {
            Content = new ByteArrayContent(new byte[2 << 20]),
        };
        request.Headers.ExpectContinue = true;
        using HttpClient patient = new(new SocketsHttpHandler { Expect100ContinueTimeout = Wait.Deadline })
        {
            BaseAddress = new(node.Url),
        };

        using HttpResponseMessage response = await patient.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("1 MB", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "rebound.example")]
    public async Task A_page_from_another_origin_cannot_start_a_run(string header, string value) =>
        Assert.Equal(HttpStatusCode.Forbidden, (await PostAsync("generations=1", (header, value))).Status);

    [Fact]
    public async Task The_nodes_own_page_can() =>
        await node.DoneAsync(
            (await PostAsync("generations=1", ("Origin", node.Url))).Body.GetProperty("id").GetString()
        );

    [Theory]
    [InlineData("/api/runs/nosuchrun")]
    [InlineData("/api/runs/nosuchrun/events")]
    [InlineData("/api/nothing")]
    public async Task What_does_not_exist_is_a_problem_with_status_404(string path)
    {
        using HttpResponseMessage response = await node.Http.GetAsync(path);

        Assert.Equal(
            (HttpStatusCode.NotFound, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType.MediaType)
        );
    }

    [Fact]
    public async Task The_description_lists_every_promised_route()
    {
        JsonElement paths = (await node.GetAsync("/openapi/v1.json")).GetProperty("paths");

        Assert.Superset(
            new HashSet<string>
            {
                "post /api/runs",
                "post /api/instances/check",
                "get /api/instances/template",
                "get /api/runs",
                "get /api/runs/{id}",
                "delete /api/runs/{id}",
                "get /api/runs/{id}/front",
                "get /api/runs/{id}/islands",
                "get /api/runs/{id}/events",
                "post /api/runs/{id}/stop",
                "post /api/runs/{id}/resume",
                "get /api/cluster",
                "get /health/ready",
            },
            paths
                .EnumerateObject()
                .SelectMany(path => path.Value.EnumerateObject().Select(method => $"{method.Name} {path.Name}"))
                .ToHashSet()
        );
    }

    [Fact]
    public async Task A_type_outside_the_allow_list_is_refused_and_the_node_goes_on()
    {
        ActorSystem peer = ActorSystem.Create(
            "crossdock",
            """
            akka {
              loglevel = off
              stdout-loglevel = off
              actor.provider = remote
              actor.serializers.hyperion = "Akka.Serialization.HyperionSerializer, Akka.Serialization.Hyperion"
              actor.serialization-bindings { "System.Version" = hyperion }
              remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 }
            }
            """
        );
        peer.ActorSelection($"akka.tcp://{Cluster.NodeOptions.SystemName}@{node.Name}/system/sharding/runs")
            .Tell(new Version(1, 2));

        await Wait.UntilAsync(
            async () => await node.MetricAsync("messages_refused_total") == 1,
            "the message to be refused"
        );
        await peer.Terminate();
        await node.DoneAsync(await node.SubmitAsync(Paper, "generations=1"));
    }

    [Fact]
    public void Every_line_of_the_log_is_json() =>
        Assert.All(node.Log.Split('\n')[..^1].DefaultIfEmpty("no log"), line =>
            Assert.True(JsonElement.Parse(line).TryGetProperty("Message", out _))
        );

    private async Task<(HttpStatusCode Status, JsonElement Body)> PostAsync(
        string settings,
        (string Name, string Value)? header = null
    )
    {
        using HttpRequestMessage request = new(HttpMethod.Post, $"/api/runs?{settings}");
        request.Content = new ByteArrayContent(await File.ReadAllBytesAsync(Paper));
        _ = header is var (name, value) && request.Headers.TryAddWithoutValidation(name, value);
        using HttpResponseMessage response = await node.Http.SendAsync(request);
        return (response.StatusCode, JsonElement.Parse(await response.Content.ReadAsStringAsync()));
    }
}
