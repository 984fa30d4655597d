using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>Where and when a truck that is under way can next be told what to do: at a site, or on the road.</summary>
internal sealed class Position
{
    private readonly InstanceIndex index;
    private readonly Truck truck;
    private readonly double rest;

    /// <summary>The site where it stands; null while it drives.</summary>
    private readonly string? standsAt;

    public Position(Situation day, TruckState state)
    {
        index = day.Index;
        State = state;
        truck = state.Truck;
        rest = truck.BreakTime.GetValueOrDefault();
        Leg = new(index, state, day.Now);
        standsAt =
            !Leg.HasLeft ? state.Past[^1].Site
            : Leg.IsDone ? Leg.Next!.Site
            : null;
        IsAtDock = standsAt is not null && index.Site(standsAt).Kind == SiteKind.Dock;
        Site = IsAtDock ? standsAt! : state.Past[^1].Site;
        Ready = Math.Max(Leg.Reached + Leg.Lost, Math.Max(day.Now + state.Delay, state.HeldUntil));

        // A wait that the plan counts on as a rest is not cut short.
        if (
            Waits
            && Leg.Next is { } next
            && next.Site == standsAt
            && next.Start - next.Arrive >= rest - Tolerance.Minutes
        )
        {
            double opens = Followed.Owed(truck, Began)?.Open is { } open && open < Ready ? open : 0;
            Ready = Math.Max(Ready, Math.Max(Arrival, opens) + rest);
        }

        bool eatsMeanwhile = false;
        if (Followed.Owed(truck, Began) is { } window && Leg.Reached <= window.Close + Tolerance.Minutes)
        {
            if (Leg.Reached >= window.Open && Ready > window.Close)
            {
                // The meal break cannot wait until the delay is over.
                Leg.Rests.Add(Leg.Driven);
                Ready = Math.Max(Ready, Leg.Reached + Leg.Lost);
            }
            else if (Ready > window.Close || (Ready >= window.Open + rest && Leg.Lost > window.Close - window.Open))
            {
                eatsMeanwhile = true;
                Ready = Math.Max(Ready, window.Open + rest);
            }
        }

        Hours = eatsMeanwhile ? Followed with { HasEaten = true } : Followed;
    }

    public TruckState State { get; }

    public LegSoFar Leg { get; }

    /// <summary>The dock where it stands, or else its last stop.</summary>
    public string Site { get; }

    public bool IsAtDock { get; }

    /// <summary>Whether it has left <see cref="Site"/>.</summary>
    public bool IsOnRoad => Leg.HasLeft && !IsAtDock;

    public double Ready { get; }

    /// <summary>Its driver's, by then.</summary>
    public DriverHours Hours { get; }

    /// <summary>When its duty did.</summary>
    public double Began => State.Past[0].Arrive;

    /// <summary>
    /// A delay comes last on its leg, so the rests of the next one are written as beginning so much sooner.
    /// </summary>
    public double Lead => EndsLegHere ? 0 : Ready - Leg.Reached - (HasRested ? rest : 0);

    /// <summary>Whether its day is over as it stands, unless it gets more work.</summary>
    public bool MayEnd =>
        State.Past.Count > 1
        && State.Cargo.Count == 0
        && (truck.OneWay || (!Leg.HasLeft && Site == index.EndOf(truck)));

    /// <summary>For a truck that stands: a stop there with no goods, which lasts until it is ready.</summary>
    public Stop Here => Leg.Finish(new(standsAt!, Arrival, Ready, Ready), 0, []);

    private double Arrival => standsAt is null ? Ready : Leg.Reached + Leg.Lost;

    private bool Waits => Ready > Arrival;

    private bool HasRested => rest > 0 && Ready - Arrival >= rest - Tolerance.Minutes;

    /// <summary>
    /// At a dock its wait is a stop of its own, so that no sheet has the truck leave before it knew where to.
    /// </summary>
    private bool EndsLegHere => IsAtDock && (Leg.HasLeft || Waits);

    private DriverHours Followed =>
        new Wheel(
            truck,
            [
                .. State.Past,
                new Stop(Site, Arrival, Ready, Ready)
                {
                    Breaks = [.. Leg.Rests.Select((after, taken) => State.Past[^1].Depart + after + taken * rest)],
                    Delay = Arrival - Leg.Reached,
                },
            ]
        ).Hours;

    /// <summary>The least minutes of driving to a site.</summary>
    public double MinutesTo(string site) => IsOnRoad ? Leg.To(site).Minutes : index.TravelTime(truck, Site, site);

    /// <summary>The next stop of a plan that has this past, with only what is still to come of its leg.</summary>
    public Stop Remaining(Stop next) =>
        next with
        {
            Arrive = Math.Max(next.Arrive, Ready),
            Breaks = [.. next.Breaks.Skip(Leg.Rests.Count).Select(at => at + Ready - Leg.Reached)],
        };

    /// <summary>The truck's whole day.</summary>
    /// <param name="ahead">Its stops from here on, timed as if it left this position when it is ready.</param>
    public Tour Join(IReadOnlyList<Stop> ahead)
    {
        if (MayEnd && ahead.All(stop => !stop.Changes().Any()))
        {
            return new(State.Name, State.Past);
        }

        // A hired truck that is not needed after all is paid off where it is.
        if (ahead is not [var first, ..])
        {
            Stop end = IsAtDock ? Here : new(Site, State.Past[^1].Depart, Ready, Ready);
            return new(State.Name, [.. State.Past, WithMeal(end)]);
        }

        // A rest on the way to where the truck already is becomes a wait, which counts the same.
        Stop[] link =
            first.Site == standsAt
                ? [Here with { Start = first.Start, Depart = first.Depart, Load = first.Load, Unload = first.Unload }]
            : EndsLegHere ? [Here, first]
            : [Reaching(first)];
        Stop[] onward = [.. link, .. ahead.Skip(1)];
        bool lacksMeal =
            onward[^1].Depart > truck.BreakWindow?.Close + Tolerance.Minutes
            && new Wheel(truck, [.. State.Past, .. onward]).Hours.Owed(truck, Began) is not null;
        onward[0] =
            !lacksMeal ? WithMeal(onward[0])
            : onward is [{ Load: [], Unload: [] } home] ? WithLastMeal(home)
            : Eaten(onward[0]);
        return new(State.Name, [.. State.Past, .. onward]);
    }

    /// <summary>
    /// The next stop with the meal break that the driver had while the truck was held, if it does not show yet.
    /// </summary>
    public Stop WithMeal(Stop next) => Hours.HasEaten ? Eaten(next) : next;

    /// <summary>The end of a day that spans the break window, with a meal break however late that makes it.</summary>
    private Stop WithLastMeal(Stop home)
    {
        home = Eaten(home);
        double end = new Wheel(truck, State.Past).Rested(home, home.Start, 0);
        return home with { Start = end, Depart = end };
    }

    /// <summary>Takes the time for a meal break that is still owed from the delay of the next leg.</summary>
    private Stop Eaten(Stop next)
    {
        if (new Wheel(truck, [.. State.Past, next]).Hours.Owed(truck, Began) is not { } window)
        {
            return next;
        }

        double driven = next.Arrive - next.Delay;
        if (
            next.Breaks.Count > Leg.Rests.Count
            && next.Breaks[^1] < window.Open
            && next.Breaks[^1] + rest >= driven - Tolerance.Minutes
        )
        {
            // A rest at the end of the drive can as well come after the delay, as a wait.
            driven -= rest;
            next = next with { Breaks = [.. next.Breaks.SkipLast(1)] };
        }

        if (window.Open > driven)
        {
            double lost = Math.Min(next.Delay, window.Open - driven);
            return next with { Arrive = driven + lost, Delay = lost };
        }

        double[] before = [.. next.Breaks.Where(at => at < window.Open)];
        double meal = before.Select(at => at + rest).Append(window.Open).Append(State.Past[^1].Depart).Max();
        double delay = Math.Max(0, next.Delay - rest);
        return next with
        {
            Breaks = [.. before, meal, .. next.Breaks.Skip(before.Length).Select(at => at + rest)],
            Arrive = driven + rest + delay,
            Delay = delay,
        };
    }

    private Stop Reaching(Stop first)
    {
        double driving = first.Arrive - Ready - first.Breaks.Count * rest;
        double[] rests = [.. first.Breaks.Select((at, taken) => at - Ready - taken * rest)];

        // A wait where it then handles nothing is no stop. It shows as a rest, unless the time is needed for the meal.
        Stop rested = Leg.Finish(first, driving, HasRested ? [0, .. rests] : rests);
        Stop fed = WithMeal(rested);
        bool hasBoth =
            fed.Arrive <= first.Start
            && (!Hours.HasEaten || new Wheel(truck, [.. State.Past, fed]).Hours.Owed(truck, Began) is null);
        return hasBoth ? rested : Leg.Finish(first, driving, rests);
    }
}
