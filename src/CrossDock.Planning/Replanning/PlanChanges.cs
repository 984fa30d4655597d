namespace CrossDock.Model;

/// <summary>How a stop of a re-planned day stands to the plan that was being driven.</summary>
public enum StopMark
{
    /// <summary>It had started by the moment of the re-plan.</summary>
    Done,

    /// <summary>It is on the old sheet, though perhaps at another time.</summary>
    Kept,

    /// <summary>It has other goods, or follows another stop.</summary>
    Changed,

    New,
}

/// <summary>Goods that a truck loads or unloads at a site.</summary>
public sealed record SheetLine(string Site, bool Loads, string Product, int Quantity)
{
    /// <summary>What people call the site. Only in a <see cref="ReplanDigest"/>, as is <see cref="Why"/>.</summary>
    public string? SiteName { get; init; }

    /// <summary>Such as <c>order cancelled</c>.</summary>
    public string? Why { get; init; }
}

/// <summary>What a driver has to be told.</summary>
/// <param name="Added">What the truck handles beyond its old sheet.</param>
/// <param name="Removed">What it no longer handles.</param>
/// <param name="NewLegs">Legs that it was not to drive.</param>
/// <param name="Shift">
/// The most minutes by which a stop that it keeps starts later, or if negative, sooner; its return aside.
/// </param>
/// <param name="Marks">For each of its stops in the new plan.</param>
public sealed record TruckChanges(
    string Truck,
    IReadOnlyList<SheetLine> Added,
    IReadOnlyList<SheetLine> Removed,
    int NewLegs,
    double Shift,
    IReadOnlyList<StopMark> Marks
)
{
    /// <summary>A shift of fewer minutes is not worth a call.</summary>
    private const double Noticeable = 5;

    /// <summary>The minutes by which its day ends later, or if negative, sooner.</summary>
    public double EndShift { get; init; }

    /// <summary>For each of its stops that has another door, such as <c>door 2 at DC, no longer 1</c>.</summary>
    public IReadOnlyList<string> Doors { get; init; } = [];

    /// <summary>
    /// In a <see cref="ReplanDigest"/>: why its route or its times change, such as <c>30 minutes' delay</c>.
    /// </summary>
    public string? Why { get; init; }

    /// <summary>
    /// In a <see cref="ReplanDigest"/>: the name of the site that it was driving to, if it turns off the way.
    /// </summary>
    public string? TurnsFrom { get; init; }

    /// <summary>In a <see cref="ReplanDigest"/>: whether it has broken down.</summary>
    public bool IsBroken { get; init; }

    /// <summary>
    /// In words, such as <c>new: load 2 of A at S1; unload 2 of A at C3 (new order)</c>. Empty if there is nothing to
    /// tell.
    /// </summary>
    public IReadOnlyList<string> Lines =>
        Marks.Count == 0 && IsBroken ? Told("stays at home")
        : IsBroken ? [.. NewLines, .. Told("makes no more stops")]
        : ChangeLines;

    private IEnumerable<string> NewLines =>
        Added.GroupBy(line => line.Why, (why, lines) => Because($"new: {List(lines)}", why));

    private string[] ChangeLines =>
        [
            .. Told(Marks.Count == 0 ? "stays at home" : null),
            .. Told(TurnsFrom is null ? null : $"turns off the way to {TurnsFrom}"),
            .. NewLines,
            .. Removed.GroupBy(line => line.Why, (why, lines) => Because($"no longer: {List(lines)}", why)),
            .. Told(Added.Count + Removed.Count == 0 && NewLegs > 0 ? "the same goods on another route" : null),
            .. Told(Math.Abs(Shift) >= Noticeable ? $"stops up to {Moved(Shift)}" : null),
            .. Told(
                Math.Abs(EndShift - (Math.Abs(Shift) >= Noticeable ? Shift : 0)) >= Noticeable
                && Math.Abs(EndShift) >= Noticeable
                    ? $"done {Moved(EndShift)}"
                    : null
            ),
            .. Doors,
        ];

    private string[] Told(string? change) => change is null ? [] : [Because(change, Why)];

    private static string Because(string change, string? why) => why is null ? change : $"{change} ({why})";

    private static string Moved(double minutes) =>
        $"{Math.Abs(minutes):0} minutes {(minutes > 0 ? "later" : "sooner")}";

    private static string List(IEnumerable<SheetLine> lines) =>
        string.Join(
            "; ",
            from line in lines
            group $"{line.Quantity} of {line.Product}" by (line.Site, line.SiteName, line.Loads) into stop
            select $"{(stop.Key.Loads ? "load" : "unload")} "
                + $"{string.Join(", ", stop)} at {stop.Key.SiteName ?? stop.Key.Site}"
        );
}

/// <summary>Compares a plan of a re-planned front with the plan that was being driven.</summary>
internal static class PlanChanges
{
    /// <summary>For each truck that either plan uses.</summary>
    public static IReadOnlyList<TruckChanges> ByTruck(Replanned replanned, IReadOnlyList<Tour> tours)
    {
        ILookup<string, Tour> before = replanned.Driven.Trucks.ToLookup(tour => tour.Truck);
        ILookup<string, Tour> after = tours.ToLookup(tour => tour.Truck);
        return
        [
            .. from truck in tours.Concat(replanned.Driven.Trucks).Select(tour => tour.Truck).Distinct()
            let old = before[truck].FirstOrDefault() ?? new(truck, [])
            select Of(old, after[truck].FirstOrDefault() ?? new(truck, []), replanned.PastOf(old).Stops.Count),
        ];
    }

    /// <summary>
    /// The objective: lines of goods and legs that are on a truck's new sheet, and were not on its old one.
    /// </summary>
    internal static int Count(Replanned replanned, IReadOnlyList<Tour> tours) =>
        ByTruck(replanned, tours).Sum(truck => truck.Added.Count + truck.NewLegs);

    private static TruckChanges Of(Tour old, Tour tour, int done)
    {
        Dictionary<(string Site, bool Loads, string Product), int> lines = old
            .Stops.Skip(done)
            .SelectMany(Lines)
            .AggregateBy(line => (line.Site, line.Loads, line.Product), 0, (sum, line) => sum + line.Quantity)
            .ToDictionary();
        Dictionary<(string, string), int> legs = Enumerable
            .Range(done, old.Stops.Count - done)
            .CountBy(at => Leg(old, at))
            .ToDictionary();
        List<Stop> unmatched = [.. old.Stops.Skip(done)];
        List<StopMark> marks = [.. tour.Stops.Take(done).Select(_ => StopMark.Done)];
        List<SheetLine> added = [];
        int newLegs = 0;
        double shift = 0;
        for (int number = done; number < tour.Stops.Count; number++)
        {
            Stop stop = tour.Stops[number];
            int before = added.Count + newLegs;
            (string From, string To) leg = Leg(tour, number);
            newLegs += leg.From != leg.To && Take(legs, leg, 1) > 0 ? 1 : 0;
            added.AddRange(
                Lines(stop)
                    .Select(line =>
                        line with
                        {
                            Quantity = Take(lines, (line.Site, line.Loads, line.Product), line.Quantity),
                        }
                    )
                    .Where(line => line.Quantity > 0)
            );
            Stop? match = unmatched.Find(other =>
                (other.Site, other.Load.Count > 0, other.Unload.Count > 0)
                    == (stop.Site, stop.Load.Count > 0, stop.Unload.Count > 0)
                && (stop.Changes().Any() || number < 1 || IsEnd(other))
            );
            bool IsEnd(Stop other) => number == tour.Stops.Count - 1 && ReferenceEquals(other, old.Stops[^1]);
            bool isAsBefore =
                added.Count + newLegs == before && Lines(match ?? stop).ToHashSet().SetEquals(Lines(stop));
            marks.Add(
                isAsBefore ? StopMark.Kept
                : match is null ? StopMark.New
                : StopMark.Changed
            );
            if (match is not null)
            {
                unmatched.Remove(match);
                double moved = stop.Changes().Any() || number < 1 ? stop.Start - match.Start : 0;
                shift = Math.Abs(moved) > Math.Abs(shift) ? moved : shift;
            }
        }

        SheetLine[] removed =
        [
            .. from line in lines
            where line.Value > 0
            select new SheetLine(line.Key.Site, line.Key.Loads, line.Key.Product, line.Value),
        ];
        double end = old.Stops is [.., var was] && tour.Stops is [.., var ends] ? ends.Depart - was.Depart : 0;
        return new(tour.Truck, added, removed, newLegs, Math.Round(shift, 2), marks) { EndShift = Math.Round(end, 2) };
    }

    private static (string From, string To) Leg(Tour tour, int stop) =>
        (tour.Stops[Math.Max(0, stop - 1)].Site, tour.Stops[stop].Site);

    private static IEnumerable<SheetLine> Lines(Stop stop) =>
        stop.Changes().Select(line => new SheetLine(stop.Site, line.Units > 0, line.Product, Math.Abs(line.Units)));

    /// <summary>Takes what it can from the old sheet, and gives what is beyond that.</summary>
    private static int Take<T>(Dictionary<T, int> left, T key, int amount)
        where T : notnull
    {
        int had = left.GetValueOrDefault(key);
        left[key] = Math.Max(0, had - amount);
        return Math.Max(0, amount - had);
    }
}
