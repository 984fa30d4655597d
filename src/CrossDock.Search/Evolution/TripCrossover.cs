using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>A part of another plan to take over: the trips by which <paramref name="Donor"/> serves these sites.</summary>
internal sealed record Graft(Candidate Donor, IReadOnlyList<int> Sites);

/// <summary>Crossover for both kinds of island: whole trips of other plans are added to a plan, and what they overlap gives way.</summary>
internal sealed class TripCrossover(SearchContext context, PriceParameters prices)
{
    private const int MostTrips = 12;

    private readonly Solution solution = context.Solution;
    private readonly Solution donor = new(context.Solution.Rules, new(context.Solution.Rules, context.Prices.Objectives, prices));

    /// <summary>Makes the parent with the grafts the context's solution.</summary>
    public void Apply(Candidate parent, IReadOnlyList<Graft> grafts)
    {
        SolutionCodec.Unpack(parent.Packed, solution);
        if (solution.Prices.IsTimed && grafts.Count > 0)
        {
            context.Evaluate();
            context.Adopt();
        }

        List<int> added = [];
        context.Moves.Tactics.KeepsPhases = true;
        foreach (Graft graft in grafts)
        {
            Unpack(graft.Donor);
            foreach (int id in graft.Sites.SelectMany(site => donor.Trips.Index.Visiting(site).ToArray()).Distinct().Take(MostTrips))
            {
                Trip trip = solution.Trips.Open(donor.Trips[id].Type);
                trip.CopyFrom(donor.Trips[id], withTimes: false);
                (trip.Vehicle, trip.Totals.Price, trip.Totals.Nudge) = (Problems.Problem.None, 0, 0);
                context.Moves.Recreate.Dispatcher.Dispatch(trip, trip.Type);
                added.Add(trip.Id);
            }
        }

        context.Moves.Tactics.KeepsPhases = false;
        context.Complete([.. added]);
    }

    /// <summary>For each of the sites, a hash of the trips that serve it: two plans agree on a site where these are equal.</summary>
    public long[] Signatures(Candidate plan, IReadOnlyList<int> sites)
    {
        Unpack(plan);
        long[] ofTrip = new long[donor.Trips.Capacity], signatures = new long[sites.Count];
        foreach (int id in donor.Trips.Index.All)
        {
            ofTrip[id] = donor.Trips[id].Fingerprint();
        }

        for (int part = 0; part < signatures.Length; part++)
        {
            foreach (int id in donor.Trips.Index.Visiting(sites[part]))
            {
                signatures[part] += ofTrip[id];
            }
        }

        return signatures;
    }

    private void Unpack(Candidate plan)
    {
        donor.Clear();
        donor.Work = 0;
        SolutionCodec.Unpack(plan.Packed, donor);
        solution.Work += donor.Work;
    }
}
