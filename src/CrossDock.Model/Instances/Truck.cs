using System.Globalization;

namespace CrossDock.Model;

/// <summary>One truck, or <see cref="Count"/> alike.</summary>
public sealed record Truck(string Id, double Capacity)
{
    public int Count { get; init; } = 1;

    /// <summary>Kilometres an hour.</summary>
    public double Speed { get; init; } = 60;

    public double CostPerDistance { get; init; } = 1;

    public double CostPerLeg { get; init; }

    /// <summary>Paid if the truck is used.</summary>
    public double FixedCost { get; init; }

    /// <summary>The dock where it starts; null for the first dock.</summary>
    public string? Home { get; init; }

    /// <summary>The dock where its day ends; null for its home.</summary>
    public string? End { get; init; }

    public double From { get; init; }

    public double? Until { get; init; }

    /// <summary>Payload in kilograms.</summary>
    public double? MaxWeight { get; init; }

    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>Most minutes from the truck's first arrival to its last departure.</summary>
    public double? MaxDuty { get; init; }

    /// <summary>For each hour of duty.</summary>
    public double CostPerHour { get; init; }

    /// <summary>Most minutes of driving between rests.</summary>
    public double? BreakAfter { get; init; }

    /// <summary>The length of a rest.</summary>
    public double? BreakTime { get; init; }

    /// <summary>Most minutes of driving and handling between rests.</summary>
    public double? MaxWork { get; init; }

    /// <summary>Most minutes of driving in the day.</summary>
    public double? MaxDrive { get; init; }

    /// <summary>
    /// Whether handling of <see cref="BreakTime"/> or more is a rest from driving, though not from work.
    /// </summary>
    public bool HandlingRests { get; init; }

    /// <summary>A truck whose duty spans it begins a rest within it.</summary>
    public Window? BreakWindow { get; init; }

    /// <summary>
    /// Last in, first out: away from a dock it unloads nothing from behind goods that were loaded later.
    /// </summary>
    public bool RearLoaded { get; init; }

    /// <summary>A hired truck, which may end at any stop.</summary>
    public bool OneWay { get; init; }

    /// <summary>The names that plans use: the id, or <c>ID#1</c> … <c>ID#n</c> when there are several.</summary>
    public IEnumerable<string> Names() =>
        Count == 1
            ? [Id]
            : Enumerable
                .Range(1, Count)
                .Select(number => string.Create(CultureInfo.InvariantCulture, $"{Id}#{number}"));
}
