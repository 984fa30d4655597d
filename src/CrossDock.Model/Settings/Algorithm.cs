namespace CrossDock.Model;

public enum Algorithm
{
    /// <summary>Islands of both kinds.</summary>
    Hybrid,
    Nsga2,
    Mopso,

    /// <summary>The paper's binary NSGA-II, as a baseline.</summary>
    PaperNsga2,

    /// <summary>The paper's binary MOPSO, as a baseline.</summary>
    PaperMopso,
}

internal static class Algorithms
{
    public static IReadOnlyList<Algorithm> All { get; } = Enum.GetValues<Algorithm>();

    /// <summary>The name in files and on the command line, such as <c>paper-nsga2</c>.</summary>
    public static string Name(this Algorithm algorithm) =>
        algorithm.ToString().ToLowerInvariant().Replace("paper", "paper-", StringComparison.Ordinal);

    /// <summary>The algorithm of that name in any letter case, or null.</summary>
    public static Algorithm? Find(string name) =>
        All.Cast<Algorithm?>()
            .FirstOrDefault(algorithm => name.Equals(algorithm?.Name(), StringComparison.OrdinalIgnoreCase));

    public static bool IsBaseline(this Algorithm algorithm) =>
        algorithm is Algorithm.PaperNsga2 or Algorithm.PaperMopso;
}
