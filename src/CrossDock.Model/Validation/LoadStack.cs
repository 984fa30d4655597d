namespace CrossDock.Model;

/// <summary>What each loading stop has put on a truck, the newest nearest to the door.</summary>
internal sealed class LoadStack
{
    private readonly List<Dictionary<string, long>> lots = [];

    /// <summary>Those of which anything is left, first loaded first.</summary>
    public IReadOnlyList<Goods[]> Lots =>
        lots.ConvertAll(lot => lot.Select(line => new Goods(line.Key, (int)line.Value)).ToArray());

    public void Load(IEnumerable<Goods> lines) =>
        lots.Add(
            lines
                .Where(line => line.Quantity > 0)
                .AggregateBy(line => line.Product, 0L, (sum, line) => sum + line.Quantity)
                .ToDictionary()
        );

    /// <summary>
    /// Takes the units nearest to the door, and gives a product that stands in their way, if any does.
    /// </summary>
    public string? Unload(IEnumerable<Goods> lines)
    {
        int deepest = lots.Count;
        foreach ((string product, int quantity) in lines)
        {
            long left = quantity;
            for (int depth = lots.Count - 1; depth >= 0 && left > 0; depth--)
            {
                if (lots[depth].Remove(product, out long there))
                {
                    if (there > left)
                    {
                        lots[depth][product] = there - left;
                    }

                    left -= there;
                    deepest = Math.Min(deepest, depth);
                }
            }
        }

        string? inFront = lots.Skip(deepest + 1).SelectMany(lot => lot.Keys).FirstOrDefault();
        lots.RemoveAll(lot => lot.Count == 0);
        return inFront;
    }
}
