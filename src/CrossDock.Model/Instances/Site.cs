namespace CrossDock.Model;

public enum SiteKind
{
    Dock,
    Supplier,
    Customer,
}

public sealed record Site(string Id, SiteKind Kind)
{
    public double? X { get; init; }

    public double? Y { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    /// <summary>As stated; <see cref="DoorLimit"/> applies the default.</summary>
    public int? Doors { get; init; }

    /// <summary>Minutes added to each stop that handles goods.</summary>
    public double StopTime { get; init; }

    public double Open { get; init; }

    public double? Close { get; init; }

    /// <summary>Several opening windows, instead of <see cref="Open"/> and <see cref="Close"/>.</summary>
    public IReadOnlyList<Window> Hours { get; init; } = [];

    /// <summary>Factor on the products' load and unload times here.</summary>
    public double Handling { get; init; } = 1;

    /// <summary>Skills that a truck must have to stop here.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    public string? Name { get; init; }

    public string? Address { get; init; }

    public string? Note { get; init; }

    /// <summary>Most goods that a dock holds at once, in capacity units.</summary>
    public double? Storage { get; init; }

    /// <summary>Paid once if any truck stops, starts or ends at this dock.</summary>
    public double OpenCost { get; init; }

    /// <summary>Trucks served at once, or null for no limit.</summary>
    public int? DoorLimit => Doors ?? (Kind == SiteKind.Dock ? null : 1);

    /// <summary>When goods may be handled, earliest first. A site that never closes does so at infinity.</summary>
    internal IReadOnlyList<Window> Windows() =>
        Hours.Count > 0
            ? [.. Hours.OrderBy(window => (window.Open, window.Close))]
            : [new(Open, Close ?? double.PositiveInfinity)];
}

/// <summary>One stretch of a site's opening hours.</summary>
public readonly record struct Window(double Open, double Close);
