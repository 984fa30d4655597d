using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>A solution's days, one for each vehicle, and quick ways to find one that is used or idle.</summary>
internal sealed class Fleet(Day[] days)
{
    private readonly bool[] isUsed = new bool[days.Length];

    public Day[] Days => days;

    public int UsedCount { get; private set; }

    /// <summary>Call after the day's list of trips has changed.</summary>
    public void Update(Day day)
    {
        UsedCount += (day.IsUsed ? 1 : 0) - (isUsed[day.Number] ? 1 : 0);
        isUsed[day.Number] = day.IsUsed;
    }

    public Day? Idle(VehicleType type) => Find(false, type.First, type.First + type.Count);

    /// <summary>The first used day of a type from an offset within the type, going round.</summary>
    public Day? Used(VehicleType type, int offset) =>
        Find(true, type.First + offset, type.First + type.Count) ?? Find(true, type.First, type.First + offset);

    /// <summary>Walks the used days in order: give null for the first.</summary>
    public Day? NextUsed(Day? previous) => Find(true, previous is null ? 0 : previous.Number + 1, days.Length);

    private Day? Find(bool used, int from, int until)
    {
        int offset = isUsed.AsSpan(from, until - from).IndexOf(used);
        return offset < 0 ? null : days[from + offset];
    }
}
