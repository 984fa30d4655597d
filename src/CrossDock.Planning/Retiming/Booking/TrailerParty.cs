using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>An inbound trailer. It is unloaded as soon as a door and room allow, or from its given slot on.</summary>
internal sealed class TrailerParty : IParty
{
    private readonly Timers timers;
    private readonly Inbound trailer;
    private readonly Source[] goods;
    private readonly double volume;
    private readonly double? slot;

    public TrailerParty(Timers timers, int number, double? slot, bool isExact)
    {
        this.timers = timers;
        this.slot = slot;
        Problem problem = timers.Solution.Problem;
        Id = problem.Instance.Trailers[number].Id;
        trailer = problem.Trailers[number];
        goods = Array.FindAll(problem.Sources, source => source.Trailer == number);
        volume = timers.Solution.Trailers.Volume(number);
        Times =
            slot is null ? GivenTimes.None
            : isExact ? GivenTimes.Exact
            : GivenTimes.Rough;
        Soonest = At(trailer.Earliest, hasRoom: true);
        First = Times == GivenTimes.Exact ? At(slot!.Value, hasRoom: true) : Soonest;
    }

    public string Id { get; }

    public int Site => trailer.Site;

    public GivenTimes Times { get; }

    public bool FitsAlone => Soonest.Troubles is [];

    public Booking First { get; }

    public DoorTime[] GivenDoors => slot is { } start ? At(start, hasRoom: true).Doors : [];

    public Booking Soonest { get; }

    public Booking Time(Attempt attempt)
    {
        double room = timers
            .Solution.Reservations.RoomAt(Site)
            ?.CoveredFrom(Ledger.Entry.Nobody, -volume, double.PositiveInfinity)
            ?? 0;
        bool hasRoom = double.IsFinite(room) && attempt.Waived.Count == 0;
        Booking From(double time) =>
            At(timers.Free.Earliest(Site, Math.Max(time, hasRoom ? room : 0), trailer.Minutes, own: null), hasRoom);
        Booking anew = From(trailer.Earliest);
        Booking held = attempt.IsAnew || slot is null ? anew : From(Math.Max(trailer.Earliest, slot.Value));
        return held.Excess <= anew.Excess ? held : anew;
    }

    private Booking At(double start, bool hasRoom)
    {
        Solution solution = timers.Solution;
        Problem problem = solution.Problem;
        double end = start + trailer.Minutes;
        double late = end - solution.Rules.Hours.Close(Site);
        List<Handover> handovers =
        [
            .. from source in goods
            let ready = end + problem.Commodities[source.Product].TransferTime
            select new Handover(problem.Pool(Site, source.Product), 0, ready, source.Quantity),
        ];
        if (hasRoom && solution.Reservations.RoomAt(Site) is not null)
        {
            handovers.Add(new(solution.Reservations.RoomNumber(Site), 0, start, -volume));
        }

        return new(trailer.Minutes > 0 ? [new(Site, start, end)] : [], [.. handovers])
        {
            Begin = start,
            End = end,
            HasMoved = Math.Abs(start - slot ?? 0) > Model.Tolerance.Minutes,
            Troubles =
                late > Shift.Grace ? [new(0, Snag.Closed, late)]
                : hasRoom ? []
                : [new(0, Snag.NoRoom)],
        };
    }
}
