using System.Runtime.CompilerServices;

namespace CrossDock.Search;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, its state can be saved and its numbers are the same in every .NET release.
/// </summary>
internal sealed class Rng(ulong state)
{
    public ulong State { get; set; } = state;

    /// <summary>An independent stream for each island of a seed.</summary>
    public static Rng ForIsland(long seed, int island) =>
        new(new Rng(new Rng((ulong)seed).NextBits() + (ulong)island).NextBits());

    public ulong NextBits() => Mix(State += 0x9E3779B97F4A7C15);

    /// <summary>Spreads any difference between two numbers over all bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>From 0 up to, but not including, <paramref name="bound"/>.</summary>
    public int Next(int bound) => (int)(((NextBits() >> 32) * (ulong)bound) >> 32);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double Between(double low, double high) => low + (high - low) * NextDouble();

    public bool Chance(double probability) => NextDouble() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
