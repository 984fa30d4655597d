using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CrossDock.Model;
using UtfUnknown;

namespace CrossDock.Files;

/// <summary>The one place where the bytes of a text file become text.</summary>
internal static partial class TextDecoder
{
    private const int BytesSampled = 1 << 16;

    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding with a name such as <c>windows-1250</c> or a number such as <c>1250</c>.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                "encoding",
                $"{Wording.Quote(name)} is unknown; give a code page such as windows-1250 or shift_jis"
            );
        }
    }

    public static string Text(InputFile file, FaultList faults, Encoding? codePage) =>
        Encoding.UTF8.GetString(ToUtf8(file, faults, codePage));

    /// <summary>The text as UTF-8 without a byte-order mark; <paramref name="codePage"/> overrules any guess.</summary>
    public static ArraySegment<byte> ToUtf8(InputFile file, FaultList faults, Encoding? codePage)
    {
        // The detector often misses UTF-8 that has few accents. UTF-16 of plain letters is UTF-8 too, with zeros.
        ArraySegment<byte> bytes = file.Bytes;
        if (!Utf8.IsValid(bytes) || (codePage is { CodePage: 1200 or 1201 } && bytes.AsSpan().Contains((byte)0)))
        {
            bytes = Encoding.UTF8.GetBytes(Decode(file, faults, codePage));
        }

        // A file that two programs have saved can carry the mark twice.
        while (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[3..];
        }

        // Old exports end in Ctrl-Z, and some are padded with zeros.
        bytes = bytes[..bytes.AsSpan().TrimEnd("\u001a\0"u8).Length];
        return !bytes.AsSpan().Contains((byte)0)
            ? bytes
            : throw faults.Fatal(
                file.Name,
                "is not a text file; save it as JSON, CSV or an .xlsx workbook. "
                    + "For UTF-16 without a byte-order mark, give --encoding utf-16"
            );
    }

    private static string Decode(InputFile file, FaultList faults, Encoding? codePage)
    {
        Encoding unmarked = codePage ?? Guess(file.Bytes);
        using StreamReader reader = new(file.Open(), unmarked, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        if (reader.CurrentEncoding is UTF8Encoding)
        {
            throw faults.Fatal(
                PlaceOf(file, text, text.IndexOf('\ufffd')),
                "has a byte that is not UTF-8; type that line again"
            );
        }

        // Nothing in a file says which code page it is in, so the user gets to see a word as it was read.
        if (codePage is null && reader.CurrentEncoding is not (UnicodeEncoding or UTF32Encoding))
        {
            int first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7f'));
            string word = Word.Match(text, Math.Max(0, first - 30)).Value;
            faults.Guess(
                PlaceOf(file, text, first),
                $"the file is not Unicode and was read as {unmarked.WebName}, which gives {Wording.Quote(word)}; "
                    + "if that is wrong, save it as UTF-8, or name its code page with --encoding"
            );
        }

        return text;
    }

    /// <summary>The detector is not asked about Latin letters: it takes "£120" for Chinese.</summary>
    private static Encoding Guess(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127))..];
        byte[] sample = bytes[..Math.Min(bytes.Length, BytesSampled)].ToArray();
        string seen = Encoding.Latin1.GetString(sample);

        // Reading UTF-8 as a code page for the sake of a stray byte would garble every other accent.
        Encoding? other =
            OtherScript.IsMatch(seen) ? CharsetDetector.DetectFromBytes(sample).Detected?.Encoding
            : Utf8Accent.IsMatch(seen) ? Encoding.UTF8
            : null;
        return other ?? Named("windows-1252");
    }

    private static string PlaceOf(InputFile file, string text, int index) =>
        $"{file.Name}, line {text.AsSpan(0, index).Count('\n') + 1}";

    [GeneratedRegex("""[^,;\t\r\n"]{0,30}[^\x00-\x7f][^,;\t\r\n"]{0,30}""")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"[\xc2\xc3][\x80-\xbf]")]
    private static partial Regex Utf8Accent { get; }

    // Four bytes in a row that are no ASCII, no no-break space, and no line of dashes.
    [GeneratedRegex(@"([^\x00-\x7f\xa0])(?!\1)[^\x00-\x7f\xa0]{3}")]
    private static partial Regex OtherScript { get; }
}
