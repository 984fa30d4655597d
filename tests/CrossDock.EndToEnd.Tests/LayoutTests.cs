using System.Xml.Linq;
using CrossDock.Files;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public class LayoutTests
{
    private static readonly string[] LowestFirst =
    [
        "Model",
        "Files",
        "Search",
        "Planning",
        "Reports",
        "Study",
        "Cluster",
        "Node",
        "Web",
        "Cli",
    ];

    [Fact]
    public void A_project_refers_only_to_those_before_it()
    {
        Assert.Equal(
            LowestFirst.Select(project => $"CrossDock.{project}").Append("CrossDock").Order(),
            Directory.GetDirectories(Repository.PathOf("src"), "CrossDock*").Select(Path.GetFileName).Order()
        );
        Assert.All(LowestFirst.Index(), each => Assert.Empty(References(each.Item).Except(LowestFirst[..each.Index])));
    }

    [Fact]
    public void The_search_knows_no_files() => Assert.Equal(["Model"], References("Search"));

    [Theory]
    [InlineData(typeof(InstanceFile))]
    [InlineData(typeof(ReportFolder))]
    public void Files_and_reports_use_nothing_of_the_search(Type type) =>
        Assert.DoesNotContain("CrossDock.Search", type.Assembly.GetReferencedAssemblies().Select(name => name.Name));

    private static IEnumerable<string> References(string project) =>
        from reference in XDocument
            .Load(Repository.PathOf("src", $"CrossDock.{project}", $"CrossDock.{project}.csproj"))
            .Descendants("ProjectReference")
        select Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value)["CrossDock.".Length..];
}
