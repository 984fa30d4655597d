using CrossDock.Search.Solutions;

namespace CrossDock.Search.Tests;

public class LedgerTests
{
    private const int Day = 30;

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void Its_answers_are_those_of_a_sum_at_every_minute(int opening)
    {
        Ledger ledger = new(opening);
        Random random = new(opening);
        List<(int Route, int Time, int Amount)> entries = [];
        int Level(int minute, int without) =>
            opening + entries.Where(entry => entry.Route != without && entry.Time <= minute).Sum(entry => entry.Amount);
        for (int step = 0; step < 2000; step++)
        {
            int changed = random.Next(6);
            if (random.Next(3) == 0)
            {
                ledger.Remove(changed);
                entries.RemoveAll(entry => entry.Route == changed);
            }
            else
            {
                entries.Add((changed, random.Next(1, Day), random.Next(-5, 6)));
                ledger.Add(changed, entries[^1].Time, entries[^1].Amount);
            }

            int asker = random.Next(6);
            int own = random.Next(-4, 5);
            int moment = random.Next(Day);
            int[] minutes = [.. Enumerable.Range(0, Day)];
            int[] lacking = [.. minutes.Where(minute => Level(minute, asker) + own < 0)];
            int lastLacking = lacking.LastOrDefault(minute => minute <= moment, -1);
            double firstLacking = lacking
                .Select(minute => (double)minute)
                .FirstOrDefault(minute => minute >= moment, double.PositiveInfinity);

            Assert.Equal(Level(Day, asker), ledger.Balance(without: asker));
            Assert.Equal(Math.Max(0, -minutes.Min(minute => Level(minute, Ledger.Entry.Nobody))), ledger.Overdraft);
            Assert.Equal(
                lastLacking == moment ? double.PositiveInfinity : lastLacking + 1,
                ledger.CoveredFrom(asker, own, moment + 0.5),
                1e-4
            );
            Assert.Equal(Math.Max(firstLacking, moment + 0.5), ledger.ShortFrom(asker, own, moment + 0.5), 1e-4);
        }
    }
}
