using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public partial class GuideTests
{
    /// <summary>The searches are cut short, so the figures differ from the guide's, but not what happens.</summary>
    [Fact]
    public async Task The_guide_s_commands_take_a_day_from_its_export_to_its_last_re_plan()
    {
        string guide = await File.ReadAllTextAsync(Repository.PathOf("docs", "guide.md"));
        string commands = string.Join('\n', Command.Matches(guide).Select(match => match.Groups[1].Value));
        string script = $$"""
            ln -s "$EXAMPLES" examples
            crossdock() { "$DOTNET" "$TOOL" "$@"; }
            {{Generations.Replace(commands, "--generations 2")}}
            """;
        Dictionary<string, string> environment = new()
        {
            ["EXAMPLES"] = Repository.PathOf("examples"),
            ["DOTNET"] = Tool.Dotnet,
            ["TOOL"] = Tool.Assembly,
        };

        using TempFolder folder = new();
        using ChildProcess shell = new("sh", ["-ec", script], folder.Path, environment);
        string printed = (await shell.ExitAsync()).Expect(0).Output;

        string[] promises =
        [
            "The instance is valid.",
            "the sheets keep every rule.",
            "HIRE-1",
            "Re-planned at 8:00 from old plan 1",
            "Re-planned at 10:50",
            "Cancelled: 501090 for S134.",
            "The sheets are version 6;",
            "The sheets are version 7;",
        ];
        Assert.All(promises, promise => Assert.Contains(promise, guide));
        Assert.All(promises, promise => Assert.Contains(promise, printed));
    }

    [GeneratedRegex(@"^\$ ([^\r\n]+)", RegexOptions.Multiline)]
    private static partial Regex Command { get; }

    [GeneratedRegex(@"--generations \d+")]
    private static partial Regex Generations { get; }
}
