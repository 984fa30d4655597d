using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Routing problems in VRPLIB's format, with the sections that PyVRP's collection of instances adds to it.
/// </summary>
internal sealed class VrplibReader(string content, BenchmarkText text, InstanceDraft draft)
{
    private static readonly string[] Capacitated =
    [
        "NAME",
        "COMMENT",
        "TYPE",
        "DIMENSION",
        "CAPACITY",
        "VEHICLES",
        "SERVICE_TIME",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
        "NODE_COORD_SECTION",
        "DEMAND_SECTION",
        "DEPOT_SECTION",
        "EDGE_WEIGHT_SECTION",
        "DISPLAY_DATA_SECTION",
    ];

    private static readonly string[] OfNodes =
    [
        "SERVICE_TIME_SECTION",
        "RELEASE_TIME_SECTION",
        "PRIZE_SECTION",
        "BACKHAUL_SECTION",
    ];

    private static readonly string[] NodeLists = ["VEHICLES_ALLOWED_CLIENTS_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION"];

    private static readonly string[] OfVehicles =
    [
        "CAPACITY_SECTION",
        "VEHICLES_DEPOT_SECTION",
        "VEHICLES_FIXED_COST_SECTION",
        "VEHICLES_UNIT_DISTANCE_COST_SECTION",
        "VEHICLES_MAX_DURATION_SECTION",
        .. NodeLists,
    ];

    /// <summary>With the rounding that each type's published results use.</summary>
    private static readonly Dictionary<string, Rounding> Types = new (Rounding Rounding, string Types)[]
    {
        (Rounding.Whole, "CVRP ACVRP SDVRP VRPB VRPSPD"),
        (Rounding.Tenths, "VRPTW CVRPTW PCVRP PCVRPTW MTVRP MTVRPTW MTVRPTWR"),
        (Rounding.Exact, "HFVRP HVRP MDVRP MDVRPTW SDVRPTW"),
    }
        .SelectMany(group => group.Types.Split(' ').Select(type => (type, group.Rounding)))
        .ToDictionary();

    private readonly VrplibFile file = new(
        content,
        [.. Capacitated, .. OfNodes, .. OfVehicles, "TIME_WINDOW_SECTION", "VEHICLES_MAX_DURATION"],
        text,
        draft.Faults
    );

    public RoutingProblem Read()
    {
        string type = file.OneOf("TYPE", [.. Types.Keys]);
        bool isExplicit = file.OneOf("EDGE_WEIGHT_TYPE", "EUC_2D", "EXPLICIT") == "EXPLICIT";
        string[] needed =
        [
            "DIMENSION",
            "DEMAND_SECTION",
            isExplicit ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION",
            Has("CAPACITY_SECTION") ? "CAPACITY_SECTION" : "CAPACITY",
            OfVehicles.Any(Has) ? "VEHICLES" : "DIMENSION",
        ];
        foreach (string keyword in needed.Except(file.Keywords))
        {
            draft.Faults.Add(text.FileName, $"has no {keyword}, which this VRPLIB file needs");
        }

        draft.Faults.ThrowIfAny();
        int count = text.Whole(file["DIMENSION"]!.Value, "DIMENSION", 2, Limits.Sites);
        draft.Faults.ThrowIfAny();

        int[] depots =
        [
            .. file.Data("DEPOT_SECTION")
                .TakeWhile(word => word.Text != "-1")
                .Select(word => text.Whole(word, "a depot", 1, count) - 1)
                .DefaultIfEmpty()
                .Distinct(),
        ];
        int[] order = [.. depots.Union(Enumerable.Range(0, count))];
        bool splits = depots.Length == 1 && file.Keywords.All(Capacitated.Contains);
        Node[] nodes = Nodes(order, depots.Length, splits);
        Vehicles[] fleet = Fleet(order, depots.Length);
        RefuseCombinations(nodes, depots.Length);

        double[][]? weights = isExplicit ? file.Weights(count) : null;
        draft.Name = file["NAME"]?.Text is { Length: > 0 } name ? name : draft.Name;
        return new(nodes, depots.Length, fleet, Types[type])
        {
            Distances = weights is null
                ? null
                : [.. order.Select(from => order.Select(to => weights[from][to]).ToArray())],
            Splits = splits,

            // Where vehicles differ in cost, the cheapest would otherwise make every trip.
            OneTrip =
                fleet.Any(kind => kind.FixedCost > 0 || kind.CostPerDistance != fleet[0].CostPerDistance)
                && !Has("VEHICLES_RELOAD_DEPOT_SECTION")
                && nodes.All(node => node is { Release: 0, Pickup: 0 })
                && fleet.All(kind => kind.MaxDuration is null),
        };
    }

    private bool Has(string keyword) => file[keyword] is not null;

    private Node[] Nodes(int[] order, int depots, bool splits)
    {
        Word[][]? Section(string name, int values) => file.Rows(name, "node", order.Length, values);
        Word[][]? positions = Section("NODE_COORD_SECTION", 2) ?? Section("DISPLAY_DATA_SECTION", 2);
        Word[][]? windows = Section("TIME_WINDOW_SECTION", 2);
        Word[][] demands = Section("DEMAND_SECTION", 1)!;
        Dictionary<string, Word[][]?> sections = OfNodes.ToDictionary(name => name, name => Section(name, 1));
        draft.Faults.ThrowIfAny();

        double service = file["SERVICE_TIME"] is { } common ? text.Amount(common, "SERVICE_TIME") : 0;
        return [.. order.Select((node, position) => NodeOf(node, isDepot: position < depots))];

        Node NodeOf(int node, bool isDepot)
        {
            Word[]? at = positions?[node];
            double? Value(string name) =>
                sections[name]?[node][0] is not { } word ? null
                : isDepot ? text.Whole(word, $"a depot's value in {name}", 0, 0)
                : text.Amount(word, $"a value of {name}");
            return new(
                at?[0] ?? demands[node][0],
                at is null ? null : text.Number(at[0], "x"),
                at is null ? null : text.Number(at[1], "y")
            )
            {
                Demand =
                    splits || isDepot
                        ? text.Whole(demands[node][0], "a demand", 0, isDepot ? 0 : Limits.Units)
                        : text.Amount(demands[node][0], "a demand"),
                Pickup = Value("BACKHAUL_SECTION") ?? 0,
                Service = Value("SERVICE_TIME_SECTION") ?? service,
                Release = Value("RELEASE_TIME_SECTION") ?? 0,
                Prize = Value("PRIZE_SECTION") ?? 0,
                Earliest = windows is null ? 0 : text.Amount(windows[node][0], "the start of a window"),
                Latest = windows is null ? null : text.Amount(windows[node][1], "the end of a window"),
            };
        }
    }

    private Vehicles[] Fleet(int[] order, int depots)
    {
        int? count = file["VEHICLES"] is { } number ? text.Whole(number, "VEHICLES", 1, Limits.Trucks) : null;
        Dictionary<string, Word[][]?> sections = OfVehicles.ToDictionary(
            name => name,
            name => file.Rows(name, "vehicle", count ?? 1, NodeLists.Contains(name) ? null : 1)
        );
        draft.Faults.ThrowIfAny();

        Dictionary<int, int> positions = order.Index().ToDictionary(node => node.Item, node => node.Index);
        int NodeIn(Word word) => positions[text.Whole(word, "a node", 1, order.Length) - 1];
        if (
            sections["VEHICLES_RELOAD_DEPOT_SECTION"]
                ?.Any(row => !row.Select(NodeIn).ToHashSet().SetEquals(Enumerable.Range(0, depots))) == true
        )
        {
            file.Refuse(
                "VEHICLES_RELOAD_DEPOT_SECTION",
                "is supported only if every vehicle may reload at every depot"
            );
        }

        Dictionary<string, HashSet<int>> clientSets = [];
        Vehicles[] each = [.. Enumerable.Range(0, count ?? 1).Select(VehicleOf)];
        double scale = CostScale(each);
        return
        [
            .. each.GroupBy(vehicle => vehicle with { Place = default })
                .Select(alike =>
                    alike.First() with
                    {
                        Count = count is null ? null : alike.Count(),
                        FixedCost = alike.Key.FixedCost / scale,
                        CostPerDistance = alike.Key.CostPerDistance / scale,
                    }
                ),
        ];

        Vehicles VehicleOf(int vehicle)
        {
            Word? Given(string name) => sections[name + "_SECTION"]?[vehicle][0] ?? file[name];
            double? Amount(string name) => Given(name) is { } word ? text.Amount(word, name) : null;
            int depot = Given("VEHICLES_DEPOT") is { } home ? NodeIn(home) : 0;
            if (depot >= depots)
            {
                draft.Faults.Add(
                    text.PlaceOf(Given("VEHICLES_DEPOT")!.Value),
                    "names a node that is not in DEPOT_SECTION"
                );
            }

            // Vehicles with the same clients share one set, and so compare as alike.
            int[]? allowed = sections["VEHICLES_ALLOWED_CLIENTS_SECTION"]?[vehicle].Select(NodeIn).Order().ToArray();
            string key = string.Join(' ', allowed ?? []);
            return new(Given("CAPACITY")!.Value, Amount("CAPACITY")!.Value)
            {
                Depot = depot,
                FixedCost = Amount("VEHICLES_FIXED_COST") ?? 0,
                CostPerDistance = Amount("VEHICLES_UNIT_DISTANCE_COST") ?? 1,
                MaxDuration = Amount("VEHICLES_MAX_DURATION"),
                Allowed = allowed is null ? null : clientSets[key] = clientSets.GetValueOrDefault(key) ?? [.. allowed],
            };
        }
    }

    /// <summary>PyVRP needs whole numbers, so its files give a fleet's costs in hundredths.</summary>
    private double CostScale(Vehicles[] fleet)
    {
        bool scaled =
            Has("VEHICLES_UNIT_DISTANCE_COST_SECTION")
            && file["COMMENT"]?.Text.Contains("PyVRP", StringComparison.Ordinal) == true
            && fleet.All(vehicle => double.IsInteger(vehicle.CostPerDistance) && vehicle.CostPerDistance >= 10);
        if (scaled)
        {
            draft.Faults.Warn(
                text.PlaceOf(file["COMMENT"]!.Value),
                "the vehicles' costs are taken for hundredths, as PyVRP writes them, and divided by 100"
            );
        }

        return scaled ? 100 : 1;
    }

    private void RefuseCombinations(Node[] nodes, int depots)
    {
        if (depots > 1 && nodes.Any(node => node.Pickup > 0))
        {
            file.Refuse("BACKHAUL_SECTION", "is supported only with one depot");
        }
        else if (nodes.Any(node => node is { Pickup: > 0, Demand: > 0 } and ({ Service: > 0 } or { Prize: > 0 })))
        {
            file.Refuse(
                "BACKHAUL_SECTION",
                "is not supported for a client that also has a demand and a service time or a prize"
            );
        }
    }
}
