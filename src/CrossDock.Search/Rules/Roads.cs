using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>The driving between two stops, or a sum of it.</summary>
/// <param name="Count">Legs: 0 within a site, 2 through a dock.</param>
/// <param name="Warp">What a missing road counts as, in minutes by which a limit is broken.</param>
internal readonly record struct Drive(double Distance, double Count, double Minutes, double Warp)
{
    public static Drive operator +(in Drive a, in Drive b) =>
        new(a.Distance + b.Distance, a.Count + b.Count, a.Minutes + b.Minutes, a.Warp + b.Warp);

    public static Drive operator -(in Drive a, in Drive b) =>
        new(a.Distance - b.Distance, a.Count - b.Count, a.Minutes - b.Minutes, a.Warp - b.Warp);
}

/// <summary>
/// Which legs a truck may drive: those with a road, none from a customer to a supplier without <c>backhaul</c>, and
/// none from a supplier to a customer without <c>direct</c>. In place of any other it passes through a dock; if that
/// fails too, the plan breaks a limit.
/// </summary>
internal sealed class Roads
{
    private readonly Problem problem;
    private readonly double[][] from,
        into,
        times;
    private readonly int[] columns;
    private readonly int[][] waypoints;
    private readonly Drive missing;

    /// <summary>By site: for where a truck on the road begins, the rest of its leg to any real site.</summary>
    private readonly Dictionary<int, Func<int, (double Distance, double Minutes)>> fromRoad;

    public Roads(
        Problem problem,
        Geography geography,
        Func<VehicleType, int, bool> mayStop,
        PenaltyParameters penalties
    )
    {
        this.problem = problem;
        fromRoad = problem
            .Types.Select(type => type.Origin)
            .Where(origin => origin?.Road is not null)
            .ToDictionary(origin => origin!.Site, origin => origin!.Road!);
        int[] sites = geography.ByNearness();
        columns = [.. Enumerable.Range(0, sites.Length).OrderBy(column => sites[column])];
        double[] toDock = ShortestWithADock(Distance);
        double[] fromDock = ShortestWithADock((site, dock) => problem.Index.Distance(dock, site));
        double Otherwise(int a, int b) =>
            a == b ? 0
            : double.IsFinite(toDock[a] + fromDock[b]) ? toDock[a] + fromDock[b]
            : geography.TypicalDistance;
        from = Tabulate(sites, (a, b) => IsAllowed(a, b) ? Distance(a, b) : -Otherwise(a, b));
        into = Transposed(from, sites);
        IsMetric = problem.Instance is { Distances: null, Times: null };
        HasOwnTimes = problem.Instance.Times is not null;
        times = HasOwnTimes ? Tabulate(sites, (a, b) => OnRoad(a, b)?.Minutes ?? geography.Times(a, b)) : from;
        AreSomeMissing = new[] { problem.Instance.Distances, problem.Instance.Times }.Any(matrix =>
            matrix?.Any(row => row.AsSpan().Contains(double.PositiveInfinity)) == true
        );
        double late = penalties.MissingRoad * geography.TypicalTime * problem.Types[0].Pace;
        missing = new(geography.TypicalDistance, 1, 0, late);

        // A dock with an opening cost is passed only as a stop of its own, which pays it.
        waypoints = Array.ConvertAll(problem.Types, type =>
            Array.FindAll(problem.Docks, dock =>
                dock == type.Home || (problem.Sites[dock].OpenCost == 0 && mayStop(type, dock))
            )
        );

        // But a truck under way has to get home, whatever that costs.
        foreach (VehicleType type in problem.Types.Where(type => type.Origin is not null))
        {
            if (Onward(type, type.Start, mustLeave: false, type.End).Warp > 0)
            {
                waypoints[type.Number] = Array.FindAll(problem.Docks, dock => mayStop(type, dock));
            }
        }
    }

    public bool HasOwnTimes { get; }

    public bool AreSomeMissing { get; }

    /// <summary>Whether no stop more can make a way shorter, rounding aside.</summary>
    public bool IsMetric { get; }

    /// <summary>
    /// A site's place in each row. Near sites have near places, so that scanning a trip reads few cache lines.
    /// The last stands for the end of a day that does not go home.
    /// </summary>
    public int Column(int site) => site == Problem.None ? columns.Length : columns[site];

    /// <summary>
    /// By column: the length of the one leg from there to <paramref name="site"/>. Where there is no such leg, the
    /// entry has a minus sign, and is the least that the way can be.
    /// </summary>
    public double[] Into(int site) => into[site];

    public double[] From(int site) => from[site];

    /// <param name="type">The truck.</param>
    /// <param name="origin">Where it is.</param>
    /// <param name="mustLeave">
    /// Whether the two stops may not share a site. Away from a dock they may only as an unloading and a loading.
    /// </param>
    /// <param name="target"><see cref="Problem.None"/> where a day ends without a drive home.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drive Between(VehicleType type, int origin, bool mustLeave, int target)
    {
        if (target == Problem.None || (origin == target && (!mustLeave || problem.IsDock(origin))))
        {
            return default;
        }

        double distance = Leg(origin, target);
        return double.IsPositive(distance)
            ? new(distance, 1, (HasOwnTimes ? Time(origin, target) : distance) * type.Pace, 0)
            : ThroughDock(type, origin, target);
    }

    /// <summary>The same, but a truck that is under way drives no leg to where it already is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drive Onward(VehicleType type, int origin, bool mustLeave, int target) =>
        type.Origin is { Road: null } position && origin == position.Site && target == position.Anchor
            ? default
            : Between(type, origin, mustLeave, target);

    /// <summary>How many of the roads in a sum of drives are missing.</summary>
    public int MissingIn(in Drive drives) => drives.Warp == 0 ? 0 : (int)Math.Round(drives.Warp / missing.Warp);

    /// <summary>The dock that is passed where no single leg will do, or <see cref="Problem.None"/>.</summary>
    public int Waypoint(VehicleType type, int origin, int target)
    {
        int best = Problem.None;
        double quickest = double.PositiveInfinity;
        foreach (int dock in waypoints[type.Number])
        {
            double time = Time(origin, dock) + Time(dock, target);
            if (time < quickest && double.IsPositive(Leg(origin, dock)) && double.IsPositive(Leg(dock, target)))
            {
                best = dock;
                quickest = time;
            }
        }

        return best;
    }

    private static double[][] Tabulate(int[] sites, Func<int, int, double> entry)
    {
        double[][] rows = new double[sites.Length][];
        for (int row = 0; row < sites.Length; row++)
        {
            rows[row] = new double[sites.Length + 1];
            rows[row][^1] = -0.0;
            for (int column = 0; column < sites.Length; column++)
            {
                rows[row][column] = entry(row, sites[column]);
            }
        }

        return rows;
    }

    private double[] ShortestWithADock(Func<int, int, double> distance) =>
        [.. problem.Sites.Select((_, site) => problem.Docks.Min(dock => dock == site ? 0 : distance(site, dock)))];

    private double[][] Transposed(double[][] rows, int[] sites) =>
        Array.TrueForAll(sites, a =>
            Array.TrueForAll(sites, b =>
                b > a
                || BitConverter.DoubleToInt64Bits(rows[a][columns[b]])
                    == BitConverter.DoubleToInt64Bits(rows[b][columns[a]])
            )
        )
            ? rows
            : Tabulate(sites, (b, a) => rows[a][columns[b]]);

    private (double Distance, double Minutes)? OnRoad(int origin, int target) =>
        fromRoad.Count > 0 && problem.Anchor(target) == target && fromRoad.TryGetValue(origin, out var road)
            ? road(target)
            : null;

    private double Distance(int origin, int target) =>
        OnRoad(origin, target)?.Distance ?? problem.Index.Distance(origin, target);

    private double Leg(int origin, int target) => from[origin][columns[target]];

    private double Time(int origin, int target) => times[origin][columns[target]];

    private Drive ThroughDock(VehicleType type, int origin, int target)
    {
        int dock = Waypoint(type, origin, target);
        return dock == Problem.None
            ? missing
            : new(Leg(origin, dock) + Leg(dock, target), 2, (Time(origin, dock) + Time(dock, target)) * type.Pace, 0);
    }

    private bool IsAllowed(int origin, int target) =>
        origin != target
        && (
            OnRoad(origin, target) is var (distance, minutes)
                ? double.IsFinite(distance + minutes)
                : problem.Index.HasRoad(origin, target)
        )
        && (problem.Kinds[problem.Anchor(origin)], problem.Kinds[target]) switch
        {
            (SiteKind.Customer, SiteKind.Supplier) => problem.Instance.Rules.Backhaul,
            (SiteKind.Supplier, SiteKind.Customer) => problem.Instance.Rules.Direct,
            _ => true,
        };
}
