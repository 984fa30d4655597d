using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class DoorCalendarTests
{
    private const int Site = 1;
    private static readonly VehicleType Type = new Problem(new(Line.OneOrder)).Types[0];

    /// <summary>Whole minutes make stops touch often, and can be counted one by one.</summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(4, false)]
    public void The_first_and_last_free_starts_are_those_that_a_count_of_every_minute_finds(int doors, bool isSingle)
    {
        DoorCalendar calendar = isSingle ? new SingleDoor() : new SeveralDoors(Site, doors);
        Random random = new(doors);
        List<Route> booked = [];
        int waits = 0;
        for (int step = 0; step < 1500; step++)
        {
            Route own = booked.Count > 0 && random.Next(2) == 0 ? booked[random.Next(booked.Count)] : null;
            int start = random.Next(100);
            int minutes = random.Next(1, 12);
            bool IsFree(int from) =>
                Enumerable
                    .Range(from, minutes)
                    .All(minute => booked.Count(route => route != own && Holds(route, minute)) < doors);
            int earliest = Enumerable.Range(start, 1000).First(IsFree);
            int latest = Enumerable.Range(0, 1000).Select(back => start - back).First(IsFree);

            Assert.Equal(earliest, calendar.Earliest(start, minutes, own));
            Assert.Equal(latest, calendar.Latest(start, minutes, own));

            waits += earliest > start ? 1 : 0;
            if (own is not null)
            {
                calendar.Book(own.Id, own.Stops[0].Start, own.Stops[0].Depart, -1);
                booked.Remove(own);
            }

            if (booked.Count < 12 * doors)
            {
                Route route = new Route(Type).Reset(Type);
                route.Id = step;
                route.Append(new(Site, true) { Start = earliest, Minutes = minutes });
                calendar.Book(route.Id, earliest, earliest + minutes, 1);
                booked.Add(route);
            }
        }

        Assert.InRange(waits, 200, 1450);
    }

    [Fact]
    public void Two_stops_that_overlap_by_a_rounding_error_take_one_door()
    {
        SeveralDoors calendar = new(Site, doors: 2);
        calendar.Book(route: 0, 0, 10 + 1e-12, 1);
        calendar.Book(route: 1, 10, 20, 1);

        Assert.Equal(5, calendar.Earliest(5, 10, own: null));
        Assert.Equal(5, calendar.Latest(5, 10, own: null));
    }

    private static bool Holds(Route route, int minute) =>
        route.Stops[0].Start <= minute && minute < route.Stops[0].Depart;
}
