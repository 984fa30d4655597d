using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class InboundJsonTests
{
    [Fact]
    public void A_front_keeps_its_trailers_and_its_reserve()
    {
        Front front = FrontJson.Read(Fixture("front-1.json"));
        Plan plan = front.Plans[0] with { Trailers = [new("X", 0), new("Y", 60.5)] };
        Front read = ReadFront((front with { Plans = [plan], Reserve = new(plan.Id, 97.5) }).Text());

        Assert.Equal(plan.Trailers, read.Plans[0].Trailers);
        Assert.Equal(new(plan.Id, 97.5), read.Reserve);
    }

    [Theory]
    [InlineData("[60, 120]", "[60]", "trucks[0].breakWindow: is a list; must be two times")]
    [InlineData("\"mi\"", "\"miles\"", "\"miles\"; must be km or mi")]
    [InlineData(", \"minutes\": 30", "", "trailers[0].minutes: is missing")]
    public void A_malformed_field_is_one_fault(string good, string bad, string fault)
    {
        Instance day = Line.OneOrder with
        {
            Trucks =
            [
                new("T", 10)
                {
                    BreakAfter = 270,
                    BreakTime = 45,
                    BreakWindow = new(60, 120),
                },
            ],
            Trailers = [new("X", "Dock", 0, 30)],
            Units = new() { Distance = DistanceUnit.Miles },
        };
        Assert.Contains(fault, Assert.Single(Faults(() => Read("a.json", day.Text().Replace(good, bad)))));
    }
}
