using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// An instance while it is being read, which remembers where each part came from so that any fault can point there.
/// </summary>
internal sealed class InstanceDraft(string source, string? name, ReadOptions options)
{
    private readonly FaultList faults = new();
    private readonly Dictionary<string, Func<InstancePlace, string>> listPlaces = [];
    private readonly Dictionary<string, Dictionary<int, Func<InstancePlace, string>>> rowPlaces = [];
    private readonly HashSet<InstancePlace> reported = [];
    private readonly HashSet<InstancePlace> implied = [];

    public FaultList Faults => faults;

    public ReadOptions Options => options;

    public Interpretation Met { get; } = new();

    /// <summary>Until the input states one, the name of its file or folder.</summary>
    public string Name { get; set; } = name is not null && ValueRules.Text(name) is null ? name : "instance";

    public List<Product> Products { get; } = [];

    public List<Site> Sites { get; } = [];

    public List<Supply> Supply { get; } = [];

    public List<Demand> Demand { get; } = [];

    public List<Truck> Trucks { get; } = [];

    public List<Trailer> Trailers { get; } = [];

    public IReadOnlyList<Assumption>? Assumptions { get; set; }

    public DisplayUnits Units { get; set; } = new();

    public Dictionary<string, List<double[]>> Matrices { get; } = [];

    public Rules Rules { get; set; } = new();

    /// <summary>Only a benchmark's distances can be rounded as the options say.</summary>
    public bool IsBenchmark { get; set; }

    /// <summary>
    /// The first rows of supply and demand, which stand for orders. Two can be equal only if two orders have one id,
    /// or if one goes nowhere, and that is reported for the order.
    /// </summary>
    public int OrderRows { get; set; }

    /// <summary>It then needs no orders.</summary>
    public bool IsDepotAlone { get; init; }

    public DateTime? Start { get; set; }

    public void PlaceList(string list, Func<InstancePlace, string> locate) => listPlaces[list] = locate;

    /// <summary>Stops the reading at the first row past the list's limit.</summary>
    public void PlaceRow(string list, int row, Func<InstancePlace, string> locate)
    {
        if (row >= InstanceRules.MostRows(list))
        {
            throw faults.Fatal(Locate(new(list)), InstanceRules.TooManyRows(list));
        }

        (rowPlaces.GetValueOrDefault(list) ?? (rowPlaces[list] = []))[row] = locate;
    }

    /// <summary>
    /// Keeps the instance's rules from repeating what the reader has said about a list, a row or a field.
    /// </summary>
    public void MarkReported(InstancePlace place) => reported.Add(place);

    /// <summary>
    /// Drops faults of exactly this place, which could only follow from a fault that is reported elsewhere.
    /// </summary>
    public void MarkImplied(InstancePlace place) => implied.Add(place);

    /// <summary>The instance, or every fault that the reader and the instance's rules have found.</summary>
    public InstanceReading Finish()
    {
        Instance instance = new(Name, Products, Sites, Supply, Demand, Trucks)
        {
            Distances = Matrices.GetValueOrDefault("distances"),
            Times = Matrices.GetValueOrDefault("times"),
            Rules = Rules,
            Start = Start ?? options.Day?.ToDateTime(TimeOnly.MinValue),
            Assumptions = Assumptions,
            Trailers = Trailers,
            Units = Units,
        };

        // One row of orders feeds three lists, so the same fault can turn up more than once.
        IEnumerable<InstanceFault> fresh = InstanceRules.Find(instance).Where(fault => !IsReported(fault.Place));
        foreach (Fault fault in fresh.Select(fault => fault.Located(Locate)).DistinctBy(fault => fault.ToString()))
        {
            faults.Add(fault);
        }

        if (options.Rounding is not null && !IsBenchmark)
        {
            faults.Add("rounding", $"is for benchmark files, and {source} is none; it has the rule roundDistances");
        }

        if (options.Day is { } day && Start is { } start && DateOnly.FromDateTime(start) != day)
        {
            faults.Add(
                "day",
                $"is not {PlanClock.Text(start.Date)}, which {source} gives as its start; leave one of them out"
            );
        }

        faults.ThrowIfAny();
        Misfits misfits = new(new(instance));
        Fault[] Placed(IEnumerable<InstanceFault> found) =>
            [.. found.Select(fault => fault.Located(Locate)).Distinct()];
        return new(
            instance,
            [
                .. faults.Warnings,
                .. Placed(StraySites.Find(instance).Concat(Contradictions(instance)).Concat(misfits.Harmless())),
            ]
        )
        {
            Unservable = Placed(misfits.Blocking()),
            Interpretation = Met,
        };
    }

    /// <summary>Values that the model allows together, though they are hardly meant.</summary>
    private static IEnumerable<InstanceFault> Contradictions(Instance instance) =>
        [
            .. from row in instance.Demand.Index()
            where row.Item.Due > 0 && row.Item.Due < row.Item.NotBefore
            select new InstanceFault(
                new("demand", row.Index, "notBefore"),
                "is after the due time, so the order can only be late"
            ),
            .. from row in instance.Trucks.Index()
            where row.Item is { OneWay: true, End: not null }
            select new InstanceFault(
                new("trucks", row.Index, "end"),
                "is not used, as a oneWay truck may end anywhere"
            ),
        ];

    private bool IsReported(InstancePlace place) =>
        (place is { List: "supply" or "demand", Field: null } && place.Row < OrderRows)
        || implied.Contains(place)
        || reported.Contains(place)
        || reported.Contains(new(place.List, place.Row))
        || reported.Contains(new(place.List));

    private string Locate(InstancePlace place) =>
        (
            rowPlaces.GetValueOrDefault(place.List)?.GetValueOrDefault(place.Row ?? -1)
            ?? listPlaces.GetValueOrDefault(place.List)
        )?.Invoke(place) ?? $"{source}, {place}";
}
