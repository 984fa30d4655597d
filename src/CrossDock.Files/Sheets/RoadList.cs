using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Distances, times or both as a list with one row for each pair of sites.</summary>
internal sealed class RoadList(Table table, InstanceDraft draft, Spellings sites)
{
    private const int MissingPairsNamed = 10;

    private readonly string[] ids = [.. draft.Sites.Select(site => site.Id).Distinct()];

    public static Field[] Fields(string list) =>
        [
            new("from", FieldKind.Text, "") { Required = true },
            new("to", FieldKind.Text, "") { Required = true },
            new("km", FieldKind.Number, "") { Required = list == "distances", IsRoad = true },
            new("minutes", FieldKind.Duration, "") { Required = list == "times", IsRoad = true },
        ];

    /// <summary>A square matrix has the ids of sites where such a list has its headings.</summary>
    public static bool IsOne(ChosenSheet chosen, Customs customs) =>
        Headings.Find(chosen.Sheet, chosen.List, Fields(chosen.List), customs) is { } headings
        && headings.Columns.Count(column => column is not null) > 1
        && !headings.Row.Cells.Select(Cell.Shown).Any(customs.SiteIds.Contains);

    public void Read()
    {
        int faultsBefore = draft.Faults.Count;
        (string Name, string Field)[] matrices =
        [
            .. new[] { ("distances", "km"), ("times", "minutes") }.Where(matrix =>
                table[matrix.Item2] is { } column
                    ? column.Field.Required || column.Filled.Any()
                    : table.Requires(matrix.Item2)
            ),
        ];
        Dictionary<(string From, string To), (SheetRow Row, object?[] Values)> roads = ReadRows([
            .. matrices.Select(matrix => matrix.Field),
        ]);
        if (table.IsComplete)
        {
            ReportMissing(roads);
        }

        foreach ((string name, string field) in matrices)
        {
            if (draft.Matrices.ContainsKey(name))
            {
                draft.Faults.Add(table.PlaceOfHeading(field), $"gives {name} a second time; keep one");
                continue;
            }

            // Even a matrix that cannot be read stands in for positions, so that no site is told that it lacks one.
            List<double[]> matrix = draft.Matrices[name] = [];
            if (draft.Faults.Count > faultsBefore || !table.IsComplete)
            {
                draft.MarkReported(new(name));
                continue;
            }

            int index = table.IndexOf(field);
            foreach (string from in draft.Sites.Select(site => site.Id))
            {
                draft.PlaceRow(name, matrix.Count, place =>
                    place.Column is { } to && roads.TryGetValue((from, draft.Sites[to].Id), out var road)
                        ? table.PlaceOf(road.Row, field)
                        : table.Sheet.Place
                );
                matrix.Add([
                    .. draft.Sites.Select(to => roads.GetValueOrDefault((from, to.Id)).Values?[index] as double? ?? 0),
                ]);
            }
        }
    }

    private Dictionary<(string From, string To), (SheetRow Row, object?[] Values)> ReadRows(string[] measures)
    {
        Dictionary<(string From, string To), (SheetRow Row, object?[] Values)> roads = [];
        foreach (SheetRow row in table.IsComplete ? table.Rows : [])
        {
            string[] ends = [End(row, "from"), End(row, "to")];
            if (ends[0] == ends[1] && ends[0].Length > 0)
            {
                continue;
            }

            object?[] values = table.Read(row, _ => { });
            bool closed = values.Contains(Lists.NoRoad);
            foreach (string field in measures.Where(field => values[table.IndexOf(field)] is null))
            {
                values[table.IndexOf(field)] = Lists.NoRoad;
                if (!closed)
                {
                    draft.Faults.Add(table.PlaceOf(row, field), "is empty; must be a number, or none for no road");
                }
            }

            if (Array.Find(ends, end => !sites.Knows(end)) is { } other)
            {
                draft.Faults.WarnOnce(
                    this,
                    table.Sheet.PlaceOf(row),
                    $"{Quote(other)} names no site; rows like this are not used"
                );
            }
            else if (
                !roads.TryAdd((ends[0], ends[1]), (row, values))
                && roads[(ends[0], ends[1])] is var first
                && !first.Values.Skip(2).SequenceEqual(values.Skip(2))
            )
            {
                draft.Faults.Add(
                    table.Sheet.PlaceOf(row),
                    $"gives {Quote(ends[0])} to {Quote(ends[1])} other values than row {first.Row.Number}; keep one"
                );
            }
        }

        return roads;
    }

    private string End(SheetRow row, string field) =>
        sites.Meant(Cell.Text(table[field]!.Column.CellOf(row)) ?? "", () => table.PlaceOf(row, field));

    private void ReportMissing(Dictionary<(string From, string To), (SheetRow Row, object?[] Values)> roads)
    {
        IEnumerable<(string From, string To)> missing =
            from a in ids
            from b in ids
            where a != b && !roads.ContainsKey((a, b))
            select (a, b);
        foreach ((string from, string to) in missing.Take(MissingPairsNamed))
        {
            string back = roads.ContainsKey((to, from)) ? ", only for the way back" : "";
            draft.Faults.Add(
                table.Sheet.Place,
                $"has no row for {Quote(from)} to {Quote(to)}{back}; add one, with none if there is no road"
            );
        }

        if ((long)ids.Length * (ids.Length - 1) - roads.Count - MissingPairsNamed is > 0 and long more)
        {
            draft.Faults.Add(table.Sheet.Place, $"lacks {Count(more)} more pairs");
        }
    }
}
