using System.Text;
using CrossDock.Model;

namespace CrossDock.Files.Tests;

public class TextDecoderTests
{
    private readonly FaultList faults = new();

    // Given the whole file, a detector goes wrong on several of these.
    [Theory]
    [InlineData("Mühle")]
    [InlineData("Café")]
    [InlineData("Zoë")]
    [InlineData("£1.05,£21.50,£120.00")]
    [InlineData("€120")]
    [InlineData("Größe, Straße, Größe")]
    [InlineData("O’Brien,O’Brien,O’Brien,O’Brien,O’Brien,O’Brien,O’Brien,O’Brien")]
    [InlineData("1\u00a0200")]
    [InlineData("O’Brien – 2°C, 4 m³")]
    [InlineData("Århus, São João, Château Légère, Großhändler")]
    public void A_short_western_file_reads_the_same_however_it_was_saved(string words)
    {
        string text = Around(words);
        foreach (Encoding encoding in ((string[])["utf-8", "utf-16", "utf-16BE"]).Select(TextDecoder.Named))
        {
            Assert.Equal(text, Decode([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
        }

        Assert.Equal(text, Decode(Encoding.UTF8.GetBytes(text)));
        Assert.Empty(faults.Warnings);
        Assert.Equal(text, Decode(TextDecoder.Named("windows-1252").GetBytes(text)));
        Assert.Equal("sites.csv, line 3", Assert.Single(faults.Warnings).Place);
    }

    [Fact]
    public void Seeded_lists_with_a_few_accents_are_all_read_right()
    {
        string[] words =
        [
            "Mühle",
            "Café",
            "Zoë",
            "£1.05",
            "€120",
            "1\u00a0200",
            "O’Brien",
            "2°C",
            "4 m³",
            "Århus",
            "São João",
            "Köln",
            "Großhändler",
            "Straße 4",
            "Besançon",
            "Málaga",
            "Logroño",
            "Tromsø",
            "Nîmes",
            "Évry",
            "7:00–12:00",
            "2½",
            "Jyväskylä",
            "Forlì",
            "MÜNCHEN",
            "“Gate 2”",
            "à l'arrière",
            "Færøerne",
            "Größe",
            "Öffnungszeiten",
        ];
        Random random = new(1);
        for (int list = 0; list < 2400; list++)
        {
            string text = Around(string.Join(",customer,1,2\r\n", random.GetItems(words, 1 + list % 12)));
            foreach (Encoding encoding in ((string[])["utf-8", "utf-16", "windows-1252"]).Select(TextDecoder.Named))
            {
                Assert.Equal(text, Decode([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
            }

            Assert.Equal(text, Decode(Encoding.UTF8.GetBytes(text)));
        }
    }

    [Theory]
    [InlineData("windows-1251", "Москва Склад")]
    [InlineData("windows-1253", "Αποθήκη Θεσσαλονίκη")]
    [InlineData("shift_jis", "みなと店 大阪センター 東京の倉庫です")]
    public void Another_script_is_recognised_and_shown(string name, string words)
    {
        Assert.Equal(Around(words), Decode(TextDecoder.Named(name).GetBytes(Around(words))));
        Assert.Contains($"which gives \"{words}\"", Assert.Single(faults.Warnings).Cause);
    }

    [Theory]
    [InlineData("windows-1250", "Łódź")]
    [InlineData("koi8-r", "Москва Склад")]
    [InlineData("utf-16", "Mühle")]
    [InlineData("utf-16BE", "Mill")]
    public void A_named_encoding_overrules_the_guess_but_spares_unicode_files(string name, string words)
    {
        string text = Around(words);
        Assert.Equal(text, Decode(TextDecoder.Named(name).GetBytes(text), name));
        Assert.Equal(text, Decode(Encoding.UTF8.GetBytes(text), name));
        Assert.Equal(text, Decode([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)], name));
        Assert.Empty(faults.Warnings);
    }

    [Theory]
    [InlineData("utf-16", null, "give --encoding utf-16")]
    [InlineData("windows-1252", "utf-8", "line 3: has a byte that is not UTF-8")]
    public void What_cannot_be_read_is_refused_with_the_way_out(string saved, string? named, string fault)
    {
        byte[] bytes = TextDecoder.Named(saved).GetBytes(Around("Mühle"));
        Assert.Contains(fault, Assert.Throws<BadInputException>(() => Decode(bytes, named)).Message);
    }

    private static string Around(string words) => $"id,kind,x,y\r\nDock,dock,0,0\r\n{words},supplier,-3.5,4\r\n";

    private string Decode(byte[] bytes, string name = null) =>
        TextDecoder.Text(new("sites.csv", bytes), faults, name is null ? null : TextDecoder.Named(name));
}
