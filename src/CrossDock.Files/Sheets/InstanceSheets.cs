using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads an instance from its sheets, whether they come from a workbook or from CSV files.</summary>
internal sealed class InstanceSheets
{
    private readonly InstanceDraft draft;
    private readonly Customs customs;
    private readonly ILookup<string, ChosenSheet> sheets;
    private readonly Func<string, Fault> missing;
    private readonly bool rulesAreOfAnotherDay;
    private readonly Dictionary<string, Spellings> spellings = [];
    private readonly HashSet<string> classes = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="sources">The worksheets or files.</param>
    /// <param name="draft">Takes the rows.</param>
    /// <param name="place">Of the whole input.</param>
    /// <param name="extension">Of a list's file; empty for a worksheet.</param>
    public InstanceSheets(IReadOnlyList<SheetSource> sources, InstanceDraft draft, string place, string extension)
    {
        this.draft = draft;
        customs = new(draft.Faults, draft.Met, draft.Options);
        SheetChoice choice = new(sources, customs);
        sheets = choice.Choose();
        rulesAreOfAnotherDay = sheets["rules"].Any(rules => rules.Source.Part == choice.OldDay);
        missing = list =>
        {
            string? meant = new NearMiss(
                sources.Select(source => source.Name).Where(name => SheetNames.ListOf(name) is null)
            ).Closest(list);
            return new(
                place,
                $"has no {(extension.Length == 0 ? "sheet" : "file")} {list}{extension}"
                    + (meant is null ? "" : $" (is it {Wording.Quote(meant + extension)}?)")
                    + "; an instance needs sites, trucks, and either orders or products, supply and demand"
            );
        };
    }

    public InstanceReading Read()
    {
        InstanceLists lists = new(sheets, draft, customs, missing);
        ILookup<string, Table> tables = lists.Find();
        RulesSheet? rules = tables["rules"].Select(table => new RulesSheet(table, draft.Faults)).FirstOrDefault();
        if (rulesAreOfAnotherDay)
        {
            rules?.ForgetDay();
        }

        customs.AreOurs = rules?.AreOurs == true && !tables.Contains("orders") && tables.Contains("demand");
        customs.Clock.Zone = TimeZones.Named(rules?.TimeZone, draft.Faults);
        new DateCustoms(customs, tables).Learn(rules?.Start);
        new PlainTimes(customs).Judge();
        draft.Start = customs.Clock.Start;

        ReadLists(lists, tables);
        List<Amounts> amounts = [.. InputUnits.In(customs), .. ReadRoads(lists, tables)];
        new UnitDoubts(customs, amounts).Report(draft.Sites);
        draft.Units = InputUnits.Shown(amounts, customs);
        rules?.Read(draft, customs.Clock);
        Assume(rules);
        draft.Assumptions = customs.AsReleased ? null : customs.Assumptions;
        return draft.Finish();
    }

    /// <summary>Each list may be named by those that follow it.</summary>
    private void ReadLists(InstanceLists lists, ILookup<string, Table> tables)
    {
        Know(
            "skills",
            tables["trucks"]
                .SelectMany(trucks => trucks["skills"]?.Filled ?? [])
                .SelectMany(cell => CellReader.Words(cell.Cell) ?? [])
        );
        Know(
            "trailers",
            tables["trailers"]
                .SelectMany(trailers => trailers["id"]?.Filled ?? [])
                .Select(cell => Cell.Shown(cell.Cell))
        );
        List<TableRow> sites = Rows("sites");
        sites.Where(row => row.Table.Kind is not null).ToList().ForEach(row => row["kind"] ??= row.Table.Kind);
        Add(Lists.Sites, draft.Sites, sites);
        Know("sites", draft.Sites.Select(site => site.Id));
        if (customs is { DoubtfulDock: var (word, place), HasPlainDock: true })
        {
            customs.Doubt(
                place,
                $"the kind {Wording.Quote(word)} may be another dock, a supplier or a customer; say which in a "
                    + "columns file"
            );
        }

        TruckRows trucks = new(customs);
        Add(Lists.Trucks, draft.Trucks, Rows("trucks"), trucks.Complete);
        trucks.NoteLackOfRests(draft.Trucks);

        List<TableRow> lines = lists.OrdersAreOnSites ? [.. OrderSites.Orders(sites)] : Rows("orders");
        if (tables["orders"].Any(orders => (orders["lat"] ?? orders["x"]) is not null))
        {
            // An order that names no site is its own.
            lines.ForEach(line => line["to"] ??= line["id"]);
            OrderSites.AddSites(lines, draft);
            Know("sites", draft.Sites.Select(site => site.Id));
        }

        Add(Lists.Trailers, draft.Trailers, Rows("trailers"), new TrailerRows(draft, lines).Complete);
        if (lists.OrdersAreOnSites || tables.Contains("orders"))
        {
            new OrderSheet(draft, customs).Read(lines, lists.LacksCapacities);
        }

        Add(Lists.Products, draft.Products, Rows("products"));
        Know(
            "products",
            tables.Contains("supply") || tables.Contains("demand") ? draft.Products.Select(product => product.Id) : []
        );
        Add(Lists.Supply, draft.Supply, Rows("supply"));
        Add(Lists.Demand, draft.Demand, Rows("demand"));

        List<TableRow> Rows(string list) => [.. tables[list].SelectMany(Respelt)];
    }

    /// <summary>Gives the units of the square matrices.</summary>
    private List<Amounts> ReadRoads(InstanceLists lists, ILookup<string, Table> tables)
    {
        List<Amounts> amounts = [];
        foreach (
            ChosenSheet sheet in Lists
                .Matrices.Where(list => lists.Holds(list) && !tables.Contains(list))
                .SelectMany(list => sheets[list])
        )
        {
            MatrixSheet matrix = new(sheet, draft, spellings["sites"]);
            matrix.Read(() => customs.MarksLike(sheet.Sheet));
            amounts.AddRange(matrix.Amounts is { } unit ? [unit] : []);
        }

        Lists
            .Matrices.SelectMany(list => tables[list])
            .ToList()
            .ForEach(roads => new RoadList(roads, draft, spellings["sites"]).Read());
        return amounts;
    }

    /// <summary>Sites on the globe are a real day, with real roads and traffic.</summary>
    private void Assume(RulesSheet? rules)
    {
        bool isReal = draft.Sites.Exists(site => site.Lat is not null);
        if (
            isReal
            && !draft.Matrices.ContainsKey("distances")
            && rules?.Gives("detour") != true
            && customs.Assumes(
                new(
                    "detour",
                    "1.3",
                    "roads are 1.3 times as long as straight lines",
                    "give distances, or the rule detour"
                )
            )
        )
        {
            draft.Rules = draft.Rules with { Detour = 1.3 };
        }

        if (
            isReal
            && rules?.Gives("spread") != true
            && customs.Assumes(
                new(
                    "spread",
                    "0.1",
                    "times vary by about 10%, and plans keep a reserve for that",
                    "for none, give the rule spread as 0"
                )
            )
        )
        {
            draft.Rules = draft.Rules with { Spread = 0.1 };
        }

        bool takesTime =
            draft.Products.Exists(product => product.LoadTime + product.UnloadTime > 0)
            || draft.Sites.Exists(site => site.StopTime > 0);
        _ =
            !takesTime
            && customs.Assumes(
                new(
                    "handling",
                    "0",
                    "the plan has no handling times",
                    "give the sites a stopTime, or the orders a loadTime and an unloadTime"
                )
            );
    }

    private void Know(string list, IEnumerable<string> ids) => spellings[list] = new(ids, draft.Faults);

    /// <param name="layout">Its fields come first in a row.</param>
    /// <param name="items">Takes them.</param>
    /// <param name="rows">As they were read.</param>
    /// <param name="complete">Adds what only a sheet can say; null leaves the row out.</param>
    private void Add<T>(
        ListLayout<T> layout,
        List<T> items,
        List<TableRow> rows,
        Func<T, TableRow, T?>? complete = null
    )
        where T : class
    {
        foreach (TableRow row in rows)
        {
            T plain = layout.Build(row.Values);
            if ((complete is null ? plain : complete(plain, row)) is { } item)
            {
                draft.PlaceRow(layout.Name, items.Count, place => row.PlaceOf(place.Field));
                row.Unreadable.ForEach(field => draft.MarkReported(new(layout.Name, items.Count, field)));
                items.Add(item);
            }
        }
    }

    /// <summary>The rows, with each reference in the spelling of what it refers to.</summary>
    private List<TableRow> Respelt(Table table)
    {
        List<TableRow> rows = table.ReadRows();
        foreach (
            TableColumn column in table.Columns.Where(column => column.Field.Kind is FieldKind.Text or FieldKind.Words)
        )
        {
            string field = column.Field.Name;
            bool isIdle =
                field == "trailer" && !customs.HasTrailers && (table["ready"] is not null || customs.AsReleased);
            if (isIdle && column.Filled.Any())
            {
                draft.Faults.Warn(table.PlaceOfHeading(field), "is not used, as there is no list of trailers");
            }

            rows.ForEach(row => row[field] = isIdle ? null : Respelt(field, row));
        }

        return rows;
    }

    private object? Respelt(string field, TableRow row)
    {
        return (field, row[field]) switch
        {
            ("home", string word) when Cell.IsEmpty(word) && !spellings["sites"].Knows(word) => null,
            ("from" or "to" or "site" or "home" or "end", string site) => Meant("sites", site),
            ("product", string product) => Meant("products", product),
            ("trailer", string trailer) => Meant("trailers", trailer),
            ("class", string name) when customs.IsStrict => classes.Add(name)
            || !classes.TryGetValue(name, out string? first)
                ? name
                : first,
            ("needs", string[] needs) => needs.All(spellings["skills"].Has) ? needs : Skills(needs, Place(row, field)),
            (_, var value) => value,
        };

        string Meant(string list, string text) =>
            spellings[list].Has(text) ? text : spellings[list].Meant(text, Place(row, field));
    }

    private static Func<string> Place(TableRow row, string field) => () => row.PlaceOf(field);

    private string[] Skills(string[] needs, Func<string> place) =>
        [.. needs.Where(IsNeed).Select(skill => spellings["skills"].Meant(skill, place))];

    /// <summary>Any truck carries goods that need no cooling.</summary>
    private bool IsNeed(string word) =>
        customs.AreOurs
        || customs.Skills.Contains(word)
        || word.ToLowerInvariant() is not ("ambient" or "amb" or "dry" or "standard");
}
