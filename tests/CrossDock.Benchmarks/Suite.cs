using System.CommandLine;
using CrossDock.Model;

namespace CrossDock.Benchmarks;

/// <summary>The options that choose instances and runs, for every benchmark that takes a folder.</summary>
internal static class Suite
{
    public static readonly Argument<DirectoryInfo> Folder = new("FOLDER");

    public static readonly Option<string[]> Match = new("--match")
    {
        Description = "Instance names, with * for any text.",
        DefaultValueFactory = _ => ["*"],
        AllowMultipleArgumentsPerToken = true,
    };

    public static readonly Option<int> Seconds = new("--seconds") { DefaultValueFactory = _ => 10 };
    public static readonly Option<int> Seeds = new("--seeds") { DefaultValueFactory = _ => 3 };
    public static readonly Option<string> ObjectiveList = new("--objectives")
    {
        DefaultValueFactory = _ => "makespan,cost,legs",
    };

    public static Objective[] ObjectivesOf(ParseResult call) =>
        [.. call.GetValue(ObjectiveList).Split(',').Select(name => Objectives.Find(name).Value)];

    public static IEnumerable<(string Name, string Path)> Instances(ParseResult call) =>
        from pattern in call.GetValue(Match)
        from file in call.GetValue(Folder).GetFiles(pattern + ".json").OrderBy(file => file.Name)
        select (Path.GetFileNameWithoutExtension(file.Name), file.FullName);
}
