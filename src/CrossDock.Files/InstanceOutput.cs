using System.IO.Compression;
using System.Text;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Writes an instance in the form that a path asks for, but never larger than the readers accept.</summary>
internal sealed class InstanceOutput(string path)
{
    private const int RowsSampled = 32;

    private readonly Form form = (Directory.Exists(path) ? "" : Path.GetExtension(path).ToLowerInvariant()) switch
    {
        ".json" => Form.Json,
        ".xlsx" => Form.Workbook,
        ".zip" => Form.Zip,
        "" when !File.Exists(path) => Form.Folder,
        _ => throw new BadInputException(
            Wording.Plain(path),
            "names no form that can be written; end it in .json, .xlsx or .zip, or in / for a folder of CSV files"
        ),
    };

    private enum Form
    {
        Json,
        Workbook,
        Zip,
        Folder,
    }

    /// <summary>Refuses at once what <see cref="Write"/> would refuse for its matrices or for its folder.</summary>
    public void Check(Instance instance)
    {
        if ((instance.Distances ?? instance.Times) is not null && Estimate(instance, form) > Limits.InstanceBytes)
        {
            throw TooLarge(instance);
        }

        if (form != Form.Json)
        {
            // Both refuse before they give a row.
            _ =
                form == Form.Folder
                    ? CsvFiles.FolderFiles(instance, path).Count()
                    : InstanceTables.Of(instance).Count();
        }
    }

    public void CheckPlace(Instance instance, OutputOptions options)
    {
        if (form == Form.Folder)
        {
            new VersionedFolder(path, options).Check(CsvFiles.FolderFiles(instance, path).Select(file => file.Name));
        }
        else
        {
            VersionedFolder.CheckFile(path, options);
        }
    }

    /// <summary>Without options, it replaces whatever is there.</summary>
    public void Write(Instance instance, OutputOptions? options)
    {
        Check(instance);
        long total = 0;
        Action<Stream> asOneFile = Measured(stream => WriteFile(instance, form, stream));
        if (form == Form.Folder)
        {
            new VersionedFolder(path, options ?? new() { Force = true }).Write([
                .. CsvFiles.FolderFiles(instance, path).Select(file => (file.Name, Measured(file.Write))),
            ]);
        }
        else if (options is null)
        {
            AtomicFile.Write(path, asOneFile);
        }
        else
        {
            VersionedFolder.WriteFile(path, asOneFile, options);
        }

        Action<Stream> Measured(Action<Stream> write) =>
            stream =>
            {
                write(stream);
                if (stream.CanRead && Interlocked.Add(ref total, Unpacked(stream, form)) > Limits.InstanceBytes)
                {
                    throw TooLarge(instance);
                }
            };
    }

    private static void WriteFile(Instance instance, Form form, Stream stream)
    {
        switch (form)
        {
            case Form.Json:
                InstanceJson.Write(instance, stream);
                break;
            case Form.Workbook:
                WorkbookWriter.Write(stream, InstanceTables.ForWorkbook(instance));
                break;
            default:
                CsvFiles.WriteZip(instance, stream);
                break;
        }
    }

    private static long Unpacked(Stream written, Form form)
    {
        if (form is Form.Json or Form.Folder)
        {
            return written.Length;
        }

        using ZipArchive zip = new(written, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => entry.Length);
    }

    /// <summary>The bytes of the lists as they are written, and of the matrices by some of their rows.</summary>
    private static double Estimate(Instance instance, Form form)
    {
        form = form == Form.Folder ? Form.Zip : form;
        using MemoryStream lists = new();
        WriteFile(instance with { Distances = null, Times = null }, form, lists);
        return Unpacked(lists, form) + MatrixBytes(instance.Distances) + MatrixBytes(instance.Times);

        double MatrixBytes(IReadOnlyList<double[]>? matrix)
        {
            if (matrix is not [_, ..])
            {
                return 0;
            }

            double digits = matrix
                .Where((_, row) => row % (1 + (matrix.Count / RowsSampled)) == 0)
                .SelectMany(row => row)
                .Average(value => value == Lists.NoRoad ? "none".Length : JsonText.Of(value).Length);
            double around = form switch
            {
                Form.Json => ", ".Length,
                Form.Workbook => """<c r=""><v></v></c>""".Length
                    + Enumerable.Range(1, matrix.Count).Average(site => $"{Sheet.Letters(site)}{site + 1}".Length),
                _ => ",".Length,
            };

            // A site's row and column each have its id, and in a workbook some markup.
            double margins = instance.Sites.Sum(site => (2 * Encoding.UTF8.GetByteCount(site.Id)) + 200.0);
            return ((digits + around) * matrix.Count * matrix.Count) + margins;
        }
    }

    private BadInputException TooLarge(Instance instance) =>
        new(
            Wording.Plain(path),
            $"would hold more than the {Limits.InstanceBytes >> 20} MiB that can be read again; "
                + (
                    form != Form.Json && Estimate(instance, Form.Json) <= Limits.InstanceBytes
                        ? "write it as .json, which has room for it"
                        : "no form has room for it, so plan it in parts, or with positions in place of matrices"
                )
        );
}
