using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>How to ask an OSRM server; <paramref name="Server"/> is its address without <c>/table/v1</c>.</summary>
public sealed record OsrmOptions(Uri Server)
{
    private readonly TimeSpan? pause;

    /// <summary>For the address. OSRM itself ignores it, and uses the profile that its map was prepared with.</summary>
    public string Profile { get; init; } = "driving";

    /// <summary>For each request.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Before a request is tried again; it doubles each time.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>From an answer to the next request: a second, or none for a server on this machine.</summary>
    public TimeSpan Pause
    {
        get => pause ?? TimeSpan.FromSeconds(Server.IsLoopback ? 0 : 1);
        init => pause = value;
    }

    /// <summary>Leaves out the server's times, so that each truck drives the distances at its own speed.</summary>
    public bool DistancesOnly { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;
}

/// <summary>The share of the pairs of sites that is done, and what is holding things up, if anything.</summary>
public sealed record RoadProgress(double Share, string? Trouble = null);

/// <summary>Road distances and times from an OSRM server.</summary>
public static class OsrmRoads
{
    // A server takes 100 × 100 pairs by default, and their address stays under the 8,000 characters that proxies take.
    private const int LargestBlock = 100;

    // Two larger matrices would not fit in an instance's file.
    private const int MostSites = 3500;
    private const double FarFromRoad = 500;

    // As long in writing as a road can be.
    private const double LongRoad = 9999.999;

    /// <summary>Refuses, without asking the server, a path that has no room for the instance with its roads.</summary>
    /// <exception cref="BadInputException">The fault names a form that has room.</exception>
    public static void CheckOutput(Instance instance, OsrmOptions options, string path)
    {
        RefuseWhatCannotBeAsked([.. instance.Sites]);
        double[] row = [.. instance.Sites.Select(_ => LongRoad)];
        double[][] roads = [.. instance.Sites.Select(_ => row)];
        Instance routed = instance with { Distances = roads, Times = options.DistancesOnly ? null : roads };
        new InstanceOutput(path).Check(routed);
    }

    /// <summary>
    /// The instance with both matrices, and warnings about sites that lie far from a road or lack routes.
    /// The times hold for every truck, so none is shorter than its road takes at the slowest truck's speed.
    /// </summary>
    /// <exception cref="BadInputException">
    /// A site has no latitude and longitude, or none that the server can place.
    /// </exception>
    /// <exception cref="RoadServerException">The server cannot be reached, or gives no usable answer.</exception>
    public static async Task<InstanceReading> FetchAsync(
        Instance instance,
        OsrmOptions options,
        Action<RoadProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Site[] sites = [.. instance.Sites];
        RefuseWhatCannotBeAsked(sites);
        double[][] distances = [.. sites.Select(_ => new double[sites.Length])];
        double[][] times = [.. sites.Select(_ => new double[sites.Length])];
        double[] offRoad = new double[sites.Length];
        double done = 0;
        int block = LargestBlock;
        double speed = instance.Trucks.MinBy(truck => truck.Speed)?.Speed ?? double.PositiveInfinity;
        using OsrmServer server = new(options, trouble => progress?.Invoke(new(done, trouble)));
        await FillAsync(0, sites.Length, 0, sites.Length);

        Instance routed = instance with
        {
            Distances = distances,
            Times = options.DistancesOnly ? null : times,
            Rules = instance.Rules with { Detour = 1, RoundDistances = false },
        };
        return new(routed, [.. Warnings(sites, offRoad, distances), .. SlowedTrucks(routed)]);

        async Task FillAsync(int row, int rows, int column, int columns)
        {
            if (Math.Max(rows, columns) > block)
            {
                int size = block;
                for (int down = 0; down < rows; down += size)
                {
                    for (int across = 0; across < columns; across += size)
                    {
                        await FillAsync(
                            row + down,
                            Math.Min(size, rows - down),
                            column + across,
                            Math.Min(size, columns - across)
                        );
                    }
                }
            }
            else if (
                await server.TableAsync(sites[row..(row + rows)], sites[column..(column + columns)], cancellation) is
                { } table
            )
            {
                Take(table, row, column);
                progress?.Invoke(new(done += (double)rows * columns / sites.Length / sites.Length));
            }
            else
            {
                block =
                    rows * columns > 1
                        ? (Math.Max(rows, columns) + 1) / 2
                        : throw new RoadServerException($"{server.Name} finds even one pair of sites too large");
                await FillAsync(row, rows, column, columns);
            }
        }

        void Take(OsrmTable table, int row, int column)
        {
            for (int from = row; from < row + table.Distances!.Length; from++)
            {
                offRoad[from] = Math.Max(
                    offRoad[from],
                    MetresOff(sites[from], table.Sources?.ElementAtOrDefault(from - row))
                );
                IEnumerable<(double?, double?)> roads = table.Distances[from - row]!.Zip(table.Durations![from - row]!);
                foreach ((int to, (double? metres, double? seconds)) in roads.Index())
                {
                    (distances[from][column + to], times[from][column + to]) =
                        from == column + to ? (0, 0)
                        : metres is null || seconds is null ? (Lists.NoRoad, Lists.NoRoad)
                        : Road(metres.Value, seconds.Value, speed);
                }
            }
        }
    }

    private static (double Kilometres, double Minutes) Road(double metres, double seconds, double speed)
    {
        // Between two points on one stretch of road, a server may give a little less than nothing.
        double kilometres = Math.Round(Math.Max(0, metres) / 1000, 3);
        double atSpeed = Math.Round(60 * kilometres / speed, 3, MidpointRounding.ToPositiveInfinity);
        return (kilometres, Math.Clamp(Math.Round(seconds / 60, 3), Math.Min(atSpeed, Limits.Number), Limits.Number));
    }

    private static IEnumerable<Fault> SlowedTrucks(Instance routed)
    {
        if (
            routed.Times is not null
            && routed.Trucks.MinBy(truck => truck.Speed) is { } slowest
            && routed.Trucks.MaxBy(truck => truck.Speed) is { } fastest
            && fastest.Speed > slowest.Speed
        )
        {
            yield return new(
                $"truck {Wording.Quote(fastest.Id)}",
                $"has a speed of {Wording.Number(Math.Round(fastest.Speed, 1))} km/h, but times hold for all trucks, "
                    + $"so none is planned faster than the {Wording.Number(Math.Round(slowest.Speed, 1))} km/h of "
                    + $"{Wording.Quote(slowest.Id)}; with --distances-only each keeps its own speed"
            );
        }
    }

    private static void RefuseWhatCannotBeAsked(Site[] sites)
    {
        if (sites.Length > MostSites)
        {
            throw new BadInputException(
                "sites",
                $"has {Wording.Count(sites.Length)} rows; roads can be kept for {Wording.Count(MostSites)}"
            );
        }

        if (Array.FindAll(sites, site => site.Lat is null) is [var first, ..] unplaced)
        {
            string others = unplaced.Length > 1 ? $", nor have {unplaced.Length - 1} more" : "";
            throw new BadInputException(
                $"site {Wording.Quote(first.Id)}",
                $"has no lat and lon{others}; a road server needs them"
            );
        }
    }

    private static double MetresOff(Site site, OsrmWaypoint? waypoint) =>
        waypoint?.Distance
        ?? (
            waypoint?.Location is [var lon, var lat]
                ? 1000 * InstanceIndex.GreatCircle(site, site with { Lat = lat, Lon = lon })
                : 0
        );

    private static IEnumerable<Fault> Warnings(Site[] sites, double[] offRoad, double[][] distances)
    {
        foreach ((int index, Site site) in sites.Index())
        {
            string place = $"site {Wording.Quote(site.Id)}";
            if (offRoad[index] > FarFromRoad)
            {
                yield return new(
                    place,
                    $"is {Wording.Number(Math.Round(offRoad[index] / 1000, 1))} km from the nearest road "
                        + "that the server knows, and its distances are measured from there; "
                        + "is its position right, and on the server's map?"
                );
            }

            int unreached = Math.Max(
                distances[index].Count(double.IsInfinity),
                distances.Count(row => double.IsInfinity(row[index]))
            );
            if (2 * unreached > sites.Length - 1)
            {
                yield return new(place, $"has no road to or from {unreached} of the {sites.Length - 1} other sites");
            }
        }
    }
}
