using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>The rules that one row of an instance keeps or breaks by itself.</summary>
internal static class ValueRules
{
    private const double SmallestPositive = 1e-6;
    private const string Unstorable = "\0\r\ufffe\uffff";

    public static IEnumerable<InstanceFault> Faults(Instance instance) =>
        (Text(instance.Name) is { } cause ? [new InstanceFault(new("name"), cause)] : Enumerable.Empty<InstanceFault>())
            .Concat(
                InRow(
                    "rules",
                    null,
                    [("detour", Positive(instance.Rules.Detour)), ("spread", Spread(instance.Rules.Spread))]
                )
            )
            .Concat(InRow("units", null, [("currency", instance.Units.Currency is { } sign ? Text(sign) : null)]))
            .Concat(InRows("products", instance.Products, Of))
            .Concat(InRows("sites", instance.Sites, site => Of(site, instance)))
            .Concat(InRows("supply", instance.Supply, Of))
            .Concat(InRows("demand", instance.Demand, Of))
            .Concat(InRows("trucks", instance.Trucks, truck => Of(truck, instance)))
            .Concat(InRows("trailers", instance.Trailers, Of));

    public static string? Amount(double? value) => Between(value, 0, Limits.Number);

    private static IEnumerable<InstanceFault> InRows<T>(
        string list,
        IReadOnlyList<T> rows,
        Func<T, (string Field, string? Cause)[]> judge
    ) => rows.SelectMany((row, index) => InRow(list, index, judge(row)));

    private static IEnumerable<InstanceFault> InRow(string list, int? row, (string Field, string? Cause)[] verdicts) =>
        from verdict in verdicts
        where verdict.Cause is not null
        select new InstanceFault(new(list, row, verdict.Field), verdict.Cause);

    private static (string, string?)[] Of(Product product) =>
        [
            ("id", Text(product.Id)),
            ("size", Positive(product.Size)),
            ("loadTime", Amount(product.LoadTime)),
            ("unloadTime", Amount(product.UnloadTime)),
            ("transferTime", Amount(product.TransferTime)),
            ("transferCost", Amount(product.TransferCost)),
            ("weight", Amount(product.Weight)),
            ("needs", Skills(product.Needs)),
            ("class", product.Class is { } name ? Text(name) : null),
        ];

    private static (string, string?)[] Of(Demand row) =>
        [
            ("quantity", Units(row.Quantity)),
            ("notBefore", Amount(row.NotBefore)),
            ("due", Amount(row.Due)),
            ("dropCost", Amount(row.DropCost)),
            ("note", Note(row.Note)),
        ];

    private static (string, string?)[] Of(Supply row) =>
        [
            ("quantity", Units(row.Quantity)),
            (
                "ready",
                Amount(row.Ready)
                    ?? (
                        row is { Ready: > 0, Trailer: not null }
                            ? "is given beside trailer; "
                                + "goods on a trailer are ready once it is unloaded, so give only one"
                            : null
                    )
            ),
        ];

    private static (string, string?)[] Of(Trailer trailer) =>
        [("id", Text(trailer.Id)), ("arrive", Amount(trailer.Arrive)), ("minutes", Amount(trailer.Minutes))];

    private static (string, string?)[] Of(Site site, Instance instance) =>
        [
            ("id", Text(site.Id)),
            ("kind", Enum.IsDefined(site.Kind) ? null : "must be dock, supplier or customer"),
            ("x", Between(site.X, -Limits.Number, Limits.Number)),
            ("y", Between(site.Y, -Limits.Number, Limits.Number)),
            ("lat", Between(site.Lat, -90, 90)),
            ("lon", Between(site.Lon, -180, 180)),
            ("doors", Between(site.Doors, 1, Limits.Number)),
            ("stopTime", Amount(site.StopTime)),
            ("open", Amount(site.Open)),
            ("close", Amount(site.Close) ?? NotBefore(site.Close, "open", site.Open)),
            ("hours", Hours(site, instance)),
            ("handling", Amount(site.Handling)),
            ("needs", Skills(site.Needs)),
            ("name", Note(site.Name)),
            ("address", Note(site.Address)),
            ("note", Note(site.Note)),
            ("storage", Amount(site.Storage) ?? DockOnly(site, site.Storage)),
            ("openCost", Amount(site.OpenCost) ?? DockOnly(site, site.OpenCost == 0 ? null : site.OpenCost)),
        ];

    private static (string, string?)[] Of(Truck truck, Instance instance) =>
        [
            ("id", Text(truck.Id)),
            ("capacity", Positive(truck.Capacity)),
            ("count", Between(truck.Count, 1, Limits.Trucks)),
            ("speed", Positive(truck.Speed)),
            ("costPerDistance", Amount(truck.CostPerDistance)),
            ("costPerLeg", Amount(truck.CostPerLeg)),
            ("fixedCost", Amount(truck.FixedCost)),
            ("from", Amount(truck.From)),
            ("until", Amount(truck.Until) ?? NotBefore(truck.Until, "from", truck.From)),
            ("maxWeight", Amount(truck.MaxWeight)),
            ("skills", Skills(truck.Skills)),
            ("maxDuty", Amount(truck.MaxDuty)),
            ("costPerHour", Amount(truck.CostPerHour)),
            (
                "breakAfter",
                Between(truck.BreakAfter, 1, Limits.Number) ?? Paired(truck.BreakAfter, "breakTime", truck.BreakTime)
            ),
            (
                "breakTime",
                (truck.BreakTime is { } rest ? Positive(rest) : null)
                    ?? Paired(truck.BreakTime, "breakAfter", truck.BreakAfter)
            ),
            ("maxWork", Between(truck.MaxWork, 1, Limits.Number) ?? NeedsRests(truck, truck.MaxWork is not null)),
            ("maxDrive", Amount(truck.MaxDrive)),
            (
                "breakWindow",
                truck.BreakWindow is { } window ? Stretch(window, instance) ?? NeedsRests(truck, given: true) : null
            ),
        ];

    public static string? Text(string text) =>
        string.IsNullOrWhiteSpace(text) ? "is empty; it needs at least one visible character"
        : text.Length > Limits.IdLength
            ? $"{Quote(text)} has {Count(text.Length)} characters; at most {Limits.IdLength} are accepted"
        : text.AsSpan().ContainsAny(Unstorable)
            ? $"{Quote(text)} holds a control character that a spreadsheet cannot keep; remove it"
        : null;

    private static string? Note(string? text) =>
        text?.Length > Limits.NoteLength
            ? $"has {Count(text.Length)} characters; at most {Count(Limits.NoteLength)} are accepted"
        : text.AsSpan().ContainsAny("\0\ufffe\uffff")
            ? "holds a control character that a spreadsheet cannot keep; remove it"
        : null;

    private static string? Skills(IReadOnlyList<string> skills) =>
        TooMany(skills.Count, "skills")
        ?? skills
            .Select(skill =>
                Text(skill)
                ?? (
                    skill.Contains(',')
                        ? $"{Quote(skill)} holds a comma, which separates skills in a spreadsheet; list each by itself"
                        : null
                )
            )
            .FirstOrDefault(cause => cause is not null);

    private static string? Hours(Site site, Instance instance)
    {
        if (site.Hours.Count == 0)
        {
            return null;
        }

        if (site.Open != 0 || site.Close is not null)
        {
            return "is given beside open or close; give either hours, or open and close";
        }

        IReadOnlyList<Window> windows = site.Windows();
        return TooMany(windows.Count, "windows")
            ?? windows
                .Select(
                    (window, number) =>
                        Stretch(window, instance) is { } cause ? cause
                        : number > 0 && window.Open < windows[number - 1].Close
                            ? $"the windows {Span(windows[number - 1], instance)} "
                                + $"and {Span(window, instance)} overlap; "
                                + "make them one"
                        : null
                )
                .FirstOrDefault(cause => cause is not null);
    }

    private static string Span(Window window, Instance instance) =>
        $"{Clock(window.Open, instance)}-{Clock(window.Close, instance)}";

    private static string? Stretch(Window window, Instance instance) =>
        (Amount(window.Open) ?? Amount(window.Close)) is { } cause ? $"has a time that {cause}"
        : window.Close < window.Open
            ? $"the window {Span(window, instance)} ends before it begins; for a time on the next day add 1440 minutes"
        : null;

    private static string? NeedsRests(Truck truck, bool given) =>
        given && truck.BreakTime is null
            ? "needs breakTime, the length of a rest, and breakAfter; give them too"
            : null;

    private static string? Spread(double spread) =>
        Between(spread, 0, 1) is { } cause ? $"{cause}; 0.1 means that times vary by about 10%" : null;

    private static string? TooMany(int count, string things) =>
        count > Limits.ListLength ? $"has {Count(count)} {things}; at most {Limits.ListLength} are accepted" : null;

    private static string? Paired(double? given, string otherName, double? other) =>
        given is { } value && other is null
            ? $"is {Number(value)}, but {otherName} is missing; give both or neither"
            : null;

    private static string? Units(int quantity) => Between(quantity, 0, Limits.Units);

    private static string? Between(double? given, int least, int most) =>
        given is not { } value || (value >= least && value <= most)
            ? null
            : $"is {Number(value)}; must be from {Count(least)} to {Count(most)}";

    private static string? Positive(double value) =>
        value >= SmallestPositive && value <= Limits.Number
            ? null
            : $"is {Number(value)}; must be above 0, from {Number(SmallestPositive)} to {Count(Limits.Number)}";

    private static string? NotBefore(double? end, string startName, double start) =>
        end < start
            ? $"is {Number(end.Value)}, before {startName} at {Number(start)}; "
                + "for a time on the next day add 1440 minutes"
            : null;

    private static string? DockOnly(Site site, double? value) =>
        value is not null && site.Kind is SiteKind.Supplier or SiteKind.Customer
            ? $"is {Number(value.Value)}, but only a dock may have it, "
                + $"and {Quote(site.Id)} is a {ReferenceRules.Name(site.Kind)}"
            : null;
}
