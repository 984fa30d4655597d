using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>What the sheets of one input share: their names for things, their clock and their decimal mark.</summary>
internal sealed class Customs(FaultList faults, Interpretation met)
{
    public const string SaySo = "a columns file confirms or changes that";

    private const int MostKinds = 50;

    private readonly Dictionary<string, SiteKind?> kinds = new(StringComparer.OrdinalIgnoreCase);

    public FaultList Faults => faults;

    public Interpretation Met => met;

    public ColumnMap Map { get; set; } = ColumnMap.Empty;

    public PlanClock Clock { get; } = new();

    public List<Table> Tables { get; } = [];

    /// <summary>As they stand in their cells, before any row is read.</summary>
    public HashSet<string> SiteIds { get; } = new(StringComparer.OrdinalIgnoreCase);

    public DecimalMarks MarksLike(Sheet sheet) =>
        Tables.Where(table => table.Sheet.Delimiter == sheet.Delimiter).Aggregate(DecimalMarks.None, (found, table) => found | table.Marks);

    public SiteKind? KindOf(string word, string place)
    {
        SiteKind? kind =
            Map.Find(word).Select(mapping => mapping.Kind).FirstOrDefault(mapped => mapped is not null) ?? Lists.FindKind(word);
        CommonName? common = kind is null ? CommonNames.Kinds[Heading.Key(word)].Cast<CommonName?>().FirstOrDefault() : null;
        kind ??= Lists.FindKind(common?.Ours ?? Heading.Key(word).TrimEnd('s'));
        if (kind != Lists.FindKind(word) || kind is null)
        {
            if (kinds.Count < MostKinds && kinds.TryAdd(word, kind))
            {
                met.Add(new KindReading(word, kind is { } known ? ReferenceRules.Name(known) : null));
                if (common is { IsDoubtful: true, Ours: var ours })
                {
                    faults.Guess(place, $"the kind {Wording.Quote(word)} is taken for {ours}; {SaySo}");
                }
            }
        }

        return kind;
    }
}
