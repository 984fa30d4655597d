namespace CrossDock.Model;

public sealed record Product(string Id)
{
    /// <summary>Capacity that one unit takes.</summary>
    public double Size { get; init; } = 1;

    /// <summary>Minutes per unit.</summary>
    public double LoadTime { get; init; }

    /// <summary>Minutes per unit.</summary>
    public double UnloadTime { get; init; }

    /// <summary>Minutes from the end of unloading at a dock until the goods can be loaded there.</summary>
    public double TransferTime { get; init; }

    /// <summary>Cost per unit unloaded at a dock.</summary>
    public double TransferCost { get; init; }

    /// <summary>Kilograms per unit.</summary>
    public double Weight { get; init; }

    /// <summary>Skills that a truck must have to load it.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>Goods of different classes are never on board together.</summary>
    public string? Class { get; init; }
}
