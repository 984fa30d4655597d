using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// What the sheets of one input share: their names for things, their clock, their decimal mark, and what is assumed.
/// </summary>
internal sealed class Customs(FaultList faults, Interpretation met, ReadOptions options)
{
    public const string SaySo = "a columns file confirms or changes that";

    private const int MostKinds = 50;

    private readonly Dictionary<string, SiteKind?> kinds = new(StringComparer.OrdinalIgnoreCase);

    public FaultList Faults => faults;

    public Interpretation Met => met;

    public ReadOptions Options => options;

    public ColumnMap Map { get; set; } = options.Columns ?? ColumnMap.Empty;

    public PlanClock Clock =>
        field ??= new()
        {
            MayBeAfternoon = () =>
                Reads(
                    new(
                        "afternoon",
                        "yes",
                        "times such as the 5:00 of 9:00-5:00 are in the afternoon",
                        "for the early morning, write 05:00"
                    )
                ),
        };

    public List<Assumption> Assumptions { get; } = [];

    /// <summary>
    /// Whether the sheets are read for a front that records no assumptions, and so as they were read before there were
    /// any.
    /// </summary>
    public bool AsReleased => options.AsReleased;

    /// <summary>Whether <c>convert</c> wrote the sheets, so that each value is meant as it stands.</summary>
    public bool AreOurs { get; set; }

    public bool IsStrict => !AsReleased && !AreOurs;

    public bool HasTrailers { get; set; }

    public bool OrdersHaveWeights { get; set; }

    public bool TrucksHavePayloads { get; set; }

    /// <summary>Of any truck, as they stand in their cells.</summary>
    public HashSet<string> Skills { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// A word that is taken for dock, but that is none beside a plain one; and the place of its column.
    /// </summary>
    public (string Word, string Place)? DoubtfulDock { get; private set; }

    public List<Table> Tables { get; } = [];

    public bool HasPlainDock { get; private set; }

    /// <summary>As they stand in their cells, before any row is read.</summary>
    public HashSet<string> SiteIds { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Fills in a value and says so, unless the sheets are read for a front that was planned without it.
    /// </summary>
    public bool Assumes(Assumption assumption) =>
        (options.Planned is null || options.Planned.Assumptions?.Any(made => made.Name == assumption.Name) == true)
        && List(assumption);

    /// <summary>
    /// Takes cells otherwise than they stand and says so, unless they are known to be meant as they stand.
    /// </summary>
    public bool Reads(Assumption reading) => IsStrict && List(reading);

    /// <summary>
    /// Refuses what has two likely readings. Where the literal one is known to be meant, it only warns.
    /// </summary>
    public void Doubt(string place, string cause)
    {
        if (IsStrict)
        {
            faults.Add(place, cause);
        }
        else if (!AreOurs)
        {
            faults.Guess(place, cause);
        }
    }

    public DecimalMarks MarksLike(Sheet sheet) =>
        Tables
            .Where(table => table.Sheet.Delimiter == sheet.Delimiter)
            .Aggregate(DecimalMarks.None, (found, table) => found | table.Marks);

    public SiteKind? KindOf(string word, string place)
    {
        SiteKind? kind = Map.Find(word).Select(mapping => mapping.Kind).FirstOrDefault(mapped => mapped is not null)
            ?? Lists.FindKind(word);
        CommonName? common = kind is null
            ? CommonNames.Kinds[Heading.Key(word)].Cast<CommonName?>().FirstOrDefault()
            : null;
        kind ??= Lists.FindKind(common?.Ours ?? Heading.Key(word).TrimEnd('s'));
        if (kind != Lists.FindKind(word) || kind is null)
        {
            if (kinds.Count < MostKinds && kinds.TryAdd(word, kind))
            {
                met.Add(new KindReading(word, kind is { } known ? ReferenceRules.Name(known) : null));
            }
        }

        DoubtfulDock ??= common is { IsDoubtful: true, Ours: "dock" } ? (word, place) : null;
        HasPlainDock |= kind == SiteKind.Dock && common?.IsDoubtful != true;
        return kind;
    }

    private bool List(Assumption assumption)
    {
        if (!Assumptions.Contains(assumption))
        {
            Assumptions.Add(assumption);
        }

        return true;
    }
}
