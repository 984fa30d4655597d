using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Search;
using CrossDock.Testing;
using Xunit.Abstractions;
using static CrossDock.EndToEnd.Tests.Replanning;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// Edits of a day that is under way. The worked ones are on the road of <see cref="WorkedDayTests"/>.
/// </summary>
public class EditedReplanTests(ITestOutputHelper output)
{
    private const string Loaded = "T,S,load,A,4\nT,S,load,B,6\n";
    private const string Deliveries = "T,C,unload,A,4\nT,D,unload,B,6\n";
    private const string NewOnU = "U,Dock,load,N,2\nU,C,unload,N,2\n";

    private static readonly Instance Day = WorkedDayTests.Day.WithOrder("N", "Dock", "C");
    private static readonly SearchSettings Brief = Solving.Brief(generations: 1) with { Islands = 1, ArchiveSize = 4 };
    private static readonly Replan Late = new(20) { Progress = [new("T") { Delay = 30 }] };

    [Theory]
    [InlineData(Deliveries + NewOnU, "T", "S 10, C 65, D 80, Dock 125")]
    [InlineData(Deliveries + NewOnU, "U", "C 50, Dock 85")]
    [InlineData(Deliveries + "T,Dock,load,N,2\nT,C,unload,N,2", "T", "S 10, C 65, D 80, Dock 125, C 155, Dock 190")]
    [InlineData("T,D,unload,B,6\nT,C,unload,A,4\n" + NewOnU, "T", "S 10, D 75, C 90, Dock 125")]
    public async Task The_rest_is_timed_from_where_and_when_each_truck_can_go_on(
        string rest,
        string truck,
        string expected
    )
    {
        Front noon = await FrontAsync(Day, WorkedDayTests.Morning, Late, Brief);

        Plan plan = Valid(Day, noon, new Retimer(Day).Retime(Sheet(Loaded + rest), new() { Front = noon }));

        Assert.Equal(
            expected,
            string.Join(", ", plan.StopsOf(truck).Skip(1).Select(stop => $"{stop.Site} {stop.Start}"))
        );
        Assert.Equal(30, plan.StopsOf("T")[2].Delay);
    }

    [Theory]
    [InlineData(
        "U,S,load,A,4\nU,C,unload,A,4\nT,S,load,B,6\nT,D,unload,B,6\n" + NewOnU,
        "row 2: T began to load 4 of \"A\" at \"S\""
    )]
    [InlineData(Loaded + Deliveries + "T,Dock,load,N,2\nT,C,unload,N,2", "row 6: T is out, and loads nothing more")]
    [InlineData(
        Loaded + "T,Dock,,,\n" + Deliveries + NewOnU,
        "row 6: T would be on duty from 0:00 to 2:35, 25 minutes more than"
    )]
    public async Task An_edit_that_the_past_rules_out_names_its_row(string rows, string expected)
    {
        Instance day = Day.WithTrucks(truck => truck with { MaxDuty = 130 });
        Front noon = await FrontAsync(
            day,
            WorkedDayTests.Morning,
            new(20) { Progress = [new("T") { Delay = 30, Out = true }] },
            Brief
        );

        Assert.Contains(
            expected,
            string.Join('\n', new Retimer(day).Retime(Sheet(rows), new() { Front = noon }).Faults)
        );
    }

    [Fact]
    public async Task Rows_that_are_given_to_a_truck_come_after_its_past_even_if_they_stand_above_it()
    {
        Front noon = await FrontAsync(Day, WorkedDayTests.Morning, Late, Brief);

        Retimed retimed = new Retimer(Day).Retime(
            Sheet("T,C,unload,A,4\n" + NewOnU + Loaded + "T,D,unload,B,6"),
            new() { Front = noon }
        );

        Assert.Equal(["Dock", "S", "C", "D", "Dock"], Valid(Day, noon, retimed).StopsOf("T").Select(stop => stop.Site));
    }

    [Fact]
    public async Task A_driver_who_gets_another_trip_is_told_of_a_later_end_and_not_of_later_stops()
    {
        Front noon = await FrontAsync(Day, WorkedDayTests.Morning, new(20), Brief);

        Front edited = new Retimer(Day)
            .Retime(Sheet($"{Loaded}{Deliveries}T,Dock,load,N,2\nT,C,unload,N,2"), new() { Front = noon })
            .Front;

        Assert.Equal(
            ["new: load 2 of N at Dock; unload 2 of N at C (new order)", "done 65 minutes later (new order)"],
            Assert.Single(ReplanDigest.Of(Day, edited.Replanned, edited.Plans[0]).Trucks).Lines
        );
    }

    [Fact]
    public async Task An_edit_may_pass_a_limit_as_far_as_its_plan_does_and_leaves_a_broken_truck_where_it_is()
    {
        Instance day = Day.WithSite("D", site => site with { Close = 80 });
        Front late = await FrontAsync(day, WorkedDayTests.Morning, Late, Brief);
        Front broken = await FrontAsync(
            day,
            WorkedDayTests.Morning,
            new(20) { Progress = [new("T") { Broken = true }] },
            Brief
        );
        Retimed Edit(Front front, string rows) =>
            new Retimer(day).Retime(Sheet(Loaded + rows), new() { Front = front });
        late = late with { Recommended = late.Plans.First(plan => plan.Overruns.Count > 0).Id };

        Plan plan = Valid(day, late, Edit(late, Deliveries + "T,Dock,load,N,2\nT,C,unload,N,2"));

        Assert.Equal([new("T", OverrunLimit.Close, 5) { Site = "D" }], plan.Overruns);
        Assert.Equal(2, Valid(day, broken, Edit(broken, ""), new(20)).Stranded.Count);
        Assert.Contains("T has broken down", Edit(broken, Deliveries).Faults[0].Cause);
    }

    [Fact]
    public async Task Goods_that_no_dock_takes_back_may_stay_on_their_truck_through_an_edit()
    {
        Instance day = Day.WithSite("Dock", site => site with { Storage = 2 }) with
        {
            Demand = [Day.Demand[0], Day.Demand[2]],
        };
        Front noon = await FrontAsync(day, WorkedDayTests.Morning, Late, Brief);
        Retimed Edit(string rows) => new Retimer(day).Retime(Sheet(Loaded + rows), new() { Front = noon });

        Plan plan = Valid(day, noon, Edit("T,C,unload,A,4\n" + NewOnU));

        Assert.Equal([new("T", "B", 6) { IsBroken = false }], plan.Stranded);
        Assert.Contains("row 2: T loads \"A\", and still has 4", Edit(NewOnU).Faults[0].ToString());
    }

    [Fact]
    public async Task Goods_on_board_cannot_be_moved_and_the_sheets_need_their_front()
    {
        Front noon = await FrontAsync(Day, WorkedDayTests.Morning, Late, Brief);
        Retimer retimer = new(Day);
        TripSheet sheet = Sheet(Loaded + Deliveries + NewOnU);

        Assert.Contains("already been loaded", Refusal(() => retimer.Move(sheet, [5], "U", new() { Front = noon })));
        Assert.Contains(
            "needs the front",
            Refusal(() => retimer.Retime(RetimedDayTests.Written(Day, noon, noon.Plans[0], "csv")))
        );

        static string Refusal(Func<object> call) => Assert.Throws<BadInputException>(call).Message;
    }

    [Fact]
    public async Task Untouched_sheets_keep_their_plan_and_any_move_keeps_the_past_or_names_a_row()
    {
        (List<(Instance, Front)> valid, int broken) = await EditRandomDaysAsync();

        output.WriteLine($"{valid.Count} valid, {broken} broken");
        Assert.True(valid.Count > 20 && broken > 10);
    }

    [Fact]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    public async Task Edited_days_pass_the_outside_checker()
    {
        using OutsideChecker outside = new();
        (List<(Instance Day, Front Front)> edited, _) = await EditRandomDaysAsync();

        edited.Index().ToList().ForEach(each => outside.Add($"edit {each.Index}", each.Item.Day, each.Item.Front));

        Dictionary<string, string[]> verdicts = await outside.VerdictsAsync();
        Assert.True(verdicts.Count > 20);
        Assert.Empty(verdicts.SelectMany(verdict => verdict.Value));
    }

    private static async Task<(List<(Instance, Front)> Valid, int Broken)> EditRandomDaysAsync()
    {
        List<(Instance, Front)> valid = [];
        int broken = 0;
        SearchSettings settings = Brief with { Partial = true };
        foreach (int seed in Solving.Seeds(16))
        {
            Instance day = RandomInstances.AllRules(seed);
            Random random = new(seed);
            Front morning = await Solving.FrontAsync(day, settings);
            double end = morning.Recommended().Values[Objective.Makespan];
            Replan replan = new(end * random.NextDouble() / 2)
            {
                Progress = HourlyTests.Mishaps(morning, random, end / 10, mayFail: true),
            };
            day = HourlyTests.Cancel(
                HourlyTests.NewOrder(day, "new", random),
                morning.Recommended(),
                replan.Now,
                random
            );
            if (
                Impossibility.Proofs(day, settings.WithReplan(replan), morning) is not []
                || await TryAsync(day, morning, replan, settings) is not { } noon
            )
            {
                continue;
            }

            Retimer retimer = new(day);
            RetimeOptions options = new() { Front = noon };
            TripSheet sheet = RetimedDayTests.Written(day, noon, noon.Recommended(), seed % 2 == 0 ? "xlsx" : "csv");
            Retimed retimed = retimer.Retime(sheet, options);
            Assert.Equal(noon.Recommended().Values, Valid(day, noon, retimed, replan).Values);
            string[] trucks = [.. day.Trucks.SelectMany(truck => truck.Names())];
            for (int edit = 0; edit < 8; edit++)
            {
                TripRow[] free =
                [
                    .. retimed.Past.ToCome.Where(row =>
                        row.Action == TripAction.Unload && !retimed.Past.OnBoard.Contains(row.Number)
                    ),
                ];
                TripSheet moved = free is []
                    ? sheet
                    : retimer.Move(
                        sheet,
                        [free[random.Next(free.Length)].Number],
                        trucks[random.Next(trucks.Length)],
                        options
                    );
                Retimed next = retimer.Retime(moved, options);
                if (next.Front is null)
                {
                    broken++;
                    Assert.True(
                        next.Faults.Any(fault => fault.Place.Contains("row ", StringComparison.Ordinal)),
                        $"seed {seed}: {next.Faults[0]}"
                    );
                }
                else if (free is not [])
                {
                    sheet = moved;
                    retimed = next;
                    Valid(day, noon, next, replan);
                    valid.Add((day, next.Front));
                }
            }
        }

        return (valid, broken);
    }

    private static TripSheet Sheet(string rows) =>
        TripSheet.Read(
            new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"truck,to,action,product,quantity\n{rows}")),
            "sheet.csv"
        );

    private static Plan Valid(Instance day, Front noon, Retimed retimed, Replan replan = null)
    {
        Assert.Empty(retimed.Faults);
        Assert.Empty(new PlanValidator(new(day)).Check(retimed.Front));
        AssertGoesOn(day, retimed.Front.Plans[0], replan ?? Late, noon.Replanned);
        return retimed.Front.Plans[0];
    }
}
