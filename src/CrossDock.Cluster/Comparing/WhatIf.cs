using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// Variants of a day, planned side by side. One that is only looser than another never comes out dearer.
/// </summary>
/// <param name="Variants">In the order in which they were given.</param>
/// <param name="Stopped">Whether it was cancelled before all searches were done.</param>
/// <param name="Bugs">As <see cref="SolveOutcome.Bugs"/>, of all searches.</param>
public sealed record WhatIf(IReadOnlyList<VariantOutcome> Variants, bool Stopped, IReadOnlyList<string> Bugs)
{
    /// <summary>
    /// Each variant is searched twice from nothing, which shows the noise, and then from the plans of all.
    /// </summary>
    public const int SearchesEach = 3;

    public const int MostVariants = 12;

    /// <summary>As the other overload, with the searches in this process.</summary>
    public static Task<WhatIf> CompareAsync(
        IReadOnlyList<Variant> variants,
        SearchSettings settings,
        CancellationToken cancellation = default
    ) =>
        CompareAsync(
            variants,
            settings,
            (search, stop) =>
                LocalSolver.SolveAsync(
                    search.Variant.Instance,
                    search.Settings,
                    new() { StartFrom = search.Start },
                    stop
                ),
            cancellation
        );

    /// <summary>
    /// Has <paramref name="solve"/> make the searches, one after another. Cancelling compares what is found so far.
    /// </summary>
    /// <param name="settings">Its budget is for each variant. Without one, each search gets the default budget.</param>
    /// <exception cref="BadInputException">There are <see cref="Faults"/>.</exception>
    public static async Task<WhatIf> CompareAsync(
        IReadOnlyList<Variant> variants,
        SearchSettings settings,
        Func<VariantSearch, CancellationToken, Task<SolveOutcome>> solve,
        CancellationToken cancellation = default
    )
    {
        if (Faults(variants, settings) is [_, ..] faults)
        {
            throw new BadInputException(faults);
        }

        IReadOnlyList<Fault>[] proofs =
        [
            .. variants.Select(variant => Impossibility.Proofs(variant.Instance, settings.Partial)),
        ];
        VariantPlans[] known = [.. variants.Select(variant => new VariantPlans(variant.Instance, settings))];
        int[] open = [.. Enumerable.Range(0, variants.Count).Where(variant => proofs[variant].Count == 0)];
        (int Round, int Variant)[] searches =
        [
            .. Enumerable.Range(0, SearchesEach).SelectMany(_ => open, (round, each) => (round, each)),
        ];
        SolveOutcome?[] last = new SolveOutcome?[variants.Count];
        List<string> bugs = [];
        bool isStopped = false;
        for (int done = 0; done < searches.Length && !isStopped; done++)
        {
            (int round, int variant) = searches[done];
            SearchSettings share = Share(settings, variants[variant].Instance) with
            {
                Seed = unchecked(settings.Seed + round),
            };
            Front? start = round == SearchesEach - 1 ? known[variant].Start(known) : null;
            SolveOutcome outcome = await solve(
                    new(done + 1, searches.Length, variants[variant], share, start),
                    cancellation
                )
                .ConfigureAwait(false);
            if (outcome.Front is { } front)
            {
                known[variant].Add(front);
            }

            last[variant] = outcome;
            bugs.AddRange(outcome.Bugs);
            isStopped = outcome.Stopped || cancellation.IsCancellationRequested;
        }

        VariantPlans.Level(known);
        VariantOutcome[] outcomes =
        [
            .. variants.Select((variant, number) => Outcome(variant, known[number], proofs[number], last[number])),
        ];
        return new(Verdicts.Added(outcomes, variants, settings), isStopped, [.. bugs.Distinct()]);
    }

    /// <summary>Why these cannot be compared. A variant that merely has no plan is no fault.</summary>
    public static IReadOnlyList<Fault> Faults(IReadOnlyList<Variant> variants, SearchSettings settings)
    {
        List<Fault> faults = [.. SettingsRules.Faults(settings)];
        if (variants.Count is < 2 or > MostVariants)
        {
            return [.. faults, new("", $"a comparison takes from 2 to {MostVariants} instances, not {variants.Count}")];
        }

        if (settings.Algorithm.IsBaseline())
        {
            faults.Add(
                new(
                    "algorithm",
                    $"{settings.Algorithm.Name()} cannot start from other plans; choose hybrid, nsga2 or mopso"
                )
            );
        }

        if (settings.Replan is not null)
        {
            faults.Add(new("replan", "only whole days can be compared"));
        }

        faults.AddRange(
            variants.SelectMany(
                variant => InstanceRules.Faults(variant.Instance),
                (variant, fault) => fault with { Place = $"{variant.Name}, {fault.Place}" }
            )
        );
        return faults;
    }

    private static SearchSettings Share(SearchSettings settings, Instance instance) =>
        (
            settings with
            {
                TimeLimit = settings.TimeLimit / SearchesEach,
                Generations = (settings.Generations - 1) / SearchesEach + 1,
            }
        ).WithDefaultBudget(instance);

    private static VariantOutcome Outcome(
        Variant variant,
        VariantPlans known,
        IReadOnlyList<Fault> proofs,
        SolveOutcome? last
    )
    {
        VariantOutcome outcome = new(variant.Name) { Front = known.Front() };
        if (outcome.Plan is not { } plan || known.Preferred is not { } preferred)
        {
            return outcome with
            {
                Proofs = proofs,
                LeftOvers = last?.LeftOvers ?? [],
                MissedRequirements = last?.MissedRequirements ?? [],
            };
        }

        bool isDearer = preferred.Values[Objective.Cost] > plan.Values[Objective.Cost];
        return outcome with { Noise = known.Noise, Alternative = isDearer ? known.Explained(preferred) : null };
    }
}
