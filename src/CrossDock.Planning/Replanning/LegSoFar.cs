using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>How far a truck has come on the leg from its last stop. Its delays are taken to have come first.</summary>
internal sealed class LegSoFar
{
    private readonly InstanceIndex index;
    private readonly Truck truck;
    private readonly Stop last;
    private readonly double rest;
    private readonly double length;

    /// <summary>Of the straight way from its last stop to its next.</summary>
    private readonly double share = 1;

    public LegSoFar(InstanceIndex index, TruckState state, double now)
    {
        this.index = index;
        truck = state.Truck;
        last = state.Past[^1];
        rest = truck.BreakTime.GetValueOrDefault();
        Lost = state.Delay;
        if (state.Next is not { } next)
        {
            return;
        }

        double clock = now - Math.Max(0, next.Delay - Math.Max(0, state.HeldUntil - state.Delay - now));
        double[] rests = [.. next.Breaks.Select((at, taken) => at - last.Depart - taken * rest)];
        int begun = next.Breaks.Count(at => at < clock);
        Driven = Math.Max(clock - last.Depart - begun * rest, begun > 0 ? rests[begun - 1] : 0);
        Lost += next.Delay;
        bool isKnown =
            index.SiteNumbers.ContainsKey(next.Site)
            && index.SiteNumbers.ContainsKey(next.Diverted?.Toward ?? next.Site);
        if (!isKnown || !double.IsFinite(length = index.Leg(truck, last.Site, next).Minutes))
        {
            // No plan can name a way that the instance lacks, so the drive there and back is time lost.
            Lost += 2 * Math.Min(Driven, next.Arrive - last.Depart) + begun * rest;
            Driven = 0;
            length = 0;
            return;
        }

        // A leg has only one turn. One that has had it goes on until it is on the straight way again.
        double straight = index.TravelTime(truck, last.Site, next.Site);
        double detour = next.Diverted is not var (toward, part)
            ? 0
            : part * (index.TravelTime(truck, last.Site, toward) + index.TravelTime(truck, toward, last.Site));
        detour = Math.Abs(detour + straight - length) <= Tolerance.Minutes ? detour : length;
        Next = next;
        Driven = Math.Min(length, Math.Max(Driven, detour));
        share = length > detour ? (Driven - detour) / (length - detour) : 1;
        Rests.AddRange(
            rests.Where((after, taken) => taken < begun || after < Driven).Select(after => Math.Min(after, Driven))
        );
    }

    /// <summary>The stop that it has set out for, if any.</summary>
    public Stop? Next { get; }

    /// <summary>In minutes.</summary>
    public double Driven { get; }

    /// <summary>The minutes of delay.</summary>
    public double Lost { get; }

    /// <summary>For each rest that has begun, the minutes of driving before it.</summary>
    public List<double> Rests { get; } = [];

    /// <summary>When it would have got this far without any delay.</summary>
    public double Reached => last.Depart + Driven + Rests.Count * rest;

    public bool HasLeft => Driven > 0;

    public bool IsDone => Next is not null && Driven >= length - Tolerance.Minutes;

    public double Kilometres => HasLeft ? index.Leg(truck, last.Site, Next!).Distance * Driven / length : 0;

    /// <summary>
    /// For a truck that has left: the rest of the way to a site, back or onward, whichever is sooner.
    /// </summary>
    public (double Distance, double Minutes) To(string site)
    {
        (double Distance, double Minutes) Via(string from, string end, double part) =>
            (
                (part == 0 ? 0 : part * index.Distance(from, end)) + index.Distance(end, site),
                (part == 0 ? 0 : part * index.TravelTime(truck, from, end)) + index.TravelTime(truck, end, site)
            );
        var onward = Via(last.Site, Next!.Site, 1 - share);
        var back = Via(Next.Site, last.Site, share);
        var way =
            site != Next.Site
            && double.IsFinite(back.Distance)
            && (back.Minutes <= onward.Minutes || !double.IsFinite(onward.Distance))
                ? back
                : onward;

        // After a turn, a second one can be written down only where the roads for it exist.
        bool HasRoads(Diversion turn) =>
            index.Leg(truck, last.Site, Next with { Site = site, Diverted = turn }) is var leg
            && double.IsFinite(leg.Distance)
            && leg.Minutes <= Driven + way.Minutes + Tolerance.Minutes;
        return Next.Diverted is null || site == Next.Site || HasRoads(Next.Diverted) || HasRoads(new(Next.Site, share))
            ? way
            : (double.PositiveInfinity, double.PositiveInfinity);
    }

    /// <summary>
    /// Makes one leg of this part and the drive from here. What is neither its driving nor a rest is its delay.
    /// </summary>
    /// <param name="stop">With the arrival that it really has.</param>
    /// <param name="driving">The minutes from here.</param>
    /// <param name="further">For each rest from here on, the minutes of that driving before it.</param>
    public Stop Finish(Stop stop, double driving, IEnumerable<double> further)
    {
        double Minutes(Diversion? way) => index.Leg(truck, last.Site, stop with { Diverted = way }).Minutes;
        Diversion? diverted =
            !HasLeft ? null
            : stop.Site == Next!.Site ? Next.Diverted
            : new[] { new(Next.Site, share), Next.Diverted }
                .OfType<Diversion>()
                .MaxBy(way => Minutes(way) <= Driven + driving + Tolerance.Minutes ? Minutes(way) : -1);
        double minutes = Minutes(diverted);
        double[] breaks =
        [
            .. Rests
                .Concat(further.Select(after => Driven + after))
                .Select((after, taken) => last.Depart + Math.Min(after, minutes) + taken * rest),
        ];
        double delay = Math.Round(stop.Arrive - last.Depart - minutes - breaks.Length * rest, 6);
        return stop with { Diverted = diverted, Breaks = breaks, Delay = delay > Tolerance.Minutes / 10 ? delay : 0 };
    }
}
