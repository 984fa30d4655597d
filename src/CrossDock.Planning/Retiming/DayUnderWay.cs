using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Replanning;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// A plan of a re-planned day, of which only what comes after the moment of the re-plan can be edited.
/// </summary>
internal sealed class DayUnderWay
{
    private readonly RemainingDay remaining;
    private readonly InstanceIndex index;

    /// <exception cref="BadInputException">The instance contradicts the past.</exception>
    public DayUnderWay(InstanceIndex whole, Replanned replanned, Plan plan)
    {
        Plan = plan;
        Situation = new(whole, replanned.Reports.Count > 0 ? replanned : WithDelays(replanned, plan));
        remaining = new(
            Situation,
            new(Leeway: 0) { Granted = plan.Overruns, Marooned = [.. Situation.Marooned(plan)] }
        );
        index = new(remaining.Instance);
    }

    public Plan Plan { get; }

    public Situation Situation { get; }

    /// <summary>Limits may be passed in it as far as the plan does.</summary>
    public RetimingScope Scope => field ??= new(index, remaining);

    /// <summary>What the plan has yet to do.</summary>
    public Plan Remainder => Plan with { Trucks = [.. remaining.Cut(Plan)] };

    /// <summary>
    /// Each begins with what its truck carries. A truck on the road turns off it if its rows go elsewhere.
    /// </summary>
    public List<SheetRoute> Routes(PastRows rows)
    {
        IEnumerable<TripRow> cargo = remaining
            .Positions.SelectMany(position =>
                TripSheet.Of([new(position.State.Name, [remaining.Loading(position)])]).Rows
            )
            .Select((row, place) => row with { Number = -1 - place });
        return SheetRoute.Of(cargo.Concat(rows.ToCome), index);
    }

    /// <summary>
    /// A front without reports has its delays only on the legs that leave the past; a truck without such a leg has only
    /// its hold.
    /// </summary>
    private static Replanned WithDelays(Replanned replanned, Plan plan)
    {
        double? Delay(Plan of, string truck) =>
            of
                .Trucks.FirstOrDefault(tour => tour.Truck == truck)
                ?.Stops.ElementAtOrDefault(replanned.StopsDone(truck))
                ?.Delay;
        return replanned with
        {
            Holds =
            [
                .. from hold in replanned.Holds
                let delay = Delay(plan, hold.Truck) - (Delay(replanned.Driven, hold.Truck) ?? 0)
                    ?? hold.Until - replanned.Now
                select hold with
                {
                    Delay = Math.Max(0, delay),
                },
            ],
        };
    }
}
