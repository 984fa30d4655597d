using System.Collections;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>
/// A truck has every skill that its sites and its goods need. Each distinct list of needs is a bit mask of the types
/// that meet it, so there is no limit on the number of skills. No move breaks this rule, so it has no price.
/// </summary>
internal sealed class Skills
{
    private readonly Dictionary<string, BitArray> masks = [];
    private readonly HashSet<string>[] ofTypes;
    private readonly BitArray?[] ofSites,
        ofProducts;

    /// <summary>By type: whether it may be at the docks where its day begins and ends.</summary>
    private readonly bool[] canSetOut;

    public Skills(Problem problem)
    {
        ofTypes = Array.ConvertAll(problem.Types, type => type.Truck.Skills.ToHashSet());
        ofSites = Array.ConvertAll(problem.Sites, site => MaskOf(site.Needs));
        ofProducts = Array.ConvertAll(problem.Commodities, commodity => MaskOf(commodity.Product.Needs));
        canSetOut = Array.ConvertAll(problem.Types, type =>
            CanStop(type, type.Home) && (type.End == Problem.None || CanStop(type, type.End))
        );
        AreNeeded = masks.Count > 0 || problem.Types.Any(type => type.IsOut);
    }

    public bool AreNeeded { get; }

    public bool CanStop(VehicleType type, int site) => ofSites[site]?[type.Number] != false;

    public bool CanServe(VehicleType type, int product, int from, int to) =>
        !AreNeeded
        || (
            ofProducts[product]?[type.Number] != false
            && CanStop(type, from)
            && CanStop(type, to)
            && canSetOut[type.Number]
            && (!type.IsOut || from == type.Origin?.Site)
        );

    public bool AreAlike(int product, int other) => !AreNeeded || ofProducts[product] == ofProducts[other];

    private BitArray? MaskOf(IReadOnlyList<string> needs)
    {
        if (needs.Count == 0)
        {
            return null;
        }

        string key = string.Join('\0', needs.Order(StringComparer.Ordinal));
        return masks.TryGetValue(key, out BitArray? known)
            ? known
            : masks[key] = new(Array.ConvertAll(ofTypes, skills => skills.IsSupersetOf(needs)));
    }
}
