using System.Text.RegularExpressions;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;
using Xunit.Abstractions;
using static CrossDock.EndToEnd.Tests.Solving;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Seeded property tests of retiming. CROSSDOCK_TEST_SEEDS=10 runs ten times as many seeds.</summary>
public class RetimedDayTests(ITestOutputHelper output)
{
    private static readonly Lazy<Task<(Instance Day, Front Front)[]>> Days = new(async () =>
    {
        List<(Instance, Front)> days = [];
        foreach (int seed in Seeds(32))
        {
            Instance day =
                seed % 3 == 0 ? RandomInstances.TightAllRules(seed).Instance : RandomInstances.AllRules(seed);
            day = seed % 2 == 0 ? RandomLaws.Add(day, seed) : day;
            SearchSettings settings = Brief(generations: 1) with { Islands = 1, ArchiveSize = 4, Partial = true };
            if (Search.Impossibility.Proofs(day, partial: true) is [] && await TryAsync(day, settings) is { } front)
            {
                days.Add((day, front));
            }
        }

        return [.. days];
    });

    [Fact]
    public async Task Untouched_sheets_come_back_as_their_plan() =>
        Assert.All(await Days.Value, each => Assert.All(each.Front.Plans.Where(plan => plan.Trucks.Count > 0), plan =>
            {
                TripSheet sheet = Written(each.Day, each.Front, plan, plan.Id % 2 == 0 ? "xlsx" : "csv");
                Retimed retimed = new Retimer(each.Day).Retime(sheet, new() { Front = each.Front });

                Assert.Equal(plan.Values, Valid(each.Day, retimed).Values);
                Assert.Equal(plan.Trailers, retimed.Front.Plans[0].Trailers);
                Assert.Equal(plan.Unserved, retimed.Front.Plans[0].Unserved);
                Assert.Empty(retimed.ChangedTrucks);
            }));

    [Fact]
    public async Task Without_their_front_nearly_all_come_back_at_its_cost()
    {
        List<string> other = [];
        int plans = 0;
        foreach ((Instance day, Front front) in await Days.Value)
        {
            foreach (Plan plan in front.Plans)
            {
                TripSheet sheet = Written(day, front, plan, plans++ % 2 == 0 ? "xlsx" : "csv");
                Retimed retimed = new Retimer(day).Retime(sheet, new() { Partial = true });
                double more = retimed.Front is null
                    ? double.NaN
                    : Valid(day, retimed).Values[Objective.Cost] - plan.Values[Objective.Cost];
                if (!(Math.Abs(more) < PayForRounding(day, plan)))
                {
                    other.Add(
                        $"{day.Name}, plan {plan.Id}: "
                            + $"{more:0.00} on {plan.Values[Objective.Cost]} {string.Join("; ", retimed.Faults)}"
                    );
                }
            }
        }

        output.WriteLine($"{plans - other.Count} of {plans} plans\n{string.Join('\n', other)}");
        Assert.True(other.Count <= 0.04 * plans);
    }

    [Fact]
    public async Task Any_move_gives_a_valid_plan_or_names_a_row()
    {
        int valid = 0;
        int broken = 0;
        foreach ((Instance day, Front front) in (await Days.Value).Where(each => each.Front.Plans[0].Trucks.Count > 0))
        {
            Random random = new(valid);
            Retimer retimer = new(day);
            RetimeOptions options = new() { Front = front, Plan = 1 };
            TripSheet sheet = TripSheet.Of(front.Plans[0].Trucks);
            string[] trucks = [.. day.Trucks.SelectMany(truck => truck.Names())];
            for (int edit = 0; edit < 8; edit++)
            {
                TripRow[] drops = random.GetItems(
                    [.. sheet.Rows.Where(row => row.Action == TripAction.Unload)],
                    random.Next(1, 4)
                );
                IEnumerable<int> rows = drops.Where(row => row.Truck == drops[0].Truck).Select(row => row.Number);
                TripSheet moved = retimer.Move(sheet, rows, trucks[random.Next(trucks.Length)], options);
                Retimed retimed = retimer.Retime(moved, options);
                if (retimed.Front is null)
                {
                    broken++;
                    string faults = string.Join('\n', retimed.Faults);
                    Assert.True(
                        Regex.IsMatch(faults, "^(row|trailer) ", RegexOptions.Multiline),
                        $"{day.Name}: {faults}"
                    );
                }
                else
                {
                    valid = valid + 1;
                    sheet = moved;
                    Assert.Equal(front.Plans[0].Unserved, Valid(day, retimed).Unserved);
                }
            }
        }

        output.WriteLine($"{valid} valid, {broken} broken");
        Assert.True(valid > 20 && broken > 20);
    }

    [Fact]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    public async Task Sheets_of_five_columns_give_fronts_that_pass_the_outside_checker()
    {
        using OutsideChecker outside = new();
        (Instance Day, Front Front)[] days = await Days.Value;
        foreach ((Instance day, Front front) in days)
        {
            if (
                new Retimer(day).Retime(TripSheet.Of(front.Plans[0].Trucks), new() { Partial = true }).Front is
                { } retimed
            )
            {
                outside.Add(day.Name, day, retimed);
            }
        }

        Dictionary<string, string[]> verdicts = await outside.VerdictsAsync();
        output.WriteLine($"{verdicts.Count} of {days.Length} could be timed");
        Assert.Empty(verdicts.SelectMany(verdict => verdict.Value));
        Assert.True(verdicts.Count >= 0.9 * days.Length);
    }

    /// <summary>
    /// Sheets show whole minutes, so timetables whose duties differ by a minute each can print alike.
    /// </summary>
    internal static double PayForRounding(Instance day, Plan plan) =>
        0.01 + plan.Trucks.Sum(tour => new InstanceIndex(day).TrucksByName[tour.Truck].CostPerHour / 60);

    internal static TripSheet Written(Instance day, Front front, Plan plan, string form)
    {
        using MemoryStream file = new();
        ReportFiles.For(day, front, plan.Id).Single(each => each.Name == $"trip-sheets.{form}").Write(file);
        return TripSheet.Read(new MemoryStream(file.ToArray()), $"trip-sheets.{form}");
    }

    private static Plan Valid(Instance day, Retimed retimed)
    {
        Assert.Empty(retimed.Faults);
        Assert.Empty(new PlanValidator(new(day)).Check(retimed.Front));
        return retimed.Front.Plans[0];
    }
}
