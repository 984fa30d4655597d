using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Planning.Advice;

namespace CrossDock.Reports;

/// <summary>Writes report.html. The shape of its data is declared for the page in report/data.d.ts.</summary>
internal static class ReportPage
{
    public const string Style = "CrossDock.Reports/Pages/report/report.css";

    private const string Script = "CrossDock.Reports/Pages/report/main.js";

    public static PageCode Code => new(Script, Style);

    public static void Write(
        Stream output,
        OrderBook book,
        Front front,
        Plan recommended,
        TracedPlan chosen,
        long planBytes = PlanDetails.Room
    ) =>
        Page.Write(
            output,
            $"{book.Instance.Name}: CrossDock report",
            Script,
            Data(book, front, recommended, chosen, planBytes),
            Style
        );

    public static object Data(
        OrderBook book,
        Front front,
        Plan recommended,
        TracedPlan chosen,
        long planBytes = PlanDetails.Room
    )
    {
        Instance instance = book.Instance;
        double offset = Calendar.Offset(instance.Start);
        BaseMap? map = RouteGeoJson.Suits(instance) ? new(instance.Sites) : null;
        Plan[] bests =
        [
            .. front.Objectives.Select(objective => Choice.BestFor(objective, front.Objectives, front.Plans)),
        ];
        Dictionary<int, PlanDetails> details = PlanDetails.Of(book, front, chosen, [recommended, .. bests], planBytes);
        IReadOnlyDictionary<Objective, double> bounds = CloseBounds.Of(front);
        return new
        {
            instance.Name,
            Date = instance.Start is { } start ? DateOnly.FromDateTime(start) : (DateOnly?)null,
            Offset = offset,
            chosen.Version,
            ReplannedAt = front.Replanned?.Now + offset,
            Units = instance.Demand.Sum(demand => (long)demand.Quantity),
            Assumptions = (front.Assumptions ?? []).Select(assumption => new { assumption.Text, assumption.Change }),
            book.Measures,
            instance.Rules.Spread,
            Reliability.Safe,
            Fleet = instance.Trucks.Select(truck => new
            {
                truck.Id,
                truck.Count,
                truck.Capacity,
                truck.MaxWeight,
                truck.BreakTime,
                truck.BreakAfter,
                truck.MaxWork,
                truck.MaxDrive,
                truck.MaxDuty,
            }),
            Products = instance.Products.Select(product => new
            {
                product.Id,
                product.Size,
                product.Weight,
                product.Class,
            }),
            Trailers = instance.Trailers.Select(trailer => new
            {
                trailer.Id,
                Site = book.Index.SiteNumbers[trailer.Site],
                Arrive = trailer.Arrive + offset,
                trailer.Minutes,
                Goods = book.GoodsOn(trailer)
                    .Select(goods => new[] { book.Index.ProductNumbers[goods.Product], goods.Quantity }),
            }),
            Orders = chosen
                .Orders.Select(order => order.Demand)
                .Select(demand => new
                {
                    Site = NumberOrId(book.Index.SiteNumbers, demand.Site),
                    Product = NumberOrId(book.Index.ProductNumbers, demand.Product),
                    demand.Quantity,
                    NotBefore = demand.NotBefore > 0 ? demand.NotBefore + offset : (double?)null,
                    Due = demand.Due + offset,
                    demand.Note,
                }),
            Sites = Sites(book, map, offset),
            Positions = map is not null || instance.Sites.All(site => site is { X: not null, Y: not null }),
            Land = map?.Land(),
            Objectives = front.Objectives.Select(objective => objective.Name()),
            Bounds = front.Objectives.Select(objective =>
                bounds.TryGetValue(objective, out double bound) ? bound : (double?)null
            ),
            Bests = bests.Select(plan => plan.Id),
            Ranking = Ranking(front, recommended),
            Recommended = recommended.Id,
            IsCompromise = recommended.Id == Compromise.Of(front.Objectives, front.Plans).Id,
            Chosen = chosen.Plan.Id,
            Metrics = front.Metrics ?? Metrics.Of([.. front.Plans.Select(plan => plan.Point(front.Objectives))]),
            front.Generations,
            front.Convergence,
            Settings = front.Settings is { } settings
                ? new
                {
                    Algorithm = settings.Algorithm.Name(),
                    Seed = $"{settings.Seed}",
                    settings.Islands,
                    settings.Population,
                }
                : null,
            Plans = front.Plans.Select(plan => new
            {
                plan.Id,
                Values = plan.Point(front.Objectives),
                PassesLimits = plan.Overruns.Count > 0,
                Details = details.GetValueOrDefault(plan.Id),
            }),
        };
    }

    private static object NumberOrId(IReadOnlyDictionary<string, int> numbers, string id) =>
        numbers.TryGetValue(id, out int number) ? number : id;

    /// <summary>The plans' ids, each the compromise of those that are left.</summary>
    private static IEnumerable<int> Ranking(Front front, Plan recommended)
    {
        List<Plan> left = [.. front.Plans];
        while (left.Count > 0)
        {
            Plan next = left.Count == front.Plans.Count ? recommended : Compromise.Of(front.Objectives, left);
            left.RemoveAll(plan => plan.Id == next.Id);
            yield return next.Id;
        }
    }

    private static IEnumerable<object> Sites(OrderBook book, BaseMap? map, double offset)
    {
        ILookup<string, Supply> supply = book
            .Instance.Supply.Where(row => row.Trailer is null)
            .ToLookup(row => row.Site);
        return from site in book.Instance.Sites
            let position = map?.Position(site) ?? [site.X ?? 0, site.Y ?? 0]
            select new
            {
                site.Id,
                site.Name,
                site.Address,
                Kind = site.Kind.ToString().ToLowerInvariant(),
                X = position[0],
                Y = position[1],
                Doors = site.DoorLimit,
                Hours = site.Windows()
                    .Select(window =>
                        new[]
                        {
                            window.Open + offset,
                            double.IsFinite(window.Close) ? window.Close + offset : (double?)null,
                        }
                    ),
                site.Storage,
                Stock = from row in site.Kind == SiteKind.Dock ? supply[site.Id] : []
                group row.Quantity * book.Index.Product(row.Product).Size by row.Ready into lots
                select new[] { lots.Key + offset, lots.Sum() },
            };
    }
}
