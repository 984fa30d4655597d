using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Insertion;

/// <summary>A place on a route for some or all of a job. Gap g lies between the visits g and g + 1.</summary>
internal struct Place
{
    /// <summary>The route's id, or <see cref="Problem.None"/> for a new one.</summary>
    public int Route;

    /// <summary>The number of the type that would make the route.</summary>
    public int Type;

    /// <summary>The goods are loaded in this gap, or if they join, at the visit before it.</summary>
    public int PickupGap;

    /// <summary>They are unloaded in this gap, or if they join, at the visit after it.</summary>
    public int DeliveryGap;

    public bool JoinsPickup;
    public bool JoinsDelivery;

    /// <summary>Between the two.</summary>
    public Load Room;

    /// <summary>Of the job that fits, 1 at most.</summary>
    public double Share;

    /// <summary>A bound on how much dearer the route gets.</summary>
    public double Rise;

    /// <summary>What the place is charged however much it takes.</summary>
    public double Charge;

    /// <summary>The expected price of the whole job if it begins here. Places are tried in this order.</summary>
    public double Rank;

    /// <summary>The soonest that the goods could be unloaded.</summary>
    public double Unloaded;
}

/// <summary>The best few places for a job, best first.</summary>
internal sealed class Places
{
    /// <summary>Keeps rounding from calling for one more route.</summary>
    private const double ShareGrace = 1e-9;

    private readonly List<Place> parts = [];
    private Place[] best = [];
    private int count;
    private int capacity;

    public ReadOnlySpan<Place> Best => best.AsSpan(0, count);

    /// <summary>A place must rank below this to be kept.</summary>
    public double Limit { get; private set; }

    public void Clear(int most, double limit)
    {
        best = best.Length < most ? new Place[most] : best;
        capacity = most;
        count = 0;
        Limit = limit;
        parts.Clear();
    }

    public void Add(in Place place)
    {
        if (place.Rank >= Limit)
        {
            return;
        }

        count = Math.Min(count + 1, capacity);
        int at = count - 1;
        for (; at > 0 && best[at - 1].Rank > place.Rank; at--)
        {
            best[at] = best[at - 1];
        }

        best[at] = place;
        Limit = count == capacity ? best[count - 1].Rank - Problem.Epsilon : Limit;
    }

    /// <summary>A place for only a part has no rank until the other places are known.</summary>
    public void AddPart(in Place place) => parts.Add(place);

    /// <summary>Ranks each part by its price for a unit, or with the price of the best place for the rest.</summary>
    /// <param name="goodsPrice">What the whole job adds wherever it goes.</param>
    public void RankParts(bool byUnitPrice, double goodsPrice)
    {
        Span<Place> all = CollectionsMarshal.AsSpan(parts);
        double anywhere = count > 0 ? best[0].Charge : double.PositiveInfinity;
        foreach (ref Place part in all)
        {
            double rest = byUnitPrice
                ? double.PositiveInfinity
                : Math.Min(anywhere, ChargeFor(1 - part.Share, all, part));
            part.Rank = goodsPrice + (double.IsFinite(rest) ? part.Charge + rest : part.Charge / part.Share);
            Add(part);
        }
    }

    /// <summary>In one other place, or in as many new routes as it takes.</summary>
    private static double ChargeFor(double share, Span<Place> parts, in Place taken)
    {
        double least = double.PositiveInfinity;
        foreach (ref Place other in parts)
        {
            if (other.Route == Problem.None)
            {
                least = double.MinNative(least, other.Charge * Math.Ceiling(share / other.Share - ShareGrace));
            }
            else if (other.Share >= share && other.Route != taken.Route)
            {
                least = double.MinNative(least, other.Charge);
            }
        }

        return least;
    }
}
