namespace CrossDock.Reports;

/// <summary>A plan says only how many trucks a site serves at once. This names the doors, using as few as the times allow.</summary>
internal static class Doors
{
    public static void Assign(IEnumerable<IDoorUse> uses)
    {
        foreach (IGrouping<string, IDoorUse> site in uses.GroupBy(use => use.Site.Id))
        {
            List<double> freeAt = [];
            foreach (IDoorUse use in site.OrderBy(use => use.Start).ThenBy(use => use.End))
            {
                int door = DoorFor(use, freeAt);
                if (door == freeAt.Count)
                {
                    freeAt.Add(0);
                }

                freeAt[door] = Math.Max(freeAt[door], use.End);
                use.Door = door + 1;
            }
        }
    }

    private static int DoorFor(IDoorUse use, List<double> freeAt)
    {
        double start = use.Start + Calendar.Tolerance;

        // A truck that unloads and then loads stays where it is, if it can.
        if (use is Visit { EndsLeg: false, Previous.Door: > 0 and var own } && freeAt[own - 1] <= start)
        {
            return own - 1;
        }

        for (int door = 0; door < freeAt.Count; door++)
        {
            if (freeAt[door] <= start)
            {
                return door;
            }
        }

        // Only a stop that takes no time finds every door of a valid plan busy.
        return freeAt.Count == use.Site.DoorLimit ? 0 : freeAt.Count;
    }
}
