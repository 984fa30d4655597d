using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>A plan for a GIS: a point for each site and a line for each trip.</summary>
internal static class RouteGeoJson
{
    /// <summary>How every file written here begins.</summary>
    public static ReadOnlySpan<byte> Opening => """{"type":"FeatureCollection","generator":"CrossDock","""u8;

    public static bool Suits(Instance instance) => instance.Sites.All(site => site is { Lat: not null, Lon: not null });

    public static void Write(Stream output, Instance instance, TracedPlan plan)
    {
        IEnumerable<object> sites = instance.Sites.Select(site =>
            Feature(
                "Point",
                Position(site),
                new
                {
                    site = site.Id,
                    kind = site.Kind.ToString().ToLowerInvariant(),
                    name = site.Name,
                }
            )
        );

        IEnumerable<object> trips =
            from tour in plan.Tours
            from visit in tour.Visits
            where visit.EndsLeg
            group visit by (tour.Name, Trip: visit.LegTrip) into legs
            let path = legs.Prepend(legs.First().Previous!).ToArray()
            select Feature(
                "LineString",
                legs.SelectMany(Way).Prepend(Position(path[0].Site)),
                new
                {
                    truck = legs.Key.Name,
                    trip = legs.Key.Trip,
                    leave = plan.Calendar.At(path[0].Stop.Depart).ToString(),
                    arrive = plan.Calendar.At(path[^1].Stop.Arrive).ToString(),
                    km = Math.Round(legs.Sum(leg => leg.Distance), 2),
                    stops = path.Select(visit => visit.Site.Id),
                }
            );
        JsonSerializer.Serialize(
            output,
            new
            {
                type = "FeatureCollection",
                generator = "CrossDock",
                instance = instance.Name,
                plan = plan.Plan.Id,
                features = sites.Concat(trips),
            }
        );
    }

    private static double?[] Position(Site site) => [site.Lon, site.Lat];

    /// <summary>The points of a leg after its first.</summary>
    private static double?[][] Way(TracedStop leg)
    {
        if (leg.Detour is not var (toward, share, turnsBack))
        {
            return [Position(leg.Site)];
        }

        double?[] from = Position(leg.Previous!.Site);
        double?[] turn = [.. from.Zip(Position(toward), (start, end) => start + share * (end - start))];
        return !turnsBack ? [Position(toward), Position(leg.Site)]
            : leg.Site == leg.Previous.Site ? [turn, from]
            : [turn, from, Position(leg.Site)];
    }

    private static object Feature(string shape, object coordinates, object properties) =>
        new
        {
            type = "Feature",
            geometry = new { type = shape, coordinates },
            properties,
        };
}
