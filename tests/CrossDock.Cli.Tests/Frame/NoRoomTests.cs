using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class NoRoomTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The smaller files are within the limit, which is in blocks of 512 bytes.
    [Theory]
    [InlineData("solve --generations 2 --out", 1000, "report.html")]
    [InlineData("convert", 2, ".csv")]
    public async Task A_limit_on_file_size_leaves_the_folder_as_it_was(string call, int blocks, string tooLarge)
    {
        string[] words = call.Split(' ');
        string[] Call(string day) => [words[0], Repository.Example(day), .. words[1..], folder.Path];
        (await Tool.RunAsync(Call("retail-120.json"))).Expect(0);
        Dictionary<string, string> before = Contents();

        ProcessResult result = await RunAsync($"ulimit -f {blocks}; exec \"$@\"", Call("day-120.json"));

        Assert.Contains($"{tooLarge}' would pass the limit on a file's size", result.Expect(2).Error);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public async Task A_limit_on_the_file_that_takes_standard_output_is_no_defect()
    {
        ProcessResult result = await RunAsync($"ulimit -f 1; exec \"$@\" >'{folder["help"]}'", "solve", "--help");
        Assert.Contains("would pass the limit on a file's size", result.Expect(2).Error);
    }

    // The runtime keeps its compiled code in a file, and cannot start under a small limit unless that is turned off.
    private static Task<ProcessResult> RunAsync(string script, params string[] arguments) =>
        ChildProcess.RunAsync(
            "sh",
            ["-c", $"export DOTNET_EnableWriteXorExecute=0; {script}", "sh", Tool.Dotnet, Tool.Assembly, .. arguments]
        );

    private Dictionary<string, string> Contents() =>
        Directory
            .GetFiles(folder.Path)
            .ToDictionary(file => file, file => Convert.ToBase64String(File.ReadAllBytes(file)));
}
