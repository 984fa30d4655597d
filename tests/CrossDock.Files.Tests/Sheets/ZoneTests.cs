using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class ZoneTests
{
    private const string Utrecht = "52.1,5.1";
    private const string Leeds = "53.8,-1.5";

    [Theory]
    [InlineData("due", "2027-03-15T12:00:00Z", "Europe/Amsterdam", 15, 780)]
    [InlineData("due", "2027-07-15T12:00:00Z", "Europe/Amsterdam", 15, 840)]
    [InlineData("Due (UTC)", "2027-03-15 12:00", "+01:00", 15, 780)]
    [InlineData("due", "2027-03-16 02:00 UTC", "UTC-5", 15, 1260)]
    [InlineData("due", "2027-03-15T12:00+02:00", "1", 15, 660)]
    [InlineData("due", "2027-03-15T12:00:00Z", "UTC", 15, 720)]
    [InlineData("due", "2027-03-15 12:00", "Asia/Tokyo", 15, 720)]
    [InlineData("due", "2027-03-15 12:00:00-05:00", "", 15, 720)]
    [InlineData("due", "2027-03-15T00:00:00Z", "", 15, 1440)]
    public void A_time_in_a_zone_becomes_local(string heading, string due, string zone, int day, double minutes)
    {
        Instance read = Day(Utrecht, zone, heading, due);
        Assert.Equal((day, minutes), (read.Start?.Day, read.Demand[0].Due));
    }

    [Fact]
    public void UTC_is_local_in_a_British_winter() =>
        Assert.Equal(720, Day(Leeds, "", "due", "2027-01-11T12:00Z").Demand[0].Due);

    [Theory]
    [InlineData(Utrecht, "", "is 12:00 in UTC", "due", "2027-01-11T12:00Z")]
    [InlineData(Leeds, "", "is 12:00 in UTC", "due", "2027-07-12 12:00 +0000")]
    [InlineData(Utrecht, "", "is 12:00 in UTC", "Due (GMT)", "2027-01-11 12:00")]
    [InlineData(Utrecht, "", "is in another time zone", "due", "2027-01-11T12:00+01:00", "2027-01-11T12:00+02:00")]
    [InlineData(Utrecht, "+1", "but without dates", "Due (UTC)", "12:00")]
    [InlineData(Utrecht, "Utrecht", "must be a time zone", "due", "2027-01-11 12:00")]
    public void Or_is_refused(string position, string zone, string cause, string heading, params string[] due) =>
        Assert.Contains(cause, Assert.Single(Faults(() => Day(position, zone, heading, due))));

    [Theory]
    [InlineData("15/03/2027 14:00-15:00", 840, 900)]
    [InlineData("2027-03-15 06:00-08:00", 360, 480)]
    public void The_end_of_a_slot_is_no_zone(string slot, double from, double due)
    {
        Demand only = Assert.Single(
            Day(Utrecht, "", "Booked Slot", slot, "2027-03-16 06:00-08:00", slot)
                .Demand.Select(row => row with { Product = "" })
                .Distinct()
        );
        Assert.Equal((from, due), (only.NotBefore, only.Due));
    }

    private static Instance Day(string position, string zone, string heading, params string[] cells) =>
        ReadCsv(
            ("sites", $"id,kind,lat,lon\nDock,dock,{position}\nShop,customer,{position}"),
            ("rules", $"name,value\ntimeZone,{(zone.Length == 0 ? "-" : zone)}"),
            (
                "orders",
                $"id,from,to,quantity,{heading}\n"
                    + string.Join('\n', cells.Select((cell, id) => $"O{id},Dock,Shop,1,{cell}"))
            )
        ).Instance;
}
