using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public class PackagedToolTests
{
    [Fact]
    public async Task The_packed_tool_installs_and_solves_outside_the_checkout()
    {
        using TempFolder folder = new();
        async Task RunAsync(string program, params string[] arguments)
        {
            using ChildProcess child = new(program, arguments, folder.Path);
            (await child.ExitAsync(TimeSpan.FromMinutes(10))).Expect(0);
        }

        // The tests' own build is packed: another would take minutes.
        await RunAsync(
            Tool.Dotnet,
            "pack",
            Repository.PathOf("src", "CrossDock.Cli"),
            "--no-build",
            "-c",
            Tool.Configuration,
            "-p:Precompile=true",
            "-o",
            folder["packages"],
            "--disable-build-servers"
        );
        await RunAsync(
            Tool.Dotnet,
            "tool",
            "install",
            "CrossDock.Cli",
            "--tool-path",
            folder["tool"],
            "--source",
            folder["packages"]
        );
        File.Copy(Repository.Example("paper-04"), folder["day.json"]);

        // It is the precompiled one.
        string installed = Directory.GetFiles(folder["tool"], "Akka.dll", SearchOption.AllDirectories).Single();
        string built = Repository.PathOf("src", "CrossDock.Cli", "bin", Tool.Configuration, "net10.0", "Akka.dll");
        Assert.Equal(new FileInfo(built).Length, new FileInfo(installed).Length);

        string crossdock = Path.Combine(folder["tool"], "crossdock");
        await RunAsync(crossdock, "solve", "day.json", "--generations", "2");
        await RunAsync(crossdock, "check", "day.json", "out/paper-04/front.json");
        Assert.Contains("paper-04", await File.ReadAllTextAsync(folder["out/paper-04/report.html"]));
    }
}
