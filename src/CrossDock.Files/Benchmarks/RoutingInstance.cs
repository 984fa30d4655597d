using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Builds the instance for a routing benchmark. The depots become docks, with all that the clients get in stock.
/// </summary>
internal sealed class RoutingInstance(RoutingProblem problem, BenchmarkText text, InstanceDraft draft)
{
    // Tenths are no rule of the model, so they take a matrix.
    private const int MostSitesInAMatrix = 4000;
    private const double SmallMap = 20;
    private const double NoLoad = 1e-6;

    private readonly IReadOnlyList<Node> nodes = problem.Nodes;

    private IEnumerable<int> Clients => Enumerable.Range(problem.Depots, nodes.Count - problem.Depots);

    public InstanceReading Build()
    {
        draft.Faults.ThrowIfAny();
        draft.IsBenchmark = true;

        // Clients that admit the same vehicles need the same skill.
        string[] admitted =
        [
            .. nodes.Select((_, node) => string.Concat(problem.Fleet.Select(kind => Admits(node, kind) ? '1' : '0'))),
        ];
        Dictionary<string, string> skills = admitted
            .Where(kinds => kinds.Contains('0'))
            .Distinct()
            .Index()
            .ToDictionary(kinds => kinds.Item, kinds => $"client group {kinds.Index + 1}");
        foreach ((int number, Node node) in nodes.Index())
        {
            draft.PlaceRow("sites", number, place => $"{text.PlaceOf(node.Place)}, {place.Field}");
            draft.Sites.Add(
                skills.TryGetValue(admitted[number], out string? skill)
                    ? SiteOf(number) with
                    {
                        Needs = [skill],
                    }
                    : SiteOf(number)
            );
        }

        if (problem.Splits)
        {
            AddOneProduct();
        }
        else
        {
            AddOrders();
        }

        foreach ((int number, Vehicles kind) in problem.Fleet.Index())
        {
            draft.PlaceRow("trucks", number, place => $"{text.PlaceOf(kind.Place)}, {place.Field}");
            draft.Trucks.Add(
                TruckOf(number) with
                {
                    Skills = skills.Where(skill => skill.Key[number] == '1').Select(skill => skill.Value).ToArray(),
                }
            );
        }

        draft.Rules = new() { Backhaul = nodes.Any(node => node.Pickup > 0) };
        SetDistances();
        return draft.Finish();
    }

    private bool Admits(int node, Vehicles kind) => node < problem.Depots || kind.Allowed?.Contains(node) != false;

    private Site SiteOf(int number)
    {
        Node node = nodes[number];
        if (number < problem.Depots)
        {
            // A dock that closes when the shifts begin can be loaded at only once.
            string id = problem.Depots == 1 ? "Dock" : $"Dock{number + 1}";
            return new(id, SiteKind.Dock)
            {
                X = node.X,
                Y = node.Y,
                Close = problem.OneTrip ? node.Earliest : null,
            };
        }

        bool sends = node is { Pickup: > 0, Demand: 0 };
        return new($"{(sends ? 'S' : 'C')}{number - problem.Depots + 1}", sends ? SiteKind.Supplier : SiteKind.Customer)
        {
            X = node.X,
            Y = node.Y,
            StopTime = node.Service,
            Open = node.Earliest,
            Close = node.Latest + node.Service,
        };
    }

    private void AddOneProduct()
    {
        draft.Products.Add(new("P"));
        draft.Demand.AddRange(
            Clients
                .Where(client => nodes[client].Demand > 0)
                .Select(client => new Demand(draft.Sites[client].Id, "P", (int)nodes[client].Demand))
        );
        draft.Supply.Add(new("Dock", "P", (int)Math.Min(nodes.Sum(node => node.Demand), Limits.Units)));
    }

    /// <summary>An order is one unit as large as its demand, so that it cannot be split.</summary>
    private void AddOrders()
    {
        HashSet<int?> receivers = [.. nodes.Select(node => node.Receiver)];
        foreach (int client in Clients)
        {
            Node node = nodes[client];
            string id = $"O{client - problem.Depots + 1}";
            bool gets = node.Demand > 0 || (node.Pickup == 0 && !receivers.Contains(client));
            if (gets)
            {
                Add(id, Math.Max(node.Demand, NoLoad), Enumerable.Range(0, problem.Depots), client);
            }

            if (node.Pickup > 0)
            {
                Add(gets ? $"{id} back" : id, node.Pickup, [client], node.Receiver ?? 0);
            }

            void Add(string order, double size, IEnumerable<int> sources, int receiver)
            {
                draft.PlaceRow("products", draft.Products.Count, place => $"{text.PlaceOf(node.Place)}, {place.Field}");
                draft.Products.Add(new(order) { Size = size });
                foreach (int source in sources)
                {
                    draft.PlaceRow("supply", draft.Supply.Count, _ => text.PlaceOf(node.Place));
                    draft.Supply.Add(new(draft.Sites[source].Id, order, 1) { Ready = node.Release });
                }

                draft.Demand.Add(
                    new(draft.Sites[receiver].Id, order, 1) { DropCost = node.Prize > 0 ? node.Prize : null }
                );
            }
        }
    }

    private Truck TruckOf(int number)
    {
        Vehicles kind = problem.Fleet[number];
        bool timed = kind.MaxDuration is not null || nodes.Any(node => node.Latest is not null);
        double needed =
            timed ? Clients.Count()
            : kind.Capacity > 0 ? Math.Ceiling(nodes.Sum(node => node.Demand + node.Pickup) / kind.Capacity)
            : 1;
        return new(problem.Fleet.Count == 1 ? "T" : $"T{number + 1}", kind.Capacity)
        {
            Count = kind.Count ?? (int)Math.Clamp(needed, 1, Limits.Trucks),
            Home = problem.Depots == 1 ? null : draft.Sites[kind.Depot].Id,
            FixedCost = kind.FixedCost,
            CostPerDistance = kind.CostPerDistance,
            From = nodes[kind.Depot].Earliest,
            Until = nodes[kind.Depot].Latest,
            MaxDuty = kind.MaxDuration,
        };
    }

    private void SetDistances()
    {
        Rounding? asked = draft.Options.Rounding;
        if (problem.Distances is { } given)
        {
            draft.Matrices["distances"] =
            [
                .. given.Select(row => Array.ConvertAll(row, distance => Round(distance, asked ?? Rounding.Exact))),
            ];
            return;
        }

        Rounding rounding = asked ?? problem.UsualRounding;
        draft.Met.Note(
            rounding switch
            {
                Rounding.Whole => "distances are rounded to whole numbers",
                Rounding.Tenths => "distances are rounded down to tenths",
                _ => "distances are not rounded",
            }
        );
        double across = double.Hypot(Span(node => node.X), Span(node => node.Y));
        if (
            asked is null
            && rounding != Rounding.Exact
            && across < (rounding == Rounding.Whole ? SmallMap : SmallMap / 10)
            && nodes.Any(node => !double.IsInteger(node.X!.Value) || !double.IsInteger(node.Y!.Value))
        )
        {
            draft.Faults.Warn(
                text.FileName,
                $"its map is only {Wording.Number(Math.Round(across, 2))} across, so rounding turns its distances "
                    + $"into 0 to {Wording.Number(Round(across, rounding))}; --rounding exact keeps them as they are"
            );
        }

        draft.Rules = draft.Rules with { RoundDistances = rounding == Rounding.Whole };
        if (rounding == Rounding.Tenths)
        {
            draft.Matrices["distances"] =
                nodes.Count <= MostSitesInAMatrix
                    ? [.. nodes.Select(from => nodes.Select(to => Round(Straight(from, to), rounding)).ToArray())]
                    : throw draft.Faults.Fatal(
                        text.FileName,
                        $"has more than {Wording.Count(MostSitesInAMatrix)} nodes, "
                            + "too many for tenths; give --rounding whole or exact"
                    );
        }

        double Span(Func<Node, double?> axis) => nodes.Max(axis) - nodes.Min(axis) ?? 0;
    }

    private static double Straight(Node a, Node b) =>
        Math.Sqrt(Math.Pow(a.X!.Value - b.X!.Value, 2) + Math.Pow(a.Y!.Value - b.Y!.Value, 2));

    private static double Round(double distance, Rounding rounding) =>
        rounding switch
        {
            Rounding.Whole => Math.Floor(distance + 0.5),
            Rounding.Tenths => Math.Floor(distance * 10 + 1e-9) / 10,
            _ => distance,
        };
}
