namespace CrossDock.Reports;

/// <summary>A plan says only how many trucks a site serves at once. This names the doors, using as few as the times allow.</summary>
internal static class Doors
{
    public static void Assign(IEnumerable<TracedTour> tours)
    {
        IEnumerable<Visit> handling = tours.SelectMany(tour => tour.Visits).Where(visit => visit.Goods.Count > 0);
        foreach (IGrouping<string, Visit> site in handling.GroupBy(visit => visit.Site.Id))
        {
            List<double> freeAt = [];
            foreach (Visit visit in site.OrderBy(visit => visit.Stop.Start).ThenBy(visit => visit.Stop.Depart))
            {
                int door = DoorFor(visit, freeAt);
                if (door == freeAt.Count)
                {
                    freeAt.Add(0);
                }

                freeAt[door] = Math.Max(freeAt[door], visit.Stop.Depart);
                visit.Door = door + 1;
            }
        }
    }

    private static int DoorFor(Visit visit, List<double> freeAt)
    {
        double start = visit.Stop.Start + Calendar.Tolerance;

        // A truck that unloads and then loads stays where it is, if it can.
        if (visit is { EndsLeg: false, Previous.Door: > 0 } && freeAt[visit.Previous.Door - 1] <= start)
        {
            return visit.Previous.Door - 1;
        }

        for (int door = 0; door < freeAt.Count; door++)
        {
            if (freeAt[door] <= start)
            {
                return door;
            }
        }

        // Only a stop that takes no time finds every door of a valid plan busy.
        return freeAt.Count == visit.Site.DoorLimit ? 0 : freeAt.Count;
    }
}
