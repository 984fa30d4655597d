using System.Text.RegularExpressions;
using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Turns the cells of one column into the values of a field.</summary>
/// <param name="field">What the column holds.</param>
/// <param name="unit">The column's unit, in lower case.</param>
/// <param name="delimiter">Of a CSV file, which hints at its decimal mark.</param>
/// <param name="marks">The decimal marks that the nearest unambiguous numbers use.</param>
internal sealed partial class CellReader(Field field, string unit, char? delimiter, Func<DecimalMarks> marks)
{
    private const int MostRemembered = 10_000;

    private readonly Lazy<DecimalMarks> knownMarks = new(marks);
    private readonly Dictionary<string, Reading> known = [];
    private bool warned;

    public PlanClock Clock { get; init; } = new();

    public Func<string, SiteKind?> KindOf { get; init; } = Lists.FindKind;

    /// <summary>The middle one of the column's unambiguous numbers.</summary>
    public Lazy<double> Usual { get; init; } = new(0.0);

    /// <summary>Whether the column's own numbers show its decimal mark.</summary>
    public Lazy<bool> ShowsMark { get; init; } = new(false);

    /// <summary>Whether a cell with two likely readings is a fault, and not only a warning.</summary>
    public Func<bool> IsStrict { get; init; } = () => false;

    /// <summary>From the column's unit to ours; null if it has none.</summary>
    public double? Factor { get; set; } = Units.Factor(Units.MeasureOf(field), unit);

    /// <summary>Whether any other word means business as usual.</summary>
    public bool HoldsStatuses { get; init; }

    /// <summary>Whether the heading says the opposite of the field, as Off road does.</summary>
    public bool Negates { get; init; }

    /// <summary>Whether a date at 0:00 is a date without a time.</summary>
    public bool MidnightIsNoTime { get; set; }

    /// <summary>Whether 1200 is noon.</summary>
    public bool HasCompactTimes { get; set; } = Units.IsClockFormat(unit);

    public static DecimalMarks MarksIn(IEnumerable<object?> cells) =>
        cells
            .OfType<string>()
            .Where(text => text.AsSpan().ContainsAny('.', ','))
            .Aggregate(DecimalMarks.None, (found, text) => found | NumberText.Of(text).Evidence);

    public static bool? Flag(object cell) =>
        Cell.Text(cell)?.ToLowerInvariant() switch
        {
            // A spreadsheet saves its truth values to CSV in its user's language.
            "true"
            or "yes"
            or "y"
            or "1"
            or "x"
            or "wahr"
            or "vrai"
            or "verdadero"
            or "vero"
            or "waar"
            or "ja"
            or "j"
            or "oui"
            or "si" => true,
            "false" or "no" or "n" or "0" or "falsch" or "faux" or "falso" or "onwaar" or "nein" or "nee" or "non" =>
                false,
            _ => null,
        };

    /// <summary>
    /// The value, where a clock time or a date is a <see cref="ClockTime"/>; null for an empty cell that may be empty.
    /// On a fault, which it reports, it gives false.
    /// </summary>
    public bool TryRead(object? cell, Func<string> place, FaultList faults, out object? value)
    {
        bool noRoad = field.IsRoad && cell is string word && word.Equals("none", StringComparison.OrdinalIgnoreCase);

        // A dock may be called N/A, and a law none.
        cell = !noRoad && !field.Required && field.Name is not ("home" or "law") && Cell.IsEmpty(cell) ? null : cell;
        Reading reading =
            noRoad ? new(Lists.NoRoad)
            : cell is null ? default
            : Remembered(cell);
        value = reading.Remark is not null && IsStrict() ? null : reading.Value;
        if (value is null && (cell is not null || field.Required))
        {
            faults.Add(place(), reading.Remark ?? $"is {Cell.Describe(cell)}; must be {Accepted(cell)}");
            value = field.Unreadable;
            return false;
        }

        if (reading.Remark is not null && !warned)
        {
            warned = true;
            faults.Warn(place(), reading.Remark);
        }

        return true;
    }

    public static string[]? Words(object cell) =>
        cell is Verbatim exact
            ? exact.Text.Split(',')
            : Cell.Text(cell)
                ?.Split([',', ';', '|', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private string Accepted(object? cell) =>
        field.Kind switch
        {
            _ when field.OneOf is not null => field.Accepted,
            FieldKind.Text => cell is null ? "filled in" : "text; format the column as text and type it again",
            FieldKind.SiteKind =>
                $"{field.Accepted}{Lists.KindHint(cell as string ?? "")}, or a word that a columns file turns into one",
            FieldKind.Moment when HasCompactTimes => "a clock time such as 0730 or 7:30, like the others in its column",
            FieldKind.Moment => "minutes from midnight, "
                + "or a clock time such as 7:30 or 7:30 PM (25:30 for the next day), or a date and time",
            FieldKind.Flag when field.Name == "collection" => "delivery or collection",
            FieldKind.Any => "filled in",
            FieldKind.Words => "words with commas between",
            FieldKind.Hours => "one or more windows, such as 7:00-12:00, 13:00-19:00",
            FieldKind.Window => "one window, such as 11:30-13:30",
            FieldKind.Date => "a date, such as 2027-03-15 or 2027-03-15 04:00",
            _ when field.IsRoad => "a number, or none for no road",
            _ => field.TakesFractions ? "a number" : field.Accepted,
        };

    /// <summary>A long column of times or amounts has few different ones.</summary>
    private Reading Remembered(object cell)
    {
        if (cell is not string text || field.Kind == FieldKind.Text)
        {
            return Read(cell);
        }

        if (!known.TryGetValue(text, out Reading reading))
        {
            reading = Read(text);
            _ = known.Count < MostRemembered && known.TryAdd(text, reading);
        }

        return reading;
    }

    private Reading Read(object cell) =>
        (field.Kind, cell) switch
        {
            (FieldKind.Any, _) => new(cell),
            (FieldKind.Text, _) when field.OneOf is { } words => new(Array.Find(words, word => word == Spelt(cell))),
            (FieldKind.Text, DateTime date) when !field.Required => new(PlanClock.Text(date)),
            (FieldKind.Text, TimeSpan time) when !field.Required => new(ClockText.Of(time.TotalMinutes)),
            (FieldKind.Text, _) => new(Cell.Text(cell)),
            (FieldKind.Words, _) => new(Words(cell)),
            (_, Verbatim exact) => Read(exact.Text.Trim()),
            (FieldKind.SiteKind, _) => new(Cell.Text(cell) is { } name ? KindOf(name) : null),
            (FieldKind.Flag, _) => new(
                StatusWords.Of(field, cell)
                    ?? (Negates ? !Flag(cell) : Flag(cell))
                    ?? (HoldsStatuses ? field.Name == "available" : null)
            ),
            (FieldKind.Hours, _) => new(Windows(cell)),
            (FieldKind.Window, _) => new(Windows(cell) is [var window] ? window : null),
            (_, Measured measured) => FromMeasured(measured),
            (FieldKind.Date, _) => new(
                DateText.Of(cell) is { } date ? Clock.DayOf(date, unit)?.AddMinutes(date.Minutes ?? 0) : null
            ),
            (FieldKind.Moment, TimeSpan time) => new(
                time.Ticks < 0 ? time.TotalMinutes : new ClockTime(time.TotalMinutes)
            ),
            (FieldKind.Moment, string text) when ClockText.Minutes(text) is { } minutes => new(new ClockTime(minutes)),
            (FieldKind.Moment, _) when Clock.Dated(cell, unit, field.Ends is not null, MidnightIsNoTime) is { } dated =>
                new(dated),
            (FieldKind.Moment, _) when HasCompactTimes => new(
                ClockText.Compact(Cell.Text(cell) ?? "") is { } time ? new ClockTime(time) : null
            ),
            (FieldKind.Duration, TimeSpan time) => new(time.TotalMinutes),
            (FieldKind.Duration, string text) when ClockText.Duration(text) is { } minutes => text.Count(':') != 1
            || HasCompactTimes
            || Units.IsPerOrder(unit)
            || !(field.IsRoad || field.Name is "loadTime" or "unloadTime")
                ? new(minutes)
                : new(
                    null,
                    $"{Quote(text)} is ambiguous: hours and minutes, or minutes and seconds; write a number of minutes"
                ),
            (_, PaddedNumber padded) => FromNumber(padded.Value, "", Factor ?? 1),
            (_, double number) => FromNumber(number, "", Factor ?? 1),
            (_, string text) => FromText(text, Factor ?? 1),
            _ => default,
        };

    private static string Spelt(object cell) =>
        Heading.Key(cell) switch
        {
            "uk" or "gb" => "eu",
            "usa" => "us",
            "miles" => "mi",
            "lbs" => "lb",
            var key => key,
        };

    private Window[]? Windows(object cell) =>
        cell is string text
        && HoursText.Windows(text, (end, isClose) => Clock.Dated(end, unit, isClose), Clock.MayBeAfternoon)
            is { } windows
            ? Clock.Windows(windows)
            : null;

    private Reading FromMeasured(Measured cell)
    {
        Dimension measure = Units.MeasureOf(field);
        double? scale =
            measure == Dimension.None ? 1
            : cell.Unit.Length == 0 ? Factor
            : Units.Factor(measure, cell.Unit);
        return (cell.Amount, scale) switch
        {
            (string text, _) when NumberText.Of(text) == default => Read(text),
            (not (double or string), _) => Read(cell.Amount),
            (_, null) => new(null, $"is {Cell.Describe(cell)}; its unit must be {Choices(Units.Choices(field))}"),
            (double number, _) => FromNumber(number, "", scale.Value),
            _ => FromText((string)cell.Amount, scale.Value),
        };
    }

    private Reading FromNumber(double number, string typed, double scale)
    {
        // A formula such as =0.1*30 misses its whole number by a rounding error.
        bool nearlyWhole = field.Kind == FieldKind.Whole && Math.Abs(number - Math.Round(number)) < 1e-9;
        bool clockLike =
            field.Kind == FieldKind.Moment
            && Factor is null
            && scale == 1
            && (number is > 0 and < 1 || (number > 0 && ClockText.Resembles(typed)));
        number = nearlyWhole ? Math.Round(number) : number * scale;
        return new(
            field.TakesFractions && number is > 0 and < int.MaxValue && !nearlyWhole
                ? number
                : field.FromNumber(number),
            clockLike
                ? $"may be {Number(number)} minutes after midnight, or a clock time; "
                    + "write it like 7:30, or put (min) after the heading"
                : null
        );
    }

    private Reading FromText(string text, double scale)
    {
        NumberText number = NumberText.Of(text);
        if (number != default)
        {
            return number.IsAmbiguous
                ? Settle(text, number.WithPoint!.Value, number.WithComma!.Value, scale)
                : FromNumber((number.WithPoint ?? number.WithComma)!.Value, text, scale);
        }

        if (field.Name is "lat" or "lon")
        {
            return new(DegreeText.Of(text, isLatitude: field.Name == "lat"));
        }

        if (field.TakesFractions && NumberText.Fraction(text) is { } part)
        {
            return new(part);
        }

        if (field.Name == "spread" && text is [_, .., '%'])
        {
            return FromText(text[..^1].TrimEnd(), 0.01);
        }

        // The cell may have its own unit, as in 850 kg.
        Match amount = WithUnit.Match(text.Length <= 64 ? text : "");
        string own = amount.Groups["unit"].Value.ToLowerInvariant();
        double? ownScale =
            field.Name is "quantity" or "capacity" && Units.Counts(own) ? 1 : Units.Factor(Units.MeasureOf(field), own);
        return ownScale is null ? default : FromText(amount.Groups["number"].Value, ownScale.Value);
    }

    /// <summary>
    /// Decides a number such as 1.250, given its values with a decimal point and with a decimal comma.
    /// </summary>
    private Reading Settle(string text, double point, double comma, double scale)
    {
        (double fraction, double thousands) = Math.Abs(point) < Math.Abs(comma) ? (point, comma) : (comma, point);
        bool whole = field.Kind == FieldKind.Whole;
        double? sure = field.Name is "lat" or "lon" or "detour" or "spread"
            ? fraction
            : knownMarks.Value switch
            {
                DecimalMarks.Point => point,
                DecimalMarks.Comma => comma,
                DecimalMarks.None when delimiter == ',' && point == fraction => whole ? null : point,
                DecimalMarks.None
                    when whole && !double.IsInteger(fraction) && !(delimiter == ';' && comma == fraction) => thousands,
                _ => null,
            };
        string both =
            $"{Quote(text)} is ambiguous: {Number(thousands)} or {Number(fraction)}; "
            + $"write {Number(thousands)} for the first, or {Quote(text + "0")} for the second";

        // The two readings are a thousandfold apart, and the column's other numbers lie nearer to one of them.
        bool othersAreLarge = Usual.Value > 30 * Math.Abs(fraction);
        if (sure is not null)
        {
            // No truck carries only some kilograms.
            bool odd =
                sure == fraction
                && field.Name is not ("lat" or "lon")
                && !ShowsMark.Value
                && (othersAreLarge || (field.Name == "maxWeight" && scale <= 1));
            Reading read = FromNumber(sure.Value, text, scale);
            return odd && read.Value is not null ? read with { Remark = both } : read;
        }

        bool customary =
            knownMarks.Value == DecimalMarks.None
            && (delimiter == ',' ? point == thousands : delimiter == ';' && whole && comma == thousands);
        bool certain = othersAreLarge || (Usual.Value == 0 && delimiter == ',' && scale < 1000);
        return customary ? FromNumber(thousands, text, scale) with { Remark = certain ? null : both } : new(null, both);
    }

    [GeneratedRegex(@"^(?<number>\P{L}*[0-9])\s*(?<unit>[\p{L}/]+)\.?\z")]
    private static partial Regex WithUnit { get; }

    /// <summary>Without a value, the remark is the fault's cause; with one, it is a doubt.</summary>
    private readonly record struct Reading(object? Value, string? Remark = null);
}
