using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>What the cells of a workbook mean, which takes its shared strings and its number formats.</summary>
internal sealed partial class CellValues(Package package, string? stringsPart, string? stylesPart, bool from1904)
{
    // 300 typed into a time cell is stored as 300 days, where 300 minutes were meant.
    private const int MostDays = 15;
    private const int FirstDate = 25_000;
    private const int LastDate = 110_000;

    private const int MostRemembered = 10_000;

    // A long list has few different dates and quantities.
    private readonly Dictionary<(string Stored, string? Style), object?> numbers = [];

    private readonly List<object?> strings = stringsPart is null
        ? []
        : [.. Strings(package.Nodes(stringsPart)).Take(Limits.Cells)];
    private readonly List<Format> formats = stylesPart is null ? [] : Formats(package.Elements(stylesPart));

    /// <summary>The cell with this stored text, type and style.</summary>
    public object? Of(string stored, string? type, string? style) =>
        stored.Length == 0
            ? null
            : type switch
            {
                "s" => strings[int.Parse(stored, CultureInfo.InvariantCulture)],
                "str" or "inlineStr" => Text(stored),
                "b" => stored is "1" or "true",
                "e" => new UnusableCell($"the formula error {Wording.Quote(stored)}"),
                "d" => ClockText.Minutes(stored.Split('T')[^1].TrimEnd('Z')) is { } minutes
                && (!stored.Contains('-') || stored.StartsWith("1899", StringComparison.Ordinal))
                    ? TimeSpan.FromMinutes(minutes)
                    : Text(stored.TrimEnd('Z')),
                _ => Number(stored, style),
            };

    /// <summary>
    /// A number as its format shows it: times are stored as fractions of a day, and dates as days since 1900.
    /// </summary>
    public object? Formatted(object? cell, string? style)
    {
        (bool isTime, int zeros, string? unit, _) = FormatOf(style);
        return cell switch
        {
            double days when isTime => Math.Abs(days) < MostDays
                ? TimeSpan.FromMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay))
            : days is > FirstDate and < LastDate
                ? new DateTime(from1904 ? 1904 : 1900, 1, 1).AddSeconds(
                    Math.Round((from1904 ? days : days - 2) * TimeSpan.SecondsPerDay)
                )
            : new UnusableCell("a plain number in a cell formatted as a time or a date"),
            double number when zeros > 1 && double.IsInteger(number) => new PaddedNumber(
                number,
                Cell.Text(number)!.PadLeft(zeros, '0')
            ),
            double number when unit is not null => new Measured(number, unit),
            _ => cell,
        };
    }

    /// <summary>Such as <c>0.0 "t"</c> or <c>[mm]</c>.</summary>
    public bool HasUnit(string? style) => FormatOf(style) is { Unit: not null } or { CountsMinutes: true };

    public string? CurrencyOf(string? style) => FormatOf(style).Currency;

    private object? Number(string stored, string? style)
    {
        if (!numbers.TryGetValue((stored, style), out object? cell))
        {
            bool isNumber = double.TryParse(
                stored,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double number
            );
            cell = isNumber && double.IsFinite(number) ? Formatted(number, style) : Text(stored);
            _ = numbers.Count < MostRemembered && numbers.TryAdd((stored, style), cell);
        }

        return cell;
    }

    private Format FormatOf(string? style) =>
        int.TryParse(style, CultureInfo.InvariantCulture, out int index) ? formats.ElementAtOrDefault(index) : default;

    private static Format Parse(string code)
    {
        string positive = code.Split(';')[0];
        string shown = string.Concat(Shown.Matches(positive).Select(text => text.Groups["text"].Value))
            .Trim()
            .ToLowerInvariant();

        // A comma after the digits shows thousands, so the unit is not that of the stored number.
        bool hasUnit =
            (Units.IsPhysical(shown) || Units.IsCents(shown) || shown is "to" or "cwt" or "oz")
            && !Scaled.IsMatch(positive);
        string bare = Literals.Replace(code, "");
        bool isClock = bare.Any("hHsSdDyY".Contains);
        bool countsMinutes = !isClock && bare.Contains("[m", StringComparison.OrdinalIgnoreCase);
        return new(
            isClock || countsMinutes,
            shown == ":" ? "hhmm".Length
                : code.AsSpan().ContainsAnyExcept('0') ? 0
                : code.Length,
            hasUnit ? shown : null,
            Units.CurrencyIn(positive.Replace("[$", "", StringComparison.Ordinal))
        )
        {
            CountsMinutes = countsMinutes,
        };
    }

    // Characters that XML cannot hold are stored as _x000D_, the way XML escapes names.
    private static object? Text(string stored) => Cell.FromText(XmlConvert.DecodeName(stored));

    private static IEnumerable<object?> Strings(IEnumerable<XmlReader> nodes)
    {
        StringBuilder text = new();
        bool inText = false;
        bool inPhonetic = false;
        foreach (XmlReader xml in nodes)
        {
            bool opens = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
            if (xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                text.Append(inText && !inPhonetic ? xml.Value : null);
            }
            else if (xml.LocalName == "si" && !opens)
            {
                yield return Text(text.ToString());
                text.Clear();
            }
            else
            {
                inText = opens && xml.LocalName == "t";
                inPhonetic = xml.LocalName == "rPh" ? opens : inPhonetic;
            }
        }
    }

    private static List<Format> Formats(IEnumerable<XmlReader> elements)
    {
        Dictionary<string, Format> custom = [];
        List<Format> formats = [];
        string section = "";
        foreach (XmlReader xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            string id = xml.GetAttribute("numFmtId") ?? "";
            if (section == "numFmts" && xml.GetAttribute("formatCode") is { Length: < 256 } code)
            {
                custom[id] = Parse(code);
            }
            else if (section == "cellXfs" && xml.LocalName == "xf")
            {
                bool builtInTime =
                    int.TryParse(id, CultureInfo.InvariantCulture, out int number)
                    && number is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);
                formats.Add(custom.GetValueOrDefault(id, new(builtInTime, 0, null, null)));
            }
        }

        return formats;
    }

    // Quoted text, escaped letters, colours and currencies; [h] and [mm] stay, for they count time.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\]]*\]|Standard", RegexOptions.IgnoreCase)]
    private static partial Regex Literals { get; }

    [GeneratedRegex(
        @"""(?<text>[^""]*)""|\\(?<text>.)|\[\$(?<text>\p{L}+)\]|\[[^\]]*\]|[_*].|General|(?<text>[\p{L}/])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Shown { get; }

    [GeneratedRegex("[0#],(?![0#])")]
    private static partial Regex Scaled { get; }

    private readonly record struct Format(bool IsTime, int Zeros, string? Unit, string? Currency)
    {
        public bool CountsMinutes { get; init; }
    }
}
