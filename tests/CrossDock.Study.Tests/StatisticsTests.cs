namespace CrossDock.Study.Tests;

public class StatisticsTests
{
    // Shier (2004), "The Mann-Whitney U Test", as worked in SciPy's documentation of mannwhitneyu.
    private static readonly MannWhitney Diagnoses = new([19, 22, 16, 29, 24], [20, 11, 17, 12]);

    [Fact]
    public void Mann_Whitney_matches_the_example_in_SciPy()
    {
        Assert.Equal((17, 0.85), (Diagnoses.U, Diagnoses.A12));
        Assert.Equal(0.1111111111111111, Diagnoses.P, 1e-12);
        Assert.Equal(0.11134688653314041, Diagnoses.NormalP(), 1e-12);
    }

    [Fact]
    public void Mann_Whitney_with_ties_matches_the_example_in_R()
    {
        // The ozone readings of May and August in R's airquality, from the help page of wilcox.test.
        MannWhitney ozone = new(
            [41, 36, 12, 18, 28, 23, 19, 8, 7, 16, 11, 14, 18, 14, 34, 6, 30, 11, 1, 11, 4, 32, 23, 45, 115, 37],
            [39, 9, 16, 78, 35, 66, 122, 89, 110, 44, 28, 65, 22, 59, 23, 31, 44, 21, 9, 45, 168, 73, 76, 118, 84, 85]
        );

        Assert.Equal(127.5, ozone.U);
        Assert.Equal(0.0001208, ozone.NormalP(), 5e-8);
        Assert.Equal(6.109e-05, ozone.P, 5e-9);
    }

    [Fact]
    public void Van_Elteren_on_one_stratum_is_the_uncorrected_normal_test_and_opposite_strata_cancel()
    {
        Assert.Equal(0.0864107329737, MannWhitney.Stratified([Diagnoses]).P, 1e-10);
        Assert.Equal(
            Math.Sqrt(2) * MannWhitney.Stratified([Diagnoses]).Z,
            MannWhitney.Stratified([Diagnoses, Diagnoses]).Z,
            1e-12
        );
        Assert.Equal((0, 1), MannWhitney.Stratified([Diagnoses, new([20, 11, 17, 12], [19, 22, 16, 29, 24])]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void Equal_samples_show_no_difference(int size)
    {
        MannWhitney test = new(new double[size], new double[size]);

        Assert.Equal((0.5, 1, 1), (test.A12, test.P, MannWhitney.Stratified([test]).P));
    }

    [Fact]
    public void Holm_matches_the_values_of_p_adjust_in_R()
    {
        Assert.Equal([0.03, 0.06, 0.06, 0.02], Holm.Adjust([0.01, 0.04, 0.03, 0.005]).Select(p => Math.Round(p, 12)));
        Assert.Equal([1, 1], Holm.Adjust([0.6, 0.7]));
    }

    [Fact]
    public void Friedman_matches_the_example_in_R()
    {
        // Times to round first base, from Hollander and Wolfe (1973) by way of the help page of friedman.test.
        double[] times =
        [
            5.40,
            5.50,
            5.55,
            5.85,
            5.70,
            5.75,
            5.20,
            5.60,
            5.50,
            5.55,
            5.50,
            5.40,
            5.90,
            5.85,
            5.70,
            5.45,
            5.55,
            5.60,
            5.40,
            5.40,
            5.35,
            5.45,
            5.50,
            5.35,
            5.25,
            5.15,
            5.00,
            5.85,
            5.80,
            5.70,
            5.25,
            5.20,
            5.10,
            5.65,
            5.55,
            5.45,
            5.60,
            5.35,
            5.45,
            5.05,
            5.00,
            4.95,
            5.50,
            5.50,
            5.40,
            5.45,
            5.55,
            5.50,
            5.55,
            5.55,
            5.35,
            5.45,
            5.50,
            5.55,
            5.50,
            5.45,
            5.25,
            5.65,
            5.60,
            5.40,
            5.70,
            5.65,
            5.55,
            6.30,
            6.30,
            6.25,
        ];

        Friedman test = Friedman.Of([.. times.Chunk(3)], 3);

        Assert.Equal([53 / 22.0, 47 / 22.0, 32 / 22.0], test.MeanRanks);
        Assert.Equal(11.143, test.ChiSquared, 5e-4);
        Assert.Equal(0.003805, test.P, 5e-7);
    }

    [Fact]
    public void Friedman_needs_two_blocks_and_finds_nothing_in_ties()
    {
        Assert.Equal(
            double.NaN,
            Friedman
                .Of(
                    [
                        [1, 2],
                    ],
                    2
                )
                .P
        );
        Assert.Equal(
            1,
            Friedman
                .Of(
                    [
                        [1, 1],
                        [2, 2],
                    ],
                    2
                )
                .P
        );
    }
}
