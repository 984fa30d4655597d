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
        object[][] rows = [["=1+1", -2.5], [" @x", null], ["a;=b", true], ["two\nlines", "say \"hi\""], ["a,b", "c"]];
        OutputTable table = new("t", [new("-a"), new("b")], rows);

        Assert.Equal(
            "'-a,b\r\n'=1+1,-2.5\r\n' @x,\r\n\"a;=b\",\"true\"\r\n\"two\nlines\",\"say \"\"hi\"\"\"\r\n\"a,b\",c\r\n",
            Encoding.UTF8.GetString(Samples.Bytes(stream => CsvSheet.Write(table, stream))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Files_that_belong_together_stay_as_they_were_if_the_last_fails(bool onlyWhenRenamed)
    {
        folder.Write("old", "before");
        Action<Stream> after = stream => stream.Write("after"u8);
        Action<Stream> last = _ => Directory.CreateDirectory(onlyWhenRenamed ? folder["last"] : folder["old/folder"]);

        Assert.ThrowsAny<IOException>(
            () => AtomicFile.WriteAll([(folder["old"], after), (folder["new"], after), (folder["last"], last)]));
        Assert.Equal("before", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void Files_that_belong_together_leave_nothing_else_behind()
    {
        string[] paths = [folder.Write("a", "before"), folder["b"], folder.Write("c", "before")];
        AtomicFile.WriteAll(paths.Select(path => (path, (Action<Stream>)(stream => stream.Write("after"u8)))));

        Assert.Equal(["after", "after", "after"], Directory.GetFiles(folder.Path).Select(File.ReadAllText));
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
            "256 MiB", Assert.Throws<BadInputException>(() => InstanceFile.Write(day, folder["day.zip"])).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
