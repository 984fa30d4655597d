using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>A date in a cell.</summary>
internal sealed record Dated(DateText Date, string Unit, Field Field, Func<string> Place);

/// <summary>
/// Works out from all the dates of an input whether the day or the month comes first, and when its plan starts.
/// </summary>
internal sealed class DateCustoms(Customs customs, ILookup<string, Table> tables)
{
    private const int UsualDays = 7;

    private readonly TableColumn[] columns = [.. customs.Tables.SelectMany(table => table.Columns)];

    /// <param name="start">The cell of the rule <c>start</c>, and its place.</param>
    public void Learn((object Cell, string Place)? start)
    {
        List<Dated> dates =
        [
            .. from column in columns
            where column.Field.Kind is FieldKind.Moment or FieldKind.Window
            from filled in column.Filled.DistinctBy(filled => filled.Cell)
            let date = column.DateIn(filled.Cell)
            where date is not null
            select new Dated(date, column.Column.Unit, column.Field, () => column.PlaceOf(filled.Row)),
        ];
        Dated? stated =
            start is var (cell, place) && DateText.Of(cell) is { } first
                ? new(first, "", Lists.Start, () => place)
                : null;
        dates.AddRange(stated is null ? [] : [stated]);
        ChooseOrder(dates);
        dates.RemoveAll(one => DayOf(one) is null);
        JudgeMidnights(dates);
        TimeZones.Judge(dates, () => (Degrees("lat"), Degrees("lon")) is (> 50 and < 61, > -11 and < 1.5), customs);
        RefuseZonesWithoutDates();

        if (stated is not null && DayOf(stated) is not null)
        {
            StartAt(stated, stated.Date.Minutes ?? 0, dates);
        }
        else if (!customs.AsReleased || customs.Options.Day is not null)
        {
            new PlanDay(customs, tables).Choose();
        }
        else if (dates.Count > 0)
        {
            StartAt(dates.MinBy(DayOf)!, 0, dates);
        }
    }

    private DateTime? DayOf(Dated one) => customs.Clock.DayOf(one.Date, one.Unit);

    private void ChooseOrder(List<Dated> dates)
    {
        int votes = dates.Sum(one =>
            (Units.MonthComesFirst(one.Unit) ?? one.Date.Evidence) switch
            {
                true => 1,
                false => -1,
                null => 0,
            }
        );
        customs.Clock.MonthFirst = votes > 0;
        if (
            votes != 0
            || dates.Find(one => one.Date.IsAmbiguous && Units.MonthComesFirst(one.Unit) is null) is not { } doubtful
        )
        {
            return;
        }

        // A plan spans days, not months. Where that says nothing, the place and its customs do.
        DateTime? wanted = PlanDay.Wanted(customs);
        bool? monthFirst = Either(order => dates.Exists(one => wanted is not null && one.Date.Day(order) == wanted))
            ?? Either(order => Span(order) < Span(!order))
            ?? IsAmerican(dates);
        customs.Clock.MonthFirst = monthFirst ?? false;
        const string Say = "to say which comes first, put (m/d/y) or (d/m/y) after the heading or in a columns file";
        if (monthFirst is { } order)
        {
            customs.Met.Note($"{doubtful.Place()} is read as {Day(order)}, not {Day(!order)}; {Say}");
        }
        else
        {
            customs.Doubt(doubtful.Place(), $"may be {Day(false)} or {Day(true)}; {Say}, or give the day to plan");
        }

        static bool? Either(Func<bool, bool> holds) => holds(true) == holds(false) ? null : holds(true);

        string Day(bool monthFirst) => PlanClock.Text(doubtful.Date.Day(monthFirst)!.Value);

        double Span(bool monthFirst)
        {
            DateTime?[] days = [.. dates.Select(one => one.Date.Day(monthFirst))];
            return (days.Max() - days.Min())?.TotalDays ?? 0;
        }
    }

    /// <summary>Null if nothing shows it. Miles do not, as Britain has them too.</summary>
    private bool? IsAmerican(List<Dated> dates)
    {
        double? lat = Degrees("lat");
        double? lon = Degrees("lon");
        bool showsHabits =
            dates.Exists(one => one.Date.LooksAmerican)
            || columns.Any(column =>
                Units.MeasureOf(column.Field) == Dimension.Mass && Units.IsImperial(column.Field, column.Column.Unit)
            );
        bool hasMiles = columns.Any(column => Units.IsImperial(column.Field, column.Column.Unit));

        // The box around the United States takes in its neighbours' border towns, where the day may come first.
        return customs.AsReleased ? showsHabits || hasMiles
            : lat is not null && lon is not null && (lon is < -170 or > -60 || lat < 18) ? false
            : InputUnits.Currency(customs) is "£" or "€" or "GBP" or "EUR" ? false
            : showsHabits || (lat is not null && (hasMiles || lat is > 33 and < 42)) ? true
            : null;
    }

    /// <summary>The middle latitude or longitude.</summary>
    private double? Degrees(string field) =>
        columns
            .Where(column => column.Field.Name == field)
            .SelectMany(column => column.Filled)
            .Select(filled => Cell.Shown(filled.Cell))
            .Take(99)
            .Select(text => NumberText.Of(text.Replace(',', '.')).WithPoint ?? DegreeText.Of(text, field == "lat"))
            .OfType<double>()
            .Order()
            .ToArray()
            is [_, ..] all
            ? all[all.Length / 2]
            : null;

    private void RefuseZonesWithoutDates()
    {
        foreach (
            TableColumn column in columns.Where(column =>
                TimeZones.OffsetOf(column.Column.Unit) is not null
                && column.Field.Kind is FieldKind.Moment or FieldKind.Window or FieldKind.Hours
                && column.Filled.Any(filled => column.DateIn(filled.Cell) is null)
            )
        )
        {
            customs.Doubt(
                column.Table.PlaceOfHeading(column.Field.Name),
                "has times in a zone, but without dates; give them in local time, and take the zone off the heading"
            );
        }
    }

    private void JudgeMidnights(List<Dated> dates)
    {
        DateText[] due = [.. dates.Where(one => one.Field.Name == "due").Select(one => one.Date)];
        if (
            due.Any(date => date.Minutes == 0)
            && !due.Any(date => date.Minutes > 0)
            && customs.Reads(
                new(
                    "midnight",
                    "yes",
                    "every due time is midnight, so each is a date and means the end of that day",
                    "or give them their times"
                )
            )
        )
        {
            Array.ForEach(columns, column => column.Reader.MidnightIsNoTime = column.Field.Name == "due");
        }
    }

    private void StartAt(Dated first, double minutes, List<Dated> dates)
    {
        DateTime start = DayOf(first)!.Value.AddMinutes(minutes);
        Dated last = dates.MaxBy(DayOf)!;
        customs.Clock.Start = start;
        customs.Met.Note($"the plan starts on {PlanClock.Text(start)}");
        if ((DayOf(last) - start.Date)?.TotalDays is > UsualDays and var days)
        {
            customs.Faults.Guess(
                last.Place(),
                $"is {Count((long)days)} days after the start of the plan, {PlanClock.Text(start)} "
                    + $"({first.Place()})"
            );
        }
    }
}
