namespace CrossDock.Model.Tests;

public class MetricsTests
{
    private static readonly double[][] Front =
    [
        [0, 4],
        [1, 3],
        [3, 0],
    ];

    [Fact]
    public void The_measures_are_as_worked_out_by_hand_and_leave_out_dominated_points()
    {
        FrontMetrics metrics = Metrics.Of([.. Front, [3, 0], [3, 5]], [4, 5]);

        Assert.Equal(3, metrics.Nps);
        Assert.Equal((4 + Math.Sqrt(10) + 3) / 3, metrics.Mid, 1e-12);

        // The nearest neighbours are 2, 2 and 5 away.
        Assert.Equal(Math.Sqrt(2), metrics.Sm, 1e-12);
        Assert.Equal(5, metrics.Wm);
        Assert.Equal(1 + 4 + 5, metrics.Hypervolume);
    }

    [Fact]
    public void Mid_is_measured_from_a_shared_ideal() =>
        Assert.Equal(
            5,
            Metrics
                .Of(
                    [
                        [3, 4],
                    ],
                    ideal: [0, 0]
                )
                .Mid
        );

    [Fact]
    public void One_plan_has_a_volume_even_where_a_value_is_zero()
    {
        FrontMetrics metrics = Metrics.Of([
            [200, 0],
        ]);
        Assert.Equal([220, 1], metrics.Reference);
        Assert.Equal((20, 0, 0), (metrics.Hypervolume, metrics.Sm, metrics.Wm));
    }

    [Fact]
    public void IgdPlus_counts_only_the_axes_on_which_a_point_is_worse()
    {
        Assert.Equal(0, Metrics.IgdPlus(Front, Front));
        Assert.Equal(
            (1 + 0 + 3) / 3.0,
            Metrics.IgdPlus(
                [
                    [1, 3],
                ],
                Front
            ),
            1e-12
        );
    }

    [Fact]
    public void Scaling_makes_the_units_irrelevant()
    {
        double[][] inCents = [.. Front.Select(point => new[] { point[0], 100 * point[1] + 7 })];
        Assert.Equal(Scale.Of(Front).HypervolumeShare(Front), Scale.Of(inCents).HypervolumeShare(inCents), 1e-12);
        Assert.Equal(
            1,
            Scale
                .Of([
                    [5, 5],
                ])
                .HypervolumeShare([
                    [5, 5],
                ]),
            1e-12
        );
    }
}
