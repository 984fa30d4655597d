using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Files.Tests;

/// <summary>Public benchmark files against instances that were converted from them by other means.</summary>
[Trait("Category", "External")]
[Trait("Needs", "TestData")]
public class TwinTests
{
    [Theory]
    [InlineData("S51D4.sd", "split-S51D4")]
    [InlineData("SD10.txt", "split-SD10")]
    [InlineData("p03_3070.cri", "split-p03_3070")]
    [InlineData("X-n101-k25.vrp", "cvrp-X-n101-k25")]
    [InlineData("C1_10_4.vrp", "optional-C1_10_4")]
    [InlineData("RC2_10_5.vrp", "windows-RC2_10_5")]
    [InlineData("PR11A.vrp", "duty-PR11A")]
    [InlineData("X-n548-50-k25.vrp", "backhaul-X-n548-50-k25")]
    [InlineData("X115-HVRP.vrp", "fleet-X115-HVRP")]
    public void A_public_file_gives_its_twin(string file, string twin) =>
        Assert.Equal(Text(Twin(twin)), Text(Public(file)));

    [Fact]
    public void Pairs_give_their_twin_which_has_fewer_trucks()
    {
        Instance read = Public("LR1_2_4.txt");
        Assert.Equal(50, read.Trucks[0].Count);
        Assert.Equal(Text(Twin("pairs-LR1_2_4")), Text(read with { Trucks = [read.Trucks[0] with { Count = 13 }] }));
    }

    [Fact]
    public void Allowed_clients_admit_the_twins_trucks()
    {
        Instance twin = Twin("skills-PR03");
        Instance read = Public("PR03.vrp");
        Assert.Equal(Admitted(twin), Admitted(read));
        Assert.Equal(Text(Unskilled(twin)), Text(Unskilled(read)));

        static IEnumerable<bool> Admitted(Instance day) =>
            from site in day.Sites
            from truck in day.Trucks
            select site.Needs.All(truck.Skills.Contains);

        static Instance Unskilled(Instance day) =>
            day with
            {
                Sites = [.. day.Sites.Select(site => site with { Needs = [] })],
                Trucks = [.. day.Trucks.Select(truck => truck with { Skills = [] })],
            };
    }

    [Fact]
    public void Release_times_are_those_of_the_twins_suppliers_at_the_dock()
    {
        Instance twin = Twin("multitrip-R201R0_5");
        Instance read = Public("R201R0.5.vrp");
        int sites = read.Sites.Count;
        Instance stocked = twin with
        {
            Sites = [.. twin.Sites.Take(sites)],
            Distances = [.. twin.Distances.Take(sites).Select(row => row[..sites])],
            Supply =
            [
                .. twin.Supply.Select(row =>
                    row with
                    {
                        Site = "Dock",
                        Ready = twin.Sites.Single(site => site.Id == row.Site).Open,
                    }
                ),
            ],
        };
        Assert.Equal(Text(stocked), Text(read));
    }

    [Fact]
    public void Solomons_file_has_his_hundred_customers()
    {
        Instance read = Public("R101.txt");
        Assert.Equal(
            ("R101", 100, 1458, 25),
            (read.Name, read.Demand.Count, read.Products.Sum(order => order.Size), read.Trucks[0].Count)
        );
    }

    private static string Text(Instance instance) => (instance with { Name = "twin" }).Text();

    private static Instance Twin(string name) =>
        InstanceFile.Read(Repository.TestData("instances", name + ".json")).Instance;

    private static Instance Public(string file) => InstanceFile.Read(Repository.TestData("public", file)).Instance;
}
