using CrossDock.Model;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Rules;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Times one truck's day, stop by stop, around the other trucks of a plan, which keep their times.
/// Where it passes a limit it goes on, and notes what that limit would have to be.
/// </summary>
internal sealed class TrialDay
{
    private readonly InstanceIndex index;
    private readonly Leeway leeway;
    private readonly Truck truck;
    private readonly string name;
    private readonly Wheel wheel;
    private readonly List<Stop> stops = [];
    private readonly Dictionary<(Limit, string, string), Easing> easings = [];
    private readonly Cargo cargo = new();
    private readonly LoadStack stack = new();

    /// <param name="kept">The first stops, at least one, which stay as they are.</param>
    public TrialDay(InstanceIndex index, Leeway leeway, Truck truck, string name, IEnumerable<Stop> kept)
    {
        this.index = index;
        this.leeway = leeway;
        this.truck = truck;
        this.name = name;
        wheel = new(truck, []);
        foreach (Stop stop in kept)
        {
            Make(stop);
        }
    }

    public Stop Last => stops[^1];

    /// <summary>The minutes that it has stood before its stops, each added to those before.</summary>
    public List<double> Waits { get; } = [];

    /// <summary>
    /// Drives to a stop, and starts it no sooner than the stop says. False if no easing of a limit allows that.
    /// </summary>
    public bool Visit(Stop stop)
    {
        Stop reached = wheel.Drive(stop, index.TravelTime(truck, Last.Site, stop.Site)) with { Diverted = null };
        if (wheel.MissesMeal(reached))
        {
            return false;
        }

        double minutes = PlanTransfer.Handling(index, stop);
        double start = stop.Changes().Any() ? Begin(reached, minutes) : reached.Arrive;
        if (start > reached.Arrive)
        {
            Waits.Add(Waits.LastOrDefault() + start - reached.Arrive);
        }

        return Make(reached with { Start = start, Depart = start + minutes });
    }

    public Remedy End(int units)
    {
        Need(Limit.Until, truck.Id, Last.Depart, truck.Until);
        Need(Limit.MaxDuty, truck.Id, Last.Depart - stops[0].Arrive, truck.MaxDuty);
        Need(Limit.MaxDrive, truck.Id, wheel.Hours.DrivenToday, truck.MaxDrive);
        return new(new(name, stops), units, [.. easings.Values.OrderBy(easing => easing.Limit)]);
    }

    private double Begin(Stop stop, double minutes)
    {
        Site site = index.Site(stop.Site);
        IReadOnlyList<Window> hours = site.Windows();
        double Open(double from)
        {
            double start = Math.Max(
                from,
                hours.FirstOrDefault(each => Math.Max(from, each.Open) + minutes <= each.Close, hours[^1]).Open
            );
            double rested = wheel.Rested(stop, start, minutes);
            return rested > start ? Open(rested) : start;
        }

        double unqueued = Open(stop.Start);
        double begins = unqueued;
        while (leeway.FreeDoor(site, name, begins, minutes) is var free && free > begins)
        {
            begins = Open(free);
        }

        double close = hours[^1].Close;
        if (begins + minutes > close + Shift.Grace && unqueued + minutes <= close + Shift.Grace)
        {
            Need(Limit.Doors, site.Id, site.DoorLimit!.Value + 1, site.DoorLimit);
            return unqueued;
        }

        Need(Limit.Close, site.Id, begins + minutes, close);
        return begins;
    }

    private bool Make(Stop stop)
    {
        stops.Add(stop);
        wheel.Make(stop);
        Need(Limit.MaxWork, truck.Id, stop.Depart - stop.Start, truck.MaxWork);
        Site site = index.Site(stop.Site);
        NeedSkills(site.Needs);
        foreach ((string product, int units) in stop.Changes())
        {
            cargo.Stow(index.Product(product), units);
            NeedSkills(index.Product(product).Needs);
        }

        Need(Limit.Capacity, truck.Id, cargo.Size, truck.Capacity);
        Need(Limit.MaxWeight, truck.Id, cargo.Weight, truck.MaxWeight);
        if (truck.RearLoaded && stop.Load.Count > 0)
        {
            stack.Load(stop.Load);
        }

        bool isBlocked = truck.RearLoaded && stack.Unload(stop.Unload) is not null && site.Kind != SiteKind.Dock;
        return !isBlocked && cargo.Classes.Count <= 1;
    }

    private void NeedSkills(IReadOnlyList<string> needs)
    {
        foreach (string skill in needs.Where(skill => !truck.Skills.Contains(skill)))
        {
            easings[(Limit.Skill, truck.Id, skill)] = new(Limit.Skill, truck.Id, 1, 0) { Skill = skill };
        }
    }

    /// <summary>The value is rounded up, so that it can be typed in as it is printed.</summary>
    private void Need(Limit limit, string of, double value, double? most)
    {
        double tolerance = limit is Limit.Capacity or Limit.MaxWeight ? Tolerance.Capacity : Tolerance.Minutes;
        if (value > most + tolerance && !(easings.GetValueOrDefault((limit, of, ""))?.Needed >= value))
        {
            easings[(limit, of, "")] = new(limit, of, Math.Ceiling(value - tolerance / 2), most!.Value);
        }
    }
}
