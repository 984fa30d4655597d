namespace CrossDock.Search.Solutions;

/// <summary>Whole numbers whose changes can be undone.</summary>
internal sealed class Counts(int length)
{
    private readonly int[] values = new int[length];
    private readonly List<(int Index, int Change)> journal = new(256);

    public int this[int index] => values[index];

    public ReadOnlySpan<int> Values => values;

    public void Clear()
    {
        Array.Clear(values);
        journal.Clear();
    }

    public void Add(int index, int change)
    {
        values[index] += change;
        journal.Add((index, change));
    }

    public void Commit() => journal.Clear();

    public void Rollback()
    {
        foreach ((int index, int change) in journal)
        {
            values[index] -= change;
        }

        journal.Clear();
    }
}
