using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>What a draft comes to under its exact timetable.</summary>
internal struct Outcome
{
    public ByObjective Values;

    /// <summary>The minutes by which limits are broken; storage and deadlocks are turned into minutes too.</summary>
    public double Violation;

    /// <summary>The price of the trucks that are home after the goal's horizon.</summary>
    public double Overtime;

    /// <summary>The part of the work time that goods spend crossing a dock, with no truck.</summary>
    public double TransferMinutes;

    public readonly bool IsValid => Violation == 0;

    public double this[Objective objective]
    {
        readonly get => Values[(int)objective];
        set => Values[(int)objective] = value;
    }
}
