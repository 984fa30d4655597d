using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class MetricsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task One_csv_gives_the_five_measures_in_its_own_units()
    {
        string file = folder.Write("a.csv", "plan;time;cost\n1;0;4\n2;1,0;3\n3;3;0\n4;3;5\n");
        JsonElement result = (await Tool.RunAsync("metrics", file, "--reference", "4,5", "--json")).Expect(0).Json;

        Assert.Equal(
            [3, 3.387, 1.414, 5, 10],
            "nps mid sm wm hypervolume".Split(' ').Select(name => Math.Round(result.GetProperty(name).GetDouble(), 3))
        );
    }

    [Fact]
    public async Task Several_files_share_the_ideal_and_are_matched_by_column_name()
    {
        string front = Repository.PathOf("tests", "CrossDock.Files.Tests", "Fixtures", "front-1.json");
        string worse = folder.Write("b.csv", "work time,cost\n188,561\n");
        JsonElement[] fronts =
        [
            .. (await Tool.RunAsync("metrics", front, worse, "--json"))
                .Expect(0)
                .Json.GetProperty("fronts")
                .EnumerateArray(),
        ];

        Assert.Equal([0, 5], fronts.Select(row => row.GetProperty("mid").GetDouble()));
        Assert.Equal([0, Math.Sqrt(2)], fronts.Select(row => row.GetProperty("igdPlus").GetDouble()));
    }

    [Fact]
    public async Task A_reference_of_the_wrong_length_is_refused() =>
        Assert.Contains(
            "it needs 2, for a, b",
            (await Tool.RunAsync("metrics", folder.Write("a.csv", "a,b\n1,2\n"), "--reference", "4")).Expect(2).Error
        );
}
