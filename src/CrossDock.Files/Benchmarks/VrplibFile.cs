using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// The keywords and sections of a file in VRPLIB's format. One that is not among those known is refused by name.
/// </summary>
internal sealed class VrplibFile
{
    private readonly Dictionary<string, (Word Value, List<Word> Data)> entries = [];
    private readonly BenchmarkText text;
    private readonly FaultList faults;

    public VrplibFile(string content, string[] known, BenchmarkText text, FaultList faults)
    {
        this.text = text;
        this.faults = faults;
        List<Word> data = [];
        int words = 0;
        foreach ((string raw, int number) in BenchmarkText.Lines(content))
        {
            string line = raw.Replace('\u00a0', ' ').Trim();
            if (line.Length > 0 && char.IsLetter(line[0]))
            {
                string keyword = line[..(line.AsSpan().IndexOfAny(": \t") is >= 0 and int end ? end : line.Length)]
                    .ToUpperInvariant();
                if (keyword == "EOF")
                {
                    return;
                }

                Word value = new(line[keyword.Length..].Trim(':', ' ', '\t', '"'), number);
                Add(keyword, value, data = [], known);

                // A section's numbers may begin on its own line.
                line = keyword.EndsWith("_SECTION", StringComparison.Ordinal) ? value.Text : "";
            }

            foreach (Word word in BenchmarkText.Words(line, number))
            {
                data.Add(
                    ++words <= Limits.Cells
                        ? word
                        : throw faults.Fatal(text.FileName, $"has more than {Count(Limits.Cells)} numbers, the limit")
                );
            }
        }
    }

    public IEnumerable<string> Keywords => entries.Keys;

    public Word? this[string keyword] =>
        entries.TryGetValue(keyword, out (Word Value, List<Word> Data) entry) ? entry.Value : null;

    public List<Word> Data(string section) => entries.GetValueOrDefault(section).Data ?? [];

    public void Refuse(string keyword, string cause) =>
        faults.Add(text.PlaceOf(entries[keyword].Value), $"{keyword} {cause}");

    /// <summary>The keyword's value; without one, the first that is accepted.</summary>
    public string OneOf(string keyword, params string[] accepted)
    {
        string given = this[keyword]?.Text.ToUpperInvariant() ?? accepted[0];
        if (!accepted.Contains(given))
        {
            Refuse(keyword, $"is {Quote(given)}; must be {Choices(accepted)}");
        }

        return given;
    }

    /// <summary>
    /// A section with a line for each node or vehicle: its number, then so many values, or with null any number of
    /// them.
    /// </summary>
    public Word[][]? Rows(string section, string noun, int count, int? values)
    {
        if (this[section] is not { } heading)
        {
            return null;
        }

        Word[][] rows = new Word[count][];
        int faultsBefore = faults.Count;
        foreach (Word[] line in Data(section).GroupBy(word => word.Line).Select(line => line.ToArray()))
        {
            int row = text.Whole(line[0], $"the {noun}", 1, count) - 1;
            if (
                line.Length - 1 != (values ?? line.Length - 1)
                || (rows[row] is not null && faults.Count == faultsBefore)
            )
            {
                string more = values is null ? "" : $", with its number and {values} more";
                faults.Add(text.PlaceOf(line[0]), $"{section} needs one line for each {noun}{more}");
            }

            rows[row] = line[1..];
        }

        if (Array.IndexOf(rows, null) is >= 0 and int absent)
        {
            faults.Add(text.PlaceOf(heading), $"{section} has no line for {noun} {absent + 1} of {count}");
        }

        return rows;
    }

    public double[][] Weights(int nodes)
    {
        string format = OneOf(
            "EDGE_WEIGHT_FORMAT",
            "FULL_MATRIX",
            "LOWER_ROW",
            "LOWER_DIAG_ROW",
            "UPPER_ROW",
            "UPPER_DIAG_ROW"
        );
        IEnumerable<(int From, int To)> pairs =
            from a in Enumerable.Range(0, nodes)
            from b in Enumerable.Range(0, nodes)
            where
                format switch
                {
                    "LOWER_ROW" => b < a,
                    "LOWER_DIAG_ROW" => b <= a,
                    "UPPER_ROW" => b > a,
                    "UPPER_DIAG_ROW" => b >= a,
                    _ => true,
                }
            select (a, b);
        (Word heading, List<Word> data) = entries["EDGE_WEIGHT_SECTION"];
        faults.ThrowIfAny();
        if (pairs.Take(data.Count + 1).Count() != data.Count)
        {
            throw faults.Fatal(
                text.PlaceOf(heading),
                $"has {Count(data.Count)} distances, which is not a {format} of {nodes} nodes"
            );
        }

        double[][] weights = [.. Enumerable.Range(0, nodes).Select(_ => new double[nodes])];
        foreach (((int from, int to), Word word) in pairs.Zip(data))
        {
            weights[from][to] = text.Amount(word, "a distance");
            weights[to][from] = format == "FULL_MATRIX" ? weights[to][from] : weights[from][to];
        }

        return weights;
    }

    private void Add(string keyword, Word value, List<Word> data, string[] known)
    {
        if (!known.Contains(keyword))
        {
            faults.Add(
                text.PlaceOf(value),
                $"{Quote(keyword)} is not supported{new NearMiss(known).Hint(keyword)}, "
                    + "and leaving it out would change the problem"
            );
        }
        else if (!entries.TryAdd(keyword, (value, data)) && keyword != "COMMENT")
        {
            faults.Add(text.PlaceOf(value), $"{keyword} is given twice; keep one");
        }
    }
}
