using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

/// <summary>
/// Scripts rely on the release's commands, options, exit codes and routes. More may be added; none may go.
/// </summary>
[Collection(nameof(OneNode))]
public sealed class ReleasedSurfaceTests(OneNode one)
{
    [Fact]
    public async Task Every_command_still_takes_its_options()
    {
        foreach ((string command, string[] options) in Released.List("commands.txt"))
        {
            string help = (await Tool.RunAsync([.. command.Split(' ')[1..], "--help"])).Expect(0).Output;

            // The help of a command that does not exist is that of its parent.
            Assert.Matches($@"Usage:\s+{command} ", help);
            Assert.All(options, option =>
                Assert.Matches(new Regex($@"^  (-\S+, )*{option}[ ,]", RegexOptions.Multiline), help)
            );
        }
    }

    [Fact]
    public async Task Exit_codes_keep_their_meanings()
    {
        string day = Released.PathOf("day.json");
        string front = Released.PathOf("front.json");

        (await Tool.RunAsync("check", day, front)).Expect(0);
        (await Tool.RunAsync("choose", front, "--limit", "cost<=1")).Expect(1);
        (await Tool.RunAsync("check", "nowhere.json")).Expect(2);
        (await Tool.RunAsync("runs", "list", "--cluster", $"http://127.0.0.1:{TestNode.FreePort()}")).Expect(3);
        Assert.Equal("Defect", Enum.GetName(Type.GetType("CrossDock.Cli.ExitCode, crossdock"), 70));
    }

    [Fact]
    public async Task Every_route_still_has_its_parameters_and_statuses()
    {
        JsonElement paths = (await one.Node.GetAsync("/openapi/v1.json")).GetProperty("paths");
        foreach ((string route, string[] words) in Released.List("routes.txt"))
        {
            JsonElement operation = paths
                .GetProperty(route.Split(' ')[1])
                .GetProperty(route.Split(' ')[0].ToLowerInvariant());
            IEnumerable<string> parameters = operation.TryGetProperty("parameters", out JsonElement list)
                ? list.EnumerateArray().Select(parameter => parameter.GetProperty("name").GetString())
                : [];
            Assert.Empty(
                words
                    .Except(parameters)
                    .Except(operation.GetProperty("responses").EnumerateObject().Select(each => each.Name))
            );
        }

        Assert.Equal(HttpStatusCode.OK, await one.Node.StatusAsync("/"));
    }
}
