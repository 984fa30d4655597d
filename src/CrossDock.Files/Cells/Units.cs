using System.Text.RegularExpressions;

namespace CrossDock.Files;

internal enum Dimension
{
    None,
    Time,
    Length,
    Speed,
    Mass,
    PerLength,
    PerTime,
}

/// <summary>Units as people write them, and their factors to minutes, kilometres and kilograms.</summary>
internal static partial class Units
{
    private const double Mile = 1.609344;
    private const double Pound = 0.45359237;

    public static Dimension MeasureOf(Field field) =>
        field switch
        {
            { Kind: FieldKind.Duration or FieldKind.Moment } => Dimension.Time,
            { Name: "x" or "y" or "km" } => Dimension.Length,
            { Name: "speed" } => Dimension.Speed,
            { Name: "weight" or "maxWeight" } => Dimension.Mass,
            { Name: "costPerDistance" } => Dimension.PerLength,
            { Name: "costPerHour" } => Dimension.PerTime,
            _ => Dimension.None,
        };

    /// <summary>Those to offer a user; the first is our own.</summary>
    public static string[] Choices(Field field) =>
        MeasureOf(field) switch
        {
            Dimension.Time when field.Kind == FieldKind.Moment => ["min", "h", "s", "hhmm", "m/d/y", "d/m/y"],
            Dimension.Time => ["min", "h", "s"],
            Dimension.Length => ["km", "mi", "m"],
            Dimension.Speed => ["km/h", "mph"],
            Dimension.Mass => ["kg", "t", "lb"],
            Dimension.PerLength => ["km", "mi"],
            Dimension.PerTime => ["h", "min"],
            _ => [],
        };

    /// <summary>That of a field's values, to show beside them.</summary>
    public static string Own(Field field) =>
        MeasureOf(field) switch
        {
            Dimension.None => "",
            Dimension.PerLength or Dimension.PerTime => $"per {Choices(field)[0]}",
            _ => Choices(field)[0],
        };

    public static bool IsImperial(Field field, string unit) =>
        MeasureOf(field) is not (Dimension.None or Dimension.Time)
        && Letters.Split(unit).Any(word => word == "mph" || Kilometres(word) == Mile || Kilograms(word) == Pound);

    /// <summary>Null for a unit, in lower case, that is not one of this measure.</summary>
    public static double? Factor(Dimension measure, string unit)
    {
        if (unit.Length == 0)
        {
            return null;
        }

        string[] words = Letters.Split(unit).Where(word => word.Length > 0).ToArray();
        double money = words.Any(IsCents) ? 0.01 : 1;
        return IsClockFormat(unit) || MonthComesFirst(unit) is not null
            ? null
            : measure switch
            {
                Dimension.Time => First(Minutes),
                Dimension.Length => First(Kilometres),
                Dimension.Mass => First(Kilograms),
                Dimension.Speed => words switch
                {
                    ["kmh" or "kph" or "kmph"] => 1,
                    ["mph"] => Mile,
                    [var length, .., var time] => Kilometres(length) * 60 / Minutes(time),
                    _ => null,
                },
                Dimension.PerLength => money
                    * (unit.Contains("100", StringComparison.Ordinal) ? 0.01 : 1)
                    / First(Kilometres),
                Dimension.PerTime => money * 60 / First(Minutes),
                _ => null,
            };

        double? First(Func<string, double?> factor) => words.Select(factor).FirstOrDefault(found => found is not null);
    }

    public static bool IsCents(string word) => word is "p" or "pence" or "c" or "ct" or "cent" or "cents";

    /// <summary>Such as <c>hh:mm</c> or <c>hhmm</c>.</summary>
    public static bool IsClockFormat(string unit) => ClockFormat.IsMatch(unit);

    /// <summary>What a format such as <c>mm/dd/yyyy</c> or <c>dmy</c> says; null for any other unit.</summary>
    public static bool? MonthComesFirst(string unit) =>
        unit.Length > 0 && DateFormat.IsMatch(unit) ? unit[0] == 'm' : null;

    /// <summary>Such as <c>kg/pallet</c>, where a total is the rule.</summary>
    public static bool IsPerUnit(string unit) => PerUnit.IsMatch(unit);

    /// <summary>
    /// Such as <c>min/order</c>, where the rule is a time for each unit. An order's lines do not add up.
    /// </summary>
    public static bool IsPerOrder(string unit) => PerOrder.IsMatch(unit);

    /// <summary>Such as <c>min/line</c> or <c>total</c>.</summary>
    public static bool IsPerRow(string unit) => PerRow.IsMatch(unit);

    /// <summary>
    /// What a quantity or a capacity counts, by a word of its heading or unit; null if the word does not say.
    /// </summary>
    public static string? RoomIn(string word) =>
        word switch
        {
            "pallet" or "pallets" or "plt" or "plts" or "pal" or "pl" or "paletten" or "palettes" or "skids" =>
                "pallets",
            "cases" or "case" or "cs" or "carton" or "cartons" or "box" or "ctn" or "boxes" or "colli" => "cases",
            "pieces" or "pcs" or "pc" or "ea" or "each" => "pieces",
            "volume" or "cube" or "cbm" or "m3" or "m³" => "volume",
            "ldm" => "loading metres",
            _ => Kilograms(word) is null ? null : "weight",
        };

    /// <summary>The kilograms or litres in a unit of quantities or capacities; null for any other.</summary>
    public static double? SizeOf(string unit) =>
        unit switch
        {
            "l" or "ltr" or "litre" or "litres" or "liter" or "liters" or "dm3" => 1,
            "ft3" or "ft³" or "cuft" or "cu ft" or "cft" => 28.3,
            "m3" or "m³" or "cbm" => 1000,
            _ => Kilograms(unit),
        };

    /// <summary>Whether what a heading has in brackets says something else than its unit, as (gross) does.</summary>
    public static bool IsRemark(string unit) => IsShare(unit) || Remark.IsMatch(unit);

    /// <summary>Whether it says what an amount is for.</summary>
    public static bool IsShare(string unit) => IsPerUnit(unit) || IsPerOrder(unit) || IsPerRow(unit);

    /// <summary>Without the words that releases before there were assumptions did not know.</summary>
    public static string AsReleased(Field field, string unit) =>
        NewWords
            .Replace(field.Kind == FieldKind.Duration ? PerRow.Replace(PerOrder.Replace(unit, ""), "") : unit, "")
            .Trim();

    /// <summary>What an amount is for, such as the cases of <c>kg/case</c>; null if the unit does not say.</summary>
    public static string? RoomPer(string unit) => RoomIn(PerUnit.Match(unit).Groups["room"].Value);

    public static bool IsPhysical(string unit) =>
        Array.Exists([Dimension.Time, Dimension.Length, Dimension.Speed, Dimension.Mass], measure =>
            Factor(measure, unit) is not null
        );

    /// <summary>The sign or code of a currency in a heading, a cell or a number format; or null.</summary>
    public static string? CurrencyIn(string text) =>
        Currency.Match(text) is { Success: true } found ? found.Value.ToUpperInvariant() : null;

    public static bool Counts(string unit) =>
        unit
            is "pallet"
                or "pallets"
                or "plt"
                or "plts"
                or "pal"
                or "places"
                or "pcs"
                or "pieces"
                or "unit"
                or "units"
                or "cases";

    public static bool IsAny(string unit) =>
        Counts(unit)
        || IsClockFormat(unit)
        || MonthComesFirst(unit) is not null
        || Others.IsMatch(unit)
        || Enum.GetValues<Dimension>().Any(measure => Factor(measure, unit) is not null);

    private static double? Minutes(string word) =>
        word switch
        {
            "m" or "min" or "mins" or "minute" or "minutes" or "minuten" or "minutos" or "mn" => 1,
            "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunden" or "uur" or "uren" or "heures" => 60,
            "s" or "sec" or "secs" or "second" or "seconds" or "sek" or "sekunden" => 1.0 / 60,
            "d" or "day" or "days" => 1440,
            _ => null,
        };

    private static double? Kilometres(string word) =>
        word switch
        {
            "km" or "kms" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1,
            "mi" or "mile" or "miles" or "mileage" => Mile,
            "m" or "metre" or "metres" or "meter" or "meters" => 0.001,
            _ => null,
        };

    private static double? Kilograms(string word) =>
        word switch
        {
            "kg" or "kgs" or "kilo" or "kilos" or "kilogram" or "kilograms" or "kgm" => 1,
            "t" or "tonne" or "tonnes" or "ton" or "tons" or "tne" or "mt" or "tonnen" => 1000,
            "lb" or "lbs" or "pound" or "pounds" or "lbr" => Pound,
            "g" or "gram" or "grams" => 0.001,
            _ => null,
        };

    [GeneratedRegex(
        @"^(gross|net|brutto|netto|actual|planned|est(imated)?|approx|avg|average|max"
            + @"|optional|required|east|north)\.?\z"
    )]
    private static partial Regex Remark { get; }

    [GeneratedRegex(
        @"(/|\bper) ?(case|carton|box|item|cage)|^(p|pence|c|ct|cents?)/"
            + @"|^(mt|tonnen|stunden|uren|heures|sek(unden)?)\z"
    )]
    private static partial Regex NewWords { get; }

    [GeneratedRegex(@"\P{L}+")]
    private static partial Regex Letters { get; }

    [GeneratedRegex(@"^\[?hh?\]?[:.]?mm?\b|^24 ?h")]
    private static partial Regex ClockFormat { get; }

    [GeneratedRegex(@"^(mm?[-/.]?dd?|dd?[-/.]?mm?)([-/.]?y|$)")]
    private static partial Regex DateFormat { get; }

    [GeneratedRegex(@"(/|\bper) ?(?<room>unit|pallet|plt|piece|pc|case|carton|box|item|cage)|\beach\b")]
    private static partial Regex PerUnit { get; }

    [GeneratedRegex(@"(/|\bper) ?(order|drop|stop|delivery|consignment|shipment|job)")]
    private static partial Regex PerOrder { get; }

    [GeneratedRegex(@"(/|\bper) ?(row|line)|\btotal\b")]
    private static partial Regex PerRow { get; }

    [GeneratedRegex(
        @"\p{Sc}|(?<!\p{L})(eur|usd|gbp|chf|cad|aud|sek|nok|dkk|pln|czk)(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Currency { get; }

    [GeneratedRegex(@"^(\p{Sc}|eur|usd|gbp|°|deg|degrees|m[23²³]|ldm|y(es)?/no?|number|time|date|yyyy.*)$")]
    private static partial Regex Others { get; }
}
