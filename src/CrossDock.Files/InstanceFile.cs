using System.Text;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A well-formed instance, and what its reader passed over or had to assume.</summary>
public sealed record InstanceReading(Instance Instance, IReadOnlyList<Fault> Warnings)
{
    /// <summary>Rows that keep an order from every truck, such as a skill that none has: bad input, except for a partial plan.</summary>
    public IReadOnlyList<Fault> Unservable { get; init; } = [];
}

/// <summary>
/// An instance in any of its forms: JSON, a workbook, CSV files in a folder or a zip file, or a routing benchmark.
/// Reading throws <see cref="BadInputException"/> with every fault found.
/// </summary>
public static class InstanceFile
{
    /// <summary>Reads a file or a folder.</summary>
    public static InstanceReading Read(string path) => ReadPath(path, null);

    /// <summary>Reads a file or a folder whose text, where it is not Unicode, is in a code page such as <c>windows-1250</c>.</summary>
    public static InstanceReading Read(string path, string encoding) => ReadPath(path, TextDecoder.Named(encoding));

    /// <summary>Reads one file; <paramref name="fileName"/> is for the faults, and names an instance that has no name.</summary>
    public static InstanceReading Read(Stream stream, string fileName) =>
        new FormReader(InputFile.Read(stream, fileName, Limits.InstanceBytes), null).Read();

    /// <summary>Reads the files of one upload: one file of any form, or the CSV files of one instance.</summary>
    public static InstanceReading Read(IReadOnlyList<(string FileName, Stream Content)> files)
    {
        if (files is [var (fileName, content)])
        {
            return Read(content, fileName);
        }

        if (files.FirstOrDefault(file => !CsvFiles.IsCsv(file.FileName)).FileName is { } other)
        {
            throw new BadInputException(
                Wording.Plain(other), "is not a CSV file; give it alone, or give only the CSV files of one instance");
        }

        const string Source = "the upload";
        return new CsvFiles(Source, new(Source, new()), null)
            .Read(files.Select(file => (file.FileName, (Func<int, InputFile>)(most => InputFile.Read(file.Content, file.FileName, most)))));
    }

    /// <summary>
    /// Writes the form that the path asks for: <c>.json</c>, <c>.xlsx</c>, a <c>.zip</c> of CSV files, or a folder of them.
    /// Each reads back as the same instance.
    /// </summary>
    public static void Write(Instance instance, string path)
    {
        switch (Directory.Exists(path) ? "" : Path.GetExtension(path).ToLowerInvariant())
        {
            case ".json":
                AtomicFile.Write(path, stream => InstanceJson.Write(instance, stream));
                break;
            case ".xlsx":
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, InstanceTables.ForWorkbook(instance)));
                break;
            case ".zip":
                AtomicFile.Write(path, stream => CsvFiles.WriteZip(instance, stream));
                break;
            case "" when !File.Exists(path):
                CsvFiles.WriteFolder(instance, path);
                break;
            default:
                throw new BadInputException(
                    Wording.Plain(path),
                    "names no form that can be written; end it in .json, .xlsx or .zip, or in / for a folder of CSV files");
        }
    }

    private static InstanceReading ReadPath(string path, Encoding? codePage)
    {
        if (!Directory.Exists(path))
        {
            return new FormReader(InputFile.Read(path, Limits.InstanceBytes), codePage).Read();
        }

        string source = Wording.Plain(path);
        return new CsvFiles(source, new(source, new(), new DirectoryInfo(path).Name), codePage)
            .Read(Directory.EnumerateFiles(path).Select(file => (file, (Func<int, InputFile>)(most => InputFile.Read(file, most)))));
    }
}
