using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>A truck's stop, or somebody else's trailer, at a site's door.</summary>
internal interface IDoorUse
{
    /// <summary>Of the truck or the trailer.</summary>
    string Name { get; }

    Site Site { get; }

    double Arrive { get; }

    double Start { get; }

    double End { get; }

    bool Loads { get; }

    IReadOnlyList<Goods> Goods { get; }

    TracedLoad Handled { get; }

    /// <summary>From 1.</summary>
    int Door { get; set; }

    /// <summary>The door on the sheets before a re-plan, if that was another; else 0.</summary>
    int OldDoor { get; set; }
}

/// <summary>An inbound trailer, as a plan unloads it.</summary>
internal sealed class TracedTrailer(OrderBook book, Trailer trailer, double start) : IDoorUse
{
    public string Name => trailer.Id;

    public Site Site { get; } = book.Index.Site(trailer.Site);

    public double Arrive => trailer.Arrive;

    public double Start => start;

    public double End => start + trailer.Minutes;

    public bool Loads => false;

    public IReadOnlyList<Goods> Goods { get; } = book.GoodsOn(trailer);

    public TracedLoad Handled =>
        Goods.Aggregate(default(TracedLoad), (sum, goods) =>
            sum + TracedLoad.Of(book.Index.Product(goods.Product), goods.Quantity)
        );

    public int Door { get; set; }

    public int OldDoor { get; set; }
}
