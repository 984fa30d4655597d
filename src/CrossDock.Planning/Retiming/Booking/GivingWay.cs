using CrossDock.Search;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Improves a timetable by who goes first: it times a party again together with a few that share its doors, goods or
/// room, in another order. Parties with given times take part only while a limit is broken or some have lost theirs.
/// </summary>
internal sealed class GivingWay(Timetable timetable)
{
    /// <summary>The same sheets always get the same times.</summary>
    private readonly Rng rng = new(1);

    private IReadOnlyList<Booking> Bookings => timetable.Bookings;

    public void Improve()
    {
        double[] score = timetable.Score;
        Concern concern = Concerned();
        for (int tries = 0; tries < concern.Tries && timetable.Work < Tuning.Retiming.MostWork; tries++)
        {
            Booking[] before = [.. Bookings];
            int party = concern.Parties[tries % concern.Parties.Length];
            double[]? next = Try(party, concern) ? timetable.Score : null;
            int gain = next is null ? -1 : Timetable.Compare(score, next);
            if (gain < 0 || (gain == 0 && !concern.IsPressed))
            {
                timetable.Restore(before);
                continue;
            }

            tries = gain > 0 && (!concern.IsPressed || Timetable.Compare(score[..2], next![..2]) > 0) ? -1 : tries;
            score = next!;
            concern = Concerned();
        }
    }

    private Concern Concerned()
    {
        int[] broken = Where(party => Bookings[party].Troubles.Count > 0 && timetable.Parties[party].FitsAlone);
        int[] moved = Where(party => Bookings[party].HasMoved);
        int[] edited = Where(IsEdited);
        return new(
            broken is [] ? [.. moved, .. edited] : broken,
            Tuning.Retiming.TriesIfBroken * broken.Length
                + Tuning.Retiming.TriesIfMoved * moved.Length
                + Tuning.Retiming.TriesOtherwise * edited.Length,
            IsBroken: broken.Length > 0,
            IsPressed: broken.Length + moved.Length > 0
        );
    }

    private bool IsEdited(int party) => timetable.Parties[party].Times == GivenTimes.None;

    private int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, Bookings.Count).Where(holds)];

    private bool Try(int party, Concern concern)
    {
        List<int> group = [party];
        bool reclaims = Bookings[party].HasMoved && rng.Chance(Tuning.Retiming.ReclaimRate);
        group.AddRange(reclaims ? Where(other => other != party && HasDoorOf(other, party)) : []);
        for (int more = reclaims ? 0 : rng.Next(Tuning.Retiming.MostNeighbours + 1); more > 0; more--)
        {
            int member = rng.Pick(group);
            int[] others = Where(other => !group.Contains(other) && (concern.IsPressed || IsEdited(other)));
            rng.Shuffle(others.AsSpan());
            IEnumerable<int> ahead = rng.Chance(Tuning.Retiming.AheadRate)
                ? others.Where(other => WaitsFor(member, other))
                : [];
            group.AddRange(ahead.Concat(others.Where(other => Meet(member, other))).Take(1));
        }

        // As they were found, each goes before the one that it waited for.
        int[] order = [.. group];
        rng.Shuffle(order.AsSpan(rng.Chance(Tuning.Retiming.ShuffleRate) ? 0 : order.Length));
        Attempt Varied(Attempt attempt) =>
            attempt with
            {
                IsAnew = rng.Chance(Tuning.Retiming.AnewRate),
                When = rng.Chance(Tuning.Retiming.ScatterRate) ? rng.NextDouble() : 0,
            };
        return timetable.TryRebook(order, (each, usual) =>
            concern.IsBroken && !reclaims && group.Contains(each) ? Varied(usual) : usual
        );
    }

    /// <summary>Whether one party is at a door at about the time when another was to be there.</summary>
    private bool HasDoorOf(int holder, int party) =>
        timetable
            .Parties[party]
            .GivenDoors.Any(wanted =>
                Bookings[holder]
                    .Doors.Any(door =>
                        door.Site == wanted.Site
                        && door.Start < wanted.End + TruckParty.Rounding
                        && door.End > wanted.Start - TruckParty.Rounding
                    )
            );

    /// <summary>Whether a truck, even at its earliest, waits for the other's door, goods or room.</summary>
    private bool WaitsFor(int truck, int other)
    {
        Span<Visit> visits = Bookings[truck].Route is { } route ? route.Visits : [];
        for (int number = 1; number < visits.Length - 1; number++)
        {
            Visit visit = visits[number];
            double arrival = visits[number - 1].Earliest + visits[number - 1].Minutes + visit.Travel;
            double ready = Math.Max(arrival, visit.Release);
            bool IsInTheWay(DoorTime door) =>
                door.Site == visit.Site && door.Start < visit.Earliest && door.End > ready;
            bool IsAwaited(Handover giving) => Math.Abs(giving.Time - visit.Release) < Shift.Grace;
            if (
                visit.Earliest > arrival + Shift.Grace
                && (Bookings[other].Doors.Any(IsInTheWay) || Bookings[other].Handovers.Any(IsAwaited))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the other has a door that the one might want, or they share a pool or a dock's room.</summary>
    private bool Meet(int one, int other) =>
        Bookings[one]
            .Doors.Any(own =>
                Bookings[other]
                    .Doors.Any(door =>
                        door.Site == own.Site
                        && door.Start <= Bookings[one].End
                        && door.End >= timetable.Parties[one].Soonest.Begin
                    )
            )
        || timetable
            .Parties[one]
            .Soonest.Handovers.Any(own =>
                timetable.Parties[other].Soonest.Handovers.Any(handover => handover.Ledger == own.Ledger)
            );

    /// <summary>The parties to begin with, and for how many tries without a gain.</summary>
    /// <param name="IsPressed">Whether a limit is broken, or any party has lost its given times.</param>
    private sealed record Concern(int[] Parties, int Tries, bool IsBroken, bool IsPressed);
}
