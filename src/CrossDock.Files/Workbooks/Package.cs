using System.IO.Compression;
using System.Xml;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A zip file, which a workbook is too, that is known to unpack to a bounded size.</summary>
internal sealed class Package : IDisposable
{
    private const int MostEntries = 10_000;

    private readonly ZipArchive zip;
    private readonly string name;

    public Package(InputFile file)
    {
        name = file.Name;
        zip = new(file.Open(), ZipArchiveMode.Read);

        // The stated sizes can be relied on: an entry's stream ends at its stated size, whatever its data would unpack
        // to.
        if (
            zip.Entries.Count > MostEntries
            || zip.Entries.Any(entry => entry.Length < 0)
            || UnpackedBytes > Limits.InstanceBytes
        )
        {
            throw new BadInputException(
                name,
                "is too large when unpacked; "
                    + $"the limit is {Limits.InstanceBytes >> 20} MiB in {Wording.Count(MostEntries)} parts"
            );
        }
    }

    public IReadOnlyCollection<ZipArchiveEntry> Entries => zip.Entries;

    public double UnpackedBytes => zip.Entries.Sum(entry => (double)entry.Length);

    /// <summary>The part that lists a workbook's sheets; null in any other zip file.</summary>
    public string? WorkbookPart =>
        zip
            .Entries.Select(PathOf)
            .FirstOrDefault(path => path.EndsWith("/workbook.xml", StringComparison.OrdinalIgnoreCase));

    public static bool IsZip(InputFile file) => file.Bytes.AsSpan() is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>From the root, such as <c>/xl/styles.xml</c>.</summary>
    public static string PathOf(ZipArchiveEntry entry) => "/" + entry.FullName.Replace('\\', '/').TrimStart('/');

    /// <summary>
    /// The reader of an XML part, standing on each node in turn. Document types and outside entities are refused.
    /// </summary>
    public IEnumerable<XmlReader> Nodes(string part)
    {
        ZipArchiveEntry entry = zip.Entries.FirstOrDefault(entry =>
            PathOf(entry).Equals(part, StringComparison.OrdinalIgnoreCase)
        ) ?? throw new InvalidDataException($"{part} is missing");
        using XmlReader xml = XmlReader.Create(
            entry.Open(),
            new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit }
        );
        while (xml.Read())
        {
            yield return xml.Depth <= Limits.Nesting
                ? xml
                : throw new BadInputException(
                    name,
                    $"is nested too deeply in {Wording.Quote(part)}; the limit is {Limits.Nesting} levels"
                );
        }
    }

    public IEnumerable<XmlReader> Elements(string part) =>
        Nodes(part).Where(xml => xml.NodeType == XmlNodeType.Element);

    public void Dispose() => zip.Dispose();
}
