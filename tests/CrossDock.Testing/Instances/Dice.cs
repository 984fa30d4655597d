namespace CrossDock.Testing;

/// <summary>Seeded draws for the instance generators. Ranges include both ends.</summary>
internal sealed class Dice(int seed)
{
    // Random's first draws for neighbouring seeds are nearly in step, so the seed is scrambled.
    private readonly Random random = new(
        (int)(((ulong)seed * 0x9E3779B97F4A7C15UL ^ ((ulong)seed * (ulong)seed * 0xBF58476D1CE4E5B9UL)) >> 33)
    );

    public int Whole(int least, int most) => random.Next(least, most + 1);

    public double Number(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);

    /// <summary>Zero half of the time: defaults are where special cases hide.</summary>
    public double ZeroOr(double least, double most) => Chance(0.5) ? 0 : Number(least, most);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>Up to <paramref name="count"/> different items, in random order.</summary>
    public T[] Some<T>(IEnumerable<T> items, int count)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return [.. all.Take(count)];
    }
}
