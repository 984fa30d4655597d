using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

public sealed class ReleasedLibraryTests
{
    [Fact]
    public async Task A_program_that_follows_the_manual_of_an_earlier_release_still_runs()
    {
        using TempFolder folder = new();
        string program = Repository.PathOf(
            "tests",
            "CrossDock.Released",
            "bin",
            Tool.Configuration,
            "net10.0",
            "CrossDock.Released.dll"
        );

        ProcessResult result = await ChildProcess.RunAsync(
            Tool.Dotnet,
            program,
            Repository.Example("paper-04.json"),
            folder["out"]
        );

        Assert.Matches(
            @"^faults: 0\s+retimed: 1 plan, 0 faults\s+moved: [1-9]\d* rows\s+re-planned: [1-9]\d* trucks change",
            result.Expect(0).Output
        );
    }
}
