using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Search;
using CrossDock.Testing;
using Microsoft.VisualBasic.FileIO;
using static CrossDock.EndToEnd.Tests.Solving;

namespace CrossDock.EndToEnd.Tests;

/// <summary>What must hold on the papers of any plan, tried on random days and their re-plans.</summary>
public sealed class PaperworkTests
{
    [Fact]
    public async Task Costs_add_up_loads_can_be_unloaded_and_every_pallet_has_its_way()
    {
        int replans = 0;
        int[] seeds = Seeds(10);
        await Assert.AllAsync(seeds, async seed =>
        {
            Instance day = RandomLaws.Add(RandomInstances.AllRules(seed), seed);
            SearchSettings settings = Brief(generations: 1) with { Islands = 1, Partial = true };
            Front front = await FrontAsync(day, settings);
            Assert.All(front.Plans, plan => AssertSound(day, front, plan));

            Random random = new(seed);
            double end = front.Recommended().Values[Objective.Makespan];
            Replan replan = new(end * random.NextDouble())
            {
                Progress = HourlyTests.Mishaps(front, random, end / 10, mayFail: true),
            };
            day = HourlyTests.Cancel(day, front.Recommended(), replan.Now, random);
            if (
                Impossibility.Proofs(day, settings.WithReplan(replan), front) is []
                && await TryAsync(day, settings.WithReplan(replan), new() { StartFrom = front }) is { } next
            )
            {
                replans++;
                Assert.All(next.Plans, plan => AssertSound(day, next, plan));
            }
        });
        Assert.InRange(replans, seeds.Length / 2, seeds.Length);
    }

    [Fact]
    public async Task Through_a_day_of_re_plans_doors_stay_and_a_cancelled_order_stays_cancelled()
    {
        Instance day = InstanceFile.Read(Repository.Example("dispatch-84")).Instance;
        SearchSettings settings = Brief(generations: 1) with { Islands = 1, Partial = true };
        Front front = await FrontAsync(day, settings);
        Random random = new(1);
        List<string> cancelled = [];
        int compared = 0;
        foreach (int now in new[] { 300, 420, 540 })
        {
            TracedPlan held = ReportFiles.Trace(new(day), front, null);
            Demand order = held
                .Orders.Where(each => each.FirstPickup > now + 60)
                .MinBy(each => each.FirstPickup)
                .Demand;
            cancelled.Add(order.Product);
            day = HourlyTests.NewOrder(day with { Demand = [.. day.Demand.Except([order])] }, $"new-{now}", random);
            Replan replan = new(now) { Progress = HourlyTests.Mishaps(front, random, 30, mayFail: false) };
            front = await Replanning.FrontAsync(day, front, replan, settings);
            TracedPlan plan = ReportFiles.Trace(new(day), front, null);

            AssertSound(day, front, plan.Plan);
            Assert.Equal(
                cancelled,
                plan.Orders.Where(each => each.StatusText == "cancelled").Select(each => each.Product.Id)
            );
            foreach (TracedTour tour in plan.Tours)
            {
                bool isTold = plan.Digest.Trucks.Any(truck => truck.Truck == tour.Name);
                (TracedStop New, TracedStop Old)[] pairs =
                [
                    .. tour
                        .Visits.Zip(held.Visits.Where(visit => visit.TruckName == tour.Name))
                        .Where(pair => !isTold || pair.First.Mark == StopMark.Done),
                ];
                Assert.All(pairs, pair => Assert.Equal(pair.Old.Door, pair.New.Door));
                compared += pairs.Count(pair => pair.Old.Door > 1);
            }
        }

        Assert.NotEqual(0, compared);
    }

    private static void AssertSound(Instance day, Front front, Plan plan)
    {
        OrderBook book = new(day);
        TracedPlan traced = TracedPlan.Of(book, plan, front.Replanned);
        AssertCostsAddUp(book, front, traced);
        Assert.All(traced.Tours, AssertCanBeUnloaded);
        Assert.All(traced.Tours, tour =>
        {
            DutyHours hours = DutyHours.Of(tour);
            Assert.InRange(hours.LongestDrive, 0, (tour.Truck.BreakAfter ?? hours.Driving) + 0.02);
            Assert.InRange(hours.LongestWork, hours.LongestDrive, (tour.Truck.MaxWork ?? hours.Work) + 0.02);
        });
        Assert.All(traced.DockDoors.GroupBy(use => (use.Site.Id, use.Door)), door =>
        {
            IDoorUse[] uses = [.. door.Where(use => use.End - use.Start > 0.01)];
            Assert.InRange(door.Key.Door, 1, door.First().Site.DoorLimit ?? int.MaxValue);
            Assert.All(uses.Zip(uses.Skip(1)), pair => Assert.InRange(pair.First.End, 0, pair.Second.Start + 0.01));
        });
        Assert.All(traced.DockDoors.Where(use => !use.Loads), unloading =>
        {
            Onward[] ways = [.. traced.Transfers.Of(unloading)];
            Assert.Equal(
                unloading.Goods.Sum(goods => goods.Quantity),
                ways.Sum(way => way.Goods.Sum(goods => goods.Quantity))
            );
            Assert.All(ways, way => Assert.InRange(unloading.End, 0, way.Loading?.Start + 0.01 ?? unloading.End));
        });
    }

    private static void AssertCostsAddUp(OrderBook book, Front front, TracedPlan traced)
    {
        double cost = traced.Plan.Values[Objective.Cost];
        PlanCosts costs = new(book.Index, traced);
        CostParts parts = costs.Exact;
        Assert.Equal(
            cost,
            parts.Distance + parts.Legs + parts.Trucks + parts.Duty + parts.Transfer + parts.Docks + parts.Dropped,
            0.01
        );
        if (traced.Digest is null && traced.Tours.All(tour => tour.Shipments.Count > 0))
        {
            Assert.Equal(0, costs.ForNoOrder);
        }

        ReportFile[] tables =
        [
            .. ReportFiles
                .For(book, front, traced)
                .Where(file => file.Name.StartsWith("cost-", StringComparison.Ordinal)),
        ];
        Assert.Equal(3, tables.Length);
        Assert.All(tables, table =>
            Assert.Equal(Amount(cost.ToString("0.00", CultureInfo.InvariantCulture)), SumOfCosts(table))
        );
    }

    private static decimal SumOfCosts(ReportFile table)
    {
        using MemoryStream file = new();
        table.Write(file);
        using TextFieldParser rows = new(new MemoryStream(file.ToArray())) { Delimiters = [","] };
        int column = Array.IndexOf(rows.ReadFields(), "cost");
        decimal sum = 0;
        while (rows.ReadFields() is { } row)
        {
            Assert.Matches(@"^\d+(\.\d\d?)?$", row[column]);
            sum += Amount(row[column]);
        }

        return sum;
    }

    private static decimal Amount(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Loads a truck as its papers say, and takes each drop from the door end.</summary>
    private static void AssertCanBeUnloaded(TracedTour tour)
    {
        List<TracedShipment> floor = [];
        ILookup<TracedStop, TracedShipment> loaded = tour
            .Stowage.Loads.SelectMany(load => load.Goods)
            .ToLookup(goods => goods.From);
        foreach (TracedStop visit in tour.Visits)
        {
            floor.AddRange(loaded[visit]);
            bool blocked =
                visit.Site.Kind != SiteKind.Dock
                && floor.SkipWhile(goods => goods.To != visit).Any(goods => goods.To != visit);
            Assert.Equal(blocked, tour.Stowage.InFrontOf(visit) is not null);
            Assert.False(blocked && tour.Truck.RearLoaded, $"{tour.Name} cannot unload at {visit.Site.Id}.");
            floor.RemoveAll(goods => goods.To == visit);
        }
    }
}
