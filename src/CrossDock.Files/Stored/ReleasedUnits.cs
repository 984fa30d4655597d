namespace CrossDock.Files;

/// <summary>
/// A front without assumptions was planned by a release that passed over some units. Its sheets are read without them,
/// so that it still checks, and a warning says what is wrong with it.
/// </summary>
internal static class ReleasedUnits
{
    public static void Restore(Headings headings, Field[] fields, Sheet sheet, FaultList faults)
    {
        foreach ((int index, Field field) in fields.Index())
        {
            if (headings.Columns[index] is not { } now)
            {
                continue;
            }

            Column then = now with { UnitIndex = -1, Unit = Units.AsReleased(field, now.Unit) };
            headings.Columns[index] = then;
            Dimension measure = Units.MeasureOf(field);
            bool cellsDiffer =
                now.UnitIndex >= 0
                && headings
                    .ValuesAt(now.UnitIndex)
                    .Shown.Any(unit =>
                        Units.Factor(measure, unit.ToLowerInvariant()) is { } factor
                        && factor != (Units.Factor(measure, now.Unit) ?? 1)
                    );
            if (cellsDiffer || (then.Unit != now.Unit && measure != Dimension.None))
            {
                faults.WarnOfOldReading(
                    now,
                    sheet.PlaceOf(headings.Row, cellsDiffer ? now.UnitIndex : now.Index),
                    $"gives the unit of {field.Name}, which the release that made this front passed over"
                );
            }
        }
    }
}
