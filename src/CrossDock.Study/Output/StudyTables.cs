using CrossDock.Model;
using static CrossDock.Study.StudyCell;

namespace CrossDock.Study;

/// <summary>The tables of a study.</summary>
internal static class StudyTables
{
    /// <summary>The few that answer the study's question.</summary>
    public static IEnumerable<StudyTable> Headline(StudyResults results) =>
        new[] { Summary(results), Findings(results), Duels(results) }.Where(table => table.Rows.Count > 0);

    public static IReadOnlyList<StudyTable> All(StudyResults results) =>
        [
            .. Headline(results),
            .. Indicator.All.Select(measure => Ranges(results, measure)),
            .. Indicator
                .All.Select(measure => Tests(results, measure))
                .Prepend(Ranks(results))
                .Where(_ => results.Design.Variants.Count > 1),
            Variants(results.Design),
            Bounds(results),
        ];

    private static StudyTable Summary(StudyResults results)
    {
        double best = results.Summary.Max(row => row.Hypervolume);
        return new(
            "summary",
            "Summary",
            "Means over all runs. Rank is the mean Friedman rank by hypervolume, "
                + "1 being the best. Work is islands times generations.",
            ["Variant", "Runs", "No plan", "Hypervolume", "IGD+", "Rank", "Seconds", "Work", "Evaluations"],
            [0],
            [
                .. results.Summary.Select(row =>
                    new StudyCell[]
                    {
                        row.Variant,
                        row.Runs,
                        row.RunsWithoutPlan,
                        Number(row.Hypervolume, 4, row.Hypervolume == best),
                        Number(row.IgdPlus, 4),
                        Number(row.Rank, 2),
                        Number(row.Seconds, 2),
                        Number(row.Work, 0),
                        Number(row.Evaluations, 0),
                    }
                ),
            ]
        );
    }

    private static StudyTable Findings(StudyResults results) =>
        new(
            "findings",
            "The paper's four findings",
            "Means over all runs. p is van Elteren's rank test over all instances, "
                + "with Holm's correction; a verdict needs p below 0.05.",
            ["Finding", "NSGA-II", "MOPSO", "Instances that agree", "p", "Verdict"],
            [0, 5],
            [
                .. results.Findings.Select(row =>
                    new StudyCell[]
                    {
                        row.Claim,
                        Number(row.Nsga2, 1),
                        Number(row.Mopso, 1),
                        OutOf(row.Agreeing, row.Instances),
                        P(row.P),
                        new(row.Verdict, true),
                    }
                ),
            ]
        );

    private static StudyTable Duels(StudyResults results) =>
        new(
            "duels",
            "Head to head",
            "Runs are paired by instance and seed. "
                + "Ahead: it ends with the higher hypervolume (p by van Elteren's test, uncorrected). "
                + "Dominates: the mean share of the other's plans. "
                + "Reaches: it gets to the other's final hypervolume, after this median of seconds. "
                + "Sooner: the other's whole run divided by that time, as the median and the least. "
                + "To last gain: the same median, counting the other's run only until it had its final hypervolume.",
            ["Variant", "Against", "Ahead", "p", "Dominates", "Reaches", "Seconds", "Sooner", "Least", "To last gain"],
            [0, 1],
            [
                .. results
                    .Duels.Where(row => row.Pairs > 0)
                    .Select(row =>
                        new StudyCell[]
                        {
                            row.Variant,
                            row.Against,
                            OutOf(row.Ahead, row.Pairs),
                            P(row.P, markSignificant: false),
                            Percent(row.Dominated),
                            OutOf(row.Reached, row.Pairs),
                            Rough(row.SecondsToReach),
                            Times(row.SoonerThanRun),
                            Times(row.LeastSoonerThanRun),
                            Times(row.SoonerThanLastGain),
                        }
                    ),
            ]
        );

    private static StudyCell Times(double ratio) =>
        ratio > 0 && double.IsFinite(ratio) ? Rough(ratio).Text + "x" : Rough(double.NaN);

    private static StudyTable Ranges(StudyResults results, Indicator measure) =>
        new(
            measure.Name,
            measure.Label,
            $"{measure.Description} The best average of each instance is bold.",
            ["Instance", "Variant", "Min", "Average", "Max"],
            [0, 1],
            [
                .. from instance in results.Instances
                let best = results.Design.Variants.Max(variant => measure.Merit(measure.Mean(instance[variant])))
                from variant in results.Design.Variants
                let values = measure.Values(instance[variant]).DefaultIfEmpty(double.NaN)
                let decimals = measure == Indicator.Nps ? 0 : measure.Decimals
                select new StudyCell[]
                {
                    instance.Name,
                    variant.Name,
                    Number(values.Min(), decimals),
                    Number(values.Average(), measure.Decimals, measure.Merit(values.Average()) == best),
                    Number(values.Max(), decimals),
                },
            ]
        );

    private static StudyTable Ranks(StudyResults results) =>
        new(
            "ranks",
            "Friedman ranks",
            "The variants' means are ranked on each instance, 1 being the best, and the ranks are averaged. "
                + "The test needs two instances or more.",
            ["Variant", .. Indicator.All.Select(measure => measure.Label)],
            [0],
            [
                .. results.Design.Variants.Select(
                    (variant, index) =>
                        RankRow(results, variant.Name, test =>
                            Number(test.MeanRanks[index], 2, test.MeanRanks[index] == test.MeanRanks.Min())
                        )
                ),
                RankRow(results, "Chi-squared", test => Number(test.ChiSquared, 2)),
                RankRow(results, "p", test => P(test.P)),
            ]
        );

    private static StudyCell[] RankRow(StudyResults results, string name, Func<Friedman, StudyCell> cell) =>
        [name, .. Indicator.All.Select(measure => cell(results.Ranks[measure]))];

    private static StudyTable Tests(StudyResults results, Indicator measure) =>
        new(
            $"tests-{measure.Name}",
            $"Mann-Whitney tests of {measure.Label}",
            "Two-sided, with Holm's correction over this table. "
                + "A12 is the chance that a run of the first variant beats one of the second.",
            ["Instance", "First", "Second", "U", "A12", "p", "Holm p", "Better"],
            [0, 1, 2, 7],
            [
                .. results
                    .Tests[measure]
                    .Select(row =>
                        new StudyCell[]
                        {
                            row.Instance,
                            row.First,
                            row.Second,
                            Number(row.U, 1),
                            Number(row.A12, 2),
                            P(row.P, markSignificant: false),
                            P(row.HolmP),
                            row.Better ?? "-",
                        }
                    ),
            ]
        );

    private static StudyTable Variants(StudyDesign design) =>
        new(
            "variants",
            "Variants",
            FormattableString.Invariant(
                $"Seeds {design.Variants[0].Settings.Seed} to {design.Variants[0].Settings.Seed + design.Runs - 1}."
            ),
            [
                "Variant",
                "Algorithm",
                "Budget",
                "Islands",
                "Population",
                "Archive",
                "Migration",
                "Crossover",
                "Mutation",
                "w, c1, c2",
            ],
            [0, 1, 2, 6, 9],
            [.. design.Variants.Select(variant => SettingsRow(variant.Name, variant.Settings, design.Instances))]
        );

    private static StudyCell[] SettingsRow(string name, SearchSettings settings, IReadOnlyList<Instance> instances)
    {
        MigrationSettings migration = settings.Migration;
        IEnumerable<string> budgets = instances
            .Select(settings.WithDefaultBudget)
            .Select(run =>
                string.Join(
                    " or ",
                    new[] { $"{run.TimeLimit} s", $"{run.Generations} generations" }.Where(part => part[0] != ' ')
                )
            );
        IEnumerable<int> intervals = instances
            .Select(instance => settings.WithDefaultInterval(instance).Migration.Interval)
            .Distinct();
        return
        [
            name,
            settings.Algorithm.Name(),
            string.Join(", ", budgets.Distinct()),
            settings.Islands,
            settings.Population,
            settings.ArchiveSize,
            settings.Islands == 1 || migration.Topology == Topology.None
                ? "none"
                : $"{migration.Topology.ToString().ToLowerInvariant()}, "
                    + $"{migration.Size} every {string.Join(" or ", intervals)}",
            settings.Algorithm is Algorithm.Mopso or Algorithm.PaperMopso ? "-" : $"{settings.CrossoverRate}",
            $"{settings.MutationRate}",
            settings.Algorithm is Algorithm.Nsga2 or Algorithm.PaperNsga2
                ? "-"
                : $"{settings.Inertia}, {settings.Cognitive}, {settings.Social}",
        ];
    }

    private static StudyTable Bounds(StudyResults results) =>
        new(
            "bounds",
            "Shared bounds",
            "The best and the worst value on any final front of the instance. The best are the ideal point. "
                + "Hypervolume and IGD+ scale each objective from 0 to 1 by them, "
                + "and the hypervolume's box ends at 1.1.",
            ["Instance", .. results.Design.Objectives.Select(Objectives.Name), "Plans on the reference front"],
            [0],
            [.. results.Instances.Select(instance => BoundsRow(instance, results.Design.Objectives.Count))]
        );

    private static StudyCell[] BoundsRow(InstanceResults instance, int axes) =>
        [
            instance.Name,
            .. Enumerable
                .Range(0, axes)
                .Select(axis => new StudyCell(
                    instance.ReferenceFront.Count == 0
                        ? "-"
                        : $"{Number(instance.Bounds.Best[axis], 1).Text} "
                            + $"to {Number(instance.Bounds.Worst[axis], 1).Text}"
                )),
            instance.ReferenceFront.Count,
        ];
}
