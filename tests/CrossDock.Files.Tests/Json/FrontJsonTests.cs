using System.Text.Json.Nodes;
using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class FrontJsonTests
{
    private static readonly string Stored = File.ReadAllText(Fixture("front-1.json"));

    [Fact]
    public void Version_1_opens_whole()
    {
        Front front = FrontJson.Read(Fixture("front-1.json"));

        Assert.Empty(new PlanValidator(new(InstanceFile.Read(Fixture("instance-1.json")).Instance)).Check(front));
        Assert.Equal(
            (Algorithm.PaperNsga2, Topology.Full),
            (front.Settings.Algorithm, front.Settings.Migration.Topology)
        );
        AssertHolds(JsonNode.Parse(Stored), JsonNode.Parse(front.Text()));

        // A later release may write more fields, but none fewer.
        static void AssertHolds(JsonNode stored, JsonNode written)
        {
            if (stored is JsonObject fields)
            {
                Assert.All(fields, field => AssertHolds(field.Value, written[field.Key]));
            }
            else
            {
                Assert.Equal(stored.ToJsonString(), written.ToJsonString());
            }
        }
    }

    [Fact]
    public void Numbers_are_kept_to_the_last_bit()
    {
        double awkward = Math.BitIncrement(0.1 + 0.2);
        Plan plan = new(
            1,
            new Dictionary<Objective, double> { [Objective.Cost] = awkward },
            [new("</script>\"", [new("D", awkward, 1e-9, 1e12 / 3)])]
        );
        Plan read = ReadFront(new Front("x", [Objective.Cost], [plan]).Text()).Plans[0];

        Assert.Equal((awkward, plan.Trucks[0].Truck), (read.Values[Objective.Cost], read.Trucks[0].Truck));
        Assert.Equal(plan.Trucks[0].Stops[0], read.Trucks[0].Stops[0]);
    }

    [Fact]
    public void Breaks_unserved_orders_and_their_settings_are_kept()
    {
        Plan plan = new(
            1,
            new Dictionary<Objective, double> { [Objective.Unserved] = 3 },
            [new("T", [new("D", 9, 9, 9) { Breaks = [1, 2.5] }])]
        )
        {
            Unserved = [new("C", "A", 3, "no truck has: \"chilled\"")],
        };
        SearchSettings settings = new()
        {
            Partial = true,
            DueTimesFirst = true,
            Requirements = [new(Objective.WorkTime, 7)],
        };
        Front read = ReadFront(
            new Front("x", [Objective.Unserved], [plan]) { Partial = true, Settings = settings }.Text()
        );

        Assert.True(read is { Partial: true, Settings: { Partial: true, DueTimesFirst: true } });
        Assert.Equal(settings.Requirements, read.Settings.Requirements);
        Assert.Equal(plan.Unserved, read.Plans[0].Unserved);
        Assert.Equal([1, 2.5], read.Plans[0].Trucks[0].Stops[0].Breaks);
    }

    [Fact]
    public void A_delay_is_read() =>
        Assert.Equal(
            5,
            ReadFront(Stored.Replace("\"arrive\":60,", "\"arrive\":60,\"delay\":5,")).Plans[0].Trucks[0].Stops[1].Delay
        );

    [Theory]
    [InlineData("\"fast\"")]
    [InlineData("null")]
    [InlineData("[null, 1]")]
    [InlineData("{\"algorithm\": \"tabu\", \"nps\": 3}")]
    public void Another_programs_extras_are_passed_over(string extra)
    {
        JsonNode foreign = JsonNode.Parse(Stored);
        Array.ForEach(["settings", "metrics", "generations", "recommended", "bounds", "convergence", "solver"], name =>
            foreign[name] = JsonNode.Parse(extra)
        );
        foreign["plans"][0]["values"]["carbon"] = JsonNode.Parse(extra);
        foreign["plans"][0]["trucks"][0]["stops"][1]["door"] = JsonNode.Parse(extra);

        Front own = ReadFront(Stored);
        Assert.Equal(
            new Front(own.Instance, own.Objectives, own.Plans).Text(),
            ReadFront(foreign.ToJsonString()).Text()
        );
    }

    [Fact]
    public void All_faults_come_at_once() =>
        AssertFaults(
            () =>
                ReadFront(
                    Stored
                        .Replace("\"arrive\":60,", "")
                        .Replace("\"start\":150", "\"start\":\"2:30\"")
                        .Replace("\"workTime\": 184,", "")
                ),
            "front.json, line 16, plans[0].trucks[0].stops[1].arrive: is missing",
            "front.json, line 18, plans[0].trucks[0].stops[3].start: is the text \"2:30\"; must be a number",
            "front.json, line 13, plans[0].values.workTime: is missing"
        );

    [Fact]
    public void An_instance_given_for_a_front_is_named_as_such() =>
        Assert.Contains(
            "\"crossdock-instance/1\"; must be \"crossdock-front/1\"",
            Assert.Single(Faults(() => FrontJson.Read(Fixture("instance-1.json"))))
        );
}
