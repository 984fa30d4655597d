using System.Diagnostics;
using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Testing;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// A seeded drill, by default of each kind of fault once. CROSSDOCK_DRILL_FAULTS and CROSSDOCK_DRILL_SEED ask for
/// another.
/// </summary>
[Trait("Category", "External")]
public sealed class RandomFaultTests(ITestOutputHelper output)
{
    /// <summary>The database itself notes who wrote what, and whether that node was in the lease then.</summary>
    private const string Audit = """
        CREATE TABLE audit (id bigserial, node text, member boolean, event bigint);
        CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          INSERT INTO audit (node, member, event) VALUES (
            current_setting('application_name'),
            EXISTS (SELECT 1 FROM crossdock_member m JOIN crossdock_lease l USING (term)
                    WHERE m.id LIKE current_setting('application_name') || ':%'),
            CASE WHEN TG_TABLE_NAME = 'journal' AND TG_OP = 'INSERT' THEN NEW.sequence_number END);
          RETURN NULL;
        END $$;
        CREATE TRIGGER audit AFTER INSERT OR UPDATE OR DELETE ON journal FOR EACH ROW EXECUTE FUNCTION note();
        CREATE TRIGGER audit AFTER INSERT OR UPDATE OR DELETE ON snapshot FOR EACH ROW EXECUTE FUNCTION note();
        """;

    [Fact]
    public async Task No_accepted_run_is_lost_no_plan_changes_and_there_are_never_two_writers()
    {
        Random random = new(Setting("SEED") ?? 1);
        using TestDatabase database = new();
        await StoreSchema.PrepareAsync(StoreAddress.Parse(database.Address.ToString()), default);
        database.Query<int>(Audit);
        using FaultyCluster cluster = new(database, random);
        Array.ForEach(cluster.Nodes, node => node.Start());
        Drill drill = await Drill.Brief;
        List<string> accepted = [];
        try
        {
            await cluster.MendAsync();
            for (int fault = 0; fault < (Setting("FAULTS") ?? cluster.Faults.Length); fault++)
            {
                if (fault % cluster.Faults.Length == 0)
                {
                    random.Shuffle(cluster.Faults);
                }

                (string name, Func<TestNode, Task> strike) = cluster.Faults[fault % cluster.Faults.Length];
                TestNode asked = cluster.Nodes[random.Next(3)];
                TestNode victim = cluster.Nodes[random.Next(3)];
                double moment = 0.6 * random.NextDouble();
                Stopwatch took = Stopwatch.StartNew();
                accepted.Add(await asked.SubmitAsync(Drill.InstanceFile, drill.Settings));
                await asked.RunAsync(
                    accepted[^1],
                    run => run.GetProperty("progress").GetDouble() >= moment,
                    "the moment of the fault"
                );

                await strike(victim);
                await cluster.MendAsync();
                await victim.DoneAsync(accepted[^1]);
                drill.AssertSamePlans(await victim.GetAsync($"/api/runs/{accepted[^1]}/front"));
                Assert.Empty(database.Query<string>("SELECT node FROM audit WHERE NOT member"));
                output.WriteLine(
                    $"drill: {fault + 1}: {name}, {victim.Host}, "
                        + $"at {moment:P0} of the run: {took.Elapsed.TotalSeconds:0} s"
                );
            }

            Assert.Equal(
                accepted.Select(id => $"{id} done").Order(),
                (await cluster.Nodes[0].GetAsync("/api/runs"))
                    .EnumerateArray()
                    .Select(run => $"{run.GetProperty("id")} {run.GetProperty("state")}")
                    .Order()
            );
            List<long> events = database.Query<long>("SELECT event FROM audit WHERE event IS NOT NULL ORDER BY id");
            Assert.InRange(events.Count, 3 * accepted.Count, int.MaxValue);
            Assert.Equal(Enumerable.Range(1, events.Count).Select(number => (long)number), events);
        }
        catch
        {
            Array.ForEach(cluster.Nodes, node =>
                output.WriteLine($"--- {node.Name}\n{string.Concat(node.Log.TakeLast(30_000))}")
            );
            throw;
        }
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable($"CROSSDOCK_DRILL_{name}") is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
