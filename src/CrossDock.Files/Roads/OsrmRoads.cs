using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>How to ask an OSRM server; <paramref name="Server"/> is its address without <c>/table/v1</c>.</summary>
public sealed record OsrmOptions(Uri Server)
{
    public string Profile { get; init; } = "driving";

    /// <summary>For each request.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Before a request is tried again; it doubles each time.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(0.5);
}

/// <summary>The share of the pairs of sites that is done, and what is holding things up, if anything.</summary>
public sealed record RoadProgress(double Share, string? Trouble = null);

/// <summary>Road distances and times from an OSRM server.</summary>
public static class OsrmRoads
{
    // Two blocks are the 100 positions that a server takes by default, and keep the address near 2,500 characters.
    private const int LargestBlock = 50;

    // Two larger matrices would not fit in an instance's file.
    private const int MostSites = 3500;
    private const double FarFromRoad = 500;

    /// <summary>The instance with both matrices, and warnings about sites that lie far from a road or lack routes.</summary>
    /// <exception cref="BadInputException">A site has no latitude and longitude, or none that the server can place.</exception>
    /// <exception cref="RoadServerException">The server cannot be reached, or gives no usable answer.</exception>
    public static async Task<InstanceReading> FetchAsync(
        Instance instance, OsrmOptions options, Action<RoadProgress>? progress = null, CancellationToken cancellation = default)
    {
        Site[] sites = [.. instance.Sites];
        RefuseWhatCannotBeAsked(sites);
        double[][] distances = [.. sites.Select(_ => new double[sites.Length])], times = [.. sites.Select(_ => new double[sites.Length])];
        double[] offRoad = new double[sites.Length];
        double done = 0;
        int block = LargestBlock;
        using OsrmServer server = new(options, trouble => progress?.Invoke(new(done, trouble)));
        await FillAsync(0, sites.Length, 0, sites.Length);

        Instance routed =
            instance with { Distances = distances, Times = times, Rules = instance.Rules with { Detour = 1, RoundDistances = false } };
        return new(routed, [.. Warnings(sites, offRoad, distances)]);

        async Task FillAsync(int row, int rows, int column, int columns)
        {
            if (Math.Max(rows, columns) > block)
            {
                int size = block;
                for (int down = 0; down < rows; down += size)
                {
                    for (int across = 0; across < columns; across += size)
                    {
                        await FillAsync(row + down, Math.Min(size, rows - down), column + across, Math.Min(size, columns - across));
                    }
                }
            }
            else if (await server.TableAsync(sites[row..(row + rows)], sites[column..(column + columns)], cancellation) is { } table)
            {
                Take(table, row, column);
                progress?.Invoke(new(done += (double)rows * columns / sites.Length / sites.Length));
            }
            else
            {
                block = rows * columns > 1
                    ? (Math.Max(rows, columns) + 1) / 2
                    : throw new RoadServerException($"{server.Name} finds even one pair of sites too large");
                await FillAsync(row, rows, column, columns);
            }
        }

        void Take(OsrmTable table, int row, int column)
        {
            for (int from = row; from < row + table.Distances!.Length; from++)
            {
                offRoad[from] = Math.Max(offRoad[from], MetresOff(sites[from], table.Sources?.ElementAtOrDefault(from - row)));
                IEnumerable<(double?, double?)> roads = table.Distances[from - row]!.Zip(table.Durations![from - row]!);
                foreach ((int to, (double? metres, double? seconds)) in roads.Index())
                {
                    // Between two points on one stretch of road, a server may give a little less than nothing.
                    (distances[from][column + to], times[from][column + to]) = from == column + to ? (0, 0)
                        : metres is null || seconds is null ? (Lists.NoRoad, Lists.NoRoad)
                        : (Math.Round(Math.Max(0, metres.Value) / 1000, 3), Math.Round(Math.Max(0, seconds.Value) / 60, 3));
                }
            }
        }
    }

    private static void RefuseWhatCannotBeAsked(Site[] sites)
    {
        if (sites.Length > MostSites)
        {
            throw new BadInputException(
                "sites", $"has {Wording.Count(sites.Length)} rows; roads can be kept for {Wording.Count(MostSites)}");
        }

        if (Array.FindAll(sites, site => site.Lat is null) is [var first, ..] unplaced)
        {
            string others = unplaced.Length > 1 ? $", nor have {unplaced.Length - 1} more" : "";
            throw new BadInputException($"site {Wording.Quote(first.Id)}", $"has no lat and lon{others}; a road server needs them");
        }
    }

    private static double MetresOff(Site site, OsrmWaypoint? waypoint) => waypoint?.Distance
        ?? (waypoint?.Location is [var lon, var lat] ? 1000 * InstanceIndex.GreatCircle(site, site with { Lat = lat, Lon = lon }) : 0);

    private static IEnumerable<Fault> Warnings(Site[] sites, double[] offRoad, double[][] distances)
    {
        foreach ((int index, Site site) in sites.Index())
        {
            string place = $"site {Wording.Quote(site.Id)}";
            if (offRoad[index] > FarFromRoad)
            {
                yield return new(
                    place, $"is {Wording.Number(Math.Round(offRoad[index] / 1000, 1))} km from the nearest road that the server "
                    + "knows, and its distances are measured from there; is its position right, and on the server's map?");
            }

            int unreached = Math.Max(distances[index].Count(double.IsInfinity), distances.Count(row => double.IsInfinity(row[index])));
            if (2 * unreached > sites.Length - 1)
            {
                yield return new(place, $"has no road to or from {unreached} of the {sites.Length - 1} other sites");
            }
        }
    }
}
