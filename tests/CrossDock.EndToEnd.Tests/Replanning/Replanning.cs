using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Short re-plans in this process, with every front held against the plan that was being driven.</summary>
internal static class Replanning
{
    public static Plan Recommended(this Front front) => front.Plans.Single(plan => plan.Id == front.Recommended);

    public static Stop[] StopsOf(this Plan plan, string truck) =>
        [.. plan.Trucks.Where(tour => tour.Truck == truck).SelectMany(t => t.Stops)];

    public static string Text(IReadOnlyList<Tour> tours) =>
        new Front("", [], [new(1, new Dictionary<Objective, double>(), tours)]).PlansAsText();

    /// <summary>The front as its file gives it back, or null if no plan was found.</summary>
    public static async Task<Front> TryAsync(Instance day, Front old, Replan replan, SearchSettings settings = null)
    {
        settings = (settings ?? Solving.Brief(generations: 2).WithDefaultDueTimes(day)).WithReplan(replan);
        if (await Solving.TryAsync(day, settings, new() { StartFrom = old }) is not { } found)
        {
            return null;
        }

        using MemoryStream file = new();
        FrontJson.Write(found, file);
        Front front = FrontJson.Read(new MemoryStream(file.ToArray()), "front.json");
        Assert.Equal(found.PlansAsText(), front.PlansAsText());
        Plan driven = old.Plans.Single(plan => plan.Id == (replan.Plan ?? old.Recommended));
        Assert.Empty(new PlanValidator(new(day)).Check(front));
        Assert.Equal(Text(driven.Trucks), Text(front.Replanned.Driven.Trucks));
        Assert.All(front.Plans, plan => AssertGoesOn(day, plan, replan, front.Replanned));
        return front;
    }

    public static async Task<Front> FrontAsync(Instance day, Front old, Replan replan, SearchSettings settings = null)
    {
        Front front = await TryAsync(day, old, replan, settings);
        Assert.True(front is not null, $"No plan was found for {day.Name} at minute {replan.Now}.");
        return front;
    }

    /// <summary>With two more units from one site to another, handled like the day's first product.</summary>
    public static Instance WithOrder(this Instance day, string id, string from, string to) =>
        day with
        {
            Products = [.. day.Products, day.Products[0] with { Id = id }],
            Supply = [.. day.Supply, new(from, id, 2)],
            Demand = [.. day.Demand, new(to, id, 2)],
        };

    /// <summary>The past stays, unless a report says otherwise, and each truck goes on from where it is.</summary>
    public static void AssertGoesOn(Instance day, Plan plan, Replan replan, Replanned replanned)
    {
        Plan driven = replanned.Driven;
        bool mayCorrect =
            replanned.Reports.Any(each => each.Row.Site is not null || each.Row.Trailer is not null)
            || day.Supply.Any(row =>
                row.Ready > 0
                && driven
                    .Trucks.SelectMany(tour => tour.Stops)
                    .Any(stop =>
                        stop.Site == row.Site
                        && stop.Start < row.Ready - 0.001
                        && stop.Load.Any(line => line.Product == row.Product)
                    )
            );
        Assert.True(mayCorrect || replanned.Actual.Count == 0, "The past was changed without a report.");
        foreach (string truck in driven.Trucks.Concat(plan.Trucks).Select(tour => tour.Truck).Distinct())
        {
            Stop[] past =
            [
                .. replanned.Actual.FirstOrDefault(tour => tour.Truck == truck)?.Stops
                    ?? driven.StopsOf(truck).Where(stop => stop.Start <= replan.Now),
            ];
            Stop[] rest = [.. plan.StopsOf(truck).Skip(past.Length)];
            Assert.Equal(Text([new(truck, past)]), Text([new(truck, [.. plan.StopsOf(truck).Take(past.Length)])]));
            double delay = replan.Progress.Where(row => row.Truck == truck).Sum(row => row.Delay);
            Assert.All(rest, stop =>
                Assert.True(stop.Start >= replan.Now + delay - 1e-6, $"{truck} starts a stop at {stop.Start}.")
            );
            bool isBroken = plan.Stranded.Any(row => row.Truck == truck && row.IsBroken);
            bool isOut = isBroken || replanned.Holds.Any(hold => hold.Truck == truck && hold.Out);
            Assert.False(isOut && rest.Any(stop => stop.Load.Count > 0), $"{truck} is out.");
            Assert.False(isBroken && rest.Length > 1, $"{truck} has broken down.");
            if (
                past is [.., var last]
                && rest is [var next, ..]
                && replanned.Actual.All(tour => tour.Truck != truck)
                && !replan.Progress.Any(row => row.Truck == truck && row.Site is not null)
            )
            {
                AssertReaches(
                    new(day),
                    truck,
                    last,
                    driven.StopsOf(truck).ElementAtOrDefault(past.Length),
                    next,
                    replan.Now
                );
            }
        }
    }

    /// <summary>A truck that is at least so far on its way gets to its next stop by one end of that way.</summary>
    private static void AssertReaches(InstanceIndex index, string name, Stop last, Stop planned, Stop next, double now)
    {
        Truck truck = index.TrucksByName[name];
        double Drive(string from, string to) => index.TravelTime(truck, from, to);
        if (planned is { Diverted: not null })
        {
            Assert.True(next.Diverted is not null || truck.OneWay, $"{name} loses its turn.");
            return;
        }

        double length = planned is null ? 0 : Drive(last.Site, planned.Site);
        double standing = planned is null
            ? 0
            : planned.Delay + planned.Breaks.Count * truck.BreakTime.GetValueOrDefault();
        double Share(double driven) => length == 0 ? 0 : Math.Clamp(driven / length, 0, 1);
        double least = Share(now - last.Depart - standing);
        double most = Share(now - last.Depart);
        double way =
            most == 0
                ? Drive(last.Site, next.Site)
                : Math.Min(
                    (least == 0 ? 0 : least * Drive(planned.Site, last.Site)) + Drive(last.Site, next.Site),
                    (1 - most) * length + Drive(planned.Site, next.Site)
                );
        bool isPaidOff = truck.OneWay && next is { Load: [], Unload: [] };
        Assert.True(isPaidOff || next.Start >= now + way - 0.01, $"{name} cannot be at {next.Site} at {next.Start}.");
        Assert.True(
            isPaidOff || least == 0 || next.Site == planned.Site || next.Diverted?.Share >= least - 1e-6,
            $"{name} loses its way so far."
        );
    }
}
