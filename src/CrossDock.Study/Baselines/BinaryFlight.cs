using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// Equations 5 to 8 of the paper. A velocity is a whole number of 1/1024ths, which halves a swarm and makes the sigmoid
/// a table.
/// </summary>
internal sealed class BinaryFlight(SearchSettings settings)
{
    public const int Unit = 1024;
    public const int TopSpeed = 4 * Unit;

    // One draw of 64 bits gives r1, r2 and ρ.
    private const int DrawBits = 21;
    private const int Draws = 1 << DrawBits;

    private static readonly int[] Sigmoid =
    [
        .. Enumerable
            .Range(-TopSpeed, 2 * TopSpeed + 1)
            .Select(velocity => (int)(Draws / (1 + Math.Exp(-(double)velocity / Unit)))),
    ];

    private readonly long inertia = (long)(settings.Inertia * Draws);
    private readonly long cognitive = (long)(settings.Cognitive * Unit + 0.5);
    private readonly long social = (long)(settings.Social * Unit + 0.5);

    /// <summary>
    /// Draws the gene's bits again, each with a chance within <paramref name="reach"/> of the one that its velocity
    /// gives.
    /// </summary>
    public static void Mutate(ReadOnlySpan<short> velocity, Span<byte> gene, double reach, Rng rng)
    {
        gene.Clear();
        for (int bit = 0; bit < 8 * gene.Length; bit++)
        {
            double chance = (double)Sigmoid[velocity[bit] + TopSpeed] / Draws;
            if (rng.Chance(rng.Between(Math.Max(0, chance - reach), Math.Min(1, chance + reach))))
            {
                gene[bit >> 3] |= (byte)(1 << (bit & 7));
            }
        }
    }

    /// <summary>
    /// Updates the velocity and draws the next position. The first byte, the layout's version, is left alone.
    /// </summary>
    public void Fly(short[] velocity, byte[] position, byte[] personalBest, byte[] leader, byte[] next, Rng rng)
    {
        for (int at = 1; at < next.Length; at++)
        {
            int here = position[at];
            int best = personalBest[at];
            int lead = leader[at];
            int drawn = 0;
            Span<short> speeds = velocity.AsSpan(8 * at, 8);
            for (int bit = 0; bit < 8; bit++)
            {
                long draw = (long)(rng.NextBits() >> 1);
                int x = here >> bit & 1;
                long sum =
                    inertia * speeds[bit]
                    + cognitive * (draw & (Draws - 1)) * ((best >> bit & 1) - x)
                    + social * (draw >> DrawBits & (Draws - 1)) * ((lead >> bit & 1) - x);
                long speed = Math.Min(Math.Max((sum + Draws / 2) >> DrawBits, -TopSpeed), TopSpeed);
                speeds[bit] = (short)speed;

                // The sign of ρ − s is the bit; a branch here would be mispredicted half of the time.
                drawn |= ((int)(draw >> 2 * DrawBits) - Sigmoid[speed + TopSpeed]) >>> 31 << bit;
            }

            next[at] = (byte)drawn;
        }
    }
}
