using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>
/// A row that no truck can serve whatever the plan, and the short form of that as the reason for an unserved order.
/// </summary>
internal sealed record Misfit(InstancePlace Place, string Cause, string Reason);

/// <summary>
/// The rows of a well-formed instance that fit no truck or road. They are most likely typing mistakes, so they are bad
/// input where they block an order that must be served, and a warning elsewhere.
/// </summary>
internal sealed class Misfits
{
    private readonly InstanceIndex index;
    private readonly Instance instance;
    private readonly HashSet<string> skills;
    private readonly NearMiss nearSkill;
    private readonly (double Capacity, double Payload)[] bodies;
    private readonly Misfit?[] sites,
        products,
        orders;

    /// <summary>By product: what shuts its first source, if every source is shut.</summary>
    private readonly Dictionary<string, Misfit?> sources;

    public Misfits(InstanceIndex index)
    {
        this.index = index;
        instance = index.Instance;
        skills = [.. instance.Trucks.SelectMany(truck => truck.Skills)];
        nearSkill = new(skills);
        bodies =
        [
            .. instance.Trucks.Select(truck => (truck.Capacity, truck.MaxWeight ?? double.PositiveInfinity)).Distinct(),
        ];
        bool[] reached = Connected(index.HomeOf, index.HasRoad);
        bool[] left = instance.Trucks.Any(truck => truck.OneWay)
            ? reached
            : Connected(index.EndOf, (from, to) => index.HasRoad(to, from));
        sites =
        [
            .. instance.Sites.Select(
                (site, row) => Unskilled("sites", row, site.Needs) ?? Roadless(row, reached[row], left[row])
            ),
        ];
        products =
        [
            .. instance.Products.Select(
                (product, row) => Unskilled("products", row, product.Needs) ?? TooHeavy(product, row)
            ),
        ];
        orders = [.. instance.Demand.Select(TooLarge)];
        sources = instance
            .Supply.Where(row => row.Quantity > 0)
            .GroupBy(row => row.Product, row => sites[index.SiteNumbers[row.Site]])
            .ToDictionary(shut => shut.Key, shut => shut.Contains(null) ? null : shut.First());
    }

    /// <summary>What keeps every truck from serving that row of demand, or null.</summary>
    public Misfit? Of(int order)
    {
        Demand row = instance.Demand[order];
        return row.Quantity == 0
            ? null
            : products[index.ProductNumbers[row.Product]]
                ?? sites[index.SiteNumbers[row.Site]]
                ?? orders[order]
                ?? sources.GetValueOrDefault(row.Product);
    }

    public IEnumerable<InstanceFault> Blocking() =>
        InTheWay().Select(misfit => new InstanceFault(misfit.Place, misfit.Cause));

    public IEnumerable<InstanceFault> Harmless() =>
        products
            .Concat(sites)
            .Concat(orders)
            .OfType<Misfit>()
            .Except(InTheWay())
            .Select(misfit => new InstanceFault(misfit.Place, misfit.Cause));

    private IEnumerable<Misfit> InTheWay() =>
        instance.Demand.Select((row, order) => row.DropCost is null ? Of(order) : null).OfType<Misfit>().Distinct();

    private Misfit? Unskilled(string list, int row, IReadOnlyList<string> needs) =>
        needs.FirstOrDefault(need => !skills.Contains(need)) is { } skill
            ? new(
                new(list, row, "needs"),
                $"no truck has the skill {Quote(skill)}{nearSkill.Hint(skill)}",
                $"no truck has: {Plain(skill)}"
            )
            : null;

    private Misfit? Roadless(int row, bool isReached, bool isLeft)
    {
        string site = Quote(instance.Sites[row].Id);
        string? cause =
            !isReached ? $"no road reaches {site} from any truck's home"
            : !isLeft ? $"no road leads from {site} back to any truck's home"
            : null;
        return cause is null ? null : new(new("sites", row), cause, cause);
    }

    private Misfit? TooHeavy(Product product, int row)
    {
        if (Array.Exists(bodies, body => product.Weight <= body.Payload + Tolerance.Capacity))
        {
            return null;
        }

        string why =
            $"weighs {Number(product.Weight)} kg, more than any truck carries; "
            + $"the largest maxWeight is {Number(bodies.Max(body => body.Payload))}";
        return new(new("products", row, "weight"), $"one unit of {Quote(product.Id)} {why}", $"one unit {why}");
    }

    private Misfit? TooLarge(Demand order, int row)
    {
        Product product = index.Product(order.Product);
        double size = order.Quantity * product.Size;
        double weight = order.Quantity * product.Weight;
        if (
            order.Split
            || products[index.ProductNumbers[product.Id]] is not null
            || Array.Exists(bodies, body =>
                size <= body.Capacity + Tolerance.Capacity && weight <= body.Payload + Tolerance.Capacity
            )
        )
        {
            return null;
        }

        double[] payloads =
        [
            .. bodies.Where(body => size <= body.Capacity + Tolerance.Capacity).Select(body => body.Payload),
        ];
        string why =
            "may not be split, and "
            + (
                payloads.Length == 0
                    ? $"its size of {Number(size)} fits no truck; "
                        + $"the largest capacity is {Number(bodies.Max(body => body.Capacity))}"
                    : $"its {Number(weight)} kg fit no truck that has the room; "
                        + $"the largest maxWeight of those is {Number(payloads.Max())}"
            );
        return new(new("demand", row, "split"), $"the order of {Quote(product.Id)} for {Quote(order.Site)} {why}", why);
    }

    /// <summary>The sites that roads join to a dock of any truck.</summary>
    private bool[] Connected(Func<Truck, string> dockOf, Func<int, int, bool> hasRoad)
    {
        bool[] joined = new bool[instance.Sites.Count];
        Queue<int> open = new(instance.Trucks.Select(truck => index.SiteNumbers[dockOf(truck)]).Distinct());
        List<int> apart = [.. Enumerable.Range(0, joined.Length).Except(open)];
        while (open.TryDequeue(out int from))
        {
            joined[from] = true;
            ILookup<bool, int> byRoad = apart.ToLookup(to => hasRoad(from, to));
            apart = [.. byRoad[false]];
            foreach (int to in byRoad[true])
            {
                open.Enqueue(to);
            }
        }

        return joined;
    }
}
