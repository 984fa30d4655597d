namespace CrossDock.Reports;

/// <summary>A driver's day in minutes, counted as the truck's limits count it. Work is driving and handling.</summary>
/// <param name="LongestDrive">The most driving between two rests.</param>
/// <param name="LongestWork">The most work between two rests.</param>
internal readonly record struct DutyHours(
    double Driving,
    double Work,
    double LongestDrive,
    double LongestWork,
    int Rests
)
{
    public static DutyHours Of(TracedTour tour)
    {
        DutyHours day = default;
        double driven = 0;
        double worked = 0;
        void Add(double driving, double handling)
        {
            driven += driving;
            worked += driving + handling;
            day = new(
                day.Driving + driving,
                day.Work + driving + handling,
                Math.Max(day.LongestDrive, driven),
                Math.Max(day.LongestWork, worked),
                day.Rests
            );
        }

        foreach (TracedStop visit in tour.Visits)
        {
            double since = visit.Previous?.End ?? visit.Arrive;
            double stopped = visit.Arrive - visit.Stop.Delay;
            foreach (TracedRest rest in visit.Rests())
            {
                Add(Math.Max(0, Math.Min(rest.Start, stopped) - since), 0);
                day = day with { Rests = day.Rests + 1 };
                since = rest.End;
                driven = 0;
                worked = 0;
            }

            Add(Math.Max(0, stopped - since), visit.End - visit.Start);
            driven = visit.RestsWhileHandling ? 0 : driven;
        }

        return day;
    }
}
