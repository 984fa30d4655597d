namespace CrossDock.Files;

/// <summary>Turns the clock times and dates of a row into minutes of the plan, each end after its beginning.</summary>
internal sealed class RowTimes(Table table, Field[] fields, Customs customs)
{
    private readonly (int Begin, int End)[] stretches =
    [
        .. from field in fields.Index()
        where field.Item.Kind == FieldKind.Moment && !fields.Any(other => other.Ends == field.Item.Name)
        select field.Item.Ends is null ? (field.Index, -1) : (table.IndexOf(field.Item.Ends), field.Index),
    ];

    public void Settle(SheetRow row, object?[] values, Action<string> unreadable)
    {
        SettleSlot(row, values);
        foreach ((int begin, int end) in stretches)
        {
            SettleTimes(row, values, begin, end, unreadable);
        }
    }

    /// <summary>A slot without a date begins on the day of its due time, which never lies before it.</summary>
    private void SettleSlot(SheetRow row, object?[] values)
    {
        int begin = table.IndexOf("notBefore");
        int end = table.IndexOf("due");
        if (begin < 0 || end < 0 || values[begin] is not ClockTime from || values[end] is not ClockTime due)
        {
            return;
        }

        if (!from.HasDate && due.HasDate)
        {
            values[begin] = new ClockTime(
                from.Minutes + 1440 * Math.Floor((due.Minutes - from.Minutes) / 1440),
                HasDate: true
            );
        }
        else if (!due.HasDate && due.Minutes < from.Minutes)
        {
            values[end] = InAfternoon(row, from, due, end)
                ?? new ClockTime(due.Minutes + 1440 * Math.Ceiling((from.Minutes - due.Minutes) / 1440), HasDate: true);
        }
    }

    private ClockTime? InAfternoon(SheetRow row, object? begin, ClockTime end, int closing) =>
        !end.HasDate
        && ClockText.EndsInAfternoon(
            begin is ClockTime { HasDate: false } clock ? clock.Minutes : begin as double?,
            end.Minutes,
            Cell.Shown(table[fields[closing].Name]!.Column.CellOf(row))
        )
        && customs.Clock.MayBeAfternoon()
            ? new(end.Minutes + 720)
            : null;

    /// <summary>A site that is open from 1:00 to 5:00 PM does not open at night.</summary>
    private bool OpensInAfternoon(SheetRow row, ClockTime open, object? close, int begin, int end)
    {
        return fields[begin].Name == "open"
            && open is { HasDate: false, Minutes: >= 60 and < 240 }
            && close is ClockTime { HasDate: false } time
            && open.Minutes + 720 < time.Minutes
            && ClockText.IsBare(Text(begin))
            && Text(end).Contains('p', StringComparison.OrdinalIgnoreCase)
            && customs.Clock.MayBeAfternoon();

        string Text(int field) => Cell.Shown(table[fields[field].Name]!.Column.CellOf(row));
    }

    private void SettleTimes(SheetRow row, object?[] values, int begin, int end, Action<string> unreadable)
    {
        object? first = begin < 0 ? null : values[begin];
        object? last = end < 0 ? null : values[end];
        if (first is null && last is null)
        {
            return;
        }

        // In a column of hours, 22 to 6 is a night too.
        if (
            last is double early and >= 0
            && early < (first is ClockTime clock ? clock.Minutes : first as double?)
            && table[fields[end].Name]!.Reader.Factor == 60
        )
        {
            last = new ClockTime(early);
        }

        first =
            first is ClockTime open && OpensInAfternoon(row, open, last, begin, end)
                ? new ClockTime(open.Minutes + 720)
                : first;
        last = last is ClockTime time ? InAfternoon(row, first, time, end) ?? time : last;
        (double? from, double? to, bool overnight) = customs.Clock.Stretch(first, last);
        if (overnight)
        {
            customs.Faults.WarnOnce(
                (this, end),
                table.PlaceOf(row, fields[end].Name),
                $"is earlier than {fields[begin].Name}, so it is taken to be on the next day"
            );
        }

        if (to < 0 && last is ClockTime && fields[end].Name == "due" && customs.Clock.IsOneDay)
        {
            to = 0;
        }
        else if (to < 0 && last is ClockTime)
        {
            customs.Faults.Add(
                table.PlaceOf(row, fields[end].Name),
                $"lies before the start of the plan, {PlanClock.Text(customs.Clock.Start!.Value)}"
            );
            unreadable(fields[end].Name);
        }

        if (begin >= 0)
        {
            values[begin] = from;
        }

        if (end >= 0)
        {
            values[end] = to;
        }
    }
}
