using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>One truck's stops, between one for its departure and one for the end of its day.</summary>
internal sealed class Route
{
    private readonly Rests rests;
    private readonly Spell firstSpell;
    private Spell spell;
    private double toDrive;

    public Route(RuleBook rules, int vehicle, IReadOnlyList<TimedStop> work)
    {
        Vehicle = vehicle;
        Type = TypeOf(rules.Problem, vehicle);
        rests = rules.Shifts[Type.Number].Rests;
        firstSpell = rules.Shifts[Type.Number].Spell;
        int end = Type.End != Problem.None ? Type.End : work is [.., var last] ? last.Site : Type.Start;
        Stops = [new(Type.Start, loads: false, [], 0), .. work, new(end, loads: false, [], 0)];
        foreach ((int place, TimedStop stop) in Stops.Index())
        {
            stop.Route = this;
            stop.Place = place;
            if (place > 0)
            {
                bool mustLeave = !stop.IsLast && (stop.Previous.Loads || !stop.Loads);
                stop.Drive = rules.Roads.Between(Type, stop.Previous.Site, mustLeave, stop.Site);
                Drive += stop.Drive;
                Handling += stop.Minutes;
            }
        }
    }

    public int Vehicle { get; }

    public VehicleType Type { get; }

    public TimedStop[] Stops { get; }

    public Drive Drive { get; }

    public double Handling { get; init; }

    /// <summary>While the timetable is worked out: the driving and handling that is still to come.</summary>
    public double WorkLeft { get; private set; }

    public static VehicleType TypeOf(Problem problem, int vehicle) =>
        Array.Find(problem.Types, type => vehicle < type.First + type.Count)!;

    /// <summary>Returns the departure, timed.</summary>
    public TimedStop SetOut()
    {
        Array.ForEach(Stops, stop => stop.Reset());
        spell = firstSpell;
        toDrive = Drive.Minutes;
        WorkLeft = Drive.Minutes + Handling;
        Stops[0].Start = Stops.Length == 2 && Type.Origin?.EndsAt is { } ended
            ? ended
            : Math.Max(Type.Truck.From, Stops[0].Hold.NotBefore);
        return Stops[0];
    }

    /// <summary>Drives on from the stop before, which must be timed, and returns the arrival.</summary>
    public double DriveTo(TimedStop stop)
    {
        WorkLeft -= stop.Previous.Minutes + stop.Drive.Minutes;
        if (rests.Apply)
        {
            RestWhileWaiting(stop.Previous);
            int forced = rests.Drive(ref spell, stop.Drive.Minutes);
            toDrive -= stop.Drive.Minutes;
            stop.RestsEarly &= spell.Driven > 0 && rests.Within(spell, toDrive) > 0;
            stop.Travel += (forced + (stop.RestsEarly ? 1 : 0)) * rests.Length;
            spell = stop.RestsEarly ? default : spell;
        }

        return stop.Previous.Depart + stop.Travel;
    }

    private void RestWhileWaiting(TimedStop stop)
    {
        if (!stop.IsFirst && stop.Start - stop.Previous.Depart - stop.Travel >= rests.Length
            && rests.SaveOne(spell, toDrive, 0))
        {
            stop.RestsEarly = true;
            stop.Travel += rests.Length;
            spell = default;
        }
    }
}
