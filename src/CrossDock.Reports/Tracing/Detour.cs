using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>How a diverted truck gets to its next stop.</summary>
/// <param name="Share">How far it had come on the way to <paramref name="Toward"/>.</param>
/// <param name="TurnsBack">False if it drives on, and comes by way of that site.</param>
internal sealed record Detour(Site Toward, double Share, bool TurnsBack)
{
    public string Text =>
        TurnsBack
            ? $"turns back on the way to {Paper.Name(Toward)}"
            : $"drives on past {Paper.Name(Toward)}, without stopping";

    public static Detour? Of(InstanceIndex index, Truck truck, Site from, Stop stop)
    {
        if (stop.Diverted is not var (toward, share))
        {
            return null;
        }

        double onward = index.Distance(from.Id, toward) + index.Distance(toward, stop.Site);
        return new(index.Site(toward), share, Math.Abs(index.Leg(truck, from.Id, stop).Distance - onward) > 1e-6);
    }
}
