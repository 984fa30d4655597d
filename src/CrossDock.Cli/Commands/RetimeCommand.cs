using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Reports;
using CrossDock.Web;

namespace CrossDock.Cli;

internal sealed class RetimeCommand
{
    private readonly Argument<string[]> instanceFile = InputOptions.Paths("INSTANCE", InputOptions.Forms, following: 1);
    private readonly Argument<string> sheetFile = Options.PathArgument(
        "SHEET",
        "trip-sheets.csv or trip-sheets.xlsx, as edited."
    );
    private readonly Option<string?> folder = Options.Path(
        "--out",
        "DIR",
        "Where to write. [default: retimed, beside the sheet]"
    );

    private readonly Option<string?> frontFile = Options.Path(
        "--front",
        "FRONT",
        "The front that the sheet was written for, to compare with. [default: front.json beside the sheet]"
    );

    private readonly Option<int?> plan = Options.Whole<int>(
        "--plan",
        "The id of its plan. [default: the sheet's column plan]"
    );

    private readonly Option<bool> partial = new("--partial")
    {
        Description = "Let the sheet leave out orders that must be served.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<PlanLimit[]> require = Options.Repeated(
        "--require",
        "LIMIT",
        "A limit that the edited plan must keep, in place of those that the front was solved with. May repeat.",
        PlanLimit.AcceptedAsRequirement,
        PlanLimit.ParseRequirement
    );

    private readonly InputOptions input = new();
    private readonly OutputGuard guard = new();
    private readonly ClientOptions client = new("Have the node at this URL do the timing.");

    public static CliCommand Create()
    {
        RetimeCommand own = new();
        CliCommand command = own.input.AddTo(
            new CliCommand(
                "retime",
                "Time trip sheets that you have edited, and write that plan with its report and new sheets.",
                "retime examples/day-120.json out/day-120/trip-sheets.xlsx --out out/edited"
            )
            {
                own.instanceFile,
                own.sheetFile,
                own.folder,
                own.frontFile,
                own.plan,
                own.partial,
                own.require,
                own.guard.Force,
            }
        );
        own.client.AddTo(command);
        return command.Runs(own.RunAsync);
    }

    private async Task<ExitCode> RunAsync(Call call)
    {
        string sheetPath = call.Required(sheetFile);
        string beside = Path.GetDirectoryName(sheetPath) ?? "";
        AllFaults faults = new();
        faults.Add(
            client
                .All.Where(option => call.Has(option) && !call.Has(client.Cluster))
                .Select(option => new Fault(option.Name, "needs --cluster"))
        );
        Front? planned = new AllFaults().Try(() =>
            FrontJson.Read(call.Value(frontFile) ?? Path.Combine(beside, "front.json"))
        );
        InstanceReading? reading = faults.Try(() =>
            input.Read(call, call.Required(instanceFile), planned) is var read
            && (planned is null || call.Has(frontFile) || planned.Instance == read.Instance.Name)
                ? read
                : input.Read(call, call.Required(instanceFile))
        );
        TripSheet? sheet = faults.Try(() => TripSheet.Read(sheetPath, input.Of(call).Encoding));
        faults.ThrowIfAny();
        Instance instance = reading!.Instance;
        call.Terminal.Warn([.. reading.Warnings, .. sheet!.Warnings]);
        string frontPath = call.Value(frontFile) ?? Path.Combine(beside, "front.json");
        Front? earlier = WithLimits(call, Earlier(call, frontPath, instance, sheet), instance);
        OutputFolder output = new(
            call.Value(folder) ?? Path.Combine(beside, "retimed"),
            guard.Read(call, [.. call.Required(instanceFile), input.ColumnsFile(call)]) with
            {
                Supersedes = sheetPath,
            },
            DrivenPlan.VersionBeside(frontPath)
        );
        output.Check(instance, isReplan: earlier?.Replanned is not null);
        RetimeOptions options = new()
        {
            Front = earlier,
            Plan = earlier?.Recommended,
            Partial = call.Has(partial),
        };
        Retimed retimed = call.Has(client.Cluster)
            ? await OnClusterAsync(call, instance, sheetPath, options)
            : new Retimer(instance).Retime(sheet, options);
        if (retimed.Front is not { } front)
        {
            return call.Terminal.Fail(ExitCode.No, retimed.Faults);
        }

        WrittenReport report = output.Write(instance, front);
        if (earlier is not null)
        {
            Note(call, frontPath, () =>
                DrivenPlan.NoteRetimed(frontPath, earlier.Plans[0], sheetPath, output.Path, front.Plans[0])
            );
        }

        string? against =
            earlier is not null ? $"plan {earlier.Recommended} of {frontPath}"
            : retimed.Before.Count > 0 ? $"plan {sheet.Plan} in the workbook's sheet Front"
            : null;
        new EditSummary(instance, retimed, front.Plans[0]).Print(call.Terminal, against, output.FrontFile, report);
        return ExitCode.Done;
    }

    /// <summary>A front in a folder that may only be read can still be compared with.</summary>
    private static void Note(Call call, string frontPath, Action note)
    {
        try
        {
            note();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            call.Terminal.Warn([new(frontPath, "the edit cannot be noted beside it, so re-plan from the new front")]);
        }
    }

    private Front? WithLimits(Call call, Front? front, Instance instance)
    {
        if (call.Value(require) is not [_, ..] limits)
        {
            return front;
        }

        Requirement[] required = [.. limits.Select(limit => limit.On(PlanWords.StartTime(instance)))];
        return front is null
            ? throw new BadInputException(require.Name, "changes the limits of a front, so it needs --front")
            : front with
            {
                Settings = (front.Settings ?? new()) with { Requirements = required },
            };
    }

    /// <summary>A front that merely lies beside the sheet may be another's, and is then passed over.</summary>
    private Front? Earlier(Call call, string path, Instance instance, TripSheet sheet)
    {
        bool isAsked = call.Has(frontFile) || call.Has(plan);
        try
        {
            Front? front = isAsked || File.Exists(path) ? FrontJson.Read(path) : null;
            return front is null ? null
                : isAsked || front.Instance == instance.Name ? ReportFiles.Only(front, call.Value(plan) ?? sheet.Plan)
                : throw new BadInputException(path, $"it is for the instance '{front.Instance}'");
        }
        catch (BadInputException bad) when (!isAsked)
        {
            call.Terminal.Warn([new(path, $"is not used: {bad.Faults[0].Cause}")]);
            return null;
        }
    }

    private async Task<Retimed> OnClusterAsync(Call call, Instance instance, string sheetPath, RetimeOptions options)
    {
        using ClusterClient cluster = client.Connect(call);

        // Excel keeps an open workbook locked for writing.
        using FileStream file = new(sheetPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] content = new byte[file.Length];
        await file.ReadExactlyAsync(content);
        return await cluster.RetimeAsync(
            instance,
            (Path.GetFileName(sheetPath), content),
            input.Of(call).Encoding,
            options,
            call.Stop
        );
    }
}
