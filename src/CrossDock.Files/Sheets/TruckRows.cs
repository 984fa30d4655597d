using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// What a sheet of trucks has beyond their fields: a law that fills their limits, and whether each is on the road.
/// </summary>
internal sealed class TruckRows(Customs customs)
{
    private const string NoLaw = "none";

    private int restless;

    public static Field Law { get; } =
        new(
            "law",
            FieldKind.Text,
            "eu (also for the United Kingdom), us or none: "
                + "it fills those of the limits on rests, work, driving and duty "
                + "that are empty."
        )
        {
            OneOf = [.. DrivingLaw.All.Select(law => law.Name), NoLaw],
        };

    public static Field Shift { get; } = new("shift", FieldKind.Window, "Its from and its until in one cell.");

    public static Field[] Fields { get; } =
    [
        .. Lists.Trucks.Fields,
        Law,
        Shift,
        new("available", FieldKind.Flag, "No: it is off the road, and not planned. Default: yes."),
    ];

    /// <summary>What to write under law so that the truck reads back as it is; null if nothing is needed.</summary>
    public static string? LawOf(Truck truck) =>
        ByRests(truck) is not { } law ? null
        : law.Fill(truck) == truck ? law.Name
        : NoLaw;

    /// <summary>Null for a row that is no truck today.</summary>
    public Truck? Complete(Truck truck, TableRow row)
    {
        if (row["count"] is 0 || row["available"] is false)
        {
            customs.Met.Note(
                $"{row.PlaceOf(null)} {(row["count"] is 0 ? "has a count of 0" : "is not available")}, and "
                    + "is no truck"
            );
            return null;
        }

        if (row["shift"] is Window shift)
        {
            truck = truck with { From = row.Number("from") ?? shift.Open, Until = truck.Until ?? shift.Close };
        }

        string? named = row["law"] as string;
        DrivingLaw? law =
            named is not null ? DrivingLaw.All.FirstOrDefault(known => known.Name == named)
            : ByRests(truck) is { } implied && customs.Assumes(Assumed(implied)) ? implied
            : null;
        restless += named is null && truck.BreakTime is null ? Math.Max(0, truck.Count) : 0;
        truck = law is null
            ? truck
            : law.Fill(truck) with
            {
                HandlingRests = row["handlingRests"] as bool? ?? law.HandlingRests,
            };
        if (!row.Table.Requires("capacity") && row["capacity"] is null)
        {
            // Its faults are those of the payload.
            row.Unreadable.Add("capacity");
            return truck with { Capacity = truck.MaxWeight > 0 ? truck.MaxWeight.Value : 1 };
        }

        return truck;
    }

    public void NoteLackOfRests(IReadOnlyList<Truck> trucks)
    {
        string who =
            restless == trucks.Sum(truck => (long)truck.Count) ? "the plan has"
            : restless == 1 ? "1 truck has"
            : $"{Count(restless)} trucks have";
        _ =
            restless > 0
            && customs.Assumes(
                new(
                    "rests",
                    NoLaw,
                    $"{who} no rests and no law on drivers' hours",
                    "give the trucks a column law, with eu or us"
                )
            );
    }

    private static DrivingLaw? ByRests(Truck truck) =>
        DrivingLaw.All.FirstOrDefault(law => (truck.BreakAfter, truck.BreakTime) == (law.BreakAfter, law.BreakTime));

    private static Assumption Assumed(DrivingLaw law) =>
        new(
            "law",
            law.Name,
            $"a rest of {Number(law.BreakTime)} minutes after {Number(law.BreakAfter)} brings the law {law.Name}, with "
                + (law.MaxWork is { } work ? $"{Number(work / 60)} h of work between rests and " : "")
                + $"{Number(law.MaxDrive / 60)} h of driving a day",
            "for no more than the rests, give the trucks a column law with none"
        );
}
