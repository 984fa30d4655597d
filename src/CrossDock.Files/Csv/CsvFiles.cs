using System.IO.Compression;
using System.Text;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>An instance as one CSV file for each list: in a folder, in a zip file, or uploaded together.</summary>
internal sealed class CsvFiles(string source, InstanceDraft draft)
{
    public static bool IsCsv(string name) => Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    public static IEnumerable<(string Path, Action<Stream> Write)> FolderFiles(Instance instance, string folder)
    {
        OutputTable[] sheets = [.. InstanceTables.Of(instance)];
        Fault[] stale =
        [
            .. from path in Directory.Exists(folder) ? Directory.GetFiles(folder) : []
               where IsCsv(path) && SheetNames.ListOf(Path.GetFileNameWithoutExtension(path)) is not null
               where !sheets.Any(sheet => Path.GetFileName(path) == sheet.Name + ".csv")
               select new Fault(Wording.Plain(path), "would be read as part of the instance; move it away, or write to another folder"),
        ];
        if (stale.Length > 0)
        {
            throw new BadInputException(stale);
        }

        return sheets.Select(sheet =>
            (Path.Combine(folder, sheet.Name + ".csv"), (Action<Stream>)(stream => CsvSheet.Write(sheet, stream))));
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

    /// <param name="files">Each file's name, and how to load it within a number of bytes. Only those that hold a list are loaded.</param>
    public InstanceReading Read(IEnumerable<(string Name, Func<int, InputFile> Load)> files)
    {
        List<(string Stem, string Place, Func<int, InputFile> Load)> candidates =
        [
            .. from file in files
               let name = Path.GetFileName(file.Name.Replace('\\', '/'))
               where IsCsv(name) && !name.StartsWith('.') && !name.StartsWith('~') && !IsTheColumnsFile(file.Name)
               orderby name
               select (Path.GetFileNameWithoutExtension(name), Wording.Plain(file.Name), file.Load),
        ];
        if (candidates.Count == 0)
        {
            throw draft.Faults.Fatal(source, "holds no CSV files; an instance needs at least sites.csv, trucks.csv and orders.csv");
        }

        SheetFiller filler = new(draft.Faults);
        int bytesLeft = Limits.InstanceBytes;
        Encoding? codePage = draft.Options.CodePage;
        List<SheetSource> sources = candidates.ConvertAll(candidate => new SheetSource(candidate.Stem, candidate.Place, mostRows =>
        {
            InputFile file = candidate.Load(bytesLeft);
            bytesLeft -= file.Bytes.Count;
            return CsvSheet.Read(file, draft.Faults, filler, codePage, mostRows);
        }));
        return new InstanceSheets(sources, draft, source, ".csv").Read();
    }

    private bool IsTheColumnsFile(string path) =>
        draft.Options.Columns?.Path is { } columns && File.Exists(path) && Path.GetFullPath(path) == columns;
}
