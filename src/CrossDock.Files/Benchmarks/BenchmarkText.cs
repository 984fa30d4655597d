using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A word of a benchmark file, and its line.</summary>
internal readonly record struct Word(string Text, int Line);

/// <summary>Splits a benchmark file into words, and reads them as numbers.</summary>
internal sealed partial class BenchmarkText(string fileName, FaultList faults)
{
    public string FileName => fileName;

    public static IEnumerable<Word> Words(string text, int line)
    {
        for (Match word = NonSpace.Match(text); word.Success; word = word.NextMatch())
        {
            yield return new(word.Value, line);
        }
    }

    public static IEnumerable<(string Text, int Number)> Lines(string text)
    {
        using StringReader reader = new(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return (line, number);
        }
    }

    public string PlaceOf(Word word) => $"{fileName}, line {word.Line}";

    public double Number(Word word, string meaning) => Parse(word) ?? Refuse(word, meaning, "a number", 1);

    public double Amount(Word word, string meaning) =>
        Parse(word) is >= 0 and double number && number <= Limits.Number
            ? number
            : Refuse(word, meaning, $"a number from 0 to {Wording.Count(Limits.Number)}", 1);

    public int Whole(Word word, string meaning, int least, int most) =>
        Parse(word) is { } number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : Refuse(word, meaning, $"a whole number from {least} to {Wording.Count(most)}", least);

    private static double? Parse(Word word) =>
        double.TryParse(word.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number + 0.0
            : null;

    private int Refuse(Word word, string meaning, string accepted, int standIn)
    {
        faults.Add(PlaceOf(word), $"{meaning} is {Wording.Quote(word.Text)}; must be {accepted}");
        return standIn;
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex NonSpace { get; }
}
