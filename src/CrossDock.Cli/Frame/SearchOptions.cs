using System.CommandLine;
using System.Text.Json;
using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cli;

/// <summary>The options that steer a search, for every command that starts one.</summary>
internal sealed class SearchOptions
{
    private const int MostWorkers = 1024;

    private static readonly SearchSettings Usual = new();

    private readonly Option<Algorithm?> algorithm = Options.Choice(
        "--algorithm",
        "hybrid (the default: islands of both kinds), nsga2, mopso, paper-nsga2 or paper-mopso.",
        Algorithms.All,
        Algorithms.Name
    );

    private readonly Option<Objective[]?> objectives = Options.Choices(
        "--objectives",
        $"One to four of {string.Join(", ", Objectives.All.Select(Objectives.Name))}. Default: makespan,cost,legs.",
        Objectives.WithChanges,
        Objectives.Name
    );

    private readonly Option<PlanLimit[]> require = Options.Repeated(
        "--require",
        "LIMIT",
        "A limit that steers the search and that every plan keeps, "
            + "such as \"trucks<=8\" or \"makespan<=15:00\". May repeat.",
        PlanLimit.AcceptedAsRequirement,
        PlanLimit.ParseRequirement
    );

    private readonly Option<bool> partial = new("--partial")
    {
        Description = "If not everything can be served, serve the most units and list the rest with reasons.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<bool> dueTimesFirst = new("--due-times-first")
    {
        Description =
            "Keep only plans with the least tardiness found. solve does so by itself when it is given no --objectives.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<double?> timeLimit = Options.Number(
        "--time-limit",
        "SECONDS",
        "Wall clock for the search. Default: 10 for a small day, more for a large one."
    );

    private readonly Option<int?> generations = Options.Whole<int>(
        "--generations",
        "A budget of work. Without --time-limit, a seed gives the same plans on any number of workers or nodes."
    );

    private readonly Option<long?> seed = Options.Whole<long>("--seed", $"Default: {Usual.Seed}.");

    private readonly Option<int?> islands = Options.Whole<int>(
        "--islands",
        $"Populations that search side by side. Default: {Usual.Islands}, "
            + "or one a worker if solve has a time limit and more workers; "
            + "1 for the paper's algorithms."
    );

    private readonly Option<int?> population = Options.Whole<int>(
        "--population",
        $"Plans or particles on each island. Default: {Usual.Population}; 100 for the paper's algorithms."
    );

    private readonly Option<int?> archiveSize = Options.Whole<int>(
        "--archive-size",
        $"Most plans on the front. Default: {Usual.ArchiveSize}."
    );

    private readonly Option<Topology?> topology = Options.Choice(
        "--topology",
        $"Who sends migrants to whom: ring, full or none. Default: {NameOf(Usual.Migration.Topology)}.",
        Enum.GetValues<Topology>(),
        NameOf
    );

    private readonly Option<int?> migrationInterval = Options.Whole<int>(
        "--migration-interval",
        "Generations in an epoch, after which islands report and trade plans. "
            + $"Default: {Usual.Migration.Interval}; fewer on large days."
    );

    private readonly Option<int?> migrationSize = Options.Whole<int>(
        "--migration-size",
        $"Most plans that an island sends to each neighbour. Default: {Usual.Migration.Size}."
    );

    private readonly Option<double?> crossoverRate = Options.Number(
        "--crossover-rate",
        "P",
        $"NSGA-II: the chance that a child has two parents. Default: {Usual.CrossoverRate}."
    );

    private readonly Option<double?> mutationRate = Options.Number(
        "--mutation-rate",
        "P",
        "NSGA-II: the chance of a mutation. MOPSO: how slowly mutation fades. "
            + $"Default: {Usual.MutationRate}; 0.05 for paper-nsga2."
    );

    private readonly Option<double?> inertia = Options.Number(
        "--inertia",
        "W",
        $"MOPSO: how much velocity is kept. Default: {Usual.Inertia}."
    );

    private readonly Option<double?> cognitive = Options.Number(
        "--cognitive",
        "C1",
        $"MOPSO: the pull of a particle's own best. Default: {Usual.Cognitive}."
    );

    private readonly Option<double?> social = Options.Number(
        "--social",
        "C2",
        $"MOPSO: the pull of the leader. Default: {Usual.Social}."
    );

    public Option<int?> Workers { get; } =
        Options.Whole<int>(
            "--workers",
            "Islands computing at once. Default: the cores that the process may use.",
            1,
            MostWorkers
        );

    /// <param name="command">The command that takes the options.</param>
    /// <param name="withAlgorithm">False for a command that names its algorithms in its own way.</param>
    public void AddTo(Command command, bool withAlgorithm = true)
    {
        Option[] all =
        [
            timeLimit,
            generations,
            objectives,
            require,
            partial,
            dueTimesFirst,
            seed,
            algorithm,
            Workers,
            islands,
            population,
            archiveSize,
            topology,
            migrationInterval,
            migrationSize,
            crossoverRate,
            mutationRate,
            inertia,
            cognitive,
            social,
        ];
        all.Where(option => withAlgorithm || option != algorithm).ToList().ForEach(command.Add);
    }

    public bool HasDefaultObjectives(ParseResult parsed) => parsed.GetResult(objectives) is null;

    /// <summary>The settings of the call, still without a default budget.</summary>
    public SearchSettings Read(ParseResult parsed, Replan? replan = null) =>
        Read(parsed, [parsed.GetValue(algorithm) ?? Usual.Algorithm], replan)[0];

    /// <summary>The settings for each algorithm. An option that none of them would honour is refused.</summary>
    public IReadOnlyList<SearchSettings> Read(
        ParseResult parsed,
        IReadOnlyList<Algorithm> algorithms,
        Replan? replan = null
    )
    {
        SearchSettings[] all = [.. algorithms.Select(each => Apply(parsed, SearchSettings.For(each)))];
        all = replan is null ? all : Array.ConvertAll(all, settings => settings.WithReplan(replan));
        Fault[] faults =
        [
            .. all.SelectMany(SettingsRules.Faults).Distinct().Select(AtItsOption),
            .. Unhonoured(parsed, all),
        ];
        return faults.Length == 0 ? all : throw new BadInputException(faults);
    }

    /// <summary>The settings with the call's options laid over them, unchecked.</summary>
    public SearchSettings Apply(ParseResult parsed, SearchSettings settings) =>
        WithIslands(parsed, settings) with
        {
            Objectives = parsed.GetValue(objectives) is [_, ..] chosen ? chosen : settings.Objectives,
            Requirements = parsed.GetValue(require) is [_, ..] limits
                ? [.. limits.Select(limit => limit.On(start: default))]
                : settings.Requirements,
            Partial = parsed.GetValue(partial) || settings.Partial,
            DueTimesFirst = parsed.GetValue(dueTimesFirst) || settings.DueTimesFirst,
            Seed = parsed.GetValue(seed) ?? settings.Seed,
            TimeLimit = parsed.GetValue(timeLimit) ?? settings.TimeLimit,
            Generations = parsed.GetValue(generations) ?? settings.Generations,
            Population = parsed.GetValue(population) ?? settings.Population,
            ArchiveSize = parsed.GetValue(archiveSize) ?? settings.ArchiveSize,
            Migration = WithInterval(parsed, settings.Migration) with
            {
                Topology = parsed.GetValue(topology) ?? settings.Migration.Topology,
                Size = parsed.GetValue(migrationSize) ?? settings.Migration.Size,
            },
            CrossoverRate = parsed.GetValue(crossoverRate) ?? settings.CrossoverRate,
            MutationRate = parsed.GetValue(mutationRate) ?? settings.MutationRate,
            Inertia = parsed.GetValue(inertia) ?? settings.Inertia,
            Cognitive = parsed.GetValue(cognitive) ?? settings.Cognitive,
            Social = parsed.GetValue(social) ?? settings.Social,
        };

    /// <summary>With required clock times counted from the start of the days that the settings are for.</summary>
    public SearchSettings OnTheClock(ParseResult parsed, SearchSettings settings, params IEnumerable<Instance> days)
    {
        PlanLimit[] limits = parsed.GetValue(require) ?? [];
        TimeOnly[] starts = [.. days.Select(PlanWords.StartTime).Distinct()];
        return !limits.Any(limit => limit.IsClock) ? settings
            : starts is [var start] ? settings with { Requirements = [.. limits.Select(limit => limit.On(start))] }
            : throw new BadInputException(
                require.Name,
                "a clock time needs instances that start at one time; give minutes, such as \"makespan<=600min\""
            );
    }

    /// <summary>The options of the call that would change nothing under any of these settings.</summary>
    public IEnumerable<Fault> Unhonoured(ParseResult parsed, IReadOnlyList<SearchSettings> all)
    {
        bool breeds = all.Any(each => each.Algorithm is not (Algorithm.Mopso or Algorithm.PaperMopso));
        bool swarms = all.Any(each => each.Algorithm is not (Algorithm.Nsga2 or Algorithm.PaperNsga2));
        bool migrates = all.Any(each => each.Islands > 1 && each.Migration.Topology != Topology.None);
        const string NoSwarm = "only MOPSO has it; leave it out, or choose the algorithm hybrid, mopso or paper-mopso";
        (Option Option, bool Honoured, string Cause)[] needs =
        [
            (
                crossoverRate,
                breeds,
                "only NSGA-II has it; leave it out, or choose the algorithm hybrid, nsga2 or paper-nsga2"
            ),
            (inertia, swarms, NoSwarm),
            (cognitive, swarms, NoSwarm),
            (social, swarms, NoSwarm),
            (
                topology,
                migrates || parsed.GetValue(topology) == Topology.None,
                "one island has no neighbours; give --islands 2 or more"
            ),
            (
                migrationSize,
                migrates,
                "nothing migrates; it needs --islands 2 or more, and a --topology other than none"
            ),
        ];
        return needs
            .Where(need => !need.Honoured && parsed.GetResult(need.Option) is not null)
            .Select(need => new Fault(need.Option.Name, need.Cause));
    }

    private SearchSettings WithIslands(ParseResult parsed, SearchSettings settings) =>
        parsed.GetValue(islands) is int count ? settings with { Islands = count } : settings;

    private MigrationSettings WithInterval(ParseResult parsed, MigrationSettings migration) =>
        parsed.GetValue(migrationInterval) is int interval ? migration with { Interval = interval } : migration;

    /// <summary>The rules name a setting as in <c>front.json</c>; the user typed an option.</summary>
    private static Fault AtItsOption(Fault fault) =>
        fault with
        {
            Place = "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(fault.Place).Replace('.', '-'),
        };

    private static string NameOf(Topology topology) => topology.ToString().ToLowerInvariant();
}
