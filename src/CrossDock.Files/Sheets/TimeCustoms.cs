using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Works out from all the times of an input how it writes them, and on which day its plan starts.</summary>
internal sealed class TimeCustoms(Customs customs)
{
    private const int UsualDays = 7;

    private readonly TableColumn[] columns = [.. customs.Tables.SelectMany(table => table.Columns)];

    /// <param name="start">The cell of the rule <c>start</c>, and its place.</param>
    public void Learn((object Cell, string Place)? start)
    {
        List<Dated> dates =
        [
            .. from column in columns
               where column.Field.Kind == FieldKind.Moment
               from filled in column.Filled
               let date = DateText.Of(filled.Cell)
               where date is not null
               select new Dated(date, column.Column.Unit, column.Field, () => column.PlaceOf(filled.Row)),
        ];
        Dated? stated = start is var (cell, place) && DateText.Of(cell) is { } first ? new(first, "", Lists.Start, () => place) : null;
        dates.AddRange(stated is null ? [] : [stated]);
        ChooseOrder(dates);
        ChooseStart(dates, stated);
        JudgeNumbers();
    }

    private static double? Plain(object cell) => cell switch
    {
        double number => number,
        PaddedNumber padded => padded.Value,
        string text when DateText.Of(text) is null && NumberText.Of(text) is var number => number.WithPoint ?? number.WithComma,
        _ => null,
    };

    private static bool IsCompact(object cell) => Cell.Text(cell) is ("0" or { Length: 3 or 4 }) and var text
        && text.All(char.IsAsciiDigit) && ClockText.Compact(text) is not null;

    private void ChooseOrder(List<Dated> dates)
    {
        int votes = dates.Sum(one => (Units.MonthComesFirst(one.Unit) ?? one.Date.Evidence) switch { true => 1, false => -1, null => 0 });
        customs.Clock.MonthFirst = votes > 0;
        if (votes != 0 || dates.Find(one => one.Date.IsAmbiguous && Units.MonthComesFirst(one.Unit) is null) is not { } doubtful)
        {
            return;
        }

        // A plan spans days, not months. Where that says nothing, AM, PM, miles and pounds do.
        (double byDay, double byMonth) = (Span(false), Span(true));
        bool american =
            dates.Any(one => one.Date.LooksAmerican) || columns.Any(column => Units.IsImperial(column.Field, column.Column.Unit));
        bool monthFirst = customs.Clock.MonthFirst = byDay == byMonth ? american : byMonth < byDay;
        customs.Faults.Guess(
            doubtful.Place(),
            $"is read as {Day(monthFirst)}, not {Day(!monthFirst)}; "
                + "to say which comes first, put (m/d/y) or (d/m/y) after the heading or in a columns file");

        string Day(bool monthFirst) => PlanClock.Text(doubtful.Date.Day(monthFirst)!.Value);

        double Span(bool monthFirst)
        {
            DateTime?[] days = [.. dates.Select(one => one.Date.Day(monthFirst))];
            return (days.Max() - days.Min())?.TotalDays ?? 0;
        }
    }

    private void ChooseStart(List<Dated> dates, Dated? stated)
    {
        DateTime? DayOf(Dated one) => customs.Clock.DayOf(one.Date, one.Unit);
        dates.RemoveAll(one => DayOf(one) is null);
        if (dates.Count == 0)
        {
            return;
        }

        Dated first = stated is not null && DayOf(stated) is not null ? stated : dates.MinBy(DayOf)!, last = dates.MaxBy(DayOf)!;
        DateTime start = DayOf(first)!.Value.AddMinutes(first == stated ? first.Date.Minutes ?? 0 : 0);
        customs.Clock.Start = start;
        customs.Met.Note($"the plan starts on {PlanClock.Text(start)}");
        if ((DayOf(last) - start.Date)?.TotalDays is > UsualDays and var days)
        {
            customs.Faults.Guess(
                last.Place(), $"is {Count((long)days)} days after the start of the plan, {PlanClock.Text(start)} ({first.Place()})");
        }
        else if (stated is null && dates.Where(one => one.Field.Name == "due").Min(DayOf) > start
            && columns.Any(column => column.Field.Name is "close" or "hours" or "until" && column.Filled.Any(HasNoDate)))
        {
            customs.Faults.Guess(first.Place(), $"makes {PlanClock.Text(start)} the plan's first day, on which opening hours and shifts "
                + "without a date count, and nothing is due that day; for another day, give the rule start");
        }

        if (dates.Find(one => one.Date.HasZone) is { } zoned)
        {
            customs.Faults.Warn(zoned.Place(), "has a time zone, which is not used; all times are taken as they stand");
        }

        if (dates.Find(one => one.Date.Minutes is null && one.Field.Ends is not null) is { } day)
        {
            customs.Faults.Warn(day.Place(), "is a date without a time, and is read as the end of that day");
        }

        static bool HasNoDate((SheetRow, object Cell) filled) => DateText.Of(filled.Cell) is null;
    }

    /// <summary>Plain numbers are minutes, unless a leading zero shows them to be clock times.</summary>
    private void JudgeNumbers()
    {
        Numbers[] all =
        [
            .. from column in columns
               where (column.Field.Kind == FieldKind.Moment || column.Field.Name is "maxDuty" or "breakAfter")
                   && !column.Reader.HasCompactTimes && Units.Factor(Measure.Time, column.Column.Unit) is null
               let cells = column.Filled.Where(filled => Plain(filled.Cell) is not null).ToArray()
               where cells.Any(filled => Plain(filled.Cell) > 0)
               select new Numbers(column, cells[0].Row, [.. cells.Select(filled => filled.Cell)]),
        ];
        Numbers[] moments = [.. all.Where(numbers => numbers.Column.Field.Kind == FieldKind.Moment)];
        if (moments.Any(numbers => numbers.HasLeadingZero))
        {
            Numbers[] compact = [.. moments.Where(numbers => numbers.HasLeadingZero || numbers.Cells.All(IsCompact))];
            Array.ForEach(compact, numbers => numbers.Column.Reader.HasCompactTimes = true);
            customs.Met.Note("times such as 0730 are clock times");
            Doubt(compact.Where(numbers => !numbers.HasLeadingZero),
                "are read as clock times, 1200 as noon, as other columns have leading zeros; "
                + "put (hhmm) or (min) after the heading to say which is meant");
        }

        Numbers[] minutes = [.. all.Where(numbers => !numbers.Column.Reader.HasCompactTimes)];
        Doubt(
            minutes.Where(numbers => numbers.Values.Max() is >= 1 and <= 24 && !numbers.Cells.OfType<string>().Any(ClockText.Resembles)),
            "are read as minutes, but look like hours; if they are, put (h) after the heading, or write clock times such as 6:00");
        Numbers[] large = [.. minutes.Intersect(moments).Where(numbers => numbers.Values.Max() > 24)];
        Doubt(
            large.All(numbers =>
                numbers.Cells.All(IsCompact) && numbers.Values.All(value => value <= 2400 && value % 100 is 0 or 15 or 30 or 45 or 59))
                ? large : [],
            "are read as minutes, 1200 as 20:00; if 1200 is noon, put (hhmm) after the heading, and if not, (min)");
        Doubt(
            large.Where(numbers => numbers.Values.Min() is > 40_000 and < 60_000),
            "are read as minutes, but look like a spreadsheet's dates; if they are, format their cells as dates and save again");
    }

    private void Doubt(IEnumerable<Numbers> doubted, string cause)
    {
        if (doubted.ToArray() is [var first, ..] all)
        {
            string fields = Choices(all.Select(numbers => numbers.Column.Field.Name).Distinct(), "and");
            customs.Faults.Guess(first.Column.PlaceOf(first.Row), $"the numbers under {fields} {cause}");
        }
    }

    private sealed record Dated(DateText Date, string Unit, Field Field, Func<string> Place);

    /// <summary>The plain numbers in a column of times, and the row of the first.</summary>
    private sealed record Numbers(TableColumn Column, SheetRow Row, object[] Cells)
    {
        public IEnumerable<double> Values => Cells.Select(cell => Plain(cell)!.Value);

        public bool HasLeadingZero { get; } = Cells.Any(cell => IsCompact(cell) && Cell.Text(cell) is ['0', _, _, _]);
    }
}
