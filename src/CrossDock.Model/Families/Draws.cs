namespace CrossDock.Model;

/// <summary>
/// Seeded draws for the instance families. SplitMix64, because <see cref="Random"/> does not promise its numbers across
/// releases.
/// </summary>
internal sealed class Draws(int seed)
{
    private ulong state = (ulong)seed;

    public static void RequireSizes(params (string Name, int? Value, int Least, int Most)[] sizes) =>
        ThrowIfAny([
            .. sizes
                .Where(size => size.Value < size.Least || size.Value > size.Most)
                .Select(size => new Fault(
                    size.Name,
                    $"is {size.Value}; must be from {Wording.Count(size.Least)} to {Wording.Count(size.Most)}"
                )),
        ]);

    /// <summary>Sizes that are each in range can still add up to more than an instance may hold.</summary>
    public static Instance Checked(Instance instance)
    {
        ThrowIfAny(InstanceRules.Faults(instance));
        return instance;
    }

    public double Between(double low, double high)
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return low + (high - low) * Math.ScaleB((bits ^ (bits >> 31)) >> 11, -53);
    }

    public int Whole(int least, int most) => least + (int)Between(0, most - least + 1);

    public T Pick<T>(params ReadOnlySpan<T> items) => items[Whole(0, items.Length - 1)];

    private static void ThrowIfAny(IReadOnlyList<Fault> faults)
    {
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }
}
