using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

public sealed class PackageTests
{
    private static readonly string[] Libraries =
    [
        "Model",
        "Search",
        "Files",
        "Planning",
        "Reports",
        "Study",
        "Cluster",
    ];

    [Fact]
    public void The_package_names_exactly_the_packages_that_its_libraries_use()
    {
        static IEnumerable<string> Used(string project) =>
            from reference in XDocument
                .Load(Repository.PathOf("src", project, $"{project}.csproj"))
                .Descendants("PackageReference")
            where reference.Attribute("PrivateAssets")?.Value != "all"
            select reference.Attribute("Include").Value;

        Assert.Equal(
            Libraries.SelectMany(library => Used($"CrossDock.{library}")).Distinct().Order(),
            Used("CrossDock").Order()
        );
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task The_program_in_its_readme_runs_outside_the_checkout_and_takes_no_part_of_a_node_along()
    {
        using TempFolder folder = new();
        async Task DotnetAsync(params string[] arguments)
        {
            using ChildProcess child = new(Tool.Dotnet, arguments, folder.Path);
            (await child.ExitAsync(TimeSpan.FromMinutes(10))).Expect(0);
        }

        await DotnetAsync(
            "pack",
            Repository.PathOf("src", "CrossDock"),
            "--no-build",
            "-c",
            Tool.Configuration,
            "-o",
            folder["feed"],
            "--disable-build-servers"
        );
        string version = typeof(Model.Instance).Assembly.GetName().Version.ToString(3);
        using ZipArchive package = ZipFile.OpenRead(folder[$"feed/CrossDock.{version}.nupkg"]);
        Assert.All(
            Libraries.SelectMany(
                _ => new[] { "dll", "pdb", "xml" },
                (library, kind) => $"lib/net10.0/CrossDock.{library}.{kind}"
            ),
            file => Assert.NotNull(package.GetEntry(file))
        );

        using StreamReader readme = new(package.GetEntry("README.md").Open());
        folder.Write(
            "app/Program.cs",
            Regex.Match(readme.ReadToEnd(), "```csharp(.*?)```", RegexOptions.Singleline).Groups[1].Value
        );
        folder.Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <RestorePackagesPath>{folder["packages"]}</RestorePackagesPath>
                <RestoreAdditionalProjectSources>{folder["feed"]}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="CrossDock" Version="{version}" /></ItemGroup>
            </Project>
            """
        );
        await DotnetAsync("build", "app", "-o", "built", "--disable-build-servers");
        await DotnetAsync("built/app.dll", Repository.Example("orders.xlsx"));

        Assert.True(File.Exists(folder["out/report.html"]));
        Assert.DoesNotMatch(
            "(?i)Npgsql|SQLite|Akka.Remote|KubernetesClient",
            await File.ReadAllTextAsync(folder["built/app.deps.json"])
        );
    }
}
