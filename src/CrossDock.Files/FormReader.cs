using System.Text;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Tells a file's form from its content, and from its name where the content leaves a doubt, and reads it.
/// </summary>
internal sealed partial class FormReader(InputFile file, InstanceDraft draft)
{
    private const string Forms =
        "an instance is a .json or .xlsx file, a folder or .zip of CSV files, "
        + "or a VRPLIB, Solomon, Li and Lim or DIMACS benchmark file";

    public InstanceReading Read()
    {
        if (Package.IsZip(file))
        {
            return ReadZip();
        }

        if (file.Bytes.AsSpan() is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException(
                file.Name,
                "is an old .xls workbook, or has a password; save it as .xlsx without one"
            );
        }

        ArraySegment<byte> utf8 = TextDecoder.ToUtf8(file, draft.Faults, draft.Options.CodePage);
        ReadOnlySpan<byte> content = utf8.AsSpan().TrimStart(" \t\r\n"u8);
        string start = Encoding.UTF8.GetString(content[..Math.Min(content.Length, 400)]);
        if (draft.Options.Columns is { } columns)
        {
            draft.Faults.Warn(columns.Source, $"is not used, as {file.Name} is no workbook and has no CSV files");
        }

        BenchmarkText text = new(file.Name, draft.Faults);
        return (file.Extension, start) switch
        {
            (_, "") => throw new BadInputException(file.Name, $"is empty; {Forms}"),
            (".json", _) or (_, ['{' or '[' or '/', ..]) => new InstanceJsonReader(
                new(file with { Bytes = utf8 }, draft.Faults),
                draft
            ).Read(),
            _ when SolomonReader.Starts(start) => Build(SolomonReader.Read(Encoding.UTF8.GetString(utf8), text, draft)),
            _ when file.Extension == ".vrp" || VrplibStart.IsMatch(start) => Build(
                new VrplibReader(Encoding.UTF8.GetString(utf8), text, draft).Read()
            ),
            _ when file.Extension is ".sd" or ".cri" || DimacsStart.IsMatch(start) => Build(
                DimacsReader.Read(Encoding.UTF8.GetString(utf8), text, draft.Faults)
            ),
            (".csv" or ".tsv", _) => throw new BadInputException(
                file.Name,
                "is only one list; give it together with the others, or give their folder"
            ),
            (".xlsx", _) => throw new BadInputException(
                file.Name,
                "is text, not a workbook; open it in a spreadsheet and save it as .xlsx"
            ),
            _ => throw new BadInputException(file.Name, $"is of no known form; {Forms}"),
        };

        InstanceReading Build(RoutingProblem problem) => new RoutingInstance(problem, text, draft).Build();
    }

    private InstanceReading ReadZip()
    {
        using SheetParts parts = new(file.Name, draft);
        parts.AddZip(file);
        return parts.Read();
    }

    [GeneratedRegex(@"^(NAME|COMMENT|TYPE|DIMENSION)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex VrplibStart { get; }

    [GeneratedRegex(@"^[0-9]+[ \t]+[0-9.]+\s")]
    private static partial Regex DimacsStart { get; }
}
