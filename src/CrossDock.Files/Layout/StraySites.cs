using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Finds positions that cannot be right: one site far from all the others, as after a swap or a lost minus sign.
/// </summary>
internal static class StraySites
{
    private const double Far = 1000;
    private const double FarIfExplained = 150;

    public static IEnumerable<InstanceFault> Find(Instance instance)
    {
        Site[] placed = [.. instance.Sites.Where(site => site is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 })];
        if (placed.Length < 3)
        {
            yield break;
        }

        double lat = Median(site => site.Lat!.Value, placed);
        double lon = Median(site => site.Lon!.Value, placed);
        double usual = Math.Max(5, Median(site => Away(site.Lat!.Value, site.Lon!.Value), placed));
        foreach ((int row, Site site) in instance.Sites.Index())
        {
            if (
                site is not { Lat: >= -90 and <= 90 and double y, Lon: >= -180 and <= 180 and double x }
                || Away(y, x) < 5 * usual
            )
            {
                continue;
            }

            double away = Away(y, x);
            double near = Math.Min(away / 4, 4 * usual + 50);
            string? cause =
                (y, x) is (0, 0) ? "is its position missing?"
                : Math.Abs(x) <= 90 && Away(x, y) < near ? "are its lat and lon swapped?"
                : Away(y, -x) < near || Away(-y, x) < near ? "has its lat or lon the wrong sign?"
                : null;
            if (away > (cause is null ? Far : FarIfExplained))
            {
                yield return new(
                    new("sites", row, "lat"),
                    $"{Wording.Quote(site.Id)} lies "
                        + $"{Wording.Count((long)Math.Round(away / 10) * 10)} km from the other sites; "
                        + (cause ?? "is its position right?")
                );
            }
        }

        double Away(double siteLat, double siteLon) =>
            InstanceIndex.GreatCircle(
                new("", SiteKind.Dock) { Lat = lat, Lon = lon },
                new("", SiteKind.Dock) { Lat = siteLat, Lon = siteLon }
            );
    }

    private static double Median(Func<Site, double> value, Site[] sites) =>
        sites.Select(value).Order().ElementAt((sites.Length - 1) / 2);
}
