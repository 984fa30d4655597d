using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// Decides what plain numbers in columns of times are: minutes, hours, or clock times such as 0730, 1400 and 7.30.
/// It goes by all such columns together, and refuses what they leave open.
/// </summary>
internal sealed class PlainTimes(Customs customs)
{
    private const string SayWhich =
        "to say which, put (min), (h) or (hhmm) after the heading, or write clock times such as 6:00";

    private readonly TableColumn[] columns = [.. customs.Tables.SelectMany(table => table.Columns)];

    public void Judge()
    {
        Numbers[] all =
        [
            .. from column in columns
            where
                (
                    column.Field.Kind == FieldKind.Moment
                    || IsDriversLimit(column.Field)
                    || column.Field.Name == "breakTime"
                )
                && !column.Reader.HasCompactTimes
                && column.Reader.Factor is null
            let cells = column
                .Filled.DistinctBy(filled => filled.Cell)
                .Where(filled => Plain(filled.Cell) is not null)
                .ToArray()
            where cells.Any(filled => Plain(filled.Cell) > 0)
            select new Numbers(column, cells[0].Row, [.. cells.Select(filled => filled.Cell)]),
        ];
        Numbers[] moments = [.. all.Where(numbers => numbers.Column.Field.Kind == FieldKind.Moment)];
        if (moments.Any(numbers => numbers.HasLeadingZero))
        {
            AreClockTimes(moments.Where(numbers => numbers.HasLeadingZero || numbers.Cells.All(IsCompact)));
            customs.Met.Note("times such as 0730 and 1200 are clock times");
        }

        JudgeLarge([.. moments.Where(numbers => numbers.AreMinutes && numbers.Values.Max() > 24)]);
        JudgeSmall(
            [.. moments.Where(numbers => numbers.AreMinutes && numbers.Values.Max() <= 24)],
            besideMinutes: moments.Any(numbers => numbers.AreMinutes && numbers.Values.Max() > 24)
        );
        JudgeLimits([
            .. all.Except(moments)
                .Where(numbers => numbers.Values.Max() <= (IsDriversLimit(numbers.Column.Field) ? 24 : 1)),
        ]);
    }

    private static bool IsDriversLimit(Field field) =>
        field.Name is "maxDuty" or "breakAfter" or "maxWork" or "maxDrive";

    private static double? Plain(object cell) =>
        cell switch
        {
            double number => number,
            PaddedNumber padded => padded.Value,
            string text when NumberText.Of(text) is var number && number != default && DateText.Of(text) is null =>
                number.WithPoint ?? number.WithComma,
            _ => null,
        };

    private static bool IsCompact(object cell) =>
        Cell.Text(cell) is ("0" or { Length: 3 or 4 }) and var text
        && text.All(char.IsAsciiDigit)
        && ClockText.Compact(text) is not null;

    private static int Hundredths(object cell) => (int)Math.Round(Plain(cell)!.Value % 1 * 100);

    /// <summary>Such as 7.5 and 7.75. As a clock time, 7.50 would be typed with its zero.</summary>
    private static bool IsDecimal(object cell) =>
        Hundredths(cell) >= 60 || (Hundredths(cell) == 50 && cell is not (string and [.., '0']));

    private static bool IsDotted(object cell) =>
        Hundredths(cell) is > 0 and < 60 and not (25 or 50) || cell is string and ['0', _, '.' or ',', _, _];

    private static string Fields(IEnumerable<Numbers> some) =>
        Choices(some.Select(numbers => numbers.Column.Field.Name).Distinct(), "and");

    private static void AreClockTimes(IEnumerable<Numbers> some)
    {
        foreach (Numbers numbers in some)
        {
            numbers.Column.Reader.HasCompactTimes = true;
        }
    }

    private void JudgeLarge(Numbers[] large)
    {
        Doubt(
            [.. large.Where(numbers => numbers.Values.Min() is > 40_000 and < 60_000)],
            "may be minutes, or a spreadsheet's dates; format their cells as dates and save again, or put (min) after "
                + "the heading"
        );
        double[] values = [.. large.SelectMany(numbers => numbers.Values).Where(value => value > 0).Distinct()];
        if (
            values.Length > 1
            && values.All(value => value is >= 14_400 and <= 100_000 && value % 300 == 0)
            && large.All(numbers => numbers.Column.Reader.Factor is null)
        )
        {
            Doubt(large, "may be minutes, or seconds with 43200 for noon; put (min) or (s) after the heading");
        }

        bool areRoundMinutes = values.All(value => value % 15 == 0);
        bool lookLikeClocks =
            values.Length > 0
            && large.All(numbers => numbers.Cells.All(IsCompact))
            && values.Max() <= 2400
            && (
                values.All(value => value % 100 is 0 or 15 or 30 or 45 or 59)
                || (values.Length >= 12 && !areRoundMinutes)
            );
        if (!lookLikeClocks)
        {
            return;
        }

        // No day's work is over before seven, or begins before four.
        double[] ends =
        [
            .. large.Where(numbers => numbers.Column.Field.Ends is not null).SelectMany(numbers => numbers.Values),
        ];
        if (values.Max() <= 1440 && (ends.Length > 0 ? ends.Where(end => end > 0).Min() < 700 : values.Min() < 400))
        {
            return;
        }

        if (
            values.Length > 1
            && (values.Max() > 1440 || (!areRoundMinutes && values.Max() > 1200))
            && Reads(large, "clock", "clock times, 1200 as noon")
        )
        {
            AreClockTimes(large);
        }
        else
        {
            Doubt(large, $"may be minutes, with 1200 for 20:00, or clock times, with 1200 for noon; {SayWhich}");
        }
    }

    private void JudgeSmall(Numbers[] small, bool besideMinutes)
    {
        object[] cells = [.. small.SelectMany(numbers => numbers.Cells)];
        bool hasEnds = small.Any(numbers => numbers.Column.Field.Ends is not null);
        if (cells.Length == 0 || (besideMinutes && !hasEnds))
        {
            return;
        }

        bool arePlainlyNoMinutes = !besideMinutes && (hasEnds || HasClockTimes());
        bool areOfADay = cells.All(cell => Plain(cell) <= 1) && cells.Any(cell => Hundredths(cell) > 0);
        bool areDotted = cells.Any(IsDotted);
        bool areDecimal = cells.Any(IsDecimal);
        bool areHours = !areDotted && (areDecimal || cells.All(cell => Hundredths(cell) == 0));
        if (areOfADay && Reads(small, "fractions", "fractions of a day, 0.5 as noon"))
        {
            Array.ForEach(small, numbers => numbers.Column.Reader.Factor = 1440);
        }
        else if (
            arePlainlyNoMinutes
            && areDotted
            && !areDecimal
            && Reads(small, "clock", "clock times, 8.30 as half past eight")
        )
        {
            AreClockTimes(small);
        }
        else if (arePlainlyNoMinutes && areHours && Reads(small, "hours", "hours"))
        {
            Array.ForEach(small, numbers => numbers.Column.Reader.Factor = 60);
        }
        else
        {
            Doubt(small, $"may be minutes, hours, or clock times such as 7.30; {SayWhich}");
        }
    }

    /// <summary>No driver is limited to a few minutes.</summary>
    private void JudgeLimits(Numbers[] small)
    {
        if (
            small.Length > 0
            && !small.SelectMany(numbers => numbers.Cells).Any(IsDotted)
            && Reads(small, "hours", "hours")
        )
        {
            Array.ForEach(small, numbers => numbers.Column.Reader.Factor = 60);
        }
        else
        {
            Doubt(
                small,
                "may be minutes, hours, or hours and minutes; put (min) or (h) after the heading, or write "
                    + "them like 4:30"
            );
        }
    }

    private bool HasClockTimes() =>
        columns.Any(column =>
            column.Field.Kind == FieldKind.Hours
                ? column.Filled.Any()
                : column.Field.Kind == FieldKind.Moment
                    && column.Filled.Any(filled => column.Reader.HasCompactTimes || Plain(filled.Cell) is null)
        );

    private bool Reads(Numbers[] some, string name, string meaning) =>
        customs.Reads(
            new(
                name,
                Fields(some),
                $"the numbers under {Fields(some)} are {meaning}",
                "for minutes, put (min) after their headings"
            )
        );

    private void Doubt(Numbers[] doubted, string cause)
    {
        if (doubted is [var first, ..])
        {
            customs.Doubt(first.Column.PlaceOf(first.Row), $"the numbers under {Fields(doubted)} {cause}");

            // One fault for them all.
            Array.ForEach(doubted, numbers => numbers.Column.Reader.Factor = 1);
        }
    }

    /// <summary>The different plain numbers in a column of times, and the row of the first.</summary>
    private sealed record Numbers(TableColumn Column, SheetRow Row, object[] Cells)
    {
        public IEnumerable<double> Values => Cells.Select(cell => Plain(cell)!.Value);

        public bool AreMinutes => !Column.Reader.HasCompactTimes;

        public bool HasLeadingZero { get; } = Cells.Any(cell => IsCompact(cell) && Cell.Text(cell) is ['0', _, _, _]);
    }
}
