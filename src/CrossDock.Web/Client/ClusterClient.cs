using System.Diagnostics;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Web;

/// <summary>The <see cref="Operator"/>'s commands over HTTP, with the same views and the same exceptions.</summary>
internal sealed class ClusterClient(Uri url, string? token) : IDisposable
{
    /// <summary>How long a watch or a submission sits out a node that has gone, perhaps to restart.</summary>
    private static readonly TimeSpan Outage = TimeSpan.FromSeconds(60);

    private readonly NodeConnection node = new(url, token);

    public Task<ClusterView> MembersAsync(CancellationToken cancellation) =>
        node.ReadAsync<ClusterView>(HttpMethod.Get, "api/cluster", cancellation);

    public Task<RunView[]> ListAsync(int? limit, CancellationToken cancellation) =>
        node.ReadAsync<RunView[]>(
            HttpMethod.Get,
            limit is null ? "api/runs" : FormattableString.Invariant($"api/runs?limit={limit}"),
            cancellation
        );

    public Task<RunView> ShowAsync(string id, CancellationToken cancellation) =>
        node.ReadAsync<RunView>(HttpMethod.Get, PathOf(id), cancellation);

    public Task<IslandView[]> IslandsAsync(string id, CancellationToken cancellation) =>
        node.ReadAsync<IslandView[]>(HttpMethod.Get, PathOf(id, "/islands"), cancellation);

    public Task<RunView> StopAsync(string id, CancellationToken cancellation) =>
        node.ReadAsync<RunView>(HttpMethod.Post, PathOf(id, "/stop"), cancellation);

    public Task<RunView> DeleteAsync(string id, CancellationToken cancellation) =>
        node.ReadAsync<RunView>(HttpMethod.Delete, PathOf(id), cancellation);

    public async Task<RunView> ResumeAsync(
        string id,
        int? generations,
        double? timeLimit,
        CancellationToken cancellation
    ) =>
        NodeConnection.Parse<RunView>(
            await node.ReadBytesAsync(
                new(HttpMethod.Post, PathOf(id, "/resume"))
                {
                    Content = JsonContent.Create(new { generations, timeLimit }),
                },
                cancellation
            )
        );

    public async Task<Front> FrontAsync(string id, CancellationToken cancellation) =>
        FrontJson.Read(
            new MemoryStream(await node.ReadBytesAsync(new(HttpMethod.Get, PathOf(id, "/front")), cancellation)),
            $"the front of run {id}"
        );

    /// <summary>
    /// Submits a run. If the answer is lost it tries again under the same key, so that there is still only one run.
    /// </summary>
    /// <param name="idempotencyKey">For a caller that may itself repeat the call; by default, a new one.</param>
    public async Task<RunView> SubmitAsync(RunInput input, string? idempotencyKey, CancellationToken cancellation)
    {
        idempotencyKey ??= Guid.NewGuid().ToString("N");
        byte[] instance = Bytes(stream => InstanceJson.Write(input.Instance, stream, withAssumptions: true));
        byte[]? start = input.StartFrom is { } front ? Bytes(stream => FrontJson.Write(front, stream)) : null;
        JsonObject settings = JsonSerializer
            .SerializeToNode(input.Settings.WithDefaultInterval(input.Instance), RunJson.Options)!
            .AsObject();
        if (input.Settings.HasDefaultIslands())
        {
            // Only the cluster knows how many workers it has.
            settings.Remove("islands");
        }

        HttpRequestMessage Request()
        {
            MultipartFormDataContent form = new()
            {
                { new StringContent(settings.ToJsonString()), Submission.SettingsField },
                { new ByteArrayContent(instance), Upload.InstanceField, "instance.json" },
            };
            if (start is not null)
            {
                form.Add(new ByteArrayContent(start), Submission.StartField, "front.json");
            }

            // Waiting for the go-ahead lets a refusal of the token or the size be read, not cut off in mid-upload.
            return new(HttpMethod.Post, "api/runs")
            {
                Content = form,
                Headers = { { Submission.KeyHeader, idempotencyKey }, { "Expect", "100-continue" } },
            };
        }

        await MembersAsync(cancellation);
        return NodeConnection.Parse<RunView>(
            await PersistAsync(() => node.ReadBytesAsync(Request(), cancellation), cancellation)
        );
    }

    /// <summary>
    /// Tells <paramref name="seen"/> of the run until it has ended, and gives its last view. A broken stream is opened
    /// again.
    /// </summary>
    public async Task<RunView> WatchAsync(string id, Action<RunView> seen, CancellationToken cancellation)
    {
        RunView run = await ShowAsync(id, cancellation);
        seen(run);
        while (!run.HasEnded)
        {
            using HttpResponseMessage response = await PersistAsync(
                () => node.OpenAsync(new(HttpMethod.Get, PathOf(id, "/events")), cancellation),
                cancellation
            );
            using CancellationTokenSource silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            try
            {
                silence.CancelAfter(Outage);
                await foreach (
                    SseItem<string> item in SseParser
                        .Create(await response.Content.ReadAsStreamAsync(silence.Token))
                        .EnumerateAsync(silence.Token)
                )
                {
                    silence.CancelAfter(Outage);
                    seen(run = JsonSerializer.Deserialize<RunView>(item.Data, RunJson.Options)!);
                }
            }
            catch (Exception broken)
                when (!cancellation.IsCancellationRequested
                    && broken
                        is HttpIOException
                            or IOException { InnerException: SocketException }
                            or OperationCanceledException
                )
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }

        return run;
    }

    /// <summary>
    /// Waits for a submitted run, as <see cref="LocalSolver"/> does for its own. Cancelling stops the run and gives its
    /// best front.
    /// </summary>
    public async Task<SolveOutcome> OutcomeAsync(string id, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        void Report(RunView now) =>
            progress?.Report(
                new(
                    now.Generation,
                    now.Seconds,
                    now.Progress,
                    now.Evaluations,
                    [.. now.Settings.Objectives.Where(now.Best.ContainsKey).Select(each => now.Best[each])],
                    now.Metrics
                )
            );

        RunView run;
        try
        {
            run = await WatchAsync(id, Report, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            await StopAsync(id, CancellationToken.None);
            run = await WatchAsync(id, Report, CancellationToken.None);
        }

        return run.Outcome(
            run.Metrics is null || run.State == RunState.Failed
                ? null
                : await PersistAsync(() => FrontAsync(id, CancellationToken.None), CancellationToken.None)
        );
    }

    /// <summary>Has a node time edited trip sheets. Nothing is stored.</summary>
    /// <param name="sheet">The file as the planner saved it.</param>
    public async Task<Retimed> RetimeAsync(
        Instance instance,
        (string Name, byte[] Content) sheet,
        string? encoding,
        RetimeOptions options,
        CancellationToken cancellation
    )
    {
        MultipartFormDataContent form = new()
        {
            {
                new ByteArrayContent(Bytes(stream => InstanceJson.Write(instance, stream, withAssumptions: true))),
                Upload.InstanceField,
                "instance.json"
            },
            { new ByteArrayContent(sheet.Content), SheetUpload.SheetField, sheet.Name },
            { new StringContent(encoding ?? ""), Upload.EncodingField },
            { new StringContent(options.Partial ? "true" : "false"), SheetUpload.PartialField },
            { new StringContent(FormattableString.Invariant($"{options.Plan}")), Upload.PlanField },
        };
        if (options.Front is { } front)
        {
            form.Add(
                new ByteArrayContent(Bytes(stream => FrontJson.Write(front, stream))),
                SheetUpload.FrontField,
                "front.json"
            );
        }

        try
        {
            HttpRequestMessage request = new(HttpMethod.Post, "api/retime")
            {
                Content = form,
                Headers = { { "Expect", "100-continue" } },
            };
            RetimedSheet answer = NodeConnection.Parse<RetimedSheet>(await node.ReadBytesAsync(request, cancellation));
            return new(
                FrontJson.Read(
                    new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(answer.Front)),
                    "the node's answer"
                ),
                []
            )
            {
                Before = answer.Before,
                ChangedTrucks = answer.ChangedTrucks,
            };
        }
        catch (RefusedException broken) when (broken.Refusal == Refusal.Impossible)
        {
            return new(null, broken.Faults);
        }
    }

    public void Dispose() => node.Dispose();

    private static string PathOf(string id, string rest = "") =>
        id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
            ? $"api/runs/{id}{rest}"
            : throw new RefusedException(Refusal.NotFound, $"there is no run {id}");

    private static byte[] Bytes(Action<Stream> write)
    {
        using MemoryStream buffer = new();
        write(buffer);
        return buffer.ToArray();
    }

    private static async Task<T> PersistAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
        {
            try
            {
                return await attempt();
            }
            catch (RefusedException refused) when (refused.Refusal == Refusal.Unavailable && waited.Elapsed < Outage)
            {
                // The node may be restarting, or the cluster replacing one.
            }
        }
    }
}
