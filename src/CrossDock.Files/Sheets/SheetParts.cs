using System.IO.Compression;
using System.Text;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A file's name, and how to load it within a number of bytes.</summary>
internal sealed record GivenFile(string Name, Func<int, InputFile> Load)
{
    public static GivenFile At(string path) => new(path, most => InputFile.Read(path, most));
}

/// <summary>
/// Gathers the sheets of one input from its parts: workbooks, folders, zip files, and the CSV files that are given
/// singly.
/// A CSV file is loaded only if it may hold a list.
/// </summary>
internal sealed class SheetParts(string source, InstanceDraft draft) : IDisposable
{
    private readonly List<SheetSource> sources = [];
    private readonly List<IDisposable> open = [];
    private readonly SheetFiller filler = new(draft.Faults);
    private int bytesLeft = Limits.InstanceBytes;
    private int parts;
    private bool hasWorkbook;

    public IReadOnlyList<SheetSource> Sources => sources;

    /// <summary>Files of any kind, of which those in CSV count.</summary>
    public void AddFolder(string place, IEnumerable<GivenFile> files)
    {
        Encoding? codePage = draft.Options.CodePage;
        SheetSource[] found =
        [
            .. from file in files
            let name = Path.GetFileName(file.Name.Replace('\\', '/'))
            where CsvFiles.IsCsv(name) && !name.StartsWith('.') && !name.StartsWith('~') && !IsTheColumnsFile(file.Name)
            orderby name
            select new SheetSource(Path.GetFileNameWithoutExtension(name), Wording.Plain(file.Name), mostRows =>
                CsvSheet.Read(Load(file), draft.Faults, filler, codePage, mostRows)
            ),
        ];
        Add(
            found.Length > 0
                ? found
                : throw draft.Faults.Fatal(
                    place,
                    "holds no CSV files; an instance needs at least sites.csv, trucks.csv and orders.csv"
                )
        );
    }

    /// <summary>Files that were each given by name: CSV files, workbooks and zip files.</summary>
    public void AddFiles(IEnumerable<GivenFile> files)
    {
        ILookup<bool, GivenFile> byForm = files.ToLookup(file => CsvFiles.IsCsv(file.Name));
        foreach (InputFile file in byForm[false].Select(Load))
        {
            AddZip(
                Package.IsZip(file)
                    ? file
                    : throw new BadInputException(
                        file.Name,
                        "is not a CSV file, a workbook or a zip file; give it alone, as only those can be parts of "
                            + "an instance"
                    )
            );
        }

        if (byForm[true].Any())
        {
            AddFolder(source, byForm[true]);
        }
    }

    /// <summary>A workbook, or a zip file of CSV files.</summary>
    public void AddZip(InputFile file)
    {
        Package package = Damaged.Guard(file.Name, "workbook or zip file", () => new Package(file));
        open.Add(package);
        if (package.WorkbookPart is { } part)
        {
            Formulas formulas = new(file, package);
            open.Add(formulas);
            hasWorkbook = true;
            WorkbookReader workbook = new(file, package, draft.Faults) { AsReleased = draft.Options.AsReleased };
            Add(workbook.Sheets(part, formulas, filler));
        }
        else if (package.Entries.Any(entry => entry.Name is "content.xml" or "workbook.bin" or "Document.iwa"))
        {
            throw new BadInputException(file.Name, "is not an .xlsx workbook; save it as one");
        }
        else
        {
            AddFolder(file.Name, package.Entries.Select(entry => Entry(file.Name, entry)));
        }
    }

    public InstanceReading Read() => new InstanceSheets(sources, draft, source, hasWorkbook ? "" : ".csv").Read();

    public void Dispose() => open.ForEach(each => each.Dispose());

    private static GivenFile Entry(string zip, ZipArchiveEntry entry) =>
        new($"{zip}/{entry.FullName}", most => Damaged.Guard(zip, "zip file", () =>
            {
                using Stream content = entry.Open();
                return InputFile.Read(content, $"{zip}/{entry.FullName}", most);
            }));

    private void Add(IReadOnlyList<SheetSource> part)
    {
        foreach (SheetSource sheet in part)
        {
            sheet.Part = parts;
        }

        sources.AddRange(part);
        parts++;
    }

    private InputFile Load(GivenFile given)
    {
        InputFile file = given.Load(bytesLeft);
        bytesLeft -= file.Bytes.Count;
        return file;
    }

    private bool IsTheColumnsFile(string path) =>
        draft.Options.Columns?.Path is { } columns && File.Exists(path) && Path.GetFullPath(path) == columns;
}
