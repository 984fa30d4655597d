using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>What makes an instance well-formed. Whether its demand can be served is another question.</summary>
internal static class InstanceRules
{
    /// <summary>
    /// Every fault, each placed by its JSON path; none for an instance that can be indexed and searched.
    /// </summary>
    public static IReadOnlyList<Fault> Faults(Instance instance) =>
        [.. Find(instance).Select(fault => fault.Located(place => place.ToString()))];

    /// <summary>
    /// As <see cref="Faults(Instance)"/>, and for a well-formed instance the rows that keep an order without a drop
    /// cost from every truck: a skill that none has, too much weight, no road. A partial plan leaves such orders out
    /// instead.
    /// </summary>
    public static IReadOnlyList<Fault> Faults(Instance instance, bool partial) =>
        Faults(instance) is var faults && (partial || faults.Count > 0)
            ? faults
            : [.. new Misfits(new(instance)).Blocking().Select(fault => fault.Located(place => place.ToString()))];

    internal static IEnumerable<InstanceFault> Find(Instance instance)
    {
        InstanceFault[] tooLong =
        [
            .. TooLong("sites", instance.Sites.Count),
            .. TooLong("products", instance.Products.Count),
            .. TooLong("supply", instance.Supply.Count),
            .. TooLong("demand", instance.Demand.Count),
            .. TooLong("trucks", instance.Trucks.Count),
            .. TooLong("trailers", instance.Trailers.Count),
        ];
        return tooLong.Length > 0
            ? tooLong
            : ValueRules
                .Faults(instance)
                .Concat(GeographyRules.Faults(instance))
                .Concat(new ReferenceRules(instance).Faults())
                .Concat(TotalRules.Faults(instance));
    }

    internal static int MostRows(string list) =>
        list switch
        {
            "sites" or "distances" or "times" => Limits.Sites,
            "trucks" or "trailers" => Limits.Trucks,
            _ => Limits.Rows,
        };

    internal static string TooManyRows(string list) =>
        $"has more than {Count(MostRows(list))} rows, which is the limit";

    private static IEnumerable<InstanceFault> TooLong(string list, int rows) =>
        rows > MostRows(list) ? [new(new(list), TooManyRows(list))] : [];
}
