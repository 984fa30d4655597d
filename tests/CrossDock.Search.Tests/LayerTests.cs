using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class LayerTests
{
    private static readonly string[] LowestFirst =
    [
        "Problems", "Rules", "Timetabling", "Stored", "Goals", "Solutions", "Timing", "Insertion", "Moves",
        "Annealing", "Evolution",
    ];

    [Fact]
    public void A_folder_uses_only_those_below_it() => Assert.All(LowestFirst.Index(), layer =>
        Assert.All(Directory.GetFiles(Repository.PathOf("src", "CrossDock.Search", layer.Item)), file =>
            Assert.All(
                Regex.Matches(File.ReadAllText(file), @"using CrossDock\.Search\.(\w+);"),
                used => Assert.Contains(used.Groups[1].Value, LowestFirst[..(layer.Index + 1)]))));
}
