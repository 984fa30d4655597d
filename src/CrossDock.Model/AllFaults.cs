namespace CrossDock.Model;

/// <summary>Reads several inputs, so that the faults of all of them come at once.</summary>
internal sealed class AllFaults
{
    private readonly List<Fault> faults = [];

    public void Add(IEnumerable<Fault> found) => faults.AddRange(found);

    /// <summary>What was read, or null after a fault.</summary>
    public T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (BadInputException bad)
        {
            faults.AddRange(bad.Faults);
            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }
}
