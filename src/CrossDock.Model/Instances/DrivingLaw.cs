namespace CrossDock.Model;

/// <summary>
/// One day's limits under a law on drivers' hours. Weekly limits, night work and split breaks are not covered.
/// </summary>
internal sealed record DrivingLaw(
    string Name,
    double BreakAfter,
    double BreakTime,
    double? MaxWork,
    double MaxDrive,
    double MaxDuty,
    bool HandlingRests
)
{
    /// <summary>Also that of the United Kingdom.</summary>
    public static DrivingLaw Eu { get; } = new("eu", 270, 45, 360, 540, 780, HandlingRests: false);

    public static DrivingLaw Us { get; } = new("us", 480, 30, null, 660, 840, HandlingRests: true);

    public static IReadOnlyList<DrivingLaw> All { get; } = [Eu, Us];

    /// <summary>The truck with this law's value for each limit that it lacks.</summary>
    public Truck Fill(Truck truck) =>
        truck with
        {
            BreakAfter = truck.BreakAfter ?? BreakAfter,
            BreakTime = truck.BreakTime ?? BreakTime,
            MaxWork = truck.MaxWork ?? MaxWork,
            MaxDrive = truck.MaxDrive ?? MaxDrive,
            MaxDuty = truck.MaxDuty ?? MaxDuty,
            HandlingRests = truck.HandlingRests || HandlingRests,
        };
}
