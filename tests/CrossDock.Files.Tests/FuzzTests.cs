using System.Text;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

/// <summary>
/// Damaged input either reads as a usable instance or gives clear faults. CROSSDOCK_FUZZ multiplies the rounds.
/// </summary>
public class FuzzTests
{
    private static readonly int Effort = int.TryParse(
        Environment.GetEnvironmentVariable("CROSSDOCK_FUZZ"),
        out int effort
    )
        ? effort
        : 1;

    private static readonly string[] Splinters =
    [
        "",
        "\"",
        ",",
        ";",
        "\n",
        "\t",
        "{",
        "}",
        "[",
        "]",
        ":",
        "null",
        "true",
        "-",
        "-1",
        "0",
        "1e999",
        "1e308",
        "2147483648",
        "1.234",
        "1,234",
        "NaN",
        "7:30",
        "\\ud800",
        "\0",
        "\e",
        "=\"",
        "'",
        "#1",
        " ",
        "Dock",
        "id",
        "A",
        "{}",
        "[]",
        "\"\"",
        "XFD1048576",
        "<",
        "é",
    ];

    [Theory]
    [InlineData("instance-1.json")]
    [InlineData("dispatch-1.json")]
    public void Instance_json(string fixture) => Fuzz(1000, Stored(fixture), text => Use(Read("a.json", text)));

    [Fact]
    public void Front_json()
    {
        PlanValidator validator = new(new(InstanceFile.Read(Fixture("instance-1.json")).Instance));
        Fuzz(2000, Stored("front-1.json"), text => validator.Check(ReadFront(ReadFront(text).Text())));
    }

    [Theory]
    [InlineData(RoutingTests.Dimacs)]
    [InlineData(RoutingTests.Vrplib)]
    [InlineData(RoutingTests.Rich)]
    [InlineData(RoutingTests.Solomon)]
    [InlineData(RoutingTests.LiLim)]
    public void Benchmarks(string sample) => Fuzz(500, sample, text => Use(Read("a.txt", text)));

    [Theory]
    [InlineData("sites", Sites)]
    [InlineData("orders", Orders)]
    [InlineData("trucks", "id;count;capacity;from;home\nT;2;12,5;7:30;Dock\n")]
    [InlineData(
        "orders",
        "Order No,from,to,Pallets,Weight (lb),ready,due\n"
            + "A,mühle,007,2.5,9,03/01/2027,0630\nA,Mühle,007,1,,,3 Jan 2027 6 PM\n"
    )]
    [InlineData(
        "sites",
        "id;kind;lat;lon;hours\nDock;DC;52°6'N;5;22:00-6:00\nMühle;vendor;52;5;9-5\n007;store;52;6;7:00-12:00, "
            + "13:00-19:00"
    )]
    [InlineData(
        "columns",
        "theirs,ours\nquantity,orders.quantity\ndue,orders.due (h)\nx,sites.x (mi)\nOutlet,customer\nKeyed by,\n"
    )]
    [InlineData(
        "distances",
        "from,to,km\nDock,Mühle,1\nDock,007,2\nMühle,Dock,1\nMühle,007,2\n007,Dock,1\n007,Mühle,none"
    )]
    [InlineData("rules", "name,value\nstart,2027-03-01 22:00\ndetour,1.3\n")]
    [InlineData("rules", "name,value\ndirect,false\nname,x\n")]
    [InlineData("distances", ",Dock,Mühle,007\nDock,0,1,2\nMühle,1,0,2\n007,1,2,0")]
    public void Csv(string list, string sample) => Fuzz(200, sample, text => Use(ReadCsv((list, text))));

    [Fact]
    public void Points()
    {
        using TempFolder folder = new();
        Fuzz(400, "plan,cost,legs\n1,2.5,3\n2,1,4\n", text =>
            Assert.True(double.IsFinite(Metrics.Of(PointsFile.Read(folder.Write("a.csv", text)).Points).Hypervolume))
        );
    }

    [Fact]
    public void Workbook_parts()
    {
        byte[] sample = WorkbookTests.Untidy();
        Rounds(200, random =>
            Use(Read("a.xlsx", Rezip(sample, (_, xml) => random.Next(6) == 0 ? Mutate(xml, random) : xml)))
        );
    }

    [Theory]
    [InlineData("a.xlsx")]
    [InlineData("a.zip")]
    [InlineData("a.json")]
    public void Raw_bytes(string name)
    {
        using TempFolder folder = new();
        InstanceFile.Write(InstanceFile.Read(Fixture("instance-1.json")).Instance, folder[name]);
        byte[] sample = File.ReadAllBytes(folder[name]);
        Rounds(250, random =>
        {
            byte[] bytes = sample[..(random.Next(8) == 0 ? random.Next(4, sample.Length) : sample.Length)];
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 3), random.Next(1, 4)));
            Use(Read(name, bytes));
        });
    }

    private static string Stored(string fixture) => File.ReadAllText(Fixture(fixture));

    private static void Use(InstanceReading reading)
    {
        Assert.Empty(InstanceRules.Faults(reading.Instance));
        Assert.True(new InstanceIndex(reading.Instance).Distance(0, 1) >= 0);
        Assert.Equal(reading.Instance.Text(), Read("copy.json", reading.Instance.Text()).Instance.Text());
    }

    private static void Fuzz(int rounds, string sample, Action<string> read) =>
        Rounds(rounds, random => read(Mutate(sample, random)));

    private static void Rounds(int rounds, Action<Random> read)
    {
        int refused = 0;
        for (int seed = 0; seed < rounds * Effort; seed++)
        {
            Exception error = Record.Exception(() => read(new(seed)));
            Assert.True(
                error is null || (error is BadInputException { Faults: [_, ..] faults } && faults.All(IsClear)),
                $"seed {seed}: {error}"
            );
            refused += error is null ? 0 : 1;
        }

        // Mutations that always or never broke the sample would test little.
        Assert.InRange(refused, 1, rounds * Effort - 1);
    }

    private static bool IsClear(Fault fault) =>
        fault is { Place.Length: > 0, Cause.Length: > 0 and < 500 }
        && !fault.ToString().Any(char.IsControl)
        && !fault.Cause.Contains("Exception");

    /// <summary>Replaces a few letters or a whole word by a splinter, or by another piece of the text.</summary>
    private static string Mutate(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
        {
            int start = random.Next(text.Length);
            int end = Math.Min(text.Length, start + random.Next(3));
            int source = random.Next(text.Length);
            for (bool word = random.Next(2) == 0; word && end < text.Length && char.IsLetterOrDigit(text[end]); )
            {
                end++;
            }

            string piece =
                random.Next(5) == 0
                    ? text[source..Math.Min(text.Length, source + random.Next(40))]
                    : Splinters[random.Next(Splinters.Length)];
            text = new StringBuilder(text).Remove(start, end - start).Insert(start, piece).ToString();
        }

        return text;
    }
}
