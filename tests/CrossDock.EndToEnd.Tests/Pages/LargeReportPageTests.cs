using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class LargeReportPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const int Capacity = 45;

    [Fact]
    public async Task The_report_on_a_hundred_plans_for_fifty_thousand_orders_is_small_and_opens()
    {
        using TempFolder folder = new();
        Instance day = new RetailFamily { Orders = 50_000, Suppliers = 1_500 }.Generate(1);
        day = day with
        {
            Sites =
            [
                .. day.Sites.Select(site =>
                    site with
                    {
                        Doors = 10_000,
                        Name = $"Site {site.Id}",
                        Address = "1 Mill Lane",
                    }
                ),
            ],
            Trucks = [new("Semi", Capacity) { Count = 10_000 }],
        };
        InstanceIndex index = new(day);
        Tour[] tours = ThroughTheDock(index);
        Assert.Empty(new PlanValidator(index).Assess(tours).Faults);

        // Each order's slot is just its unloading, so that every drop is at risk.
        Dictionary<string, Stop> drops = tours
            .SelectMany(tour => tour.Stops)
            .Where(stop => stop.Site != index.FirstDock)
            .SelectMany(stop => stop.Unload, (stop, goods) => (goods.Product, stop))
            .ToDictionary();
        day = day with
        {
            Demand =
            [
                .. day.Demand.Select(row =>
                    row with
                    {
                        NotBefore = drops[row.Product].Start,
                        Due = drops[row.Product].Depart,
                    }
                ),
            ],
            Rules = day.Rules with { Spread = 0.1 },
        };
        Plan[] plans =
        [
            .. Enumerable
                .Range(1, 100)
                .Select(id => new Plan(
                    id,
                    new Dictionary<Objective, double> { [Objective.Makespan] = id, [Objective.Cost] = 101 - id },
                    tours
                )),
        ];

        Front front = new(day.Name, [Objective.Makespan, Objective.Cost], plans) { Recommended = 50 };
        string report = folder.Write("report.html", ReportFiles.For(day, front, null)[0].Write);

        Assert.InRange(new FileInfo(report).Length, 1, 50_000_000);
        await using WatchedPage page = await chromium.OpenAsync(new(report));
        await page.ShowsAsync("#summary", "of the 100 plans in full: 1, ");
        await page.ShowsAsync("#plan h2", "Plan 50 in detail");
        await page.ShowsAsync("#plan", "stops are at risk");
        await page["#orders input"].FillAsync("O49999");
        await page.ShowsAsync("#orders", "1 of 50,000 orders");
        await page.AssertSoundAsync();
    }

    /// <summary>Each truck collects a load, and on the next day delivers one.</summary>
    private static Tour[] ThroughTheDock(InstanceIndex index)
    {
        List<Row>[] inbound = Loads(
            index.Instance.Supply.Select(row => new Row(row.Site, new(row.Product, row.Quantity)))
        );
        List<Row>[] outbound = Loads(
            index
                .Instance.Demand.OrderBy(row => row.Site)
                .Select(row => new Row(row.Site, new(row.Product, row.Quantity)))
        );
        return
        [
            .. Enumerable
                .Range(0, Math.Max(inbound.Length, outbound.Length))
                .Select(number =>
                {
                    List<Stop> stops = [new(index.FirstDock, 0, 0, 0)];
                    void Call(string site, IEnumerable<Row> rows, bool loads, double earliest = 0)
                    {
                        Goods[] goods = [.. rows.Select(row => row.Goods)];
                        double arrive =
                            stops[^1].Depart + index.TravelTime(index.Instance.Trucks[0], stops[^1].Site, site);
                        double start = Math.Max(arrive, earliest);
                        double handling =
                            goods.Length == 0 ? 0 : index.Site(site).StopTime + goods.Sum(item => item.Quantity);
                        stops.Add(
                            new(site, arrive, start, start + handling)
                            {
                                Load = loads ? goods : [],
                                Unload = loads ? [] : goods,
                            }
                        );
                    }

                    List<Row> brought = inbound.ElementAtOrDefault(number) ?? [];
                    List<Row> taken = outbound.ElementAtOrDefault(number) ?? [];
                    brought.GroupBy(row => row.Site).ToList().ForEach(site => Call(site.Key, site, loads: true));
                    Call(index.FirstDock, brought, loads: false);
                    Call(index.FirstDock, taken, loads: true, earliest: 1440);
                    taken.GroupBy(row => row.Site).ToList().ForEach(site => Call(site.Key, site, loads: false));
                    Call(index.FirstDock, [], loads: false);
                    return new Tour($"Semi#{number + 1}", stops);
                }),
        ];
    }

    private static List<Row>[] Loads(IEnumerable<Row> rows)
    {
        List<List<Row>> loads =
        [
            [],
        ];
        foreach (Row row in rows)
        {
            if (loads[^1].Sum(loaded => loaded.Goods.Quantity) + row.Goods.Quantity > Capacity)
            {
                loads.Add([]);
            }

            loads[^1].Add(row);
        }

        return [.. loads];
    }

    private sealed record Row(string Site, Goods Goods);
}
