using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private static readonly string Paper = Repository.Example("paper-04");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_prints_the_trade_offs_and_writes_valid_plans_under_the_instance_name()
    {
        ProcessResult result = (await Tool.RunInAsync(folder.Path, "solve", Paper, "--generations", "3")).Expect(0);
        Assert.All(["fastest", "cheapest", "fewest legs", "recommended", "lower bound"], row =>
            Assert.Contains($"\n{row} ", result.Output)
        );
        Assert.Contains(", cost ", result.Error);
        Assert.DoesNotContain('\u001b', result.Output + result.Error);
        Assert.Equal(3, ValidFront(Paper, "out/paper-04").Generations);
        Assert.True(File.Exists(folder["out/paper-04/report.html"]));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_stops_the_search_and_keeps_the_best_front(string signal)
    {
        using ChildProcess solve = Tool.Start([
            "solve",
            Paper,
            "--time-limit",
            "3600",
            "--workers",
            "1",
            "--out",
            folder["run"],
            "--json",
        ]);
        await solve.PrintedAsync(", cost ");
        await solve.SignalAsync(signal);
        JsonElement summary = (await solve.ExitAsync()).Expect(0).Json;
        Assert.True(summary.GetProperty("stopped").GetBoolean());
        Assert.Equal(summary.GetProperty("plans").GetInt32(), ValidFront(Paper, "run").Plans.Count);
    }

    [Fact]
    public async Task A_limit_picks_the_recommended_plan_and_choose_can_change_it()
    {
        // The fast truck is done after 30 minutes for 120, the slow one after 60 minutes for 60.
        string day = Save(
            Line.OneOrder with
            {
                Trucks = [new("Slow", 10), new("Fast", 10) { Speed = 120, CostPerDistance = 2 }],
            }
        );
        ProcessResult solved = (await SolveAsync(day, "--limit", "makespan<=45")).Expect(0);
        Assert.Contains("30 minutes sooner for 100% more cost", solved.Output);
        Assert.Equal("Fast", RecommendedTruck());

        string front = folder["run/front.json"];
        ProcessResult refused = await Tool.RunAsync("choose", front, "--limit", "makespan<=29", "--out", front);
        Assert.Contains("No plan found has makespan at most 29", refused.Expect(1).Output);
        (await Tool.RunAsync("choose", front, "--prefer", "cost", "--out", front)).Expect(0);
        Assert.Equal("Slow", RecommendedTruck());

        string RecommendedTruck()
        {
            Front read = ValidFront(day, "run");
            return read.Plans.Single(plan => plan.Id == read.Recommended).Trucks.Single().Truck;
        }
    }

    [Fact]
    public async Task A_proof_is_given_at_once_and_no_folder_is_left()
    {
        string day = Save(Line.OneOrder.WithSite("C", customer => customer with { Close = 20 }));
        ProcessResult result = (
            await Tool.RunAsync("solve", day, "--time-limit", "3600", "--out", folder["run"])
        ).Expect(1);
        Assert.Contains("no plan exists", result.Output);
        Assert.Contains("before any truck can arrive", result.Output);
        Assert.Contains("--partial", result.Output);
        Assert.Equal([day], Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task Without_a_proof_it_says_that_none_was_found_and_names_what_was_left_over()
    {
        // The one truck can reach either customer in time, but not both.
        string day = Save(
            Line.OneOrder with
            {
                Sites =
                [
                    Line.Dock("Dock", 0),
                    Line.Customer("East", 30) with
                    {
                        Close = 40,
                    },
                    Line.Customer("West", -30) with
                    {
                        Close = 40,
                    },
                ],
                Supply = [new("Dock", "A", 10)],
                Demand = [new("East", "A", 5), new("West", "A", 5)],
            }
        );
        string output = (await SolveAsync(day)).Expect(1).Output;
        Assert.Contains("no plan was found", output);
        Assert.Matches(@"5 of A for (East|West): .*clos", output);
    }

    [Fact]
    public async Task With_objectives_of_its_own_a_late_plan_gets_a_warning()
    {
        string day = Save(Line.OneOrder with { Demand = [new("C", "A", 10) { Due = 20 }] });
        ProcessResult result = (await SolveAsync(day, "--objectives", "cost")).Expect(0);
        Assert.Contains("warning: plan 1: brings 1 order late (A for C); add --due-times-first", result.Error);
        Assert.False(ValidFront(day, "run").Settings.DueTimesFirst);
    }

    [Fact]
    public async Task A_skill_that_no_truck_has_is_bad_input_with_its_row()
    {
        string day = Save(
            Line.OneOrder with
            {
                Products = [new("A") { Needs = ["chiled"] }],
                Trucks = [new("T", 10) { Skills = ["chilled"] }],
            }
        );
        Assert.Matches(
            @"line \d+, products\[0\].needs: .*did you mean ""chilled"".*--partial",
            (await SolveAsync(day)).Expect(2).Error
        );
    }

    [Fact]
    public async Task Starting_from_an_old_front_says_what_changed()
    {
        Instance before = Line.OneOrder with { Sites = [.. Line.OneOrder.Sites, Line.Customer("C2", 40)] };
        (await SolveAsync(Save(before))).Expect(0);
        string after = Save(before with { Demand = [new("C2", "A", 4)], Trucks = [new("U", 10)] });
        string output = (await SolveAsync(after, "--start-from", folder["run/front.json"])).Expect(0).Output;
        Assert.All(
            ["orders added: 4 of A for C2", "orders cancelled: 10 of A for C", "trucks gone: T", "33% of the legs"],
            line => Assert.Contains(line, output)
        );
        ValidFront(after, "run");
    }

    [Fact]
    public async Task An_output_folder_that_cannot_be_made_is_refused_before_the_search()
    {
        string blocked = Path.Combine(folder.Write("file", "kept"), "run");
        Assert.Contains(
            "is a file",
            (await Tool.RunAsync("solve", Paper, "--time-limit", "3600", "--out", blocked)).Expect(2).Error
        );
    }

    [Theory]
    [InlineData("Monday 3.2", "Monday 3.2")]
    [InlineData("../../etc/cron.d", "etc-cron.d")]
    [InlineData(@"C:\días", "C-días")]
    [InlineData("..", "instance")]
    [InlineData("NUL.json", "instance-NUL.json")]
    public void The_default_folder_is_one_plain_name_under_out(string instance, string name) =>
        Assert.Equal(Path.Combine("out", name), OutputFolder.DefaultFor(instance));

    private Task<ProcessResult> SolveAsync(string day, params string[] options) =>
        Tool.RunAsync(["solve", day, "--generations", "3", "--islands", "2", "--out", folder["run"], .. options]);

    private string Save(Instance instance) => folder.Write("day.json", stream => InstanceJson.Write(instance, stream));

    private Front ValidFront(string instance, string output)
    {
        Front front = FrontJson.Read(Path.Combine(folder[output], "front.json"));
        Assert.Empty(new PlanValidator(new(InstanceFile.Read(instance).Instance)).Check(front));
        return front;
    }
}
