using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>The jobs that a ruin has left for the recreate step.</summary>
internal sealed class Backlog(RuleBook rules)
{
    private readonly Problem problem = rules.Problem;
    private readonly int[] latestAtSite = new int[rules.Problem.Sites.Length], latestForOrder = new int[rules.Problem.Orders.Length];
    private Job[] jobs = [];

    public int Count { get; private set; }

    /// <summary>How many times goods have been added; a measure of a ruin's size.</summary>
    public int Removals { get; private set; }

    public Job this[int number] => jobs[number];

    public void Clear() => (Count, Removals) = (0, 0);

    public void AddOpen(int order, int units)
    {
        ref readonly Order row = ref problem.Orders[order];
        Add(new(problem, row.Product, Problem.None, order, units), Problem.None, row.Site, ref latestForOrder[order]);
    }

    /// <summary>Adds goods whose source or pool is already claimed.</summary>
    public void Add(in Parcel parcel, int from, int to) => Add(parcel, from, to, ref latestAtSite[problem.IsDock(to) ? from : to]);

    private void Add(in Parcel parcel, int from, int to, ref int latest)
    {
        if (latest >= Count || !jobs[latest].Admits(parcel, from, to))
        {
            if (Count == jobs.Length)
            {
                jobs = [.. jobs, .. Enumerable.Range(0, Math.Max(128, Count)).Select(_ => new Job(rules))];
            }

            jobs[latest = Count++].Reset(from, to);
        }

        jobs[latest].Add(parcel);
        Removals++;
    }
}
