namespace CrossDock.Search.Moves;

/// <summary>Tries a few unserved orders again, and makes room near one of them.</summary>
internal sealed class Revival(MoveKit kit, StringRemoval strings) : Move(kit)
{
    public override double Prior => Solution.Accounts.ServesAll ? 0 : Priors.Revival;

    public override bool Make(double allowance)
    {
        ReadOnlySpan<int> missing = Solution.Accounts.Missing;
        int order = missing.IndexOfAnyExcept(0);
        if (order < 0)
        {
            return false;
        }

        for (int count = 1 + Rng.Next(Parameters.Ruin.MostRevivedOrders), first = order; count > 0; count--)
        {
            int from = Rng.Next(missing.Length);
            int ahead = missing[from..].IndexOfAnyExcept(0);
            order = ahead < 0 ? first : from + ahead;
            Kit.Backlog.Revive(order);
        }

        // What stands in the way may be anywhere: at the order's site, at its source, or on any truck that could go.
        int[] sources = Problem.Commodities[Problem.Orders[order].Product].Sources;
        strings.Around(
            Rng.Next(4) switch
            {
                0 when sources.Length > 0 => Problem.Sources[Rng.Pick(sources)].Site,
                1 when !Solution.Index.All.IsEmpty => AnySite(AnyRoute()),
                _ => Problem.Orders[order].Site,
            }
        );
        return true;
    }
}
