using System.IO.Compression;
using System.Text;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Files.Tests;

/// <summary>Small inputs, and short ways to read them.</summary>
internal static class Samples
{
    public const string Sites = "id,kind,x,y\nDock,dock,0,0\nMühle,supplier,-3.5,4\n007,customer,1200.25,4\n";
    public const string Trucks = "id,capacity\nT,33\n";
    public const string Orders = "id,from,to,quantity,due\nO1,Mühle,007,1200,450\n";

    public static string Fixture(string name) => Repository.PathOf("tests", "CrossDock.Files.Tests", "Fixtures", name);

    public static string Case(params string[] path) => Repository.PathOf(["tests", "cases", .. path]);

    public static byte[] Bytes(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return stream.ToArray();
    }

    /// <summary>The instance as JSON, which compares by content.</summary>
    public static string Text(this Instance instance) =>
        Encoding.UTF8.GetString(Bytes(stream => InstanceJson.Write(instance, stream)));

    public static string Text(this Front front) =>
        Encoding.UTF8.GetString(Bytes(stream => FrontJson.Write(front, stream)));

    public static InstanceReading Read(string name, byte[] content) =>
        InstanceFile.Read(new MemoryStream(content), name);

    public static InstanceReading Read(string name, string content) => Read(name, Encoding.UTF8.GetBytes(content));

    public static Front ReadFront(string content) =>
        FrontJson.Read(new MemoryStream(Encoding.UTF8.GetBytes(content)), "front.json");

    /// <summary>Reads the three sample lists, with any of them replaced and any others added.</summary>
    public static InstanceReading ReadCsv(params (string Name, string Content)[] changed) =>
        ReadCsv(Encoding.UTF8.GetBytes, changed);

    public static InstanceReading ReadCsv(Func<string, byte[]> save, params (string Name, string Content)[] changed) =>
        InstanceFile.Read([
            .. changed
                .Concat([("sites", Sites), ("trucks", Trucks), ("orders", Orders)])
                .DistinctBy(file => file.Item1)
                .Where(file => file.Item2 is not null)
                .Select(file => (file.Item1 + ".csv", (Stream)new MemoryStream(save(file.Item2)))),
        ]);

    /// <summary>The sample lists with one order, or with one for each further row of cells.</summary>
    public static InstanceReading WithOrders(string headings, params string[] cells) =>
        ReadCsv(
            (
                "orders",
                $"id,from,to,quantity,{headings}\n"
                    + string.Join('\n', cells.Select((row, id) => $"O{id},Mühle,007,1,{row}"))
            )
        );

    /// <summary>
    /// The example day as its sheets are read, which leave its spread and its drivers' law to be assumed.
    /// </summary>
    public static Instance AssumedDispatchDay()
    {
        Instance day = InstanceFile.Read(Repository.Example("dispatch-84")).Instance;
        return day.WithTrucks(truck => truck with { MaxWork = 360, MaxDrive = 540 }) with
        {
            Rules = day.Rules with { Spread = 0.1 },
        };
    }

    public static string[] Faults(Func<object> read) =>
        [.. Assert.Throws<BadInputException>(read).Faults.Select(fault => fault.ToString())];

    /// <summary>Each fault starts as the expected one does, and there are no others.</summary>
    public static void AssertFaults(Func<object> read, params string[] starts) =>
        Assert.Equal(
            starts,
            Faults(read)
                .Select(
                    (fault, index) =>
                        index < starts.Length && fault.StartsWith(starts[index], StringComparison.Ordinal)
                            ? starts[index]
                            : fault
                )
        );

    /// <summary>A copy of a zip file in which <paramref name="change"/> has rewritten the parts.</summary>
    public static byte[] Rezip(byte[] zip, Func<string, string, string> change) =>
        Bytes(stream =>
        {
            using ZipArchive original = new(new MemoryStream(zip));
            using ZipArchive copy = new(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (ZipArchiveEntry entry in original.Entries)
            {
                using StreamReader reader = new(entry.Open());
                using StreamWriter writer = new(copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open());
                writer.Write(change(entry.FullName, reader.ReadToEnd()));
            }
        });
}
