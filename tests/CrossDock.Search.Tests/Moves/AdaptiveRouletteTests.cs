using CrossDock.Search.Moves;

namespace CrossDock.Search.Tests;

public class AdaptiveRouletteTests
{
    [Fact]
    public void It_turns_toward_what_pays_without_dropping_the_rest_or_drawing_what_is_ruled_out()
    {
        AdaptiveRoulette roulette = new(3);
        Rng rng = new(1);
        int[] draws = new int[3];
        for (int round = 0; round < 20; round++)
        {
            roulette.Tune([1, 0, 1], new());
            for (int move = 0; move < 200; move++)
            {
                draws[roulette.Draw(rng)]++;
                roulette.Credit(gain: roulette.Drawn == 2 ? 1 : 0, effort: 1);
            }
        }

        Assert.Equal(0, draws[1]);
        Assert.InRange(draws[0], 100, draws[2] / 4);
    }
}
