using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public class LibraryExampleTests
{
    [Fact]
    public async Task The_example_in_the_docs_is_a_program_that_prints_plans()
    {
        string program = await File.ReadAllTextAsync(Repository.PathOf("examples", "library", "Program.cs"));
        Assert.Contains(program, await File.ReadAllTextAsync(Repository.PathOf("docs", "library.md")));

        string built = Repository.PathOf(
            "examples",
            "library",
            "bin",
            Tool.Configuration,
            "net10.0",
            "SolveFromCode.dll"
        );
        ProcessResult result = await ChildProcess.RunAsync(Tool.Dotnet, built);
        Assert.Matches(@"^plan 1: done after \d+ minutes, for \d+", result.Expect(0).Output);
    }
}
