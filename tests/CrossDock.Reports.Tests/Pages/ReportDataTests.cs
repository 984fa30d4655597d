using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

public sealed class ReportDataTests
{
    [Theory]
    [InlineData(0, new[] { 7 })]
    [InlineData(4, new[] { 7, 40 })]
    [InlineData(10, new[] { 1, 7, 12, 30, 40 })]
    public void A_front_that_does_not_fit_keeps_the_chosen_plan_then_the_notable_ones_then_a_spread(
        int room,
        int[] kept
    )
    {
        WorkedDay day = new();
        OrderBook book = new(day.Instance);
        Plan[] plans = [.. Enumerable.Range(1, 40).Select(id => day.Fast with { Id = id })];
        TracedPlan chosen = TracedPlan.Of(book, plans[6]);
        long bytes = room * PlanDetails.Of(book, chosen).Packed.Length;

        Assert.Equal(
            kept,
            PlanDetails.Of(book, day.Front with { Plans = plans }, chosen, [plans[^1], plans[0]], bytes).Keys.Order()
        );
    }

    [Theory]
    [InlineData(52.1, 5.06, true)]
    [InlineData(53.5, 3.0, false)]
    [InlineData(-33.0, 147.0, true)]
    [InlineData(67.0, -177.0, true)]
    [InlineData(0.0, -140.0, false)]
    public void A_site_lies_on_the_base_maps_land_only_if_it_does_on_the_globe(double lat, double lon, bool onLand)
    {
        Site Placed(double east) => new("S", SiteKind.Dock) { Lat = lat, Lon = Math.IEEERemainder(lon + east, 360) };
        BaseMap map = new([Placed(-4), Placed(0)]);
        double[] at = map.Position(Placed(0));

        // A point is inside a ring if a ray from it crosses an odd number of edges.
        bool Crosses(double[] a, double[] b) =>
            a[1] > at[1] != b[1] > at[1] && at[0] < a[0] + (at[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
        Assert.Equal(
            onLand,
            map.Land().Any(ring => ring.Zip(ring.Skip(1), Crosses).Count(crosses => crosses) % 2 == 1)
        );
    }
}
