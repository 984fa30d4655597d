namespace CrossDock.Model;

/// <summary>What a truck has on board.</summary>
internal sealed class Cargo
{
    public Dictionary<string, long> Units { get; } = [];

    /// <summary>The units of each class that is on board.</summary>
    public Dictionary<string, long> Classes { get; } = [];

    public double Size { get; private set; }

    public double Weight { get; private set; }

    /// <summary>Adds or takes off units, never below none, and gives the number that was on board before.</summary>
    public long Stow(Product product, int change)
    {
        Units.Remove(product.Id, out long before);
        long after = Math.Max(0, before + change);
        if (after > 0)
        {
            Units[product.Id] = after;
        }

        if (product.Class is { } name)
        {
            Classes.Remove(name, out long alike);
            if (alike + after > before)
            {
                Classes[name] = alike + after - before;
            }
        }

        // Starting afresh on an empty truck keeps rounding errors from piling up over its trips.
        (Size, Weight) =
            Units.Count == 0
                ? (0, 0)
                : (Size + (after - before) * product.Size, Weight + (after - before) * product.Weight);
        return before;
    }
}
