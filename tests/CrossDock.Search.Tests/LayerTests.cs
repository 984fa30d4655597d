using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class LayerTests
{
    private static readonly string[] LowestFirst =
    [
        "Problems",
        "Rules",
        "Goals",
        "Solutions",
        "Timing",
        "Stored",
        "Insertion",
        "Moves",
        "Annealing",
        "Teams",
        "Evolution",
    ];

    [Fact]
    public void A_folder_uses_only_those_below_it() =>
        Assert.All(LowestFirst.Index(), layer =>
            Assert.All(FilesOf(layer.Item), file =>
                Assert.All(Regex.Matches(File.ReadAllText(file), @"using CrossDock\.Search\.(\w+);"), used =>
                    Assert.Contains(used.Groups[1].Value, LowestFirst[..(layer.Index + 1)])
                )
            )
        );

    private static string[] FilesOf(string folder) =>
        Directory.GetFiles(Repository.PathOf("src", "CrossDock.Search", folder), "*.cs", SearchOption.AllDirectories);
}
