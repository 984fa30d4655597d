using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>The rules that a plan breaks, and its value for every objective.</summary>
public sealed record PlanAssessment(IReadOnlyList<Fault> Faults, IReadOnlyDictionary<Objective, double> Values);

/// <summary>
/// Judges plans by the rules of the model. It shares no code with the search, and may be used from several threads.
/// </summary>
public sealed class PlanValidator(InstanceIndex index)
{
    private readonly Quantities quantities = new(index.Instance);

    /// <summary>
    /// Never throws on a malformed plan: an unknown truck, site or product is a fault like any other.
    /// </summary>
    /// <remarks>
    /// Tours do not say when trailers are unloaded, so each is taken to be unloaded as early as it can be, and to need
    /// no door.
    /// <see cref="Assess(Plan, bool)"/> checks them too.
    /// </remarks>
    public PlanAssessment Assess(IReadOnlyList<Tour> tours) => Assess(tours, partial: false);

    /// <param name="tours">The plan.</param>
    /// <param name="partial">Whether any demand may be left unserved, and not only that with a drop cost.</param>
    public PlanAssessment Assess(IReadOnlyList<Tour> tours, bool partial) =>
        Assessment(Follow(tours, partial, new(index), new()));

    /// <summary>
    /// As <see cref="Assess(IReadOnlyList{Tour}, bool)"/>, for a plan that may list goods as returned.
    /// </summary>
    public PlanAssessment Assess(IReadOnlyList<Tour> tours, bool partial, IReadOnlyList<ReturnedGoods> returned) =>
        Assessment(Follow(tours, partial, new(index), new() { Returned = returned }));

    /// <summary>
    /// For a whole plan, with its trailers and all that a re-plan lists. Its own values are not read.
    /// </summary>
    public PlanAssessment Assess(Plan plan, bool partial) =>
        Assessment(Follow(plan.Trucks, partial, new(index), LedgerOf(plan)));

    /// <summary>
    /// Broken rules, values and unserved orders that are not the plans' own, and plans that another dominates or
    /// equals.
    /// </summary>
    public IReadOnlyList<Fault> Check(Front front)
    {
        List<Fault> faults = front.Plans.Count == 0 ? [new("plans", "a front needs at least one plan")] : [];
        KnownNames names = new(index);
        HashSet<int> ids = [];
        foreach (Plan plan in front.Plans)
        {
            string place = $"plan {plan.Id}";
            if (!ids.Add(plan.Id))
            {
                faults.Add(new(place, "an earlier plan has the same id"));
            }

            PlanLedger ledger = Follow(plan.Trucks, front.Partial, names, LedgerOf(plan));
            PlanAssessment assessment = Assessment(ledger);
            faults.AddRange(assessment.Faults.Select(fault => fault with { Place = $"{place}, {fault.Place}" }));
            faults.AddRange(FalseValues(plan, front.Objectives, assessment).Select(cause => new Fault(place, cause)));
            faults.AddRange(
                FalseUnserved(plan, ledger, front.Partial).Select(cause => new Fault(place, $"unserved: {cause}"))
            );
            faults.AddRange(
                front.Replanned is { } replanned
                    ? ChangedPast(plan, replanned).Select(cause => new Fault(place, cause))
                    : FieldsOfReplans(plan)
                        .Select(field => new Fault(place, $"has {field}, which only a re-plan may have"))
            );
        }

        faults.AddRange(CoveredPlans(front));
        return faults;
    }

    /// <summary>The limits that a plan passes, whatever it lists.</summary>
    internal IReadOnlyList<Overrun> Overruns(Plan plan)
    {
        PlanLedger ledger = Follow(plan.Trucks, partial: true, new(index), new() { Excused = null });
        return
        [
            .. from overrun in ledger.Passed
            group overrun.Minutes by overrun with
            {
                Minutes = 0,
            } into alike
            select alike.Key with
            {
                Minutes = Math.Round(alike.Max(), 4),
            },
        ];
    }

    /// <summary>
    /// The first stops of a day that goes on, and the trailers that have started; the others are still to come.
    /// </summary>
    internal PlanLedger FollowSoFar(IReadOnlyList<Tour> tours, IReadOnlyList<TrailerSlot>? started = null)
    {
        IEnumerable<double> starts = tours
            .SelectMany(tour => tour.Stops, (_, stop) => stop.Start)
            .Concat(started?.Select(slot => slot.Start) ?? []);
        return Follow(
            tours,
            partial: true,
            new(index),
            new()
            {
                Until = starts.DefaultIfEmpty(-1).Max(),
                Trailers = started,
                Excused = null,
            }
        );
    }

    private static PlanLedger LedgerOf(Plan plan) =>
        new()
        {
            Returned = plan.Returned,
            Trailers = plan.Trailers,
            Stranded = plan.Stranded,
            Excused = plan.Overruns,
        };

    private static IEnumerable<string> FieldsOfReplans(Plan plan) =>
        new[]
        {
            plan.Trucks.Any(tour => tour.Stops.Any(stop => stop.Diverted is not null)) ? "a diverted stop" : null,
            plan.Returned.Count > 0 ? "returned goods" : null,
            plan.Stranded.Count > 0 ? "a stranded truck" : null,
            plan.Overruns.Count > 0 ? "overruns" : null,
        }.OfType<string>();

    private static PlanAssessment Assessment(PlanLedger ledger) =>
        new(
            ledger.Faults,
            Objectives.All.ToDictionary(objective => objective, objective => ledger.Values[(int)objective])
        );

    private PlanLedger Follow(IReadOnlyList<Tour> tours, bool partial, KnownNames names, PlanLedger ledger)
    {
        HashSet<string> used = [];
        foreach (Tour tour in tours)
        {
            if (!used.Add(tour.Truck))
            {
                ledger.Break(
                    $"truck {Quote(tour.Truck)}",
                    1,
                    "is listed twice; a truck's whole day is one list of stops"
                );
            }

            // Goods of a tour that cannot be followed would only come back as a flood of shortfalls.
            int before = ledger.Faults.Count;
            ledger.Faults.AddRange(names.FaultsIn(tour));
            if (ledger.Faults.Count == before)
            {
                new TourCheck(index, quantities, ledger, tour).Run();
            }
            else
            {
                ledger.Complete = false;
            }
        }

        ledger.Add(Objective.Cost, ledger.DocksUsed.Sum(dock => index.Site(dock).OpenCost));
        if (ledger.Complete)
        {
            new SiteCheck(index, quantities, ledger).Run(partial);
        }

        return ledger;
    }

    private IEnumerable<string> FalseUnserved(Plan plan, PlanLedger ledger, bool partial)
    {
        Dictionary<(string Site, string Product), long> listed = plan
            .Unserved.AggregateBy(row => (row.Site, row.Product), 0L, (sum, row) => sum + row.Quantity)
            .ToDictionary();
        foreach ((string site, string product) in listed.Keys.Where(key => !quantities.Demand.ContainsKey(key)))
        {
            yield return $"lists {Quote(product)} for {Quote(site)}, which has no such demand";
        }

        foreach (Demand row in ledger.Complete ? index.Instance.Demand : [])
        {
            // A shortfall that is not allowed is a fault already.
            long claimed = listed.GetValueOrDefault((row.Site, row.Product));
            long actual = Math.Max(0, ledger.Shortfall(row));
            if (claimed != actual && (claimed != 0 || partial || row.DropCost is not null))
            {
                yield return $"lists {claimed} of {Quote(row.Product)} for {Quote(row.Site)}, "
                    + $"but the stops leave {actual} undelivered";
            }
        }
    }

    private static IEnumerable<string> ChangedPast(Plan plan, Replanned replanned)
    {
        static object Doing(Stop stop) =>
            (stop.Site, Math.Round(stop.Start, 2), string.Join('\0', stop.Changes().Order()));
        ILookup<string, Stop> stops = plan
            .Trucks.SelectMany(tour => tour.Stops, (tour, stop) => (tour.Truck, stop))
            .ToLookup(each => each.Truck, each => each.stop);
        return from tour in replanned.Driven.Trucks
            let past = replanned.PastOf(tour).Stops
            where !past.Select(Doing).SequenceEqual(stops[tour.Truck].Take(past.Count).Select(Doing))
            select $"truck {Quote(tour.Truck)} does not keep the stops "
                + $"that had started by minute {Number(replanned.Now)}";
    }

    private static IEnumerable<string> FalseValues(
        Plan plan,
        IReadOnlyList<Objective> chosen,
        PlanAssessment assessment
    )
    {
        foreach ((Objective objective, double actual) in assessment.Values)
        {
            if (!plan.Values.TryGetValue(objective, out double claimed))
            {
                if (chosen.Contains(objective))
                {
                    yield return $"values: {objective.Name()} is missing; it is {Number(actual)}";
                }
            }
            else if (!Tolerance.SameValue(claimed, actual))
            {
                yield return $"values: {objective.Name()} is given as {Number(claimed)}, "
                    + $"but the stops add up to {Number(actual)}";
            }
        }
    }

    private static IEnumerable<Fault> CoveredPlans(Front front)
    {
        Plan[] plans = [.. front.Plans.Where(plan => front.Objectives.All(plan.Values.ContainsKey))];

        // A plan that passes limits does not make needless one that keeps them.
        double[][] points = [.. plans.Select(plan => plan.Point(front.Objectives).Append(plan.MinutesOver).ToArray())];
        for (int own = 0; own < plans.Length; own++)
        {
            for (int other = 0; other < plans.Length; other++)
            {
                bool dominated = Pareto.Dominates(points[other], points[own]);
                if (dominated || (other < own && Pareto.Covers(points[other], points[own])))
                {
                    yield return new(
                        $"plan {plans[own].Id}",
                        $"{(dominated ? "is dominated by" : "equals")} plan {plans[other].Id}"
                    );
                    break;
                }
            }
        }
    }
}
