using System.Text.Json.Serialization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Web;

/// <summary>What has happened since a run made its plans.</summary>
/// <param name="Now">A clock time, a date and time, or as a number, minutes of the plan.</param>
internal sealed record ReplanRequest([property: JsonConverter(typeof(TimeOrMinutes))] string Now)
{
    /// <summary>The plan being driven; by default the recommended one.</summary>
    public int? Plan { get; init; }

    public IReadOnlyList<ProgressRow> Progress { get; init; } = [];

    public IReadOnlyList<NewOrder> Orders { get; init; } = [];

    public IReadOnlyList<CancelledOrder> Cancelled { get; init; } = [];

    /// <summary>By default as in the run.</summary>
    public bool? Partial { get; init; }

    /// <summary>The required limits, such as <c>makespan&lt;=15:00</c>; by default the run's.</summary>
    public IReadOnlyList<string>? Require { get; init; }

    /// <summary>Without a budget, the default for the day's size.</summary>
    public double? TimeLimit { get; init; }

    public int? Generations { get; init; }

    /// <summary>With its times in minutes of that day.</summary>
    public Replan ReplanOf(Instance instance)
    {
        AllFaults input = new();
        Replan? replan = input.Try(() => new Replan(PlanTime.Read(Now, instance, "now")));
        TruckProgress?[] rows =
        [
            .. Progress.Select(
                (row, place) =>
                    input.Try(() =>
                        row?.On(instance, $"progress[{place}]")
                        ?? throw new BadInputException("progress", "each row needs a truck or a trailer")
                    )
            ),
        ];
        input.ThrowIfAny();
        return replan! with { Plan = Plan, Progress = [.. rows.OfType<TruckProgress>()] };
    }

    /// <summary>A new run of the changed day, with the old run's other settings.</summary>
    public RunInput For(Instance instance, SearchSettings old, Front front)
    {
        AllFaults input = new();
        Replan? replan = input.Try(() => ReplanOf(instance));
        double now = replan?.Now ?? 0;
        foreach ((int row, CancelledOrder order) in Cancelled.Index())
        {
            instance = input.Try(() =>
                (order ?? throw Empty($"cancelled[{row}]")).TakeFrom(instance, $"cancelled[{row}]")
            ) ?? instance;
        }

        foreach ((int row, NewOrder order) in Orders.Index())
        {
            instance = input.Try(() => (order ?? throw Empty($"orders[{row}]")).AddTo(instance, $"orders[{row}]", now))
                ?? instance;
        }

        Requirement Limit(string text) =>
            PlanLimit.ParseRequirement(text ?? "")?.On(PlanWords.StartTime(instance))
            ?? throw new BadInputException("require", $"each must be {PlanLimit.AcceptedAsRequirement}");
        Requirement[]? limits = Require is null ? null : input.Try(() => Require.Select(Limit).ToArray());
        input.ThrowIfAny();
        SearchSettings settings = new()
        {
            Algorithm = old.Algorithm.IsBaseline() ? Algorithm.Hybrid : old.Algorithm,
            Objectives =
            [
                .. old.Objectives.Where(objective => objective != Objective.Changes).Take(Objectives.MostAtOnce - 1),
            ],
            DueTimesFirst =
                old.DueTimesFirst
                || (!old.Objectives.Contains(Objective.Tardiness) && Orders.Any(order => order.Due is not null)),
            Requirements = limits ?? old.Requirements,
            Partial = Partial ?? old.Partial,
            Seed = old.Seed,
            TimeLimit = TimeLimit,
            Generations = Generations,
        };

        // The other plans have no part in it, and would only fill the store.
        Plan[] driven = [.. front.Plans.Where(plan => plan.Id == (Plan ?? front.Recommended))];
        return new(instance, settings.WithReplan(replan!), driven.Length > 0 ? front with { Plans = driven } : front);
    }

    private static BadInputException Empty(string place) => new(place, "is null; must be an order");
}

/// <summary>A <see cref="TruckProgress"/> whose times may be clock times.</summary>
internal sealed record ProgressRow(string Truck = "")
{
    public double Delay { get; init; }

    public bool? Out { get; init; }

    public bool? Broken { get; init; }

    public string? Site { get; init; }

    [JsonConverter(typeof(TimeOrMinutes))]
    public string? Left { get; init; }

    public string? Trailer { get; init; }

    [JsonConverter(typeof(TimeOrMinutes))]
    public string? Arrive { get; init; }

    public TruckProgress On(Instance instance, string place) =>
        new(Truck)
        {
            Delay = Delay,
            Out = Out,
            Broken = Broken,
            Site = Site,
            Left = Left is null ? null : PlanTime.Read(Left, instance, $"{place}.left"),
            Trailer = Trailer,
            Arrive = Arrive is null ? null : PlanTime.Read(Arrive, instance, $"{place}.arrive"),
        };
}

/// <summary>
/// A product of its own, as a row of an <c>orders</c> sheet is. It is handled like most of the day's products.
/// </summary>
internal sealed record NewOrder(string Id, string From, string To, int Quantity)
{
    /// <summary>Of all its units.</summary>
    public double Weight { get; init; }

    public IReadOnlyList<string> Needs { get; init; } = [];

    public string? Class { get; init; }

    [JsonConverter(typeof(TimeOrMinutes))]
    public string? Ready { get; init; }

    [JsonConverter(typeof(TimeOrMinutes))]
    public string? NotBefore { get; init; }

    [JsonConverter(typeof(TimeOrMinutes))]
    public string? Due { get; init; }

    public bool Split { get; init; } = true;

    public string? Note { get; init; }

    public Instance AddTo(Instance instance, string place, double now)
    {
        AllFaults input = new();
        IEnumerable<Fault> If(bool isWrong, string field, string cause) =>
            isWrong ? [new($"{place}.{field}", cause)] : [];
        IEnumerable<Fault> Site(string field, string id) =>
            If(instance.Sites.All(site => site.Id != id), field, $"there is no site '{id}'");
        double? Time(string field, string? text) =>
            text is null ? null : (double?)input.Try<object>(() => PlanTime.Read(text, instance, $"{place}.{field}"));
        input.Add([.. Site("from", From), .. Site("to", To), .. If(From == To, "to", "is the same as from")]);
        input.Add(If(string.IsNullOrWhiteSpace(Id), "id", "is empty; give the order's number"));
        input.Add(
            If(
                instance.Products.Any(product => product.Id == Id),
                "id",
                $"the day already has '{Id}'; give an id of its own"
            )
        );
        input.Add(If(Quantity < 1, "quantity", $"is {Quantity}; must be at least 1"));
        input.Add(If(Weight < 0, "weight", "must be kilograms from 0"));
        input.Add(If(Needs.Any(string.IsNullOrWhiteSpace), "needs", "must be a list of skills"));
        double? ready = Time("ready", Ready);
        double? due = Time("due", Due);
        double? notBefore = Time("notBefore", NotBefore);
        input.ThrowIfAny();

        Product usual = instance
            .Products.CountBy(product => product with { Id = "", Weight = 0, Needs = [], Class = null })
            .MaxBy(alike => alike.Value)
            .Key;
        Product own = usual with { Id = Id, Weight = Weight / Quantity, Needs = Needs, Class = Class };
        return instance with
        {
            Products = [.. instance.Products, own],
            Supply = [.. instance.Supply, new(From, Id, Quantity) { Ready = ready ?? now }],
            Demand =
            [
                .. instance.Demand,
                new(To, Id, Quantity)
                {
                    Due = due,
                    NotBefore = notBefore ?? 0,
                    Split = Split,
                    Note = Note,
                },
            ],
        };
    }
}

/// <summary>A row of demand that becomes 0. Its product and supply stay, since the goods may be under way.</summary>
internal sealed record CancelledOrder(string Site, string Product)
{
    public Instance TakeFrom(Instance instance, string place) =>
        instance.Demand.FirstOrDefault(row => row.Site == Site && row.Product == Product) is { } order
            ? instance with
            {
                Demand = [.. instance.Demand.Select(row => row == order ? row with { Quantity = 0 } : row)],
            }
            : throw new BadInputException(place, $"there is no order of '{Product}' for '{Site}'");
}
