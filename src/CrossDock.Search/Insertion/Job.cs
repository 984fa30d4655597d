using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Goods that wait for a truck, all from one site to one other and for the same trucks, so that they share the price
/// of their stops. A job with no <see cref="From"/> is an open order, whose source and way are still to be chosen.
/// </summary>
internal sealed class Job(RuleBook rules)
{
    private readonly List<Shipment> items = new(4);

    public int From { get; private set; }

    public int To { get; private set; }

    public Span<Shipment> Items => CollectionsMarshal.AsSpan(items);

    public bool IsOpen => From == Problem.None;

    public bool IsDone => items.Count == 0;

    public bool Draws => Items[0].Draws;

    public bool Feeds => Items[0].Feeds;

    public Load Load { get; private set; }

    /// <summary>The smallest part of it that may go alone.</summary>
    public Load Least { get; private set; }

    /// <summary>For goods from a pool that have yet to be brought there: when they can be expected.</summary>
    public double NotBefore { get; set; }

    /// <summary>For goods to a pool that have yet to be taken on: by when they should be unloaded.</summary>
    public double NotAfter { get; set; }

    /// <summary>Whether to look hard, since the alternative is to leave it: at more places, and at late ones.</summary>
    public bool IsLastChance { get; set; }

    public Job Reset(int from, int to)
    {
        From = from;
        To = to;
        NotBefore = 0;
        NotAfter = double.PositiveInfinity;
        IsLastChance = false;
        items.Clear();
        Recount();
        return this;
    }

    public bool Admits(in Shipment goods, int from, int to) =>
        from == From
        && to == To
        && !IsDone
        && goods.Draws == Draws
        && goods.Feeds == Feeds
        && (IsOpen ? goods.Order == Items[0].Order : rules.FitSameTrucks(goods.Product, Items[0].Product));

    public Job Add(in Shipment goods)
    {
        Count(goods);
        foreach (ref Shipment item in Items)
        {
            if (item.IsLike(goods))
            {
                item.Units += goods.Units;
                return this;
            }
        }

        items.Add(goods);
        return this;
    }

    /// <summary>Takes so many units of each item away.</summary>
    public void Take(ReadOnlySpan<int> units)
    {
        for (int number = 0; number < units.Length; number++)
        {
            Items[number].Units -= units[number];
        }

        items.RemoveAll(item => item.Units == 0);
        Recount();
    }

    private void Recount()
    {
        Load = default;
        Least = new(double.PositiveInfinity, 0);
        foreach (ref Shipment item in Items)
        {
            Count(item);
        }
    }

    private void Count(in Shipment goods)
    {
        Load unit = rules.Capacity.Unit(goods.Product);
        Load least = goods.MaySplit(rules.Problem) ? unit : unit * goods.Units;
        Load += unit * goods.Units;
        Least = least.Size < Least.Size ? least : Least;
    }
}
