using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>What the hour and the trucks' delays rule out, in the user's terms.</summary>
internal sealed class Setbacks(Situation day, RestOfDay rest)
{
    private readonly InstanceIndex index = day.Index;

    /// <summary>When a truck is done if it only unloads and drives home.</summary>
    public static double EarliestEnd(InstanceIndex index, Position position)
    {
        (TruckState state, Truck truck) = (position.State, position.State.Truck);
        if (position.MayEnd(index))
        {
            return state.Past[^1].Depart;
        }

        // In a matrix, the way by other stops may be the quicker one.
        double Along(string[] way) => !way.All(index.SiteNumbers.ContainsKey) ? double.PositiveInfinity
            : way.Zip(way.Skip(1), (from, to) => index.TravelTime(truck, from, to)).Sum();
        string home = index.EndOf(truck);
        double driving = truck.OneWay ? 0 : index.Instance.Sites.Where(site => site.Kind == SiteKind.Dock)
            .Select(dock => Along([position.Site, dock.Id, home]))
            .Append(Along([position.Site, .. state.Ahead.Select(stop => stop.Site), home])).Min();
        double perUnit = state.Cargo.Sum(line => line.Value * index.Product(line.Key).UnloadTime);
        double unloading = state.Cargo.Count == 0 ? 0 : index.Instance.Sites.Min(site => site.StopTime + site.Handling * perUnit);
        return double.IsFinite(driving) ? position.Ready + driving + unloading + Rests(position, driving) : position.Ready;
    }

    /// <summary>Each is a proof that no plan exists.</summary>
    public IEnumerable<Fault> Proofs(bool partial)
    {
        IEnumerable<Fault> trucks =
            from position in rest.Positions
            let end = EarliestEnd(index, position)
            from broken in Limits(position.State, end)
            select new Fault(
                $"truck {Quote(position.State.Name)}",
                $"{Because(position.State)}it cannot be done before {day.Time(end)}, even if it only unloads and goes home; "
                    + $"that is {broken}. Raise that limit to plan the rest");
        IEnumerable<Fault> orders =
            from order in partial ? [] : index.Instance.Demand
            let cause = order.DropCost is null && day.Owed(order.Site, order.Product) > 0 ? Closed(order.Site, order.Product) : null
            where cause is not null
            select new Fault(
                $"{ReferenceRules.Name(index.Site(order.Site).Kind)} {Quote(order.Site)}", $"cannot get {Quote(order.Product)}: {cause}");
        return trucks.Concat(orders);
    }

    /// <summary>Why an order is not served, if the hour or the truck that was to handle it explains that.</summary>
    public string? Reason(string site, string product) => Closed(site, product) ?? day.Trucks
        .Where(truck => !truck.IsOnPlan && truck.Ahead.Any(stop =>
            (stop.Site == site || day.Owed(stop.Site, product) == 0) && stop.Changes().Any(line => line.Product == product)))
        .Select(truck => (truck.IsOut && !truck.Cargo.ContainsKey(product) ? "is out" : Overrun(truck)) is { } cause
            ? $"truck {Quote(truck.Name)} {cause}, and no other way was found"
            : null)
        .FirstOrDefault(reason => reason is not null);

    /// <summary>The goods for no order that an attempt does not get back to a dock within the rules, and what is in the way.</summary>
    /// <param name="faults">The attempt's.</param>
    public IEnumerable<(ReturnedGoods Goods, string Cause)> Unreturned(IReadOnlyList<Fault> faults) =>
        from lot in rest.Returns
        let truck = $"truck {Quote(lot.From.State.Name)}"
        let fault = faults.FirstOrDefault(fault => fault.Site == lot.Goods.Site || fault.Place.StartsWith(truck, StringComparison.Ordinal))
        where fault is not null
        let cause = Obstacle(lot.From, lot.Goods) ?? (lot.From.State.IsOnPlan ? null : Overrun(lot.From.State))
        select (lot.Goods, $"{truck} has to bring it back, but {cause ?? $"the best attempt breaks {fault.Cause}"}");

    private static string Because(TruckState truck) => truck.Delay > 0 ? $"with its delay of {Minutes(truck.Delay)}, " : "";

    /// <summary>The minutes of rest that so much more driving forces.</summary>
    private static double Rests(Position from, double driving)
    {
        Truck truck = from.State.Truck;
        double Forced(double done, double? most) => most is not { } limit ? 0
            : Math.Floor(Math.Max(0, Math.Min(done, limit) + driving - Tolerance.Driving) / limit);
        double byDriving = truck.HandlingRests && from.State.Cargo.Count > 0 ? 0 : Forced(from.Hours.Driven, truck.BreakAfter);
        return truck.BreakTime.GetValueOrDefault() * Math.Max(byDriving, Forced(from.Hours.Worked, truck.MaxWork));
    }

    /// <summary>Rounded up, so that a limit can be raised by it.</summary>
    private static string Minutes(double minutes) =>
        Math.Ceiling(minutes - Tolerance.Minutes) is var whole && whole == 1 ? "1 minute" : $"{Number(whole)} minutes";

    private IEnumerable<string> Limits(TruckState state, double end)
    {
        if (state.Truck.Until is { } until && end > until + Tolerance.Minutes)
        {
            yield return $"{Minutes(end - until)} past the end of its shift (until) at {day.Time(until)}";
        }

        if (state.HasStarted && end - state.Past[0].Arrive - state.Truck.MaxDuty is > Tolerance.Minutes and double excess)
        {
            yield return $"{Minutes(excess)} above its maxDuty of {Number(state.Truck.MaxDuty!.Value)}";
        }
    }

    /// <summary>The first limit that a truck breaks even if it goes straight there, and then home.</summary>
    private string? Obstacle(Position from, ReturnedGoods goods)
    {
        (Truck truck, Site dock) = (from.State.Truck, index.Site(goods.Site));
        double there = index.TravelTime(truck, from.Site, dock.Id), close = dock.Windows()[^1].Close;
        double home = truck.OneWay ? 0 : index.TravelTime(truck, dock.Id, index.EndOf(truck));
        double unloading = dock.StopTime + dock.Handling * goods.Quantity * index.Product(goods.Product).UnloadTime;
        double DoneAfter(double driving) => from.Ready + driving + Rests(from, driving) + unloading;
        return !double.IsFinite(there + home) ? null
            : DoneAfter(there) > close ? $"would be done there {Minutes(DoneAfter(there) - close)} after it closes at {day.Time(close)}"
            : Limits(from.State, DoneAfter(there + home)).Select(broken => $"would end {broken}").FirstOrDefault();
    }

    private string? Closed(string site, string product)
    {
        double Close(string id) => index.Site(id).Windows().Max(window => window.Close);
        string[] sources = [.. rest.Instance.Supply.Where(row => row.Product == product && row.Quantity > 0).Select(row => row.Site)];
        return Close(site) < day.Now ? $"it closed at {day.Time(Close(site))}"
            : sources.Length > 0 && sources.All(source => index.SiteNumbers.ContainsKey(source) && Close(source) < day.Now)
            ? $"the goods are at {Quote(sources[0])}, which closed at {day.Time(Close(sources[0]))}"
            : null;
    }

    /// <summary>The first limit that a late truck would break if it kept to its stops. Its waits take up some of the delay.</summary>
    private string? Overrun(TruckState truck)
    {
        double late = truck.HasStarted ? truck.Delay : truck.EarliestStart - truck.Ahead[0].Arrive;
        foreach (Stop stop in truck.Ahead.Where(stop => index.SiteNumbers.ContainsKey(stop.Site)))
        {
            late -= stop.Start - Math.Max(stop.Arrive, day.Now);
            double close = index.Site(stop.Site).Windows().Max(window => window.Close);
            if (late <= 0)
            {
                return null;
            }

            if (stop.Changes().Any() && stop.Depart + late > close + Tolerance.Minutes)
            {
                return $"would be done at {Quote(stop.Site)} {Minutes(stop.Depart + late - close)} after it closes at {day.Time(close)}";
            }
        }

        return Limits(truck, truck.Ahead[^1].Depart + late).Select(broken => $"would end {broken}").FirstOrDefault();
    }
}
