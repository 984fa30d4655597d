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
    private readonly Dictionary<string, List<Table>> tables = SheetNames.All.ToDictionary(list => list, _ => new List<Table>());
    private readonly Dictionary<string, Spellings> spellings = [];

    /// <param name="sources">The worksheets or files.</param>
    /// <param name="draft">Takes the rows.</param>
    /// <param name="place">Of the whole input.</param>
    /// <param name="extension">Of a list's file; empty for a worksheet.</param>
    public InstanceSheets(IReadOnlyList<SheetSource> sources, InstanceDraft draft, string place, string extension)
    {
        this.draft = draft;
        customs = new(draft.Faults, draft.Met) { Map = draft.Options.Columns ?? ColumnMap.Empty };
        SheetChoice choice = new(sources, customs);
        sheets = choice.Choose();
        rulesAreOfAnotherDay = sheets["rules"].Any(rules => rules.Source.Part == choice.OldDay);
        missing = list =>
        {
            string? meant =
                new NearMiss(sources.Select(source => source.Name).Where(name => SheetNames.ListOf(name) is null)).Closest(list);
            return new(place, $"has no {(extension.Length == 0 ? "sheet" : "file")} {list}{extension}"
                + (meant is null ? "" : $" (is it {Wording.Quote(meant + extension)}?)")
                + "; an instance needs sites, trucks, and either orders or products, supply and demand");
        };
    }

    public InstanceReading Read()
    {
        FindTables();
        RulesSheet? rules = tables["rules"] is [var table] ? new(table, draft.Faults) : null;
        if (rulesAreOfAnotherDay)
        {
            rules?.ForgetDay();
        }

        new TimeCustoms(customs).Learn(rules?.Start);
        draft.Start = customs.Clock.Start;

        // Each list may be named by those that follow it.
        Know("skills",
            tables["trucks"].SelectMany(trucks => trucks["skills"]?.Filled ?? []).SelectMany(cell => CellReader.Words(cell.Cell) ?? []));
        ReadList(Lists.Sites, draft.Sites);
        Know("sites", draft.Sites.Select(site => site.Id));
        ReadList(Lists.Trucks, draft.Trucks);
        tables["orders"].ForEach(orders => new OrderSheet(orders, draft, Respell).Read());
        ReadList(Lists.Trailers, draft.Trailers);
        ReadList(Lists.Products, draft.Products);
        Know("products", draft.Products.Select(product => product.Id));
        ReadList(Lists.Supply, draft.Supply);
        ReadList(Lists.Demand, draft.Demand);
        foreach (ChosenSheet matrix in Lists.Matrices.Where(list => Holds(list) && tables[list].Count == 0)
            .SelectMany(list => sheets[list]))
        {
            new MatrixSheet(matrix, draft, spellings["sites"]).Read(() => customs.MarksLike(matrix.Sheet));
        }

        Lists.Matrices.SelectMany(list => tables[list]).ToList().ForEach(roads => new RoadList(roads, draft, spellings["sites"]).Read());
        rules?.Read(draft, customs.Clock);
        UnitDoubts.Report(customs, draft.Sites);
        return draft.Finish();
    }

    private bool Holds(string list) => sheets[list].Any(sheet => sheet.Sheet.Rows.Count > 0);

    private void Know(string list, IEnumerable<string> ids) => spellings[list] = new(ids, draft.Faults);

    private void FindTables()
    {
        bool hasLists = OrderSheet.Filled.Any(sheets.Contains);
        FindTable("sites", required: true);
        customs.SiteIds.UnionWith(tables["sites"].SelectMany(sites => sites["id"]?.Filled ?? []).Select(cell => Cell.Shown(cell.Cell)));
        FindTable("trucks", required: true);
        FindTable("trailers", required: false);
        FindTable("orders", required: !hasLists);
        Array.ForEach(OrderSheet.Filled, list => FindTable(list, required: hasLists && !Holds("orders")));
        foreach (ChosenSheet sheet in Lists.Matrices.Append("rules").SelectMany(list => sheets[list]))
        {
            if (!Holds(sheet.List))
            {
                draft.Faults.Warn(sheet.Sheet.Place, "is empty and not used");
            }
            else if (sheet.List == "rules" || RoadList.IsOne(sheet, customs))
            {
                tables[sheet.List].AddRange(Table.Find(sheet, customs) is { } table ? [table] : []);
            }
        }
    }

    private void FindTable(string list, bool required)
    {
        if (!required && !Holds(list))
        {
            return;
        }

        if (!sheets.Contains(list))
        {
            draft.Faults.Add(missing(list));
        }

        tables[list].AddRange(sheets[list].Select(sheet => Table.Find(sheet, customs)).OfType<Table>());
        foreach (string filled in list == "orders" ? OrderSheet.Filled : [list])
        {
            if (tables[list] is [var first, ..])
            {
                draft.PlaceList(filled, _ => first.Sheet.Place);
            }
            else
            {
                draft.MarkReported(new(filled));
            }
        }
    }

    private void ReadList<T>(ListLayout<T> layout, List<T> items)
    {
        foreach ((Table table, SheetRow row) in tables[layout.Name].SelectMany(table => table.Rows.Select(row => (table, row))))
        {
            List<string> unreadable = [];
            object?[] values = table.Read(row, unreadable.Add);
            if (table["count"] is not null && values[table.IndexOf("count")] is 0)
            {
                draft.Met.Note($"{table.Sheet.PlaceOf(row)} has a count of 0, and is no truck");
                continue;
            }

            if (table.Kind is { } kind)
            {
                values[table.IndexOf("kind")] ??= kind;
            }

            Respell(table, row, values);
            draft.PlaceRow(layout.Name, items.Count, place => table.PlaceOf(row, place.Field));
            unreadable.ForEach(field => draft.MarkReported(new(layout.Name, items.Count, field)));
            items.Add(layout.Build(values));
        }
    }

    /// <summary>Gives each reference in a row the spelling of what it refers to.</summary>
    private void Respell(Table table, SheetRow row, object?[] values)
    {
        foreach (TableColumn column in table.Columns.Where(column => column.Field.Kind is FieldKind.Text or FieldKind.Words))
        {
            int index = table.IndexOf(column.Field.Name);
            values[index] = (column.Field.Name, values[index]) switch
            {
                ("home", string word) when Cell.IsEmpty(word) && !spellings["sites"].Knows(word) => null,
                ("from" or "to" or "site" or "home", string site) => Meant("sites", site),
                ("product", string product) => Meant("products", product),
                ("needs", string[] needs) => Array.ConvertAll(needs, skill => Meant("skills", skill)),
                (_, var value) => value,
            };

            string Meant(string list, string text) => spellings[list].Meant(text, () => column.PlaceOf(row));
        }
    }
}
