using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// One truck's day: its visits in order, from where it begins to where it ends, and the goods between them.
/// A route that is booked in a solution is never edited. A move edits a draft, which then takes its place.
/// </summary>
internal sealed class Route(VehicleType type)
{
    public RouteTotals Totals;

    private Visit[] visits = new Visit[8];
    private Shipment[] shipments = new Shipment[8];
    private Hop[] hops = new Hop[8];
    private Stow[] stows = [];
    private int visitCount;
    private int shipmentCount;

    /// <summary>Its place in the solution; <see cref="Problem.None"/> for a new one.</summary>
    public int Id { get; set; } = Problem.None;

    public VehicleType Type { get; private set; } = type;

    /// <summary>The truck that made it in a given plan, or <see cref="Problem.None"/>.</summary>
    public int Vehicle { get; set; } = Problem.None;

    /// <summary>As last timed.</summary>
    public MealBreak Meal { get; set; }

    /// <summary>With the two ends.</summary>
    public Span<Visit> Visits => visits.AsSpan(0, visitCount);

    /// <summary>Without the two ends.</summary>
    public Span<Visit> Stops => visits.AsSpan(1, visitCount - 2);

    /// <summary>By visit, as last summed.</summary>
    public Span<Hop> Hops => WithRoom(ref hops, visitCount).AsSpan(0, visitCount);

    /// <summary>By visit, as last priced. Only on a day with rules of stowage.</summary>
    public Span<Stow> Stows => WithRoom(ref stows, visitCount).AsSpan(0, visitCount);

    public Span<Shipment> Shipments => shipments.AsSpan(0, shipmentCount);

    /// <summary>By ledger, and then in the order of the visits.</summary>
    public List<Movement> Movements { get; } = [];

    public bool IsEmpty => shipmentCount == 0;

    public double Begin => visits[0].Start;

    public double End => visits[visitCount - 1].Start;

    /// <summary>Makes it a new, empty day of that type.</summary>
    public Route Reset(VehicleType of)
    {
        Type = of;
        Id = Problem.None;
        Vehicle = Problem.None;
        Meal = default;
        Totals = default;
        visits[0] = new(of.Start, false);
        visits[1] = new(of.End, false);
        visitCount = 2;
        shipmentCount = 0;
        Movements.Clear();
        return this;
    }

    /// <summary>The movements are left to be worked out again.</summary>
    public Route CopyFrom(Route other)
    {
        Type = other.Type;
        Id = other.Id;
        Vehicle = other.Vehicle;
        Meal = other.Meal;
        Totals = other.Totals;
        visitCount = other.visitCount;
        shipmentCount = other.shipmentCount;
        other.Visits.CopyTo(WithRoom(ref visits, visitCount));
        other.Shipments.CopyTo(WithRoom(ref shipments, shipmentCount));
        Movements.Clear();
        return this;
    }

    public void ChangeType(VehicleType to)
    {
        if (to != Type)
        {
            Type = to;
            Visits[0].Site = to.Start;
            Visits[^1].Site = to.End;
            foreach (ref Visit visit in Visits)
            {
                visit.From = Visit.Unmeasured;
            }
        }
    }

    /// <summary>Adds a visit before the end of the day, and returns its number.</summary>
    public int Append(in Visit visit)
    {
        WithRoom(ref visits, ++visitCount);
        visits[visitCount - 1] = visits[visitCount - 2];
        visits[visitCount - 2] = visit;
        visits[visitCount - 2].From = Visit.Unmeasured;
        visits[visitCount - 2].Shipments = 0;
        return visitCount - 2;
    }

    /// <summary>Adds a visit that gets this number.</summary>
    public void Insert(int number, int site, bool loads)
    {
        WithRoom(ref visits, ++visitCount);
        Visits[number..^1].CopyTo(Visits[(number + 1)..]);
        visits[number] = new(site, loads) { Start = visits[number - 1].Depart };
        foreach (ref Shipment shipment in Shipments)
        {
            shipment.Pickup += shipment.Pickup >= number ? 1 : 0;
            shipment.Delivery += shipment.Delivery >= number ? 1 : 0;
        }
    }

    /// <summary>
    /// Turns the order of the visits from the first to the last round. Goods must not go between them.
    /// </summary>
    public void Reverse(int first, int last)
    {
        int Turned(int visit) => visit < first || visit > last ? visit : first + last - visit;

        Visits[first..(last + 1)].Reverse();
        foreach (ref Shipment shipment in Shipments)
        {
            shipment.Pickup = Turned(shipment.Pickup);
            shipment.Delivery = Turned(shipment.Delivery);
        }
    }

    /// <summary>
    /// Has the visits from the first to the last begin with the middle one. Goods must not pass that point.
    /// </summary>
    public void Rotate(int first, int middle, int last)
    {
        Reverse(first, middle - 1);
        Reverse(middle, last);
        Reverse(first, last);
    }

    /// <summary>Puts goods on board between two visits.</summary>
    public void Add(in Shipment goods, int pickup, int delivery)
    {
        if (visits[pickup].Shipments > 0 && visits[delivery].Shipments > 0)
        {
            foreach (ref Shipment other in Shipments)
            {
                if (other.Delivery == delivery && other.Pickup == pickup && other.IsLike(goods))
                {
                    other.Units += goods.Units;
                    return;
                }
            }
        }

        AddNew(goods, pickup, delivery);
    }

    /// <summary>The same for goods that are known to be like no others between those visits.</summary>
    public void AddNew(in Shipment goods, int pickup, int delivery)
    {
        WithRoom(ref shipments, ++shipmentCount);
        shipments[shipmentCount - 1] = goods with { Pickup = pickup, Delivery = delivery };
        visits[pickup].Shipments++;
        visits[delivery].Shipments++;
    }

    /// <summary>Delivers units of a product at a visit, the first loaded first.</summary>
    /// <param name="cargo">What is on board, with the visits that loaded it. It loses those units.</param>
    public void Unload(List<Shipment> cargo, int product, int units, int visit, int order)
    {
        for (int left = units; left > 0; )
        {
            int lot = cargo.FindIndex(goods => goods.Product == product && goods.Units > 0);
            int part = Math.Min(left, cargo[lot].Units);
            AddNew(new(product, cargo[lot].Source, order, part), cargo[lot].Pickup, visit);
            cargo[lot] = cargo[lot] with { Units = cargo[lot].Units - part };
            left -= part;
        }
    }

    /// <summary>
    /// A shipment with nothing left goes, and the last takes its place. Its visits stay until tidied.
    /// </summary>
    public void Take(int number, int units)
    {
        ref Shipment shipment = ref shipments[number];
        shipment.Units -= units;
        if (shipment.Units == 0)
        {
            visits[shipment.Pickup].Shipments--;
            visits[shipment.Delivery].Shipments--;
            shipment = shipments[--shipmentCount];
        }
    }

    /// <summary>Drops the visits that have nothing to do, and makes one of two in a row that do the same.</summary>
    public void Tidy()
    {
        Span<int> numbers = visitCount <= 256 ? stackalloc int[visitCount] : new int[visitCount];
        int last = 0;
        bool hasMerged = false;
        for (int number = 1; number < visitCount - 1; number++)
        {
            ref Visit visit = ref visits[number];
            ref Visit before = ref visits[last];
            if (visit.Shipments > 0 && before.Shipments > 0 && before.Site == visit.Site && before.Loads == visit.Loads)
            {
                before.Shipments += visit.Shipments;
                hasMerged = true;
            }
            else if (visit.Shipments > 0 || (visit.IsPass && !IsEmpty && visit.Site != before.Site))
            {
                visits[++last] = visit;
            }

            numbers[number] = last;
        }

        visits[last + 1] = visits[visitCount - 1];
        visitCount = last + 2;
        foreach (ref Shipment shipment in Shipments)
        {
            shipment.Pickup = numbers[shipment.Pickup];
            shipment.Delivery = numbers[shipment.Delivery];
        }

        if (hasMerged)
        {
            MergeLikeShipments();
        }
    }

    private static T[] WithRoom<T>(ref T[] items, int count)
    {
        if (items.Length < count)
        {
            Array.Resize(ref items, count + count / 2);
        }

        return items;
    }

    private void MergeLikeShipments()
    {
        for (int number = shipmentCount - 1; number > 0; number--)
        {
            Shipment shipment = shipments[number];
            foreach (ref Shipment other in Shipments[..number])
            {
                if (other.Delivery == shipment.Delivery && other.Pickup == shipment.Pickup && other.IsLike(shipment))
                {
                    other.Units += shipment.Units;
                    Take(number, shipment.Units);
                    break;
                }
            }
        }
    }
}
