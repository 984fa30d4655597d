using System.Runtime.InteropServices;
using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>
/// What the driven plan of a day under way had yet to do. A line of goods or a leg that is not on its truck's sheet is
/// a change. Each truck with a sheet is a type of its own.
/// </summary>
internal sealed class OldSheets
{
    private readonly Problem problem;
    private readonly Dictionary<long, int> entries = [];
    private readonly List<int> amounts = [];

    public OldSheets(Problem problem, IRemainingDay remaining)
    {
        this.problem = problem;
        InstanceIndex index = problem.Index;
        ILookup<string, Tour> tours = remaining.Planned.Trucks.ToLookup(tour => tour.Truck);
        foreach (
            (VehicleType type, Tour tour) in problem.Types.SelectMany(
                type => tours[type.Truck.Id],
                (type, tour) => (type, tour)
            )
        )
        {
            HashSet<int> carried = [];
            int previous = type.Start;
            foreach (Stop stop in tour.Stops.Where(stop => index.SiteNumbers.ContainsKey(stop.Site)))
            {
                int site = index.SiteNumbers[stop.Site];
                Add(Leg(type, previous, site), 1);
                foreach (
                    (string id, int units) in stop.Changes()
                        .Where(line => index.ProductNumbers.ContainsKey(line.Product))
                )
                {
                    Add(Line(type, site, units > 0, index.ProductNumbers[id]), Math.Abs(units));
                    carried.Add(index.ProductNumbers[id]);
                }

                // Goods that stay on board through a dock look to the estimate like an unloading and a loading.
                foreach (int product in problem.IsDock(site) ? carried : [])
                {
                    Add(Line(type, site, true, product), 0);
                    Add(Line(type, site, false, product), 0);
                }

                previous = site;
            }
        }
    }

    /// <summary>By entry: the units of a line, or how often a leg is driven.</summary>
    public ReadOnlySpan<int> Amounts => CollectionsMarshal.AsSpan(amounts);

    public static long Line(VehicleType type, int site, bool loads, int product) =>
        Key(type, site, product, loads ? 1 : 0);

    public long Leg(VehicleType type, int from, int to) => Key(type, problem.Anchor(from), problem.Anchor(to), 2);

    /// <summary>Its place in <see cref="Amounts"/>, or <see cref="Problem.None"/>.</summary>
    public int Entry(long key) => entries.GetValueOrDefault(key, Problem.None);

    /// <summary>
    /// For the estimate: how many of the two lines of such goods the truck's sheet lacks, whatever their units.
    /// </summary>
    public int NewLines(VehicleType type, int product, int from, int to) =>
        (from == type.Origin?.Site || entries.ContainsKey(Line(type, from, true, product)) ? 0 : 1)
        + (entries.ContainsKey(Line(type, to, false, product)) ? 0 : 1);

    /// <summary>
    /// The limits on trucks, sites and products keep the parts apart. The factor spreads them over a hash code.
    /// </summary>
    private static long Key(VehicleType type, int site, int other, int kind) =>
        (((long)type.Number << 44) + ((long)site << 24) + ((long)other << 2) + kind) * 0x2545F4914F6CDD1D;

    private void Add(long key, int amount)
    {
        if (entries.TryAdd(key, amounts.Count))
        {
            amounts.Add(0);
        }

        amounts[entries[key]] += amount;
    }
}
