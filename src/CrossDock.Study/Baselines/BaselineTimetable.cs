using System.Runtime.InteropServices;
using CrossDock.Model;

namespace CrossDock.Study.Baselines;

/// <summary>
/// Times trips one after another, each stop as early as doors and goods allow, and adds up the objectives.
/// </summary>
internal sealed class BaselineTimetable(BaselineProblem problem, BaselineGoods goods)
{
    private const double Slack = 1e-7;

    private readonly DoorBook?[] doors =
    [
        .. problem.Sites.Select(site =>
            site.DoorLimit is int limit && limit < problem.Trucks.Length ? new DoorBook(limit) : null
        ),
    ];

    private readonly List<(double Time, double Change)>?[] storage =
    [
        .. problem.Sites.Select(site => site.Storage is null ? null : new List<(double, double)>()),
    ];

    private readonly double[] clocks = new double[problem.Trucks.Length];
    private readonly bool[] used = new bool[problem.Trucks.Length];
    private readonly bool[] opened = new bool[problem.Sites.Length];
    private readonly double[] totals = new double[Objectives.All.Count];
    private double violation;
    private int position;

    /// <summary>Set when the stops themselves are wanted, and not only the totals.</summary>
    public BaselineRecord? Record { get; init; }

    /// <summary>When the truck is next free at its home dock.</summary>
    public double Clock(int truck) => clocks[truck];

    public double Total(Objective objective) => totals[(int)objective];

    public void Reset()
    {
        Array.ForEach(doors, site => site?.Clear());
        Array.ForEach(storage, changes => changes?.Clear());
        Array.Clear(used);
        Array.Clear(opened);
        Array.Clear(totals);
        violation = 0;
        for (int truck = 0; truck < clocks.Length; truck++)
        {
            clocks[truck] = problem.Trucks[truck].Kind.From;
        }
    }

    public void Add(int truck, BaselineTrip trip)
    {
        (_, Truck kind, int home) = problem.Trucks[truck];
        position = home;
        if (!used[truck])
        {
            used[truck] = true;
            totals[(int)Objective.Trucks]++;
            totals[(int)Objective.Cost] += kind.FixedCost + Open(home);
            Record?.Pass(truck, home, clocks[truck]);
        }

        Handle(truck, CollectionsMarshal.AsSpan(trip.Loads), loading: true, trip.Ready);
        Handle(truck, CollectionsMarshal.AsSpan(trip.Unloads), loading: false, ready: 0);
        if (position != home)
        {
            Drive(truck, home);
            Record?.Pass(truck, home, clocks[truck]);
        }

        totals[(int)Objective.Makespan] = Math.Max(Total(Objective.Makespan), clocks[truck]);
        if (clocks[truck] > kind.Until + Slack)
        {
            violation += clocks[truck] - kind.Until.GetValueOrDefault();
            Record?.BreakShift(truck);
        }

        Record?.EndTrip(trip);
    }

    /// <summary>The minutes past closing times and shifts, plus the most by which each dock overflows.</summary>
    public double Violation()
    {
        double overflow = 0;
        foreach (int dock in problem.Docks)
        {
            if (storage[dock] is not { } changes)
            {
                continue;
            }

            double level = problem.SupplyAt[dock].Sum(stock => problem.Supplied[stock.Row] * stock.Size);
            double peak = level;
            changes.Sort();
            foreach ((_, double change) in changes)
            {
                peak = Math.Max(peak, level += change);
            }

            if (peak > problem.Sites[dock].Storage + Slack)
            {
                overflow += peak - problem.Sites[dock].Storage.GetValueOrDefault();
                Record?.BreakStorage(dock);
            }
        }

        return violation + overflow;
    }

    private void Handle(int truck, ReadOnlySpan<BaselineLine> lines, bool loading, double ready)
    {
        while (!lines.IsEmpty)
        {
            int count = 1;
            while (count < lines.Length && lines[count].Site == lines[0].Site)
            {
                count++;
            }

            Stop(truck, lines[..count], loading, ready);
            lines = lines[count..];
        }
    }

    private void Stop(int truck, ReadOnlySpan<BaselineLine> lines, bool loading, double ready)
    {
        int at = lines[0].Site;
        Site site = problem.Sites[at];
        double minutes = site.StopTime;
        double volume = 0;
        foreach (BaselineLine line in lines)
        {
            Product product = problem.Products[line.Product];
            minutes += line.Quantity * (loading ? product.LoadTime : product.UnloadTime);
            volume += line.Quantity * product.Size;
        }

        Drive(truck, at);
        double arrive = clocks[truck];
        double start = Math.Max(Math.Max(arrive, ready), site.Open);
        start = minutes > 0 && doors[at] is { } door ? door.Reserve(start, minutes) : start;
        double depart = clocks[truck] = start + minutes;
        totals[(int)Objective.Waiting] += start - arrive;
        totals[(int)Objective.WorkTime] += minutes;
        totals[(int)Objective.Cost] += Open(at);
        storage[at]?.Add(loading ? (depart, -volume) : (start, volume));
        Record?.Stop(truck, lines, loading, arrive, start, depart);
        if (depart > site.Close + Slack)
        {
            violation += depart - site.Close.GetValueOrDefault();
            Record?.BreakHours(at);
        }

        if (!loading)
        {
            Unloaded(lines, depart);
        }
    }

    private void Unloaded(ReadOnlySpan<BaselineLine> lines, double depart)
    {
        foreach (BaselineLine line in lines)
        {
            if (line.Row >= 0)
            {
                totals[(int)Objective.Tardiness] += line.Quantity * Math.Max(0, depart - problem.Due[line.Row]);
                continue;
            }

            Product product = problem.Products[line.Product];
            totals[(int)Objective.Cost] += line.Quantity * product.TransferCost;
            totals[(int)Objective.WorkTime] += product.TransferTime;
            goods.Store(line.Site, line.Product, line.Quantity, depart + product.TransferTime);
        }
    }

    private void Drive(int truck, int to)
    {
        if (position == to)
        {
            return;
        }

        Truck kind = problem.Trucks[truck].Kind;
        double distance = problem.Distances[position][to];
        double minutes = problem.Index.Instance.Times?[position][to] ?? 60 * distance / kind.Speed;
        totals[(int)Objective.Legs]++;
        totals[(int)Objective.Cost] += distance * kind.CostPerDistance + kind.CostPerLeg;
        totals[(int)Objective.WorkTime] += minutes;
        clocks[truck] += minutes;
        position = to;
    }

    /// <summary>The site's opening cost if this is its first use.</summary>
    private double Open(int site)
    {
        double cost = opened[site] ? 0 : problem.Sites[site].OpenCost;
        opened[site] = true;
        return cost;
    }
}
