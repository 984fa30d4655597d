using System.Text;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Files.Tests;

public sealed class WritingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Csv_keeps_text_text_and_numbers_numbers()
    {
        object[][] rows =
        [
            ["=1+1", -2.5],
            [" @x", null],
            ["a;=b", true],
            ["two\nlines", "say \"hi\""],
            ["a,b", "c"],
        ];
        OutputTable table = new("t", [new("-a"), new("b")], rows);

        Assert.Equal(
            "'-a,b\r\n'=1+1,-2.5\r\n' @x,\r\n\"a;=b\",\"true\"\r\n\"two\nlines\",\"say \"\"hi\"\"\"\r\n\"a,b\",c\r\n",
            Encoding.UTF8.GetString(Samples.Bytes(stream => CsvSheet.Write(table, stream)))
        );
    }

    [Fact]
    public void Files_that_belong_together_stay_as_they_were_if_the_last_fails()
    {
        folder.Write("old", "before");

        Assert.Throws<IOException>(() =>
            new VersionedFolder(folder.Path, new() { Force = true }).Write([
                ("old", After),
                ("new", After),
                ("last", _ => throw new IOException("disk full")),
            ])
        );
        Assert.Equal("before", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(folder.Path))));
    }

    [Fact]
    public void Files_stay_as_they_were_if_the_history_cannot_be_made()
    {
        string[] paths = [folder.Write("history", "before"), folder.Write("old", "before")];

        Assert.ThrowsAny<IOException>(() =>
            new VersionedFolder(folder.Path, new() { Force = true }).Write([("old", After)])
        );
        Assert.Equal(paths, Directory.GetFileSystemEntries(folder.Path).Order());
        Assert.Equal(["before", "before"], paths.Select(File.ReadAllText));
    }

    [Fact]
    public void Writers_at_once_take_turns_and_every_version_is_kept_whole()
    {
        Parallel.For(0, 6, writer =>
            new VersionedFolder(folder.Path, new()).Write([
                ("a", stream => stream.WriteByte((byte)writer)),
                ("b", stream => stream.WriteByte((byte)writer)),
            ])
        );

        string[] versions = [folder.Path, .. Directory.GetDirectories(folder["history"])];
        Assert.All(["a", "b"], name => Assert.Equal(6, Contents(name).Distinct().Count()));
        Assert.Equal(Contents("a"), Contents("b"));

        IEnumerable<string> Contents(string name) =>
            versions.Select(each => File.ReadAllText(Path.Combine(each, name)));
    }

    [Fact]
    public void An_input_is_known_through_a_link_and_is_not_replaced_by_force()
    {
        OutputOptions options = new() { Force = true, Inputs = [folder.Write("day/a", "before")] };
        Directory.CreateSymbolicLink(folder["link"], "day");

        Assert.Throws<BadInputException>(() => new VersionedFolder(folder["link"], options).Write([("a", After)]));
        Assert.Equal("before", File.ReadAllText(folder["day/a"]));
    }

    [Theory]
    [InlineData(2100, 123.456, "day.xlsx", "write it as .json")]
    [InlineData(2800, Math.PI, "day.json", "no form has room")]
    [InlineData(2800, Math.PI, "day.zip", "no form has room")]
    [InlineData(2800, Math.PI, "day", "no form has room")]
    public void Matrices_too_large_to_read_are_not_written(int sites, double road, string name, string advice)
    {
        double[][] roads = [.. Enumerable.Repeat<double[]>([.. Enumerable.Repeat(road, sites)], sites)];
        Instance day = Line.OneOrder with
        {
            Sites = [.. Enumerable.Range(0, sites).Select(site => new Site($"S{site}", SiteKind.Dock))],
            Distances = roads,
            Times = roads,
        };

        Assert.Contains(advice, Assert.Throws<BadInputException>(() => InstanceFile.Write(day, folder[name])).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void Lists_too_large_to_read_are_not_written()
    {
        Demand order = Line.OneOrder.Demand[0] with { Note = new('倉', Limits.NoteLength) };
        Instance day = Line.OneOrder with { Demand = [.. Enumerable.Repeat(order, 46_000)] };

        Assert.Contains(
            "256 MiB",
            Assert.Throws<BadInputException>(() => InstanceFile.Write(day, folder["day.zip"])).Message
        );
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    private static void After(Stream stream) => stream.Write("after"u8);
}
