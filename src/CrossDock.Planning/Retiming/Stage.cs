using CrossDock.Model;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Timetabling;

namespace CrossDock.Planning.Retiming;

/// <summary>The part of a day that is left to time, in the terms of its own instance: all of it, or the rest of one under way.</summary>
/// <param name="Plan">That part of the plan before the edit.</param>
internal sealed record Stage(InstanceIndex Index, FixedRoutes Timetable, Plan? Plan, List<SheetRoute> Routes)
{
    public RestOfDay? Rest { get; init; }

    public EarlierTimes Earlier { get; } = new(Index, Plan);

    public Timing NewTiming() =>
        new(Index, Timetable, Earlier, Plan?.Values.GetValueOrDefault(Objective.Makespan) ?? double.PositiveInfinity);

    /// <summary>The whole day, as last timed.</summary>
    public IReadOnlyList<Tour> Tours() => Rest?.Join(Timetable.Tours()) ?? Timetable.Tours();

    /// <summary>All trailers of the day, as last timed.</summary>
    public IReadOnlyList<TrailerSlot> Trailers() => Rest?.Join(Timetable.Slots()) ?? Timetable.Slots();

    /// <summary>Whether a truck can go on with these stops from where it is.</summary>
    public bool MayBegin(string truck, IReadOnlyList<SheetStop> stops)
    {
        if (Rest?.Origins.GetValueOrDefault(truck) is not { } origin)
        {
            return true;
        }

        SheetStop? first = stops.Skip(stops is [{ IsCargo: true }, ..] ? 1 : 0).FirstOrDefault();
        return first is null || Index.SiteNumbers[first.Site] != origin.Anchor
            || (first.Action == Files.TripAction.Load ? origin.MayLoadFirst : origin.MayUnloadFirst);
    }
}
