using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Gathers the faults of one input so that they come all at once, and gives up on input that is wrong throughout.
/// </summary>
internal sealed class FaultList
{
    public const int Most = 1000;

    private readonly List<Fault> faults = [];
    private readonly List<Fault> warnings = [];
    private readonly List<Fault> guesses = [];
    private readonly HashSet<object> topics = [];

    public int Count => faults.Count;

    public IReadOnlyList<Fault> Warnings => warnings;

    public void Add(string place, string cause) => Add(new Fault(place, cause));

    public void Add(Fault fault)
    {
        if (faults.Count == Most)
        {
            throw Fatal("", $"stopped after {Wording.Count(Most)} faults; there are more");
        }

        faults.Add(fault);
    }

    public void Warn(string place, string cause)
    {
        if (warnings.Count < Most)
        {
            warnings.Add(new(place, cause));
        }
    }

    /// <summary>A warning that is also shown with any faults, which it may explain.</summary>
    public void Guess(string place, string cause)
    {
        Warn(place, cause);
        Hint(place, cause);
    }

    /// <summary>Shown only with any faults, which it may explain.</summary>
    public void Hint(string place, string cause) => guesses.Add(new(place, cause));

    /// <summary>A <see cref="Guess"/>, but only the first for each topic.</summary>
    public void WarnOnce(object topic, string place, string cause)
    {
        if (topics.Add(topic))
        {
            Guess(place, cause);
        }
    }

    /// <summary>For an old front, whose sheets are read as they were then although that was wrong.</summary>
    public void WarnOfOldReading(object topic, string place, string difference) =>
        WarnOnce(topic, place, $"{difference}. The front was planned on that misreading, so plan the day again");

    /// <summary>A fault after which reading cannot go on, with those found before it.</summary>
    public BadInputException Fatal(string place, string cause) => new([.. faults, new(place, cause)]);

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
        {
            throw new BadInputException([.. faults, .. guesses]);
        }
    }
}
