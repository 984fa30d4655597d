using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// The two algorithms of Mohtashami et al. (2015). docs/study.md lists what was chosen where the paper is silent.
/// </summary>
internal sealed class BaselineEngine(InstanceIndex index, SearchSettings settings) : IEngine
{
    // The layout comes first: it refuses an instance that is too large before anything is built for it.
    private readonly ChromosomeLayout layout = new(BaselineScope.Checked(index, settings), settings);
    private readonly BaselineProblem problem = new(index);

    public IIsland CreateIsland(int number) => Create(number);

    public IIsland RestoreIsland(int number, byte[] state) => Create(number).Restore(state);

    public IReadOnlyList<Tour> Expand(Candidate candidate) => Decode(candidate).Record.Tours();

    public IReadOnlyList<LeftOver> LeftOvers(Candidate attempt)
    {
        (BaselineRecord record, int[] open) = Decode(attempt);
        return record.LeftOvers(open);
    }

    private BaselineIsland Create(int number) =>
        settings.Algorithm == Algorithm.PaperMopso
            ? new PaperMopsoIsland(problem, layout, settings, number)
            : new PaperNsga2Island(problem, layout, settings, number);

    private (BaselineRecord Record, int[] Open) Decode(Candidate candidate)
    {
        layout.Check(candidate.Packed);
        BaselineRecord record = new(problem);
        BaselineDecoder decoder = new(problem, layout, record);
        decoder.Evaluate(candidate.Packed, settings.Objectives, candidate.Island);
        return (record, decoder.Open);
    }
}
