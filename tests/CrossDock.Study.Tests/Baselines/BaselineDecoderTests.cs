using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Study.Baselines;
using CrossDock.Testing;

namespace CrossDock.Study.Tests;

public class BaselineDecoderTests
{
    private static readonly SearchSettings Settings = SearchSettings.For(Algorithm.PaperNsga2);

    [Fact]
    public void Without_limits_every_chromosome_is_a_valid_plan()
    {
        Assert.All(Enumerable.Range(1, 200), seed => Assert.Equal(5, CountValid(RandomInstances.Plain(seed), seed)));
    }

    [Fact]
    public void With_limits_a_violation_is_reported_exactly_when_the_validator_finds_a_fault()
    {
        int[] valid =
        [
            .. from seed in Enumerable.Range(1, 200)
            from instance in new[] { RandomInstances.Mixed(seed), RandomInstances.Tight(seed).Instance }
            select CountValid(instance, seed),
        ];

        Assert.Contains(0, valid);
        Assert.Contains(5, valid);
    }

    [Theory]
    [InlineData(true, "Dock S1 C1 Dock")]
    [InlineData(false, "Dock S1 Dock Dock C1 Dock")]
    public void The_bits_choose_between_going_direct_and_crossing_the_dock(bool direct, string route)
    {
        Instance tiny = new(
            "tiny",
            [new("A")],
            [Line.Dock("Dock", 0), Line.Supplier("S1", -30) with { Y = 40 }, Line.Customer("C1", 30) with { Y = 40 }],
            [new("S1", "A", 80)],
            [new("C1", "A", 80)],
            [new("T1", 100)]
        );
        ChromosomeLayout layout = new(new(tiny), Settings);
        byte[] chromosome = layout.Blank();
        layout.Gene(chromosome, 0)[0] = (byte)(1 | 1 << (layout.SupplierRow(0) + (direct ? 1 : 2)));

        Tour tour = Assert.Single(new BaselineEngine(new(tiny), Settings).Expand(new([], 0, 0, chromosome)));

        Assert.Equal(route, string.Join(' ', tour.Stops.Select(stop => stop.Site)));
    }

    [Fact]
    public void An_attempt_names_the_limit_in_its_way_and_never_reaches_the_front()
    {
        Instance paper = InstanceFile.Read(Repository.Example("paper-01")).Instance;
        Instance closed = paper with
        {
            Sites = [.. paper.Sites.Select(site => site.Id == "C1" ? site with { Close = 1 } : site)],
        };
        BaselineEngine engine = new(new(closed), Settings with { Population = 4 });

        EpochResult result = engine.CreateIsland(0).RunEpoch(new(1, 0, 1, []), default);

        Assert.Empty(result.Discoveries);
        LeftOver left = Assert.Single(engine.LeftOvers(result.BestAttempt), left => left.Customer == "C1");
        Assert.Equal(
            ("F", 150, "the opening hours of C1"),
            (left.Product, left.Quantity, Assert.Single(left.BlockedBy))
        );
    }

    private static int CountValid(Instance instance, int seed)
    {
        InstanceIndex index = new(instance);
        ChromosomeLayout layout = new(index, Settings);
        BaselineDecoder decoder = new(new(index), layout);
        BaselineEngine engine = new(index, Settings);
        Rng rng = new((ulong)seed);
        byte[][] chromosomes = [layout.Blank(), .. Enumerable.Range(0, 4).Select(_ => layout.Random(rng))];
        return chromosomes.Count(chromosome =>
        {
            Candidate candidate = decoder.Evaluate(chromosome, Objectives.All, 0);
            PlanAssessment assessment = new PlanValidator(index).Assess(engine.Expand(candidate));

            // The validator forgives a thousandth of a minute.
            Assert.True(
                assessment.Faults.Count == 0 ? candidate.Violation < 0.1 : !candidate.IsValid,
                $"{instance.Name}: violation {candidate.Violation}; {string.Join("; ", assessment.Faults)}"
            );
            Assert.Equal(candidate.IsValid, engine.LeftOvers(candidate).Count == 0);
            Assert.All(Objectives.All, objective =>
                Assert.Equal(assessment.Values[objective], candidate.Values[(int)objective], 1e-4)
            );
            return candidate.IsValid;
        });
    }
}
