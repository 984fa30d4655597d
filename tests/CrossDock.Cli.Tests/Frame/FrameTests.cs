using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

/// <summary>What holds for every command, tried on the real process.</summary>
public class FrameTests
{
    [Fact]
    public async Task Every_command_has_help_with_an_example_of_itself()
    {
        Queue<string[]> commands = new([
            [],
        ]);
        int seen = 0;
        for (; commands.TryDequeue(out string[] command); seen++)
        {
            string help = (await Tool.RunAsync([.. command, "--help"])).Expect(0).Output.ReplaceLineEndings("\n");
            Assert.Contains($"Examples:\n  crossdock {string.Join(' ', command)}", help);
            string listed = Regex.Match(help, "\nCommands:(\n.+)+").Value;
            Regex
                .Matches(listed, @"\n  (\w+)")
                .ToList()
                .ForEach(name => commands.Enqueue([.. command, name.Groups[1].Value]));
        }

        Assert.True(seen > 2);
    }

    [Theory]
    [InlineData("slove", "slove")]
    [InlineData("solve examples/paper-04.json --out", "--out: needs a value")]
    [InlineData("solve --time-limt 3 examples/paper-04.json", "--time-limt: there is no such option")]
    [InlineData("solve examples/paper-04.json --time-limit 1,5", "--time-limit: '1,5'")]
    [InlineData("solve examples/paper-04.json --algorithm tabu", "one of hybrid, nsga2")]
    [InlineData("solve examples/paper-04.json --limit makespan", "--limit: 'makespan'")]
    [InlineData("solve nowhere.json --islands 0", "--islands: is 0")]
    [InlineData("solve @nowhere.json --islands 0", "@nowhere.json")]
    public async Task A_bad_call_exits_2_with_its_cause_on_standard_error_and_as_json(string call, string cause)
    {
        ProcessResult result = (await Tool.RunAsync([.. call.Split(' '), "--json"])).Expect(2);
        Assert.Contains(cause, result.Error);
        Assert.Contains(cause, result.Json.GetProperty("error").GetString());
        Assert.DoesNotContain("   at ", result.Error);
    }

    [Fact]
    public async Task A_file_name_cannot_steer_the_terminal()
    {
        ProcessResult result = (await Tool.RunAsync("solve", "\u001b[2J[red]day.json")).Expect(2);
        Assert.Contains(@"\u001b[2J[red]day.json", result.Error);
        Assert.Empty(result.Output);
    }

    [Theory]
    [InlineData("| true", "0")]
    [InlineData("> /dev/full", "2")]
    public async Task An_output_that_is_closed_or_full_gives_no_stack_trace(string redirection, string exitCode)
    {
        string script = $"{{ \"$0\" \"$1\" solve --help; echo \"exit $?\" >&2; }} {redirection}";
        ProcessResult result = await ChildProcess.RunAsync("sh", "-c", script, Tool.Dotnet, Tool.Assembly);
        Assert.EndsWith($"exit {(File.Exists("/dev/full") ? exitCode : "0")}\n", result.Error);
        Assert.DoesNotContain("   at ", result.Error);
    }
}
