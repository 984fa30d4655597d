using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;
using CrossDock.Testing;
using Xunit.Abstractions;

namespace CrossDock.Planning.Tests;

/// <summary>
/// Advice on seeded days with all rules, held against the plans of the search. CROSSDOCK_TEST_SEEDS scales it.
/// </summary>
public class RemedyTests(ITestOutputHelper output)
{
    private static readonly int Days =
        40 * (int.TryParse(Environment.GetEnvironmentVariable("CROSSDOCK_TEST_SEEDS"), out int times) ? times : 1);

    [Fact]
    public void Easing_the_limits_that_a_reason_names_serves_the_order()
    {
        HashSet<Limit> met = [];
        int orders = 0;
        int remedied = 0;
        Assert.All(Enumerable.Range(1, Days), seed =>
        {
            Instance day = Cramped(RandomLaws.Add(RandomInstances.AllRules(seed), seed), seed);
            if (Impossibility.Proofs(day, partial: true).Count > 0 || Solved(day) is not { } plan)
            {
                return;
            }

            foreach (
                (UnservedOrder order, Remedy[] remedies) in new UnservedReasons(new(day)).Explained(
                    plan.Trucks,
                    plan.Trailers
                )
            )
            {
                orders++;
                remedied += remedies.Length > 0 ? 1 : 0;
                foreach (Remedy remedy in remedies)
                {
                    met.UnionWith(remedy.Easings.Select(easing => easing.Limit));
                    Assert.All(remedy.Easings, easing => Assert.Contains(easing.Words(day), order.Reason));
                    Instance eased = remedy.Easings.Aggregate(day, Eased);
                    Tour[] tours = [.. plan.Trucks.Where(tour => tour.Truck != remedy.Tour.Truck), remedy.Tour];
                    string Renamed(string name) =>
                        new InstanceIndex(eased).TrucksByName.ContainsKey(name) ? name : $"{name}#1";
                    Plan more = plan with
                    {
                        Trucks = [.. tours.Select(tour => tour with { Truck = Renamed(tour.Truck) })],
                    };
                    PlanAssessment assessment = new PlanValidator(new(eased)).Assess(more, partial: true);
                    Assert.True(assessment.Faults is [], $"{order}: {string.Join("; ", assessment.Faults)}");
                    Assert.Equal(plan.Values[Objective.Unserved] - remedy.Units, assessment.Values[Objective.Unserved]);
                }
            }
        });
        output.WriteLine($"{remedied} of {orders} orders have a remedy, by {string.Join(", ", met)}");
        Assert.InRange(remedied, 0.9 * orders, orders);
        Assert.Superset(
            new HashSet<Limit> { Limit.Until, Limit.MaxDuty, Limit.MaxDrive, Limit.Close, Limit.Count },
            met
        );
    }

    [Fact]
    public void No_plan_of_the_search_belies_a_proof_or_a_bound() => Assert.All(Enumerable.Range(1, Days), seed =>
        {
            Instance day = RandomLaws.Add(
                seed % 2 == 0 ? RandomInstances.AllRules(seed) : RandomInstances.Mixed(seed),
                seed
            );
            if (
                Impossibility.Proofs(day, partial: true).Count > 0
                || Solved(day) is not { } plan
                || new PlanValidator(new(day)).Assess(plan, partial: false).Faults.Count > 0
            )
            {
                return;
            }

            Instance tight = Around(day, plan);
            Assert.Empty(new PlanValidator(new(tight)).Assess(plan, partial: false).Faults);
            Assert.Empty(Impossibility.Proofs(tight));
            LowerBounds bounds = new(new(tight));
            Assert.All(plan.Values, value => Assert.InRange(bounds.Of(value.Key), 0, value.Value + 1e-3));
        });

    private static Plan Solved(Instance day)
    {
        Solver solver = new(
            day,
            new()
            {
                Objectives = [Objective.Cost],
                Partial = true,
                Generations = 1,
                Islands = 1,
            }
        );
        return solver.Plans(solver.CreateIsland(0).RunEpoch(new(1, 0, 1, []), default).Discoveries).SingleOrDefault();
    }

    /// <summary>Fewer trucks, and one kind of limit that bites.</summary>
    private static Instance Cramped(Instance day, int seed) =>
        day.WithTrucks(truck =>
            (seed % 4) switch
            {
                0 => truck with { Count = 1, Until = truck.From + 300 },
                1 => truck with { Count = 1, MaxDuty = 250 },
                2 => truck with { Count = 1, MaxDrive = 200 },
                _ => truck with { Count = 1 },
            }
        ) with
        {
            Sites =
            [
                .. day.Sites.Select(site =>
                    seed % 4 == 3 && site.Kind == SiteKind.Customer
                        ? site with
                        {
                            Hours = [],
                            Close = site.Open + 200,
                        }
                        : site
                ),
            ],
        };

    /// <summary>The day with no more duty, shift and driving than the plan needs.</summary>
    private static Instance Around(Instance day, Plan plan)
    {
        InstanceIndex index = new(day);
        double Driving(Tour tour) =>
            tour
                .Stops.Zip(tour.Stops.Skip(1), (from, to) =>
                    index.TravelTime(index.TrucksByName[tour.Truck], from.Site, to.Site)
                )
                .Sum();
        return day.WithTrucks(truck =>
            plan.Trucks.Where(tour => index.TrucksByName[tour.Truck] == truck).ToArray() is [_, ..] own
                ? truck with
                {
                    Until = own.Max(tour => tour.Stops[^1].Depart),
                    MaxDuty = own.Max(tour => tour.Stops[^1].Depart - tour.Stops[0].Arrive),
                    MaxDrive = own.Max(Driving),
                }
                : truck with
                {
                    Until = truck.From,
                }
        );
    }

    private static Instance Eased(Instance day, Easing easing)
    {
        double needed = easing.Needed;
        Instance WithTruck(Func<Truck, Truck> change) =>
            day.WithTrucks(truck => truck.Id == easing.Of ? change(truck) : truck);
        return easing.Limit switch
        {
            Limit.Until => WithTruck(truck => truck with { Until = needed }),
            Limit.MaxDuty => WithTruck(truck => truck with { MaxDuty = needed }),
            Limit.MaxDrive => WithTruck(truck => truck with { MaxDrive = needed }),
            Limit.MaxWork => WithTruck(truck => truck with { MaxWork = needed }),
            Limit.Count => WithTruck(truck => truck with { Count = (int)needed }),
            Limit.Capacity => WithTruck(truck => truck with { Capacity = needed }),
            Limit.MaxWeight => WithTruck(truck => truck with { MaxWeight = needed }),
            Limit.Skill => WithTruck(truck => truck with { Skills = [.. truck.Skills, easing.Skill] }),
            Limit.Doors => day.WithSite(easing.Of, site => site with { Doors = (int)needed }),
            _ => day.WithSite(easing.Of, site =>
                site.Hours is [.., var last]
                    ? site with
                    {
                        Hours = [.. site.Hours.SkipLast(1), last with { Close = needed }],
                    }
                    : site with
                    {
                        Close = needed,
                    }
            ),
        };
    }
}
