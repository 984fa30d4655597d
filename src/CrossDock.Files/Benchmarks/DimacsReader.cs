using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// The DIMACS split-delivery format: the number of customers, the capacity, each demand, then x and y of the depot and
/// of each customer.
/// </summary>
internal static class DimacsReader
{
    public static RoutingProblem Read(string content, BenchmarkText text, FaultList faults)
    {
        Word[] words =
        [
            .. BenchmarkText
                .Lines(content)
                .SelectMany(line => BenchmarkText.Words(line.Text, line.Number))
                .Take(3 * Limits.Sites + 5),
        ];
        int customers =
            words.Length == 0
                ? throw faults.Fatal(text.FileName, "is empty")
                : text.Whole(words[0], "the number of customers", 1, Limits.Sites - 1);
        faults.ThrowIfAny();

        int needed = 3 * customers + 4;
        if (words.Length != needed)
        {
            string ending = words.Length < needed ? $"ends after {words.Length} numbers" : "goes on";
            throw faults.Fatal(
                text.PlaceOf(words[Math.Min(needed, words.Length - 1)]),
                $"the file {ending}; {customers} customers take {needed}: "
                    + "their count, the capacity, the demands, and x and y of the depot and of each customer"
            );
        }

        Node[] nodes =
        [
            .. words[(2 + customers)..]
                .Chunk(2)
                .Select(
                    (position, site) =>
                        new Node(position[0], text.Number(position[0], "x"), text.Number(position[1], "y"))
                        {
                            Demand = site == 0 ? 0 : text.Whole(words[1 + site], "a demand", 0, Limits.Units),
                        }
                ),
        ];
        return new(nodes, 1, [new(words[1], text.Number(words[1], "the capacity"))], Rounding.Whole) { Splits = true };
    }
}
