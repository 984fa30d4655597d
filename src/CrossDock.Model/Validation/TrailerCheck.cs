using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>When a plan unloads each inbound trailer, and whether that keeps rule 13.</summary>
internal sealed class TrailerCheck(InstanceIndex index, PlanLedger ledger)
{
    /// <summary>The first start that the trailer's arrival and the dock's hours allow; null if there is none.</summary>
    public static double? Earliest(Trailer trailer, Site dock) =>
        dock.Windows()
            .Where(window =>
                Math.Max(trailer.Arrive, window.Open) + trailer.Minutes <= window.Close + Tolerance.Minutes
            )
            .Min(window => (double?)Math.Max(trailer.Arrive, window.Open));

    /// <summary>
    /// Books the doors, and gives each trailer's unloading by its id. One that is still to come has none.
    /// </summary>
    public Dictionary<string, Window> Run()
    {
        Dictionary<string, double> starts = Starts();
        Dictionary<string, Window> unloadings = [];
        foreach (Trailer trailer in index.Instance.Trailers)
        {
            Site dock = index.Site(trailer.Site);
            if (starts.TryGetValue(trailer.Id, out double start))
            {
                TakeDoor(trailer, dock, start);
            }
            else if (ledger.Trailers is not null && ledger.IsUnderWay)
            {
                continue;
            }
            else
            {
                start = Earliest(trailer, dock) ?? trailer.Arrive;
                if (ledger.Trailers is not null)
                {
                    Break(trailer.Id, "is never unloaded; the plan's trailers must give it a start");
                }
            }

            unloadings[trailer.Id] = new(start, start + trailer.Minutes);
        }

        return unloadings;
    }

    private Dictionary<string, double> Starts()
    {
        HashSet<string> known = [.. index.Instance.Trailers.Select(trailer => trailer.Id)];
        Dictionary<string, double> starts = [];
        foreach ((string id, double start) in ledger.Trailers ?? [])
        {
            if (!known.Contains(id))
            {
                ledger.Faults.Add(new(Place(id), $"the instance has no such trailer{new NearMiss(known).Hint(id)}"));
            }
            else if (!double.IsFinite(start))
            {
                ledger.Faults.Add(new(Place(id), "start must be a finite number"));
            }
            else if (!starts.TryAdd(id, start))
            {
                Break(id, "is listed twice");
            }
        }

        return starts;
    }

    private void TakeDoor(Trailer trailer, Site dock, double start)
    {
        double end = start + trailer.Minutes;
        if (start < trailer.Arrive - Tolerance.Minutes)
        {
            Break(trailer.Id, $"is unloaded from {Number(start)}, before it arrives at {Number(trailer.Arrive)}");
        }

        if (
            !dock.Windows()
                .Any(hours => hours.Open - Tolerance.Minutes <= start && end <= hours.Close + Tolerance.Minutes)
        )
        {
            Break(
                trailer.Id,
                $"is unloaded from {Number(start)} to {Number(end)}, outside the hours of {Quote(dock.Id)}"
            );
        }

        ledger.TakeDoor(dock, start, end);
    }

    private static string Place(string id) => $"trailer {Quote(id)}";

    private void Break(string id, string cause) => ledger.Break(Place(id), 13, cause);
}
