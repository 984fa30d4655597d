using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>Trucks of a type that the day has, based at a new dock.</summary>
/// <param name="Moved">Whether they are taken from the fleet, rather than added to it.</param>
internal sealed record DockTrucks(string Truck, int Count, bool Moved = false);

/// <summary>
/// A further dock. It keeps the first dock's hours and handling, and has its doors unless it is given others.
/// </summary>
internal sealed record NewDock(string Id) : IChange
{
    /// <summary>A site whose place and roads it shares, instead of a position.</summary>
    public string? At { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public double? X { get; init; }

    public double? Y { get; init; }

    public int? Doors { get; init; }

    public double OpenCost { get; init; }

    public IReadOnlyList<DockTrucks> Trucks { get; init; } = [];

    public IReadOnlyList<Fault> Notes(Instance day) =>
        At is null && (day.Distances ?? day.Times) is not null
            ? [new(Id, "its roads are estimated from straight lines, at the rate of the first dock's roads")]
            : [];

    public (Instance Day, string Words) On(Instance day, string place)
    {
        Site first = day.Sites.First(site => site.Kind == SiteKind.Dock);
        Site? twin = day.Sites.FirstOrDefault(site => site.Id == At);
        Refuse(day, twin, place);
        Site dock = first with
        {
            Id = Id,
            Name = null,
            Address = null,
            Note = null,
            Lat = twin?.Lat ?? Lat,
            Lon = twin?.Lon ?? Lon,
            X = twin?.X ?? X,
            Y = twin?.Y ?? Y,
            Doors = Doors ?? first.Doors,
            OpenCost = OpenCost,
        };
        Instance grown = day with { Sites = [.. day.Sites, dock] };
        grown = grown with { Distances = Extended(day.Distances, grown), Times = Extended(day.Times, grown) };
        foreach ((int row, DockTrucks based) in Trucks.Index())
        {
            grown = Based(grown, day, based, $"{place}.trucks[{row}]");
        }

        int trucks = Trucks.Sum(based => based.Count);
        string where = At is null ? "" : $" at {At}";
        return (grown, $"dock {Id}{where} with {(trucks == 1 ? "1 truck" : $"{trucks} trucks")}");
    }

    private void Refuse(Instance day, Site? twin, string place)
    {
        AllFaults input = new();
        void If(bool isWrong, string field, string cause) => input.Add(isWrong ? [new($"{place}.{field}", cause)] : []);
        bool byDegrees = day.Sites.All(site => site.Lat is not null);
        bool byGrid = day.Sites.All(site => site.X is not null);
        bool isPlaced = (Lat, Lon, X, Y) switch
        {
            (null, null, null, null) => At is not null,
            (not null, not null, null, null) => At is null && byDegrees,
            (null, null, not null, not null) => At is null && byGrid,
            _ => false,
        };
        string position =
            byDegrees ? ", or else lat and lon"
            : byGrid ? ", or else x and y"
            : "";
        If(day.Sites.Any(site => site.Id == Id), "id", $"the day already has a site '{Id}'; give another name");
        If(At is not null && twin is null, "at", $"there is no site '{At}'");
        If(!isPlaced, "at", $"the dock needs one place: a site that it lies at{position}");
        If(
            Trucks.Any(based => based is not { Count: > 0 } || based.Count > Limits.Trucks),
            "trucks",
            $"each needs a count from 1 to {Limits.Trucks}"
        );
        input.ThrowIfAny();
    }

    private Instance Based(Instance grown, Instance day, DockTrucks based, string place)
    {
        Truck type = FleetChange.Row(day, based.Truck, place);
        grown = based.Moved ? new FleetChange(based.Truck, -based.Count).On(grown, place).Day : grown;
        Truck there = type with { Id = $"{type.Id} at {Id}", Count = based.Count, Home = Id, End = null };
        return grown with { Trucks = [.. grown.Trucks, there] };
    }

    /// <summary>The matrix with a row and a column for the last of the day's sites.</summary>
    private double[][]? Extended(IReadOnlyList<double[]>? matrix, Instance day)
    {
        if (matrix is null)
        {
            return null;
        }

        InstanceIndex straight = new(day with { Distances = null, Rules = new() });
        int[] sites = [.. Enumerable.Range(0, matrix.Count)];
        if (At is not null)
        {
            int twin = straight.SiteNumbers[At];
            double Road(int from, int to) => from == to ? 0 : matrix[from][to];
            return Grown(site => Road(site, twin), site => Road(twin, site));
        }

        int dock = straight.SiteNumbers[straight.FirstDock];
        int[] reached = Array.FindAll(sites, site => site != dock && double.IsFinite(matrix[dock][site]));
        double rate = reached.Sum(site => matrix[dock][site]) / reached.Sum(site => straight.Distance(dock, site));
        double Estimate(int site) => rate * straight.Distance(site, matrix.Count);
        return Grown(Estimate, Estimate);

        double[][] Grown(Func<int, double> inward, Func<int, double> outward) =>
            [.. sites.Select(double[] (site) => [.. matrix[site], inward(site)]), [.. sites.Select(outward), 0]];
    }
}
