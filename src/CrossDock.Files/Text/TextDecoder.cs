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

    // Cyrillic, Greek, Japanese, Korean and Big5. On lists of numbers and a few names the detector's other guesses are
    // worse than none: it takes "Zoë" for Mac Central European, and "£120" for Chinese.
    private static readonly int[] TrustedGuesses = [1251, 1253, 28597, 932, 949, 950];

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
                "encoding", $"{Wording.Quote(name)} is unknown; give a code page such as windows-1250 or shift_jis");
        }
    }

    public static string Text(InputFile file, FaultList faults, Encoding? codePage) =>
        Encoding.UTF8.GetString(ToUtf8(file, faults, codePage));

    /// <summary>The text as UTF-8 without a byte-order mark; <paramref name="codePage"/> overrules any guess.</summary>
    public static ArraySegment<byte> ToUtf8(InputFile file, FaultList faults, Encoding? codePage)
    {
        ArraySegment<byte> bytes = Unmarked(file.Bytes);

        // UTF-16 of plain letters is valid UTF-8 too, with zeros in it.
        if (!Utf8.IsValid(bytes) || (codePage is { CodePage: 1200 or 1201 } && bytes.AsSpan().Contains((byte)0)))
        {
            bytes = Unmarked(Encoding.UTF8.GetBytes(Decode(file with { Bytes = bytes }, faults, codePage)));
        }

        // Old exports end in Ctrl-Z, and some are padded with zeros.
        bytes = bytes[..bytes.AsSpan().TrimEnd("\u001a\0"u8).Length];
        return !bytes.AsSpan().Contains((byte)0) ? bytes : throw faults.Fatal(
            file.Name,
            "is not a text file; save it as JSON, CSV or an .xlsx workbook. "
                + "For UTF-16 without a byte-order mark, give --encoding utf-16");
    }

    // A file that two programs have saved can carry the mark twice.
    private static ArraySegment<byte> Unmarked(ArraySegment<byte> utf8)
    {
        while (utf8.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            utf8 = utf8[3..];
        }

        return utf8;
    }

    private static string Decode(InputFile file, FaultList faults, Encoding? codePage)
    {
        // The detector is slow, and learns nothing from ASCII.
        ReadOnlySpan<byte> bytes = file.Bytes;
        ReadOnlySpan<byte> sample = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) - 100)..];
        sample = sample[..Math.Min(sample.Length, BytesSampled)];
        Encoding? detected = CharsetDetector.DetectFromBytes(sample.ToArray()).Detected?.Encoding;
        if ((detected is UnicodeEncoding or UTF32Encoding ? detected : codePage) is { } known and not UTF8Encoding)
        {
            return known.GetString(bytes);
        }

        RefuseDamagedUtf8(file, faults, isUtf8: (codePage ?? detected) is UTF8Encoding);
        Encoding guess = detected is not null && TrustedGuesses.Contains(detected.CodePage) ? detected : Named("1252");
        string text = guess.GetString(bytes);

        // Nothing in a file says which code page it is in, so the user gets to see a word as it was read.
        int first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7f'));
        string word = Word.Match(text, Math.Max(0, first - 30)).Value;
        faults.Guess(
            PlaceOf(file, text, first),
            $"the file is not Unicode and was read as {guess.WebName}, which gives {Wording.Quote(word)}; "
                + "if that is wrong, save it as UTF-8, or name its code page with --encoding");
        return text;
    }

    /// <summary>Reading UTF-8 as a code page for the sake of a stray byte would garble every other accent.</summary>
    private static void RefuseDamagedUtf8(InputFile file, FaultList faults, bool isUtf8)
    {
        string text = Encoding.UTF8.GetString(file.Bytes);
        if (isUtf8 || text.Count(letter => !char.IsAscii(letter)) > 2 * text.AsSpan().Count('\ufffd'))
        {
            throw faults.Fatal(
                PlaceOf(file, text, text.IndexOf('\ufffd')),
                "has a byte that is not UTF-8, as the rest seems to be; type that line again, or give --encoding");
        }
    }

    private static string PlaceOf(InputFile file, string text, int index) =>
        $"{file.Name}, line {text.AsSpan(0, index).Count('\n') + 1}";

    [GeneratedRegex("""[^,;\t\r\n"]{0,30}[^\x00-\x7f][^,;\t\r\n"]{0,30}""")]
    private static partial Regex Word { get; }
}
