namespace CrossDock.Model;

/// <summary>The need of a door for some time.</summary>
/// <param name="wish">The door that it had before; 0 for none.</param>
/// <param name="worth">The harm of giving it another.</param>
internal sealed class DoorClaim(double start, double end, int wish, double worth)
{
    public double Start => start;

    public double End => end;

    public int Wish => wish;

    public double Worth => worth;

    /// <summary>The same truck's claim just before, whose door it stays at if it can.</summary>
    public DoorClaim? Follows { get; init; }

    /// <summary>The claim that follows this one.</summary>
    public DoorClaim? Next { get; set; }

    public int Door { get; set; }
}

/// <summary>Gives out a site's doors in the order of time: to each claim the free one that harms least.</summary>
internal sealed class DoorSweep(IEnumerable<DoorClaim> all, int? doorLimit)
{
    /// <summary>How often a choice may be taken back.</summary>
    private const int Retreats = 20_000;

    /// <summary>The harm of changing doors between an unloading and a loading: less than any door's worth.</summary>
    private const double Shunt = 0.001;

    private readonly DoorClaim[] claims = [.. all.OrderBy(claim => claim.Start).ThenBy(claim => claim.End)];
    private readonly int limit = doorLimit ?? int.MaxValue;
    private readonly Dictionary<int, double> freeAt = [];

    private bool HasWishes { get; set; }

    /// <param name="spared">A harm that is done only if no way around it is found.</param>
    public void Assign(double spared)
    {
        HasWishes = claims.Any(claim => claim.Wish > 0);
        if (!TryAssign(spared))
        {
            TryAssign(double.PositiveInfinity);
        }
    }

    private bool TryAssign(double spared)
    {
        freeAt.Clear();
        Stack<(IEnumerator<int> Doors, double WasFreeAt)> made = [];
        IEnumerator<int>? doors = null;
        for (int retreats = 0; made.Count < claims.Length; )
        {
            DoorClaim claim = claims[made.Count];
            doors ??= Options(made.Count, spared).GetEnumerator();
            if (doors.MoveNext())
            {
                claim.Door = doors.Current;
                made.Push((doors, freeAt.GetValueOrDefault(claim.Door)));
                freeAt[claim.Door] = Math.Max(made.Peek().WasFreeAt, claim.End);
                doors = null;
            }
            else if (retreats++ < Retreats && made.TryPop(out (IEnumerator<int> Doors, double WasFreeAt) last))
            {
                doors = last.Doors;
                freeAt[doors.Current] = last.WasFreeAt;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The least harmful first; of those its own door, the one that it stands at, then the lowest.</summary>
    private IEnumerable<int> Options(int place, double spared)
    {
        DoorClaim claim = claims[place];
        Dictionary<int, double> wanted = Wanted(place);
        bool IsFree(int door) =>
            door > 0 && door <= limit && freeAt.GetValueOrDefault(door) <= claim.Start + Tolerance.Minutes;

        // The loss of a door that is taken has been counted by the claim that took it.
        double own = IsFree(claim.Wish) ? claim.Worth : 0;
        double Harm(int door) => wanted.GetValueOrDefault(door) + (door == claim.Wish ? 0 : own);
        IEnumerable<int> free = Enumerable
            .Range(1, Math.Min(limit, freeAt.Count + wanted.Count + 2))
            .Prepend(claim.Follows?.Door ?? 0)
            .Prepend(claim.Wish)
            .Where(IsFree)
            .Distinct();

        // Only a stop that takes no time finds every door of a valid plan busy.
        free = free.DefaultIfEmpty(Math.Clamp(claim.Wish, 1, limit));
        foreach (
            int door in free.Where(door => Harm(door) == 0)
                .Concat(free.Where(door => Harm(door) > 0 && Harm(door) < spared).OrderBy(Harm))
        )
        {
            yield return door;
        }
    }

    /// <summary>What each door is worth to the claims that begin while this one, or its next, lasts.</summary>
    private Dictionary<int, double> Wanted(int place)
    {
        DoorClaim claim = claims[place];
        Dictionary<int, double> wanted = [];
        foreach (DoorClaim later in claims.AsSpan(HasWishes ? place + 1 : claims.Length))
        {
            if (later.Start + Tolerance.Minutes >= (claim.Next ?? claim).End)
            {
                break;
            }

            double harm =
                later.Start + Tolerance.Minutes < claim.End ? later.Worth
                : later == claim.Next ? 0
                : Shunt;
            wanted[later.Wish] = wanted.GetValueOrDefault(later.Wish) + harm;
        }

        return wanted;
    }
}
