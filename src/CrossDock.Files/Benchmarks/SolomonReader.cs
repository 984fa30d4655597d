using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Solomon's layout: the number of vehicles and their capacity, then for each node its number, x, y, demand, window and
/// service time. Li and Lim's has no headings, and adds a speed to the first line and a pickup and a delivery to each
/// node.
/// </summary>
internal static partial class SolomonReader
{
    private const int Plain = 7;
    private const int Paired = 9;

    public static bool Starts(string start) => Start.IsMatch(start);

    public static RoutingProblem Read(string content, BenchmarkText text, InstanceDraft draft)
    {
        Word[][] lines =
        [
            .. BenchmarkText
                .Lines(content)
                .Select(line => BenchmarkText.Words(line.Text, line.Number).Take(20).ToArray())
                .Where(line => line.Length > 0)
                .Take(Limits.Sites + 10),
        ];
        int headings = Array.FindIndex(lines, line => Is(line, "NUMBER") || (Is(line, "VEHICLE") && line.Length > 1));
        int width = headings < 0 ? Paired : Plain;
        Word[] fleet = lines.ElementAtOrDefault(headings + 1) ?? [];
        Word[][] rows = [.. lines.Skip(headings + 2).SkipWhile(line => Is(line, "CUST"))];
        if (fleet.Length != (width == Plain ? 2 : 3) || rows.Length < 2)
        {
            throw draft.Faults.Fatal(
                text.FileName,
                "needs a line with the number of vehicles and their capacity, then one for each node"
            );
        }

        if (width == Paired && text.Number(fleet[2], "the speed") is not (0 or 1))
        {
            draft.Faults.Add(text.PlaceOf(fleet[2]), "the speed must be 1");
        }

        foreach (Word[] row in rows.Where((row, number) => row.Length != width || row[0].Text != $"{number}").Take(1))
        {
            throw draft.Faults.Fatal(
                text.PlaceOf(row[0]),
                $"needs {width} numbers, of which the first counts the nodes from 0"
            );
        }

        draft.Name = headings > 1 && lines[0] is [var name] ? name.Text : draft.Name;
        Node[] nodes = [.. rows.Select((row, number) => NodeOf(row, number, rows, text, draft.Faults))];
        Vehicles vehicles = new(fleet[1], text.Number(fleet[1], "the capacity"))
        {
            Count = text.Whole(fleet[0], "the vehicles", 1, Limits.Trucks),
        };
        return new(nodes, 1, [vehicles], width == Plain ? Rounding.Tenths : Rounding.Exact)
        {
            OneTrip = width == Paired,
        };
    }

    private static bool Is(Word[] line, string heading) =>
        line[0].Text.StartsWith(heading, StringComparison.OrdinalIgnoreCase);

    private static Node NodeOf(Word[] row, int number, Word[][] rows, BenchmarkText text, FaultList faults)
    {
        Node node = new(row[0], text.Number(row[1], "x"), text.Number(row[2], "y"))
        {
            Earliest = text.Amount(row[4], "the ready time"),
            Latest = text.Amount(row[5], "the due date"),
            Service =
                number == 0
                    ? text.Whole(row[6], "the depot's service time", 0, 0)
                    : text.Amount(row[6], "the service time"),
        };
        if (number == 0 || row.Length == Plain)
        {
            return node with
            {
                Demand = number == 0 ? text.Whole(row[3], "the depot's demand", 0, 0) : text.Amount(row[3], "a demand"),
            };
        }

        double load = text.Number(row[3], "a demand");
        (int own, int back) = load > 0 ? (8, 7) : (7, 8);
        int partner = text.Whole(row[own], load > 0 ? "its delivery" : "its pickup", 1, rows.Length - 1);
        if (load == 0 || rows[partner][back].Text != $"{number}" || text.Number(rows[partner][3], "a demand") != -load)
        {
            faults.Add(
                text.PlaceOf(row[0]),
                $"node {number} and node {partner} must name each other, and have opposite demands"
            );
        }

        return load > 0 ? node with { Pickup = load, Receiver = partner } : node;
    }

    [GeneratedRegex(
        @"^(.*\s+)?VEHICLE\s+NUMBER\b|^([0-9.]+[ \t]+){2}[0-9.]+[ \t]*[\r\n]\s*0([ \t]+[-0-9.]+){8}\s",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start { get; }
}
