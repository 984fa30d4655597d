using System.IO.Compression;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class LimitTests
{
    private const string Start = "{\"format\": \"crossdock-instance/1\", ";

    [Fact]
    public void An_oversized_file_is_refused_unread()
    {
        using TempFolder folder = new();
        using FileStream file = File.OpenRead(
            folder.Write("a.json", stream => stream.SetLength(Limits.InstanceBytes + 1))
        );

        AssertFaults(() => InstanceFile.Read(file, "a.json"), "a.json: is too large; the limit is 256 MiB");
        Assert.Equal(0, file.Position);
    }

    [Fact]
    public void Deep_nesting_is_refused_in_json_and_in_a_workbook()
    {
        Assert.Contains(
            "nested too deeply",
            Faults(() => Read("a.json", Start + "\"sites\": " + new string('[', 100_000)))[^1]
        );
        Assert.Contains("nested too deeply", Faults(() => ReadFront("{\"x\": " + new string('[', 100_000)))[^1]);
        byte[] deep = Rezip(WorkbookTests.Untidy(), (part, xml) =>
            part.EndsWith("sheet1.xml", StringComparison.Ordinal) ? Repeat("<a>", 100_000) : xml
        );
        AssertFaults(() => Read("a.xlsx", deep), "a.xlsx: is nested too deeply");
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_even_if_it_lies_about_its_size()
    {
        byte[] bomb = Bytes(stream =>
        {
            using ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
            using Stream part = zip.CreateEntry("sites.csv", CompressionLevel.Fastest).Open();
            byte[] block = [.. Enumerable.Repeat((byte)'\n', 1 << 20)];
            for (int written = 0; written <= Limits.InstanceBytes; written += block.Length)
            {
                part.Write(block);
            }
        });
        AssertFaults(() => Read("a.xlsx", bomb), "a.xlsx: is too large when unpacked");

        // The unpacked size is 24 bytes into the directory's entry.
        BitConverter.TryWriteBytes(bomb.AsSpan(bomb.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 1000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.NotEmpty(Faults(() => Read("a.xlsx", bomb)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limits.InstanceBytes / 10);
    }

    [Fact]
    public void A_workbook_may_not_declare_entities()
    {
        byte[] workbook = Rezip(WorkbookTests.Untidy(), (_, xml) =>
            xml.Replace("?><x:sst", "?><!DOCTYPE a [<!ENTITY e \"text\">]><x:sst")
        );
        AssertFaults(() => Read("a.xlsx", workbook), "a.xlsx: is damaged");
    }

    [Fact]
    public void A_list_stops_at_its_limit()
    {
        AssertFaults(
            () =>
                Read(
                    "a.json",
                    Start
                        + "\"sites\": ["
                        + Repeat("{\"id\": \"S\", \"kind\": \"dock\"},", Limits.Sites + 1)
                        + "never reached"
                ),
            "a.json, line 1, sites: has more than 12,000 rows"
        );
        AssertFaults(
            () => ReadCsv(("orders", Orders + Repeat("x\n", 2 * Limits.Rows))),
            "orders.csv: has more than 100,000 rows"
        );
    }

    [Fact]
    public void Input_that_is_wrong_throughout_gives_a_bounded_list_of_faults()
    {
        string[] faults = Faults(() => ReadCsv(("orders", Orders + Repeat("O,Mühle,007,many\n", 5000))));
        Assert.Equal((1001, "stopped after 1,000 faults; there are more"), (faults.Length, faults[^1]));
    }

    [Fact]
    public void A_list_of_50000_orders_is_read() =>
        Assert.Equal(
            50_000,
            ReadCsv(
                (
                    "orders",
                    "id,from,to,quantity\n"
                        + string.Concat(Enumerable.Range(0, 50_000).Select(order => $"{order},Mühle,007,2\n"))
                )
            ).Instance.Demand.Count
        );

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
