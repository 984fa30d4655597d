using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Cli;

/// <summary>The arguments of <c>solve</c> that mean the same wherever the search runs.</summary>
internal sealed class SolveOptions
{
    private readonly Argument<string[]> instanceFile = InputOptions.Paths(
        "INSTANCE",
        "The day to plan: a .json file, a workbook, a folder of .csv files, or a public benchmark file."
    );

    private readonly Option<string?> folder = Options.Path(
        "--out",
        "DIR",
        "Where the files go. Default: out/<instance name>."
    );

    private readonly Option<string?> startFrom = Options.Path(
        "--start-from",
        "FRONT",
        "Begin with these plans. If the day has changed, they are repaired and the changes are listed."
    );

    private readonly ChoiceOptions choice;
    private readonly ReplanOptions underWay;
    private readonly InputOptions reader = new();
    private readonly OutputGuard guard = new();

    public SolveOptions(Command command)
    {
        command.Add(instanceFile);
        command.Add(folder);
        command.Add(guard.Force);
        choice = new(command);
        command.Add(startFrom);
        underWay = new(command, startFrom);
        reader.AddTo(command);
        Search.AddTo(command);
    }

    public SearchOptions Search { get; } = new();

    /// <summary>The options that act on the result, and so mean nothing to a call that does not wait for it.</summary>
    public IEnumerable<Option> LocalOnly => [folder, guard.Force, .. choice.All];

    /// <summary>
    /// Reads the options and the files that they name, and reports the faults of all of them at once.
    /// </summary>
    public SolveJob Read(Call call)
    {
        AllFaults input = new();
        SearchSettings? settings = input.Try(() =>
            Search.Read(call.Parsed, underWay.IsAsked(call) ? new(Now: 0) : null)
        );
        DrivenPlan? driven = call.Value(startFrom) is { } path
            ? input.Try(() => ReadStart(call, path, settings))
            : null;
        Front? start = driven?.Front;
        InstanceReading? reading = input.Try(() =>
            reader.Read(call, call.Required(instanceFile), underWay.IsAsked(call) ? start : null)
        );
        Replan? replan = input.Try(() => underWay.Read(call, reading?.Instance, reader.Encoding(call)));
        input.Add(settings?.MayLeaveOut() == false && reading is not null ? NoPlan.Unservable(reading) : []);
        input.ThrowIfAny();
        replan = replan is null ? null : replan with { Plan = replan.Plan ?? driven?.Plan };
        settings = Search.OnTheClock(call.Parsed, settings!, reading!.Instance);
        return Prepare(call, reading, settings with { Replan = replan }, driven);
    }

    private SolveJob Prepare(Call call, InstanceReading reading, SearchSettings settings, DrivenPlan? start)
    {
        Wishes wishes = choice.Read(call);
        settings = Search.HasDefaultObjectives(call.Parsed) ? settings.WithDefaultDueTimes(reading.Instance) : settings;
        call.Terminal.Warn([.. reading.Warnings, .. reading.Unservable]);
        InterpretationText.Print(call.Terminal.Line, reading.Assumptions);
        call.Terminal.Warn([
            .. wishes
                .Objectives.Except(settings.Objectives)
                .Select(objective => new Fault(
                    objective.Name(),
                    "picks among the plans found, "
                        + "but the search does not aim for it unless it is in --objectives; --require steers it"
                )),
        ]);
        if (start?.Plan is { } plan)
        {
            call.Terminal.Log($"The sheets that were last written are those of plan {plan} of {start.FrontPath}.");
        }

        OutputFolder output = new(
            call.Value(folder) ?? OutputFolder.DefaultFor(reading.Instance.Name),
            guard.Read(call, [.. call.Required(instanceFile), reader.ColumnsFile(call), underWay.ProgressPath(call)]),
            start is null ? 0 : DrivenPlan.VersionBeside(start.FrontPath)
        );
        return new(call, reading.Instance, settings.WithDefaultBudget(reading.Instance), start?.Front, wishes, output);
    }

    private DrivenPlan ReadStart(Call call, string path, SearchSettings? settings)
    {
        if (settings?.Algorithm.IsBaseline() == true)
        {
            throw new BadInputException(
                startFrom.Name,
                $"{settings.Algorithm.Name()} always starts at random; choose hybrid, nsga2 or mopso"
            );
        }

        DrivenPlan start = underWay.FollowsSheets(call) ? DrivenPlan.Read(path) : new(path, FrontJson.Read(path), null);
        return start.Front.Plans.Count > 0 ? start : throw new BadInputException(path, "holds no plan to start from");
    }
}
