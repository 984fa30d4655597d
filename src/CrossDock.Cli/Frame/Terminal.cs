using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using CrossDock.Model;
using Spectre.Console;

namespace CrossDock.Cli;

/// <summary>
/// All that a command prints: results on standard output, progress and warnings on standard error.
/// With <c>--json</c> the text results are dropped, and without it the JSON, so a command may simply give both.
/// </summary>
internal sealed class Terminal(bool json)
{
    private const int MostFaultsShown = 100;

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DictionaryKeyPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private readonly TextWriter results = json ? TextWriter.Null : Console.Out;
    private readonly TextWriter log = Console.Error;
    private bool wroteJson;

    /// <summary>Whether standard error is a screen that can be redrawn.</summary>
    public bool IsLive => !Console.IsErrorRedirected && Screen.Profile.Capabilities.Ansi;

    /// <summary>
    /// Standard error, for live views. Give it users' text only as <c>new Text(Terminal.Safe(…))</c>.
    /// </summary>
    public IAnsiConsole Screen => field ??= Open(log, Console.IsErrorRedirected);

    /// <summary>
    /// The text with every character that could steer a terminal, break a line or reorder it spelt out.
    /// </summary>
    public static string Safe(string text)
    {
        StringBuilder safe = new(text.Length);
        foreach (char letter in text)
        {
            bool steers =
                char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            _ = steers ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : safe.Append(letter);
        }

        return safe.ToString();
    }

    /// <summary>One line of the result.</summary>
    public void Line(string text = "") => results.WriteLine(Safe(text));

    /// <summary>A table in the result. Columns whose every cell starts like a number are set flush right.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] cells = [.. rows];
        Table table = new Table().Border(TableBorder.None);
        foreach ((int column, string heading) in headings.Index())
        {
            bool numbers = cells.All(row => row[column] is "" or [(>= '0' and <= '9') or '-' or '+', ..]);
            table.AddColumn(
                new TableColumn(new Text(Safe(heading), new Style(decoration: Decoration.Bold)))
                {
                    Alignment = numbers ? Justify.Right : Justify.Left,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        Array.ForEach(cells, row => table.AddRow(row.Select(cell => new Text(Safe(cell)))));
        Open(results, Console.IsOutputRedirected).Write(table);
    }

    /// <summary>Faults as lines of the result.</summary>
    public void Faults(IReadOnlyList<Fault> faults) => List(faults, fault => Line($"  {fault}"));

    /// <summary>The one JSON document of the call.</summary>
    public void Json(object document) =>
        Json(stream =>
        {
            JsonSerializer.Serialize(stream, document, JsonOptions);
            stream.WriteByte((byte)'\n');
        });

    /// <inheritdoc cref="Json(object)"/>
    public void Json(Action<Stream> write)
    {
        if (json && !wroteJson)
        {
            // Buffered, so that a failure half way leaves room for the document that reports it.
            using MemoryStream buffer = new();
            write(buffer);
            wroteJson = true;
            using Stream output = Console.OpenStandardOutput();
            output.Write(buffer.ToArray());
        }
    }

    /// <summary>One line of progress.</summary>
    public void Log(string text) => log.WriteLine(Safe(text));

    public void Warn(IReadOnlyList<Fault> warnings) => List(warnings, warning => Log($"warning: {warning}"));

    /// <summary>Reports why the call failed, on standard error and as the JSON document.</summary>
    public ExitCode Fail(ExitCode code, IReadOnlyList<Fault> faults)
    {
        List(faults, fault => Log($"error: {fault}"));
        Json(
            new
            {
                Error = string.Join('\n', faults.Take(MostFaultsShown)),
                ExitCode = (int)code,
                Faults = faults,
            }
        );
        return code;
    }

    private static void List(IReadOnlyList<Fault> faults, Action<Fault> print)
    {
        foreach (Fault fault in faults.Take(MostFaultsShown))
        {
            print(fault);
        }

        if (faults.Count > MostFaultsShown)
        {
            print(new Fault("", $"and {faults.Count - MostFaultsShown} more; --json lists them all"));
        }
    }

    private static IAnsiConsole Open(TextWriter writer, bool redirected)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
                ColorSystem = redirected ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
                Interactive = redirected ? InteractionSupport.No : InteractionSupport.Yes,

                // The default enrichers switch colours on in CI logs, pipe or not.
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );

        // A row in a pipe is never wrapped, so that line tools can read it.
        console.Profile.Width = redirected ? 100_000 : Math.Max(console.Profile.Width, 20);
        return console;
    }
}
