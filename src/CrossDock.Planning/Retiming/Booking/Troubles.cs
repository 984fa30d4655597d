using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>Finds the rules that a timed route breaks.</summary>
internal static class Troubles
{
    /// <param name="waived">The visits that lack their goods or room.</param>
    /// <param name="isLawful">Whether times were found that keep the rules of rest.</param>
    public static List<Trouble> Of(Solution solution, Route route, IReadOnlySet<int> waived, bool isLawful)
    {
        Shift shift = solution.Rules.Shifts[route.Type.Number];
        List<Trouble> troubles = [];
        void Note(bool isBroken, int visit, Snag snag, double minutes = 0)
        {
            if (isBroken)
            {
                troubles.Add(new(visit, snag, minutes));
            }
        }

        double toDrive = shift.MaxDrive + Shift.Grace;
        for (int number = 1; number < route.Visits.Length; number++)
        {
            Visit visit = route.Visits[number];
            double late = visit.Shipments > 0 ? visit.Depart - solution.Rules.Hours.Close(visit.Site) : 0;
            bool passesMaxDrive = toDrive >= 0 && visit.Drive.Minutes > toDrive;
            toDrive -= visit.Drive.Minutes;
            Note(visit.Drive.Warp > 0, number, Snag.NoRoad);
            Note(passesMaxDrive, number, Snag.MaxDrive, route.Totals.Drive.Minutes - shift.MaxDrive);
            Note(!shift.Rests.Allow(visit.Minutes), number, Snag.MaxWork);
            if (!isLawful && visit.Depart > shift.BreakWindow?.Close)
            {
                Note(troubles.TrueForAll(trouble => trouble.Snag != Snag.BreakWindow), number, Snag.BreakWindow);
            }

            Note(waived.Contains(number), number, visit.Loads ? Snag.NoGoods : Snag.NoRoom);
            Note(late > Shift.Grace, number, Snag.Closed, late);
        }

        double excess = shift.Excess(route.End, route.End - route.Begin);
        Note(excess > Shift.Grace, route.Visits.Length - 1, Snag.LongDay, excess);
        return troubles;
    }
}
