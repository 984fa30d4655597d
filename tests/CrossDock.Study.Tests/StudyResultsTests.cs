using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Study.Tests;

public class StudyResultsTests
{
    private static readonly AlgorithmVariant Nsga2 = Named("nsga2", Algorithm.PaperNsga2);
    private static readonly AlgorithmVariant Mopso = Named("mopso", Algorithm.PaperMopso);

    [Fact]
    public void Runs_are_measured_against_what_all_runs_on_their_instance_share()
    {
        StudyResults results = Study(
            [Nsga2, Mopso],
            Run("a", Nsga2, 1, [0, 100]),
            Run("a", Mopso, 1, [30, 140]),
            Run("b", Mopso, 1, [-5, -5])
        );

        ScoredRun best = results.Instances[0][Nsga2].Single();
        ScoredRun worst = results.Instances[0][Mopso].Single();
        Assert.Equal((0, 0, 1), (best.Metrics.Mid, best.IgdPlus, best.Hypervolume));
        Assert.Equal(50, worst.Metrics.Mid);
        Assert.Equal(Math.Sqrt(2), worst.IgdPlus, 1e-12);
        Assert.Equal(0.01 / 1.21, worst.Hypervolume, 1e-12);
        Assert.Equal([1, 2], results.Summary.Select(row => row.Rank));
    }

    [Fact]
    public void Head_to_head_times_the_first_moment_at_the_others_final_hypervolume()
    {
        StudyRun fast = Run("a", Nsga2, 1, [0, 3]) with
        {
            Growth =
            [
                new(
                    0.01,
                    [
                        [9, 9],
                    ]
                ),
                new(
                    0.1,
                    [
                        [1, 3],
                    ]
                ),
                new(
                    7,
                    [
                        [0, 3],
                    ]
                ),
            ],
        };
        StudyRun slow = Run("a", Mopso, 1, [4, 4], [10, 2.9], [2, 10]) with
        {
            Growth =
            [
                new(
                    2,
                    [
                        [10, 2.9],
                        [2, 10],
                    ]
                ),
                new(
                    5,
                    [
                        [4, 4],
                    ]
                ),
            ],
        };

        IReadOnlyList<Duel> duels = Study([Nsga2, Mopso], fast, slow).Duels;

        Assert.Equal(new Duel("nsga2", "mopso", 1, 1, duels[0].P, 2 / 3.0, 1, 0.1, 100, 100, 50), duels[0]);
        Assert.Equal(new Duel("mopso", "nsga2", 1, 0, duels[0].P, 0, 0, double.PositiveInfinity, 0, 0, 0), duels[1]);
    }

    [Fact]
    public void Each_finding_of_the_paper_holds_is_reversed_or_is_not_shown()
    {
        // NSGA-II has more plans, nearer the ideal, and the wider front; both are evenly spaced.
        StudyRun[] runs =
        [
            .. Enumerable.Range(1, 6).Select(seed => Run("a", Nsga2, seed, [0, 4], [2, 2], [4, 0])),
            .. Enumerable.Range(1, 6).Select(seed => Run("a", Mopso, seed, [8, 9], [9, 8])),
        ];

        StudyResults results = Study([Mopso, Nsga2], runs);

        Assert.Equal(["holds", "holds", "not shown", "reversed"], results.Findings.Select(finding => finding.Verdict));
        PairTest test = Assert.Single(results.Tests[Indicator.Mid]);
        Assert.Equal((0, 2 / 924.0, "nsga2"), (test.A12, test.HolmP, test.Better));
        Assert.Empty(Study([Nsga2], runs[0]).Findings);
    }

    [Fact]
    public void A_run_without_a_plan_ranks_last_and_has_empty_cells()
    {
        using TempFolder folder = new();
        StudyResults results = Study(
            [Nsga2, Mopso],
            Run("a", Nsga2, 1),
            Run("a", Mopso, 1, [3, 4]),
            Run("b", Nsga2, 1)
        );

        StudyReport.Write(results, folder.Path);

        Assert.All(Indicator.All, measure => Assert.Equal(0, Assert.Single(results.Tests[measure]).A12));
        Assert.Equal(
            [
                "instance,algorithm,seed,nps,mid,sm,wm,hypervolume,seconds,igdPlus,generations,evaluations,cost,legs",
                "a,nsga2,1,0,,,,0,10,,200,5,,",
                "a,mopso,1,1,0,0,0,1,10,0,200,5,3,4",
                "b,nsga2,1,0,,,,0,10,,200,5,,",
            ],
            File.ReadAllLines(folder["runs.csv"])
        );
    }

    [Fact]
    public void Names_stay_text_in_every_file()
    {
        using TempFolder folder = new();

        StudyReport.Write(Study([Nsga2], Run("=a|b_</script>\\x&\n", Nsga2, 1, [1, 2])), folder.Path);

        Assert.Contains("\"'=a|b_", File.ReadAllText(folder["runs.csv"]));
        Assert.Contains(@"| =a\|b\_\</script\>\\x\&  | nsga2 |", File.ReadAllText(folder["tables.md"]));
        Assert.Contains(
            @"=a\textbar{}b\_\textless{}/script\textgreater{}\textbackslash{}x\&  & nsga2 &",
            File.ReadAllText(folder["tables.tex"])
        );
        Assert.DoesNotContain("b_</script>", File.ReadAllText(folder["study.html"]));
    }

    [Fact]
    public void A_run_stored_in_format_1_opens()
    {
        StudyRun run = StudyFolder.Read(Repository.PathOf("tests", "CrossDock.Study.Tests", "study-run-1.json"));

        Assert.Equal(("paper-04", Algorithm.PaperMopso, 2), (run.Instance, run.Settings.Algorithm, run.Generations));
        Assert.Equal([3552.0656, 29127.5994, 152], run.Points[0]);
        Assert.Equal((4, 0.1993304), (run.Growth[0].Points.Count, run.Growth[0].Seconds));
    }

    private static AlgorithmVariant Named(string name, Algorithm algorithm) =>
        new(name, SearchSettings.For(algorithm) with { Objectives = [Objective.Cost, Objective.Legs] });

    private static StudyRun Run(string instance, AlgorithmVariant variant, int seed, params double[][] points) =>
        new(
            instance,
            "",
            variant.Name,
            variant.Settings with
            {
                Seed = seed,
            },
            "",
            10,
            200,
            5,
            points,
            points.Length > 0 ? [new(1, points)] : []
        );

    private static StudyResults Study(AlgorithmVariant[] variants, params StudyRun[] runs) =>
        new(
            new(
                [.. runs.Select(run => run.Instance).Distinct().Select(name => new Instance(name, [], [], [], [], []))],
                variants,
                1
            ),
            runs
        );
}
