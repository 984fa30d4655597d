using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Books a route at another time of day. That mostly costs nothing, and frees its doors and its goods for others.
/// </summary>
internal sealed class TimeShift(MoveKit kit) : Move(kit)
{
    public override double Prior =>
        (Solution.Prices.IsTimed && Solution.Reservations.HasDoors)
        || Problem.HasChoice
        || Problem.HasPickups
        || Problem.Docks.Length > 1
            ? Priors.TimeShift
            : 0;

    public override bool Make(double allowance)
    {
        Route draft = Solution.Draft(AnyRoute());
        if (!Kit.Builder.TryPrice(draft, mayBeLate: false))
        {
            Solution.Discard(draft);
            return false;
        }

        Kit.Builder.Book(draft, Rng.Chance(0.5) ? Rng.Next(2) : Rng.NextDouble());
        return true;
    }
}
