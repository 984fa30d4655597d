using CrossDock.Study.Baselines;

namespace CrossDock.Study.Tests;

public class DoorBookTests
{
    [Fact]
    public void A_stop_takes_the_first_gap_that_is_long_enough()
    {
        DoorBook door = new(limit: 1);
        Assert.Equal(30, door.Reserve(earliest: 30, minutes: 10));
        Assert.Equal(0, door.Reserve(earliest: 0, minutes: 10));
        Assert.Equal(40, door.Reserve(earliest: 5, minutes: 21));
        Assert.Equal(10, door.Reserve(earliest: 5, minutes: 20));
        Assert.Equal(61, door.Reserve(earliest: 0, minutes: 1));
    }

    [Fact]
    public void A_stop_that_is_released_from_a_queue_leaves_just_its_own_gap()
    {
        DoorBook door = new(limit: 1);
        Assert.Equal([0, 10, 20], [door.Reserve(0, 10), door.Reserve(0, 10), door.Reserve(0, 10)]);

        door.Release(door: 0, start: 10, minutes: 10);

        Assert.Equal(30, door.Reserve(earliest: 0, minutes: 11));
        Assert.Equal(10, door.Reserve(earliest: 0, minutes: 10));
    }

    [Fact]
    public void No_more_stops_overlap_than_there_are_doors() => Assert.All(Enumerable.Range(1, 4), limit =>
        {
            DoorBook doors = new(limit);
            Random random = new(limit);
            int[] taken = new int[3000];
            for (int stop = 0; stop < 200; stop++)
            {
                int earliest = random.Next(300);
                int minutes = random.Next(1, 12);
                int start = (int)doors.Reserve(earliest, minutes);
                Assert.True(start >= earliest);
                Array.ForEach([.. Enumerable.Range(start, minutes)], minute => taken[minute]++);
            }

            Assert.Equal(limit, taken.Max());
        });
}
