using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// Our validator and the outside checker must give the same verdict on a plan, whether it is sound or spoilt.
/// </summary>
[Trait("Category", "External")]
[Trait("Needs", "TestData")]
public class ValidatorAgreementTests
{
    private static readonly Func<Instance, Random, Instance>[] Tightenings =
    [
        (day, _) => day,
        (day, _) => day.WithTrucks(truck => truck with { MaxWeight = Math.Max(0, truck.MaxWeight.Value - 3) }),
        (day, _) => day.WithTrucks(truck => truck with { MaxDuty = Math.Max(0, truck.MaxDuty.Value - 2) }),
        (day, _) => day.WithTrucks(truck => truck with { BreakAfter = truck.BreakAfter - 0.02 }),
        (day, _) =>
            day.WithTrucks(truck =>
                truck with
                {
                    BreakAfter = truck.BreakAfter ?? 150,
                    BreakTime = truck.BreakTime ?? 5,
                }
            ),
        (day, _) => day.WithTrucks(truck => truck with { OneWay = false }),
        (day, _) => day.WithTrucks(truck => truck with { Skills = [.. truck.Skills.Skip(1)] }),
        (day, _) => day with { Rules = day.Rules with { Backhaul = false } },
        (day, _) => day with { Demand = [.. day.Demand.Select(row => row with { Split = false })] },
        (day, _) =>
            day with
            {
                Demand =
                [
                    .. day.Demand.Select(row => row with { Quantity = row.Quantity + (row.DropCost is null ? 0 : 1) }),
                ],
            },
        (day, _) => day with { Demand = [.. day.Demand.Skip(1)] },
        (day, _) => day with { Supply = [.. day.Supply.Skip(1)] },
        (day, _) =>
            day with
            {
                Supply = [day.Supply[0] with { Ready = day.Supply[0].Ready + 30 }, .. day.Supply.Skip(1)],
            },
        (day, random) =>
            AnySite(day, random, site => site with { Storage = site.Storage > 0 ? site.Storage - 1 : site.Storage }),
        (day, random) => AnySite(day, random, site => site with { Handling = 1 }),
        (day, random) => AnySite(day, random, site => site with { Doors = 1 }),
        (day, random) =>
            AnySite(day, random, site =>
                site with
                {
                    Hours = [.. site.Hours.Select(each => each with { Close = each.Close - 2 })],
                }
            ),
    ];

    private static readonly Func<List<Stop>, int, List<Stop>>[] Spoilings =
    [
        (stops, at) => [.. stops[..at], .. stops[(at + 1)..]],
        (stops, at) =>
            [.. stops[..at], stops[at] with { Load = stops[at].Unload, Unload = stops[at].Load }, .. stops[(at + 1)..]],
        (stops, at) =>
            [
                .. stops[..at],
                .. stops[at..].Select(stop => stop with { Breaks = [.. stop.Breaks.Select(rest => rest - 9)] }),
            ],
        (stops, at) => [.. stops[..at], stops[at] with { Breaks = [] }, .. stops[(at + 1)..]],
        (stops, at) => [.. stops[..at], stops[at] with { Site = stops[^1].Site }, .. stops[(at + 1)..]],
        (stops, _) =>
            [
                .. stops.Select(stop =>
                    stop with
                    {
                        Arrive = stop.Arrive + 1,
                        Start = stop.Start + 1,
                        Depart = stop.Depart + 1,
                        Breaks = [.. stop.Breaks.Select(rest => rest + 1)],
                    }
                ),
            ],
    ];

    [Fact]
    public async Task Both_accept_and_refuse_the_same_plans_and_count_the_same_values()
    {
        using OutsideChecker outside = new();
        Dictionary<string, IReadOnlyList<Fault>> ours = [];
        foreach (int seed in Enumerable.Range(1, 200))
        {
            (Instance day, IReadOnlyList<Tour> plan) = RandomInstances.TightAllRules(seed);
            Random random = new(seed);
            List<Stop> stops = [.. plan[0].Stops];
            (Instance Day, IReadOnlyList<Tour> Plan)[] variants =
            [
                .. Tightenings.Select(tighten => (tighten(day, random), plan)),
                .. Spoilings.Select(spoil =>
                    (
                        day,
                        (IReadOnlyList<Tour>)
                            [plan[0] with { Stops = spoil(stops, random.Next(1, stops.Count)) }, .. plan.Skip(1)]
                    )
                ),
                (day, [.. plan.Skip(1)]),
            ];
            foreach ((int number, (Instance changed, IReadOnlyList<Tour> tours)) in variants.Index())
            {
                PlanValidator validator = new(new(changed));
                bool partial = number == variants.Length - 1;
                Plan valued = new(1, validator.Assess(tours, partial).Values, tours)
                {
                    Unserved = Shortfalls(changed, tours),
                };
                Front front = new(day.Name, Objectives.Default, [valued]) { Partial = partial };
                ours[$"{seed}-{number}"] = validator.Check(front);
                outside.Add($"{seed}-{number}", changed, front);
            }
        }

        Dictionary<string, string[]> theirs = await outside.VerdictsAsync();
        Assert.All(ours, verdict =>
            Assert.True(
                verdict.Value.Count == 0 == (theirs[verdict.Key].Length == 0),
                $"{verdict.Key}: ours {string.Join("; ", verdict.Value)}; "
                    + $"theirs {string.Join("; ", theirs[verdict.Key])}"
            )
        );
        Assert.InRange(ours.Count(verdict => verdict.Value.Count == 0), ours.Count / 4, ours.Count * 3 / 4);
    }

    private static Instance AnySite(Instance day, Random random, Func<Site, Site> change) =>
        day.WithSite(day.Sites[random.Next(day.Sites.Count)].Id, change);

    private static UnservedOrder[] Shortfalls(Instance day, IReadOnlyList<Tour> tours) =>
        [
            .. from row in day.Demand
            let delivered = tours
                .SelectMany(tour => tour.Stops)
                .Where(stop => stop.Site == row.Site)
                .SelectMany(stop => stop.Unload)
                .Where(goods => goods.Product == row.Product)
                .Sum(goods => goods.Quantity)
            where delivered < row.Quantity
            select new UnservedOrder(row.Site, row.Product, row.Quantity - delivered, ""),
        ];
}
