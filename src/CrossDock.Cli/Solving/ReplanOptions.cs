using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>The options with which <c>solve</c> re-plans a day that is under way.</summary>
internal sealed class ReplanOptions
{
    private readonly Option<string?> now = Options.Parsed<string?>(
        "--now",
        "TIME",
        "With --start-from: re-plan the day from this time: 10:00, 1000 or 10, or 600min of the plan. "
            + "What has started by then stays as it is.",
        "a time such as 10:00",
        text => string.IsNullOrWhiteSpace(text) ? null : text
    );

    private readonly Option<int?> plan = Options.Whole<int>(
        "--plan",
        "With --now: the id of the plan being driven. Default: the one whose sheets were last written or timed."
    );

    private readonly Option<string?> progress = Options.Path(
        "--progress",
        "FILE",
        "With --now: a CSV file, workbook or JSON list of what has happened: "
            + "delays, breakdowns, actual times and late trailers."
    );

    private readonly Option startFrom;

    public ReplanOptions(Command command, Option startFrom)
    {
        this.startFrom = startFrom;
        Array.ForEach<Option>([now, plan, progress], command.Add);
    }

    public bool IsAsked(Call call) => call.Has(now);

    /// <summary>Whether it is left to the folder to say which plan is being driven.</summary>
    public bool FollowsSheets(Call call) => IsAsked(call) && !call.Has(plan);

    public string? ProgressPath(Call call) => call.Value(progress);

    /// <summary>Null without <c>--now</c>, or without the instance that its time and its trucks are read by.</summary>
    public Replan? Read(Call call, Instance? instance, string? encoding)
    {
        AllFaults input = new();
        input.Add(
            IsAsked(call)
                ? call.Has(startFrom)
                    ? []
                    : [new(now.Name, $"needs {startFrom.Name}, with the front that holds the plan being driven")]
                : new Option[] { plan, progress }
                    .Where(call.Has)
                    .Select(option => new Fault(option.Name, $"needs {now.Name}"))
        );
        Replan? replan =
            instance is not null && call.Value(now) is { } time
                ? input.Try(() => new Replan(PlanTime.Read(time, instance, now.Name)))
                : null;
        IReadOnlyList<TruckProgress>? rows =
            instance is not null && call.Value(progress) is { } path
                ? input.Try(() => ProgressFile.Read(path, instance, encoding))
                : null;
        input.ThrowIfAny();
        return replan is null ? null : replan with { Plan = call.Value(plan), Progress = rows ?? [] };
    }
}
