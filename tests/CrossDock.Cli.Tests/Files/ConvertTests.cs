using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_benchmark_with_its_depot_on_the_keywords_line_costs_60()
    {
        using TempFolder output = new();
        string file = Repository.PathOf("tests", "cases", "vrplib", "depot-on-the-line.vrp");
        ProcessResult result = await Tool.RunAsync(
            "solve",
            file,
            "--objectives",
            "cost",
            "--generations",
            "1",
            "--islands",
            "1",
            "--out",
            output.Path,
            "--json"
        );
        Assert.Equal(60, result.Expect(0).Json.GetProperty("best").GetProperty("cost").GetDouble());
    }

    [Fact]
    public async Task A_generated_instance_is_the_same_by_way_of_a_workbook_and_a_folder()
    {
        string[] generate = ["generate", "retail", "--orders", "30", "--docks", "2", "--day", "--seed", "4", "--out"];
        await RunAsync([.. generate, "direct.json"]);
        await RunAsync([.. generate, "book.xlsx"]);
        await RunAsync("convert", "book.xlsx", "lists");
        await RunAsync("convert", "lists", "back.json");

        Assert.Equal(File.ReadAllText(folder["direct.json"]), File.ReadAllText(folder["back.json"]));
    }

    [Theory]
    [InlineData("generate paper --orders 5 --out a.json", "--orders: is only for the family retail")]
    [InlineData("generate retail --orders 0 --out a.json", "orders: is 0; must be from 1 to 100,000")]
    [InlineData("generate paper --out a.csv", "a.csv: names no form that can be written")]
    public async Task A_bad_call_writes_nothing(string call, string message)
    {
        Assert.Contains(message, (await Tool.RunInAsync(folder.Path, call.Split(' '))).Expect(2).Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task A_workbook_that_LibreOffice_saved_gives_the_same_front_as_its_json_twin()
    {
        await RunAsync("convert", Repository.Example("day-120"), "day.xlsx");
        await LibreOffice.ConvertAsync("xlsx", folder["saved"], folder["day.xlsx"]);

        Assert.Equal(await PlansAsync(Repository.Example("day-120")), await PlansAsync("saved/day.xlsx"));

        async Task<string> PlansAsync(string instance)
        {
            await RunAsync("solve", instance, "--generations", "3", "--islands", "2", "--out", "out");
            return File.ReadAllText(folder["out/front.json"]).Split("\"plans\"")[1];
        }
    }

    private async Task RunAsync(params string[] arguments) => (await Tool.RunInAsync(folder.Path, arguments)).Expect(0);
}
