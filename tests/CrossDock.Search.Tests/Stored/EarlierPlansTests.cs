using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Rules;
using CrossDock.Search.Stored;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class EarlierPlansTests
{
    [Theory]
    [InlineData("nsga2-1.bin")]
    [InlineData("mopso-1.bin")]
    public void Plans_of_the_first_release_are_valid_and_keep_their_values(string file) =>
        AssertKept(file, Repository.Example("paper-04"), Objectives.Default);

    [Theory]
    [InlineData("nsga2-2.bin")]
    [InlineData("mopso-2.bin")]
    public void Plans_of_the_second_release_are_valid_and_keep_their_values(string file) =>
        AssertKept(
            file,
            Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Release", "0.2.0", "day.json"),
            [Objective.Makespan, Objective.Cost]
        );

    private static void AssertKept(string file, string day, IReadOnlyList<Objective> objectives)
    {
        // The version, the random state, whether the island is initialized, and its generation.
        const int Header = sizeof(byte) + sizeof(ulong) + sizeof(bool) + sizeof(int);
        string path = Repository.PathOf("tests", "CrossDock.Search.Tests", "Stored", file);
        using BinaryReader reader = new(File.OpenRead(path));
        reader.ReadBytes(Header);
        List<Candidate> saved = [.. reader.ReadCandidates()];
        InstanceIndex index = new(InstanceFile.Read(day).Instance);
        RuleBook rules = new(new(index));

        Assert.NotEmpty(saved);
        Assert.All(saved, plan =>
        {
            PlanAssessment assessment = new PlanValidator(index).Assess(EarlierPlans.Tours(rules, plan.Packed));
            Assert.Empty(assessment.Faults);
            Assert.Equal(objectives.Count, plan.Values.Length);
            Assert.All(objectives.Zip(plan.Values), value =>
                Assert.Equal(value.Second, assessment.Values[value.First], 1e-3)
            );
        });
    }
}
