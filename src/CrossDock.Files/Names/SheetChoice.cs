using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>A worksheet or a CSV file, which is loaded only if it is needed.</summary>
/// <param name="name">Without a file's extension.</param>
/// <param name="place">How faults name it.</param>
/// <param name="load">Takes the most rows that it may have.</param>
internal sealed class SheetSource(string name, string place, Func<int, Sheet> load)
{
    private Sheet? sheet;

    public string Name => name;

    public string Place => place;

    /// <summary>The number of its workbook or folder, where an input has several.</summary>
    public int Part { get; set; }

    /// <summary>Whether it is known to be a depot's, so that nothing of a day is read from it.</summary>
    public bool IsDepot { get; set; }

    /// <summary>The list that it is known to hold, whatever its name.</summary>
    public string? Holds { get; set; }

    public Sheet Load(string? list = null) =>
        sheet ??= load(Lists.Matrices.Contains(list) ? Limits.Cells : Limits.Rows);

    public Sheet Load(int mostRows) => sheet ??= load(mostRows);
}

/// <summary>
/// A sheet and the list that it holds. <paramref name="Kind"/> is that of its sites, if its name says so.
/// </summary>
internal sealed record ChosenSheet(SheetSource Source, string List, SiteKind? Kind = null, string Unit = "")
{
    public Sheet Sheet => Source.Load(List);
}

/// <summary>
/// Decides which worksheet or CSV file holds which list: by a columns file, by its name, or else by its headings.
/// </summary>
internal sealed class SheetChoice(IReadOnlyList<SheetSource> sources, Customs customs)
{
    private static readonly string[] Needed = ["sites", "trucks", "orders"];
    private static readonly string[] Daily = ["orders", "trailers", "products", "supply", "demand"];
    private static readonly string[] Padding =
    [
        "export",
        "exported",
        "list",
        "data",
        "report",
        "master",
        "all",
        "tms",
        "today",
    ];

    private readonly List<ChosenSheet> chosen = [];

    private enum Basis
    {
        Mapped,
        OwnName,
        Prefixed,
        CommonName,
        KindName,
        Guess,
    }

    /// <summary>The part that holds another day, of which only the sites, trucks, roads and rules are read.</summary>
    public int? OldDay { get; private set; }

    public ILookup<string, ChosenSheet> Choose()
    {
        List<SheetSource> rest = [.. sources.Where(source => !IsColumnsSheet(source))];
        List<(ChosenSheet Sheet, Basis Basis)> claims = [.. rest.Select(Claim).OfType<(ChosenSheet, Basis)>()];
        OldDay = sources.FirstOrDefault(source => source.IsDepot)?.Part;
        rest.RemoveAll(source =>
            source.IsDepot
            && claims.RemoveAll(claim => claim.Sheet.Source == source && Daily.Contains(claim.Sheet.List)) > 0
        );
        if (sources.Any(source => source.Part > 0))
        {
            FindToday(rest, claims);
        }

        // A sheet that is not in our words counts only where none is, and the full lists stand in for orders.
        bool plain = claims.Any(claim => claim is { Basis: Basis.OwnName, Sheet.List: "sites" });
        bool hasDemand = claims.Any(claim => claim.Sheet.List == "demand");
        claims.RemoveAll(claim =>
            (claim.Basis == Basis.Prefixed && plain && !Needed.Contains(claim.Sheet.List))
            || (claim.Basis > (plain ? Basis.OwnName : Basis.Prefixed) && claim.Sheet.List == "orders" && hasDemand)
        );
        foreach (IGrouping<string, (ChosenSheet Sheet, Basis Basis)> list in claims.GroupBy(claim => claim.Sheet.List))
        {
            Basis best = list.Min(claim => claim.Basis);
            list.Where(claim =>
                    claim.Basis == best
                    || (best == Basis.Mapped && claim.Basis == Basis.KindName && list.All(IsOfOneKind))
                )
                .ToList()
                .ForEach(claim => Take(claim.Sheet, claim.Basis == Basis.Guess ? "name" : null));
        }

        rest.RemoveAll(source => chosen.Any(sheet => sheet.Source == source));
        rest.RemoveAll(source => Heading.Key(source.Name) is "help" or "notes" or "readme" || IsDropped(source));
        string[] lacking =
        [
            .. Needed.Where(list => chosen.All(sheet => sheet.List != list) && !(list == "orders" && hasDemand)),
        ];
        rest.ForEach(source => PassOver(source, source.IsDepot ? [.. lacking.Except(Daily)] : lacking));
        foreach (
            IGrouping<int, SheetSource> part in rest.GroupBy(source => source.Part)
                .Where(part =>
                    sources.Any(source => source.Part != part.Key) && chosen.All(sheet => sheet.Source.Part != part.Key)
                )
        )
        {
            customs.Faults.Add(
                part.First().Place,
                "holds no list that is known by its name or its headings; name it in a columns file"
            );
        }

        return chosen.ToLookup(sheet => sheet.List);

        static bool IsOfOneKind((ChosenSheet Sheet, Basis) claim) => claim.Sheet.Kind is not null;
    }

    /// <summary>A daily export has its date in its name.</summary>
    public static string Undated(string name) =>
        string.Join(
            ' ',
            name.Split([' ', '_', '-', '.'], StringSplitOptions.RemoveEmptyEntries)
                .Where(word => !word.All(char.IsDigit))
        )
            is { Length: > 0 } words
            ? words
            : name;

    private static ChosenSheet Holding(SheetSource source, string ours) =>
        Lists.FindKind(ours) is { } kind ? new(source, "sites", kind) : new(source, ours);

    private static CommonName? Common(string key) =>
        SheetNames.ListOf(key) is { } own
            ? new(own, 0, false, false)
            : CommonNames.Sheets[key].Concat(CommonNames.Sheets[key.TrimEnd('s')]).Cast<CommonName?>().FirstOrDefault();

    /// <summary>
    /// Beside a depot, orders may have any name, and they replace the day that the depot's part still holds.
    /// </summary>
    private void FindToday(List<SheetSource> rest, List<(ChosenSheet Sheet, Basis Basis)> claims)
    {
        int depot = claims
            .Where(claim => claim.Sheet.List == "sites")
            .OrderBy(claim => claim.Basis)
            .Select(claim => claim.Sheet.Source.Part)
            .FirstOrDefault();
        foreach (SheetSource source in rest.Where(source => source.Part != depot))
        {
            (ChosenSheet? named, Basis basis) = claims.Find(claim => claim.Sheet.Source == source);
            bool isKnown =
                named is not null
                && (
                    basis <= Basis.OwnName
                    || (
                        basis <= Basis.CommonName
                        && !claims.Exists(claim => claim.Sheet.List == named.List && claim.Sheet.Source.Part == depot)
                    )
                );
            string? list = isKnown
                ? named!.List
                : Fits(source, ["orders", "trailers"]).FirstOrDefault(fit => fit.IsSure).List ?? named?.List;
            if (Daily.Contains(list) && (named?.List != list || basis > Basis.OwnName))
            {
                claims.RemoveAll(claim => claim.Sheet.Source == source);
                claims.Add((new(source, list!), Basis.OwnName));
            }
        }

        ILookup<bool, ChosenSheet> daily = claims
            .Select(claim => claim.Sheet)
            .Where(sheet => Daily.Contains(sheet.List))
            .ToLookup(sheet => sheet.Source.Part == depot);
        if (daily[false].FirstOrDefault(IsOrders) is { } today && daily[true].FirstOrDefault(IsOrders) is { } old)
        {
            OldDay = depot;
            customs.Faults.Warn(
                old.Source.Place,
                $"is not used, nor is the rest of that day; the orders are those of {today.Source.Place}"
            );
            rest.RemoveAll(source => daily[true].Any(sheet => sheet.Source == source));
            claims.RemoveAll(claim => daily[true].Contains(claim.Sheet));
        }

        static bool IsOrders(ChosenSheet sheet) => sheet.List is "orders" or "demand";
    }

    /// <summary>The lists that a sheet's headings resemble, the likeliest first.</summary>
    private IEnumerable<(string List, Headings Headings, bool IsSure)> Fits(
        SheetSource source,
        IEnumerable<string> lists
    ) =>
        from list in lists
        let headings = Headings.Find(source.Load(), list, SheetNames.FieldsOf(list), customs)
        where headings?.Columns.Count(column => column is not null) > 1
        orderby headings.IsEnough descending, headings.Columns.Count(column => column is not null) descending
        select (list, headings, headings.IsEnough);

    private bool IsColumnsSheet(SheetSource source)
    {
        if (
            Heading.Words(source.Name) is not [.., "columns"]
            || ColumnMap.From(source.Load(), customs.Faults) is not { } map
        )
        {
            return false;
        }

        customs.Map = customs.Map.Over(map);
        customs.Met.Note($"{source.Place} says what the names stand for");
        return true;
    }

    private IEnumerable<Mapping> Mappings(SheetSource source) =>
        new[]
        {
            source.Name,
            Undated(source.Name),
            source.Name + "csv",
            source.Name + "tsv",
            source.Name + "txt",
        }.SelectMany(customs.Map.Find);

    private bool IsDropped(SheetSource source)
    {
        bool dropped = Mappings(source).Any(mapping => mapping.Drops);
        customs.Met.Add(dropped ? new SheetReading(source.Name, null, []) : null);
        return dropped;
    }

    private (ChosenSheet, Basis)? Claim(SheetSource source)
    {
        if (source.Holds is { } known)
        {
            return (new(source, known), Basis.Mapped);
        }

        if (Mappings(source).FirstOrDefault(mapping => mapping is { Field: null, Drops: false }) is { } mapped)
        {
            return (new(source, mapped.List ?? "sites", mapped.Kind, mapped.Unit), Basis.Mapped);
        }

        if (SheetNames.ListOf(source.Name) is { } own)
        {
            return (new(source, own, Unit: Heading.Unit(source.Name)), Basis.OwnName);
        }

        if (Mappings(source).Any(mapping => mapping.Drops))
        {
            return null;
        }

        string[] words =
        [
            .. Heading.Words(source.Name).Where(word => !Padding.Contains(word) && !word.All(char.IsDigit)),
        ];
        if (Common(string.Concat(words)) is { } common && !(common.IsNew && customs.AsReleased))
        {
            ChosenSheet sheet = Holding(source, common.Ours) with { Unit = Heading.Unit(source.Name) };
            bool copy = SheetNames.ListOf(string.Concat(words)) is not null && !Needed.Contains(sheet.List);
            Basis basis =
                common.IsDoubtful ? Basis.Guess
                : sheet.Kind is null ? Basis.CommonName
                : Basis.KindName;
            return (sheet, copy ? Basis.Prefixed : basis);
        }

        // Spreadsheets export their sheets as "Monday - sites.csv".
        return SheetNames.ListOf(source.Name.Split('-', '_', '.', ' ')[^1]) is { } last
                ? (new(source, last), Basis.Prefixed)
            : words.Select(Common).LastOrDefault(name => name is not null) is { } within && Needed.Contains(within.Ours)
                ? (new(source, within.Ours), Basis.Guess)
            : null;
    }

    private void Take(ChosenSheet sheet, string? guessedBy)
    {
        if (chosen.Find(other => other.List == sheet.List && (other.Kind is null || sheet.Kind is null)) is { } first)
        {
            customs.Faults.Add(
                sheet.Source.Place,
                $"holds {sheet.List} a second time (the first is {first.Source.Place}); keep one"
            );
            return;
        }

        chosen.Add(sheet);
        if (guessedBy is not null)
        {
            customs.Faults.Hint(sheet.Source.Place, $"is taken for {sheet.List} by its {guessedBy}; {Customs.SaySo}");
        }
    }

    private void PassOver(SheetSource source, string[] lacking)
    {
        Sheet? sheet = lacking.Length > 0 ? source.Load() : null;
        (string List, Headings Headings, bool IsSure)[] fits = [.. Fits(source, lacking)];
        if (fits is [(var best, _, true), ..])
        {
            Take(new(source, best), "headings");
            return;
        }

        string hint = new NearMiss(SheetNames.All).Hint(source.Name);
        customs.Faults.Warn(source.Place, $"is not used{hint}; the lists are {Choices(SheetNames.All, "and")}");
        IReadOnlyList<ColumnReading> columns = sheet is null
            ? []
            : (fits.FirstOrDefault().Headings ?? Headings.Unknown(sheet))?.AsGuesses(sheet) ?? [];
        customs.Met.Add(new SheetReading(source.Name, null, columns) { Guess = fits.FirstOrDefault().List });
    }
}
