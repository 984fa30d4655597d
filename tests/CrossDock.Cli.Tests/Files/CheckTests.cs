using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private static readonly string Fixtures = Repository.PathOf("tests", "CrossDock.Files.Tests", "Fixtures");
    private static readonly string InstancePath = Path.Combine(Fixtures, "instance-1.json");
    private static readonly string FrontPath = Path.Combine(Fixtures, "front-1.json");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_valid_front_exits_0()
    {
        JsonElement result = (await Tool.RunAsync("check", InstancePath, FrontPath, "--json")).Expect(0).Json;
        Assert.Equal((true, 1), (result.GetProperty("valid").GetBoolean(), result.GetProperty("plans").GetInt32()));
    }

    [Fact]
    public async Task An_export_is_explained_and_its_columns_are_written_for_next_time()
    {
        string export = Repository.PathOf("tests", "cases", "export");
        ProcessResult first = (await Tool.RunAsync("check", export, "--write-columns", folder["columns.csv"])).Expect(
            0
        );
        Assert.Matches(
            @"""Vehicles"" is read as trucks:(.|\n)*Max Duty \(h\) +maxDuty \(h\) +11 = 660 min",
            first.Output
        );
        Assert.Contains("Created by", first.Error);

        Assert.Empty(
            (await Tool.RunAsync("convert", export, folder["a.json"], "--columns", folder["columns.csv"]))
                .Expect(0)
                .Error
        );
    }

    [Fact]
    public async Task The_template_is_valid_and_replaces_no_file()
    {
        (await Tool.RunAsync("template", folder["day.xlsx"])).Expect(0);
        Assert.Empty((await Tool.RunAsync("check", folder["day.xlsx"])).Expect(0).Error);
        Assert.Contains("is already there", (await Tool.RunAsync("template", folder["day.xlsx"])).Expect(2).Error);
    }

    [Fact]
    public async Task A_broken_rule_exits_1_and_names_the_stop()
    {
        string front = folder.Write(
            "front.json",
            File.ReadAllText(FrontPath).Replace("\"arrive\":147", "\"arrive\":140")
        );
        Assert.Contains(
            "plan 1, truck \"Van#2\", stop 4 at \"007\": rule 4: arrive is 140",
            (await Tool.RunAsync("check", InstancePath, front)).Expect(1).Output
        );
    }

    [Fact]
    public async Task Demand_above_supply_and_a_unit_that_fits_no_truck_exit_1_together()
    {
        Instance impossible = Line.OneOrder with
        {
            Products = [new("Scarce"), new("Huge") { Size = 11 }],
            Supply = [new("S", "Scarce", 1), new("S", "Huge", 1)],
            Demand = [new("C", "Scarce", 2), new("C", "Huge", 1)],
        };
        InstanceFile.Write(impossible, folder["a.json"]);
        string output = (await Tool.RunAsync("check", folder["a.json"])).Expect(1).Output;

        Assert.Contains("Scarce", output);
        Assert.Contains("Huge", output);
    }

    [Fact]
    public async Task Bad_input_exits_2_with_the_faults_of_both_files_and_no_stack_trace()
    {
        string instance = folder.Write(
            "a.json",
            File.ReadAllText(InstancePath)
                .Replace("\"speed\"", "\"sped\"")
                .Replace("\"count\": 2", "\"count\": 2000000000")
                .Replace("[21, 0, 40]", "[21]")
        );
        ProcessResult result = (
            await Tool.RunAsync("check", instance, folder.Write("front.json", "{\"plans\": ["))
        ).Expect(2);

        Assert.Empty(result.Output);
        Assert.Collection(
            result.Error.TrimEnd().Split('\n'),
            line => Assert.Contains("a.json, line 15, trucks[0].sped: unknown field", line),
            line => Assert.Contains("a.json, line 15, trucks[0].count: is 2000000000", line),
            line => Assert.Contains("a.json, line 18, distances[1]: needs 3 values", line),
            line => Assert.Contains("front.json, line 1, column 12: broken JSON", line)
        );
    }
}
