namespace CrossDock.Model;

/// <summary>Look-ups by id, distances and travel times for an instance whose references are known to hold.</summary>
public sealed class InstanceIndex
{
    private const double EarthRadius = 6371;

    public InstanceIndex(Instance instance)
    {
        Instance = instance;
        SiteNumbers = instance.Sites.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        ProductNumbers = instance.Products.Index().ToDictionary(product => product.Item.Id, product => product.Index);
        TrucksByName = instance.Trucks.SelectMany(truck => truck.Names().Select(name => (name, truck))).ToDictionary();
        FirstDock = instance.Sites.First(site => site.Kind == SiteKind.Dock).Id;
    }

    public Instance Instance { get; }

    public IReadOnlyDictionary<string, int> SiteNumbers { get; }

    public IReadOnlyDictionary<string, int> ProductNumbers { get; }

    /// <summary>By the names that plans use, such as <c>Semi#2</c>.</summary>
    public IReadOnlyDictionary<string, Truck> TrucksByName { get; }

    public string FirstDock { get; }

    public Site Site(string id) => Instance.Sites[SiteNumbers[id]];

    public Product Product(string id) => Instance.Products[ProductNumbers[id]];

    internal string HomeOf(Truck truck) => truck.Home ?? FirstDock;

    /// <summary>Where its day ends, unless it is one-way.</summary>
    internal string EndOf(Truck truck) => truck.End ?? HomeOf(truck);

    internal double Distance(string from, string to) => Distance(SiteNumbers[from], SiteNumbers[to]);

    internal double Distance(int from, int to)
    {
        if (from == to)
        {
            return 0;
        }

        if (Instance.Distances is { } matrix)
        {
            return matrix[from][to];
        }

        Site a = Instance.Sites[from];
        Site b = Instance.Sites[to];
        double distance = (a.Lat is null ? Straight(a, b) : GreatCircle(a, b)) * Instance.Rules.Detour;
        return Instance.Rules.RoundDistances ? Math.Floor(distance + 0.5) : distance;
    }

    internal bool HasRoad(int from, int to) =>
        from == to
        || (double.IsFinite(Instance.Distances?[from][to] ?? 0) && double.IsFinite(Instance.Times?[from][to] ?? 0));

    internal double TravelTime(Truck truck, string from, string to) =>
        TravelTime(truck, SiteNumbers[from], SiteNumbers[to]);

    internal double TravelTime(Truck truck, int from, int to) =>
        from == to ? 0 : Instance.Times?[from][to] ?? 60 * Distance(from, to) / truck.Speed;

    /// <summary>
    /// The kilometres and the minutes of driving from a site to a stop, also if the truck is diverted.
    /// </summary>
    internal (double Distance, double Minutes) Leg(Truck truck, string from, Stop stop)
    {
        (double Distance, double Minutes) Part(string a, string b, double share = 1) =>
            share == 0 ? (0, 0) : (share * Distance(a, b), share * TravelTime(truck, a, b));
        static (double Distance, double Minutes) Sum(params (double Distance, double Minutes)[] parts) =>
            (parts.Sum(part => part.Distance), parts.Sum(part => part.Minutes));
        if (stop.Diverted is not var (toward, share))
        {
            return Part(from, stop.Site);
        }

        var back = Sum(Part(from, toward, share), Part(toward, from, share), Part(from, stop.Site));
        var onward = Sum(Part(from, toward), Part(toward, stop.Site));
        return double.IsFinite(back.Distance) && (back.Minutes <= onward.Minutes || !double.IsFinite(onward.Distance))
            ? back
            : onward;
    }

    private static double Straight(Site a, Site b)
    {
        double east = a.X.GetValueOrDefault() - b.X.GetValueOrDefault();
        double north = a.Y.GetValueOrDefault() - b.Y.GetValueOrDefault();
        return Math.Sqrt(east * east + north * north);
    }

    internal static double GreatCircle(Site a, Site b)
    {
        double latA = double.DegreesToRadians(a.Lat.GetValueOrDefault());
        double latB = double.DegreesToRadians(b.Lat.GetValueOrDefault());
        double halfLat = Math.Sin((latB - latA) / 2);
        double halfLon = Math.Sin(double.DegreesToRadians(b.Lon.GetValueOrDefault() - a.Lon.GetValueOrDefault()) / 2);
        double haversine = halfLat * halfLat + Math.Cos(latA) * Math.Cos(latB) * halfLon * halfLon;
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }
}
