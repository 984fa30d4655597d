using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;
using Xunit.Abstractions;
using static CrossDock.EndToEnd.Tests.Replanning;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// Whole days that are planned again and again. CROSSDOCK_TEST_SEEDS=10 runs ten times as many random ones.
/// </summary>
public class HourlyTests(ITestOutputHelper output)
{
    [Fact]
    public Task A_day_that_mixes_all_rules_always_has_a_plan_and_keeps_its_past() =>
        AssertHourlyAsync(Solving.Seeds(5), null);

    [Fact]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    public async Task Such_days_pass_the_outside_checker()
    {
        using OutsideChecker outside = new();
        Exception failure = await Record.ExceptionAsync(() =>
            AssertHourlyAsync([.. Solving.Seeds(20).Union([28, 108, 194])], outside)
        );
        Dictionary<string, string[]> verdicts = await outside.VerdictsAsync();
        output.WriteLine($"{verdicts.Count} files checked, {outside.LeftOut} left out");
        Assert.Empty(verdicts.SelectMany(verdict => verdict.Value, (verdict, fault) => $"{verdict.Key}: {fault}"));
        Assert.Null(failure);
    }

    [Fact]
    public Task On_a_dispatcher_s_day_little_news_makes_little_change() =>
        AssertSteadyAsync(Read(Repository.Example("dispatch-84")), 10);

    [Theory]
    [InlineData("dispatch-84", 30)]
    [InlineData("dispatch-300", 30)]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    public async Task A_dispatcher_s_day_that_is_planned_every_hour_passes_both_checkers(string name, int generations)
    {
        using OutsideChecker outside = new();
        Instance day = Read(Repository.TestData("instances", $"{name}.json"));
        Front front = await AssertSteadyAsync(day, generations);
        Random random = new(1);
        SearchSettings settings = Solving.Brief(generations: 3).WithDefaultDueTimes(day);
        for (int hour = 5; hour <= 18; hour++)
        {
            day = hour <= 14 ? NewOrder(day, $"new-{hour}", random) : day;
            Replan replan = new(60 * hour) { Progress = Mishaps(front, random, 30, mayFail: false) };
            string busiest = front
                .Recommended()
                .Trucks.MaxBy(tour => tour.Stops.Count(stop => stop.Start > replan.Now))
                .Truck;
            replan = hour == 9 ? replan with { Progress = [new(busiest) { Out = true }] } : replan;
            front = await FrontAsync(day, front, replan, settings);
            AddEach(outside, $"{hour}", day, front);
            Plan plan = front.Recommended();
            output.WriteLine(
                $"{hour}:00, {replan.Progress.Count} late or out: {plan.Values[Objective.Changes]} changes, "
                    + $"{plan.Unserved.Count} unserved, {plan.Returned.Count} returned, {plan.Overruns.Count} overruns"
            );
        }

        Dictionary<string, string[]> verdicts = await outside.VerdictsAsync();
        Assert.InRange(verdicts.Count, 14, int.MaxValue);
        Assert.Empty(verdicts.SelectMany(verdict => verdict.Value, (verdict, fault) => $"{verdict.Key}: {fault}"));
    }

    private static Instance Read(string path) => InstanceFile.Read(path).Instance;

    internal static Instance NewOrder(Instance day, string id, Random random)
    {
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
        string from = Any(day.Supply).Site;
        string to = Any(day.Demand).Site;

        // More stock at a full dock would contradict the past.
        return from == to || day.Sites.Single(site => site.Id == from).Storage is not null
            ? day
            : day.WithOrder(id, from, to);
    }

    /// <summary>Half the time, an order of which nothing has been delivered.</summary>
    internal static Instance Cancel(Instance day, Plan driven, double now, Random random)
    {
        Demand order = day.Demand[random.Next(day.Demand.Count)];
        bool isBegun = driven
            .Trucks.SelectMany(tour => tour.Stops)
            .Any(stop =>
                stop.Start <= now && stop.Site == order.Site && stop.Unload.Any(line => line.Product == order.Product)
            );
        return isBegun || random.Next(2) == 0 || day.Demand.Count(row => row.Quantity > 0) < 2
            ? day
            : day with
            {
                Demand = [.. day.Demand.Where(row => row != order)],
            };
    }

    internal static TruckProgress[] Mishaps(Front front, Random random, double longest, bool mayFail) =>
        [
            .. front
                .Recommended()
                .Trucks.OrderBy(_ => random.Next())
                .Take(random.Next(3))
                .Select(tour => new TruckProgress(tour.Truck)
                {
                    Delay = longest * random.NextDouble(),
                    Out = mayFail && random.Next(4) == 0 ? true : null,
                }),
        ];

    /// <summary>
    /// The checker reads only the plans that are not listed as further ones, so each gets a file of its own.
    /// </summary>
    private static void AddEach(OutsideChecker outside, string name, Instance day, Front front)
    {
        outside.Add(name, day, front);
        foreach (Plan plan in front.Plans.Count > 1 ? front.Plans : [])
        {
            outside.Add($"{name}, plan {plan.Id}", day, front with { Plans = [plan], Recommended = plan.Id });
        }
    }

    /// <summary>Delays, and now and then a late trailer or the actual time of a stop.</summary>
    private static List<TruckProgress> News(Instance day, Front front, double now, Random random)
    {
        Plan driven = front.Recommended();
        List<TruckProgress> rows = [.. Mishaps(front, random, 45, mayFail: true)];
        InstanceIndex index = new(day);
        rows.AddRange(
            from trailer in day.Trailers
            let start = driven.Trailers.Single(slot => slot.Id == trailer.Id).Start
            let arrive = start + 60 * random.NextDouble()
            where
                start > now - 60
                && random.Next(4) == 0
                && arrive + trailer.Minutes <= index.Site(trailer.Site).Windows()[^1].Close
            select new TruckProgress { Trailer = trailer.Id, Arrive = arrive }
        );

        // A truck cannot be said to have left with goods that are said not to have come.
        (string Truck, Stop Stop)[] recent =
        [
            .. from tour in driven.Trucks
            where driven.Stranded.All(row => row.Truck != tour.Truck) && rows.TrueForAll(row => row.Trailer is null)
            from stop in tour.Stops
            where stop.Start > now - 60 && stop.Depart < now
            select (tour.Truck, stop),
        ];
        if (recent.Length > 0 && random.Next(3) == 0 && recent[random.Next(recent.Length)] is var (truck, last))
        {
            rows.Add(new(truck) { Site = last.Site, Left = double.Lerp(last.Depart, now, random.NextDouble()) });
        }

        return rows;
    }

    /// <summary>
    /// A planner gives a delivery that has yet to be loaded to any truck. Null if that breaks a rule, or there is none.
    /// </summary>
    private static Front Edit(Instance day, Front front, Replan replan, Random random)
    {
        Retimer retimer = new(day);
        RetimeOptions options = new() { Front = front };
        TripSheet sheet = TripSheet.Of(front.Recommended().Trucks);
        Retimed untouched = retimer.Retime(sheet, options);
        Assert.Empty(untouched.Faults);
        TripRow[] free =
        [
            .. (untouched.Past?.ToCome ?? sheet.Rows).Where(row =>
                row.Action == TripAction.Unload && untouched.Past?.OnBoard.Contains(row.Number) != true
            ),
        ];
        if (free is [])
        {
            return null;
        }

        string[] trucks = [.. day.Trucks.SelectMany(truck => truck.Names())];
        TripRow delivery = free[random.Next(free.Length)];
        sheet = retimer.Move(sheet, [delivery.Number], trucks[random.Next(trucks.Length)], options);
        Retimed edited = retimer.Retime(sheet, options);
        if (edited.Front is null)
        {
            Assert.True(
                edited.Faults.Any(fault =>
                    fault.Place.StartsWith("row ", StringComparison.Ordinal)
                    || fault.Cause.StartsWith("trailer ", StringComparison.Ordinal)
                ),
                string.Join('\n', edited.Faults)
            );
            return null;
        }

        Assert.Empty(new PlanValidator(new(day)).Check(edited.Front));
        if (replan is not null)
        {
            AssertGoesOn(day, edited.Front.Plans[0], replan, front.Replanned);
        }

        return edited.Front;
    }

    private async Task AssertHourlyAsync(int[] seeds, OutsideChecker outside)
    {
        const int MostHours = 10;
        List<Plan> plans = [];
        List<string> failures = [];
        int edits = 0;
        foreach (int seed in seeds)
        {
            Random random = new(seed * 7919);
            Instance day = RandomLaws.Add(RandomInstances.AllRules(seed), seed);
            SearchSettings settings = Solving.Brief(Solving.OwnAlgorithms[seed % 3], generations: 1) with
            {
                Islands = 1,
            };
            if (await Solving.TryAsync(day, settings with { Partial = true }) is not { } front)
            {
                output.WriteLine($"seed {seed} has no plan in the morning");
                continue;
            }

            double end = front.Recommended().Values[Objective.Makespan];
            double first = front.Recommended().Trucks.Select(tour => tour.Stops[0].Start).DefaultIfEmpty().Min();
            int hours = (int)Math.Clamp((end - first) / 60, 1, MostHours);
            int breakdown = 1 + random.Next(hours);
            Replan replan = null;
            for (int hour = 1; hour <= hours; hour++)
            {
                Front edited = null;
                if (Record.Exception(() => edited = Edit(day, front, replan, random)) is { } refusal)
                {
                    failures.Add($"seed {seed}, edit before hour {hour}: {refusal}");
                }
                else if (edited is not null)
                {
                    edits++;
                    front = edited;
                    outside?.Add($"seed {seed}, edit before hour {hour}", day, front);
                }

                double now = first + 60 * hour;
                List<TruckProgress> rows = News(day, front, now, random);
                if (
                    hour == breakdown
                    && front.Recommended().Trucks.OrderBy(_ => random.Next()).FirstOrDefault() is { } tour
                )
                {
                    rows.RemoveAll(row => row.Truck == tour.Truck);
                    rows.Add(new(tour.Truck) { Broken = true });
                }

                day = Cancel(
                    random.Next(3) == 0 ? NewOrder(day, $"new-{hour}", random) : day,
                    front.Recommended(),
                    now,
                    random
                );
                replan = new(now) { Progress = rows };
                Exception failure = await Record.ExceptionAsync(async () =>
                    front = await FrontAsync(day, front, replan, settings)
                );
                if (failure is not null)
                {
                    failures.Add($"seed {seed}, hour {hour}: {failure.Message}");
                    break;
                }

                plans.Add(front.Recommended());
                Assert.All(ReplanDigest.Of(day, front.Replanned, plans[^1]).Trucks, truck => Assert.NotNull(truck.Why));
                if (outside is not null)
                {
                    AddEach(outside, $"seed {seed}, hour {hour}", day, front);
                }
            }
        }

        output.WriteLine(
            $"{edits} edits, {plans.Count} re-plans: "
                + $"{plans.Count(plan => plan.Overruns.Count > 0)} with overruns, "
                + $"{plans.Count(plan => plan.Stranded.Any(row => row.Quantity > 0))} with stranded goods, "
                + plans.Count(plan => plan.Trucks.Any(tour => tour.Stops.Any(stop => stop.Diverted is not null)))
                + " with a turn"
        );
        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.InRange(edits, seeds.Length / 2, int.MaxValue);
    }

    /// <summary>
    /// Re-plans at ten without news, and with a new order and a late truck. Gives the morning's front.
    /// </summary>
    private async Task<Front> AssertSteadyAsync(Instance day, int generations)
    {
        SearchSettings settings = new SearchSettings { Generations = generations }.WithDefaultDueTimes(day);
        Front morning = await Solving.FrontAsync(day, settings);
        Plan driven = morning.Recommended();
        settings = settings with { Generations = generations / 3 };
        Plan same = (await FrontAsync(day, morning, new(600), settings)).Recommended();
        Assert.Equal(Text(driven.Trucks), Text(same.Trucks));
        Assert.Equal((driven.Values[Objective.Cost], 0), (same.Values[Objective.Cost], same.Values[Objective.Changes]));

        // The one with the most stops to come, of those that can make them half an hour later within their duty.
        string late = driven
            .Trucks.Where(tour => tour.Stops[0].Start < 600 && tour.Stops[^1].Depart - tour.Stops[0].Arrive < 630)
            .MaxBy(tour => tour.Stops.Count(stop => stop.Start > 600))
            .Truck;
        day = day.WithOrder("new", "DC", "0012");
        Front front = await FrontAsync(day, morning, new(600) { Progress = [new(late) { Delay = 30 }] }, settings);
        ReplanDigest digest = ReplanDigest.Of(day, front.Replanned, front.Recommended());
        output.WriteLine(digest.Summary);
        Assert.InRange(digest.DeliveriesToCome, day.Demand.Count / 2, day.Demand.Count);
        Assert.InRange(digest.DeliveriesKept, 0.9 * digest.DeliveriesToCome, digest.DeliveriesToCome);
        return morning;
    }
}
