using CrossDock.Cluster;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>A variant of a run's day, said without a file.</summary>
internal sealed record DayChange
{
    private const int LongestName = 120;

    /// <summary>By default, what it changes.</summary>
    public string? Name { get; init; }

    public IReadOnlyList<FleetChange> Trucks { get; init; } = [];

    public IReadOnlyList<DoorChange> Doors { get; init; } = [];

    public NewDock? Dock { get; init; }

    public (Variant Variant, IReadOnlyList<Fault> Notes) Of(Instance day, string place)
    {
        AllFaults input = new();
        List<string> said = [];
        void Apply(IChange? change, string where)
        {
            day = input.Try(() =>
            {
                (Instance changed, string words) = (
                    change ?? throw new BadInputException(where, "is null; must be a change")
                ).On(day, where);
                said.Add(words);
                return changed;
            }) ?? day;
        }

        // The dock comes first, as its trucks are of the types that the day had.
        IReadOnlyList<Fault> notes = Dock?.Notes(day) ?? [];
        if (Dock is not null)
        {
            Apply(Dock, $"{place}.dock");
        }

        Trucks.Index().ToList().ForEach(each => Apply(each.Item, $"{place}.trucks[{each.Index}]"));
        Doors.Index().ToList().ForEach(each => Apply(each.Item, $"{place}.doors[{each.Index}]"));
        input.ThrowIfAny();
        if (said.Count == 0)
        {
            throw new BadInputException(place, "changes nothing; give trucks, doors or dock");
        }

        string name = string.IsNullOrWhiteSpace(Name) ? string.Join(", ", said) : Name.Trim();
        return (new(name.Length > LongestName ? name[..LongestName] + "…" : name, day), notes);
    }
}

internal interface IChange
{
    /// <summary>The changed day, and the change in a few words.</summary>
    (Instance Day, string Words) On(Instance day, string place);
}

/// <summary>More trucks of a type, or fewer. A type is all the trucks that differ only in their ids.</summary>
/// <param name="Truck">The id of any row of the type.</param>
/// <param name="Change">Below 0 for fewer.</param>
internal sealed record FleetChange(string Truck, int Change) : IChange
{
    public (Instance Day, string Words) On(Instance day, string place)
    {
        Truck named = Row(day, Truck, place);
        int present = day.Trucks.Where(row => AreAlike(row, named)).Sum(row => row.Count);
        if (Change == 0 || Change < -present || Change > Limits.Trucks)
        {
            throw new BadInputException(
                $"{place}.change",
                Change < 0
                    ? $"the day has only {present} like '{Truck}', so there cannot be {-(long)Change} fewer"
                    : $"is {Change}; must be from 1 to {Limits.Trucks}, or below 0 for fewer trucks"
            );
        }

        // The named row goes last, so that the type keeps its name.
        Dictionary<string, int> counts = [];
        int left = -Change;
        IEnumerable<Truck> others = day.Trucks.Where(row => Change < 0 && row.Id != Truck && AreAlike(row, named));
        foreach (Truck row in others.Reverse().Append(named))
        {
            int taken = Math.Min(left, row.Count);
            counts[row.Id] = row.Count - taken;
            left -= taken;
        }

        IEnumerable<Truck> fleet = day.Trucks.Select(row =>
            row with
            {
                Count = counts.GetValueOrDefault(row.Id, row.Count),
            }
        );
        string type = present == named.Count && present > 1 ? Truck : $"like {Truck}";
        return (
            day with
            {
                Trucks = [.. fleet.Where(row => row.Count > 0)],
            },
            $"{Math.Abs(Change)} {(Change < 0 ? "fewer" : "more")} {type}"
        );
    }

    public static Truck Row(Instance day, string id, string place) =>
        day.Trucks.FirstOrDefault(row => row.Id == id)
        ?? throw new BadInputException($"{place}.truck", $"there is no truck '{id}'; give the id of a row of trucks");

    private static bool AreAlike(Truck one, Truck other) =>
        one.Skills.ToHashSet().SetEquals(other.Skills)
        && one with { Id = other.Id, Count = other.Count, Skills = other.Skills } == other;
}

/// <param name="Doors">How many the site then has.</param>
internal sealed record DoorChange(string Site, int Doors) : IChange
{
    public (Instance Day, string Words) On(Instance day, string place)
    {
        Site site = day.Sites.FirstOrDefault(row => row.Id == Site)
            ?? throw new BadInputException($"{place}.site", $"there is no site '{Site}'");
        if (Doors < 1 || Doors == site.DoorLimit)
        {
            throw new BadInputException(
                $"{place}.doors",
                Doors < 1 ? $"is {Doors}; must be at least 1" : $"'{Site}' has {Doors} already"
            );
        }

        string words = site.DoorLimit is not { } before
            ? $"{DoorCount(Doors)} at {Site}"
            : $"{DoorCount(Math.Abs(Doors - before))} {(Doors < before ? "fewer" : "more")} at {Site}";
        Site[] sites = [.. day.Sites.Select(row => row.Id == Site ? row with { Doors = Doors } : row)];
        return (day with { Sites = sites }, words);
    }

    private static string DoorCount(int doors) => doors == 1 ? "1 door" : $"{doors} doors";
}
