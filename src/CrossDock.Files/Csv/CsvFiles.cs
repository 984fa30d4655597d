using System.IO.Compression;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Writes an instance as one CSV file for each list, in a folder or a zip file.</summary>
internal static class CsvFiles
{
    public static bool IsCsv(string name) => Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    public static IEnumerable<(string Name, Action<Stream> Write)> FolderFiles(Instance instance, string folder)
    {
        OutputTable[] sheets = [.. InstanceTables.Of(instance)];
        Fault[] stale =
        [
            .. from path in Directory.Exists(folder) ? Directory.GetFiles(folder) : []
            where IsCsv(path) && SheetNames.ListOf(Path.GetFileNameWithoutExtension(path)) is not null
            where !sheets.Any(sheet => Path.GetFileName(path) == sheet.Name + ".csv")
            select new Fault(
                Wording.Plain(path),
                "would be read as part of the instance; move it away, or write to another folder"
            ),
        ];
        if (stale.Length > 0)
        {
            throw new BadInputException(stale);
        }

        return sheets.Select(sheet => (sheet.Name + ".csv", (Action<Stream>)(stream => CsvSheet.Write(sheet, stream))));
    }

    public static void WriteZip(Instance instance, Stream stream)
    {
        using ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (OutputTable sheet in InstanceTables.Of(instance))
        {
            using Stream entry = zip.CreateEntry(sheet.Name + ".csv").Open();
            CsvSheet.Write(sheet, entry);
        }
    }
}
