using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// When each inbound trailer is unloaded. It books a door and room as a route does, and its goods are ready when it is
/// done. One that has no slot starts at infinity.
/// </summary>
internal sealed class TrailerSlots
{
    private readonly Problem problem;
    private readonly Reservations reservations;
    private readonly int[][] sourcesOf;
    private readonly double[] volumes;
    private readonly double[] starts;
    private readonly double[] ready;
    private readonly Stack<(int Trailer, double Start)> journal = [];

    public TrailerSlots(Problem problem, Reservations reservations)
    {
        this.problem = problem;
        this.reservations = reservations;
        int[] all = [.. Enumerable.Range(0, problem.Trailers.Length)];
        ILookup<int, int> byTrailer = Enumerable
            .Range(0, problem.Sources.Length)
            .ToLookup(source => problem.Sources[source].Trailer);
        sourcesOf = Array.ConvertAll(all, trailer => byTrailer[trailer].ToArray());
        volumes = Array.ConvertAll(sourcesOf, sources =>
            sources
                .Select(source => problem.Sources[source])
                .Sum(source => source.Quantity * problem.Commodities[source.Product].Product.Size)
        );
        starts = Array.ConvertAll(problem.Trailers, trailer => trailer.Earliest);
        ready = Array.ConvertAll(problem.Sources, source => source.Ready);
        Movable = Array.FindAll(all, trailer =>
            problem.Trailers[trailer].Site is var dock
            && (reservations.Doors[dock] is not null || reservations.RoomAt(dock) is not null)
        );
        Array.ForEach(Movable, trailer => Count(trailer, 1));
    }

    /// <summary>Those that can be in anybody's way. The others are unloaded as soon as they may be.</summary>
    public int[] Movable { get; }

    /// <summary>By trailer.</summary>
    public ReadOnlySpan<double> Starts => starts;

    /// <summary>By source, with or without a trailer: when it can be loaded.</summary>
    public ReadOnlySpan<double> Ready => ready;

    /// <summary>How many have no slot.</summary>
    public int Unbooked { get; private set; }

    /// <summary>In capacity units.</summary>
    public double Volume(int trailer) => volumes[trailer];

    public void Book(int trailer, double start)
    {
        journal.Push((trailer, starts[trailer]));
        Set(trailer, start);
    }

    public void Unbook(int trailer) => Book(trailer, double.PositiveInfinity);

    public void Commit() => journal.Clear();

    public void RollBack()
    {
        while (journal.TryPop(out (int Trailer, double Start) old))
        {
            Set(old.Trailer, old.Start);
        }
    }

    private void Set(int trailer, double start)
    {
        Count(trailer, -1);
        starts[trailer] = start;
        Count(trailer, 1);
        foreach (int source in sourcesOf[trailer])
        {
            double transfer = problem.Commodities[problem.Sources[source].Product].TransferTime;
            ready[source] = start + problem.Trailers[trailer].Minutes + transfer;
        }
    }

    private void Count(int trailer, int sign)
    {
        (int dock, _, double minutes) = problem.Trailers[trailer];
        double start = starts[trailer];
        int holder = Ledger.Entry.Fixed - 1 - trailer;
        if (double.IsPositiveInfinity(start))
        {
            Unbooked += sign;
            return;
        }

        if (minutes > 0)
        {
            reservations.Doors[dock]?.Book(holder, start, start + minutes, sign);
        }

        if (sign > 0)
        {
            reservations.RoomAt(dock)?.Add(holder, start, -volumes[trailer]);
        }
        else
        {
            reservations.RoomAt(dock)?.Remove(holder);
        }
    }
}
