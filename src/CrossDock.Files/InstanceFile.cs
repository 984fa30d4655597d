using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A well-formed instance, and what its reader passed over or had to assume.</summary>
public sealed record InstanceReading(Instance Instance, IReadOnlyList<Fault> Warnings)
{
    /// <summary>
    /// Rows that keep an order from every truck, such as a skill that none has: bad input, except for a partial plan.
    /// </summary>
    public IReadOnlyList<Fault> Unservable { get; init; } = [];

    public Interpretation Interpretation { get; init; } = new();

    /// <summary>What the spreadsheets left out, and the reader filled in.</summary>
    public IReadOnlyList<Assumption> Assumptions => Instance.Assumptions ?? [];
}

/// <summary>
/// An instance in any of its forms: JSON, a workbook, CSV files in a folder or a zip file, or a routing benchmark.
/// Reading throws <see cref="BadInputException"/> with every fault found.
/// </summary>
public static class InstanceFile
{
    /// <summary>Reads a file or a folder.</summary>
    public static InstanceReading Read(string path) => Read(path, new ReadOptions());

    /// <summary>
    /// Reads a file or a folder whose text, where it is not Unicode, is in a code page such as <c>windows-1250</c>.
    /// </summary>
    public static InstanceReading Read(string path, string encoding) =>
        Read(path, new ReadOptions { Encoding = encoding });

    /// <inheritdoc cref="Read(string)"/>
    public static InstanceReading Read(string path, ReadOptions options) => Read([path], options);

    /// <summary>
    /// Reads one instance from several workbooks, folders and CSV files, such as a depot's and today's orders.
    /// </summary>
    public static InstanceReading Read(IReadOnlyList<string> paths, ReadOptions options) => Open(paths, options).Read();

    /// <summary>
    /// Reads one file; <paramref name="fileName"/> is for the faults, and names an instance that has no name.
    /// </summary>
    public static InstanceReading Read(Stream stream, string fileName) => Read([(fileName, stream)]);

    /// <summary>
    /// Reads the files of one upload: one file of any form, or the workbooks and CSV files of one instance.
    /// </summary>
    public static InstanceReading Read(IReadOnlyList<(string FileName, Stream Content)> files) => Read(files, new());

    /// <inheritdoc cref="Read(IReadOnlyList{ValueTuple{string, Stream}})"/>
    public static InstanceReading Read(IReadOnlyList<(string FileName, Stream Content)> files, ReadOptions options) =>
        Open(files, options).Read();

    /// <summary>Reads as far as it can, and tells how it took the input's names even if there are faults.</summary>
    internal static InstanceSurvey Survey(string path, ReadOptions options) => Survey([path], options);

    /// <inheritdoc cref="Survey(string, ReadOptions)"/>
    internal static InstanceSurvey Survey(IReadOnlyList<string> paths, ReadOptions options) =>
        Survey(Open(paths, options));

    /// <inheritdoc cref="Survey(string, ReadOptions)"/>
    internal static InstanceSurvey Survey(
        IReadOnlyList<(string FileName, Stream Content)> files,
        ReadOptions options
    ) => Survey(Open(files, options));

    /// <summary>
    /// Writes the form that the path asks for: <c>.json</c>, <c>.xlsx</c>, a <c>.zip</c> of CSV files, or a folder of
    /// them. Each reads back as the same instance; one that would be too large for that is refused.
    /// </summary>
    public static void Write(Instance instance, string path) => new InstanceOutput(path).Write(instance, options: null);

    /// <summary>The same, but what it replaces goes to <c>history/N</c>, and only what the options allow.</summary>
    public static void Write(Instance instance, string path, OutputOptions options) =>
        new InstanceOutput(path).Write(instance, options);

    /// <summary>Refuses a file in the way, as that write would, before any long work is done for it.</summary>
    internal static void CheckPlace(Instance instance, string path, OutputOptions options) =>
        new InstanceOutput(path).CheckPlace(instance, options);

    /// <summary>Refuses a path that a write would refuse for its name, before any long work is done for it.</summary>
    internal static void CheckName(string path) => _ = new InstanceOutput(path);

    internal static InstanceSurvey Survey((InstanceDraft Draft, Func<InstanceReading> Read) input)
    {
        try
        {
            InstanceReading reading = input.Read();
            return new(reading, [], reading.Warnings, input.Draft.Met);
        }
        catch (BadInputException bad)
        {
            return new(null, bad.Faults, [.. input.Draft.Faults.Warnings.Except(bad.Faults)], input.Draft.Met);
        }
    }

    private static (InstanceDraft Draft, Func<InstanceReading> Read) Open(
        IReadOnlyList<string> paths,
        ReadOptions options
    )
    {
        ArgumentOutOfRangeException.ThrowIfZero(paths.Count);
        if (paths is [var only] && !Directory.Exists(only))
        {
            return Open(InputFile.Read(only, Limits.InstanceBytes), options);
        }

        // The last path is the day's own.
        string name = Directory.Exists(paths[^1])
            ? new DirectoryInfo(paths[^1]).Name
            : Path.GetFileNameWithoutExtension(paths[^1]);
        return Open(Wording.Choices(paths.Select(Wording.Plain), "and"), name, options, parts =>
        {
            foreach (string folder in paths.Where(Directory.Exists))
            {
                parts.AddFolder(Wording.Plain(folder), VersionedFolder.InputsIn(folder).Select(GivenFile.At));
            }

            parts.AddFiles(paths.Where(path => !Directory.Exists(path)).Select(GivenFile.At));
        });
    }

    private static (InstanceDraft Draft, Func<InstanceReading> Read) Open(
        IReadOnlyList<(string FileName, Stream Content)> files,
        ReadOptions options
    ) =>
        files is [var (fileName, content)]
            ? Open(InputFile.Read(content, fileName, Limits.InstanceBytes), options)
            : Open("the upload", null, options, parts =>
                parts.AddFiles(
                    files.Select(file => new GivenFile(file.FileName, most =>
                        InputFile.Read(file.Content, file.FileName, most)
                    ))
                )
            );

    private static (InstanceDraft, Func<InstanceReading>) Open(InputFile file, ReadOptions options)
    {
        InstanceDraft draft = new(file.Name, file.Stem, options);
        return (draft, new FormReader(file, draft).Read);
    }

    private static (InstanceDraft, Func<InstanceReading>) Open(
        string source,
        string? name,
        ReadOptions options,
        Action<SheetParts> gather
    )
    {
        InstanceDraft draft = new(source, name, options);
        return (draft, ReadParts);

        InstanceReading ReadParts()
        {
            using SheetParts parts = new(source, draft);
            gather(parts);
            return parts.Read();
        }
    }
}
