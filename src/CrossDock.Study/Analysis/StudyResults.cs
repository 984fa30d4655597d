namespace CrossDock.Study;

/// <summary>
/// One variant over all instances. <paramref name="Work"/> is islands × generations; all but the counts are means.
/// </summary>
internal sealed record VariantSummary(
    string Variant,
    int Runs,
    int RunsWithoutPlan,
    double Hypervolume,
    double IgdPlus,
    double Rank,
    double Seconds,
    double Work,
    double Evaluations
);

/// <summary>
/// Two variants on one instance. <paramref name="A12"/> is the chance that a run of the first is the better.
/// </summary>
internal sealed record PairTest(
    string Instance,
    string First,
    string Second,
    double U,
    double A12,
    double P,
    double HolmP
)
{
    public string? Better =>
        HolmP >= Holm.Level ? null
        : A12 > 0.5 ? First
        : Second;
}

/// <summary>What the runs of a study show. They may be fewer than its design asks for.</summary>
internal sealed class StudyResults
{
    public StudyResults(StudyDesign design, IReadOnlyList<StudyRun> runs)
    {
        Design = design;
        Done = runs.Count;
        ILookup<string, StudyRun> byInstance = runs.ToLookup(run => run.Instance);
        IEnumerable<string> names = design.Instances.Select(instance => instance.Name).Where(byInstance.Contains);
        Instances = [.. names.Select(name => new InstanceResults(name, [.. byInstance[name]]))];
        Tests = Indicator.All.ToDictionary(measure => measure, TestPairs);
        Ranks = Indicator.All.ToDictionary(measure => measure, Rank);
        Summary = [.. design.Variants.Select(Summarise)];
        Duels =
        [
            .. Pairs().Select(pair => Duel.Of(Instances, pair.First, pair.Second)),
            .. Pairs().Select(pair => Duel.Of(Instances, pair.Second, pair.First)),
        ];
        Findings = PaperFinding.Of(this);
    }

    public StudyDesign Design { get; }

    public int Done { get; }

    public IReadOnlyList<InstanceResults> Instances { get; }

    /// <summary>Holm's correction takes the tests of one measure as a family.</summary>
    public IReadOnlyDictionary<Indicator, IReadOnlyList<PairTest>> Tests { get; }

    /// <summary>Of the variants' means, with the instances as blocks; rank 1 is the best.</summary>
    public IReadOnlyDictionary<Indicator, Friedman> Ranks { get; }

    public IReadOnlyList<VariantSummary> Summary { get; }

    public IReadOnlyList<Duel> Duels { get; }

    public IReadOnlyList<PaperFinding> Findings { get; }

    public IEnumerable<ScoredRun> RunsOf(AlgorithmVariant variant) =>
        Instances.SelectMany(instance => instance[variant]);

    public IEnumerable<InstanceResults> InstancesWith(params IReadOnlyList<AlgorithmVariant> variants) =>
        Instances.Where(instance => variants.All(variant => instance[variant].Any()));

    private IEnumerable<(AlgorithmVariant First, AlgorithmVariant Second)> Pairs() =>
        Design.Variants.SelectMany((first, index) => Design.Variants.Skip(index + 1).Select(second => (first, second)));

    private IReadOnlyList<PairTest> TestPairs(Indicator measure)
    {
        PairTest[] tests =
        [
            .. from pair in Pairs()
            from instance in InstancesWith(pair.First, pair.Second)
            let test = measure.Test(instance[pair.First], instance[pair.Second])
            select new PairTest(instance.Name, pair.First.Name, pair.Second.Name, test.U, test.A12, test.P, double.NaN),
        ];
        return
        [
            .. tests.Zip(Holm.Adjust([.. tests.Select(test => test.P)]), (test, adjusted) =>
                test with
                {
                    HolmP = adjusted,
                }
            ),
        ];
    }

    private Friedman Rank(Indicator measure)
    {
        double[] Block(InstanceResults instance) =>
            [.. Design.Variants.Select(variant => -measure.Merit(measure.Mean(instance[variant])))];
        return Friedman.Of([.. InstancesWith(Design.Variants).Select(Block)], Design.Variants.Count);
    }

    private VariantSummary Summarise(AlgorithmVariant variant, int index)
    {
        ScoredRun[] runs = [.. RunsOf(variant)];
        double Mean(Func<StudyRun, double> read) =>
            runs.Select(run => read(run.Run)).DefaultIfEmpty(double.NaN).Average();
        return new(
            variant.Name,
            runs.Length,
            runs.Count(run => run.Run.Points.Count == 0),
            Indicator.Hypervolume.Mean(runs),
            Indicator.IgdPlus.Mean(runs),
            Ranks[Indicator.Hypervolume].MeanRanks[index],
            Mean(run => run.Seconds),
            Mean(run => (double)run.Settings.Islands * run.Generations),
            Mean(run => run.Evaluations)
        );
    }
}
