using System.Xml;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Finds the sheets of an .xlsx workbook and reads those that are asked for. It reads the XML itself: ClosedXML loads
/// every part into memory before a limit can be applied, and ExcelDataReader gives a formula's error as an empty cell,
/// which would pass for a default.
/// </summary>
internal sealed class WorkbookReader(InputFile file, Package package, FaultList faults)
{
    /// <inheritdoc cref="ReadOptions.AsReleased"/>
    public bool AsReleased { get; init; }

    /// <summary>The sheets can be loaded only until <paramref name="read"/> returns.</summary>
    public T Read<T>(string workbookPart, Func<IReadOnlyList<SheetSource>, T> read)
    {
        using Formulas formulas = new(file, package);
        return read(Sheets(workbookPart, formulas, new(faults)));
    }

    public List<SheetSource> Sheets(string workbookPart, Formulas formulas, SheetFiller filler) =>
        Damaged.Guard(file.Name, "workbook", () => Sources(workbookPart, formulas, filler));

    private static string RelationId(XmlReader xml) =>
        xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
        ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships")
        ?? "";

    private List<SheetSource> Sources(string workbookPart, Formulas formulas, SheetFiller filler)
    {
        string folder = workbookPart[..(workbookPart.LastIndexOf('/') + 1)];
        Dictionary<string, (string Type, string Part)> related = package
            .Elements($"{folder}_rels/workbook.xml.rels")
            .Where(xml => xml.LocalName == "Relationship")
            .Select(xml =>
                (
                    Id: xml.GetAttribute("Id") ?? "",
                    Type: xml.GetAttribute("Type") ?? "",
                    Target: xml.GetAttribute("Target") ?? ""
                )
            )
            .ToDictionary(
                link => link.Id,
                link => (link.Type.Split('/')[^1], link.Target.StartsWith('/') ? link.Target : folder + link.Target)
            );
        List<(string Name, string Part)> worksheets =
        [
            .. package
                .Elements(workbookPart)
                .Where(xml => xml.LocalName == "sheet")
                .Select(xml => (xml.GetAttribute("name") ?? "", related[RelationId(xml)].Part)),
        ];
        bool from1904 = package
            .Elements(workbookPart)
            .Any(xml => xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true");
        formulas.AreStale = package
            .Elements(workbookPart)
            .Any(xml =>
                xml.LocalName == "calcPr"
                && (
                    xml.GetAttribute("fullCalcOnLoad") is "1" or "true"
                    || xml.GetAttribute("calcCompleted") is "0" or "false"
                    || xml.GetAttribute("calcMode") == "manual"
                )
            );

        CellValues values = new(package, PartOf("sharedStrings"), PartOf("styles"), from1904);
        return worksheets.ConvertAll(sheet => new SheetSource(sheet.Name, PlaceOf(sheet.Name), mostRows =>
            Damaged.Guard(file.Name, "workbook", () => Load(sheet.Name, sheet.Part, mostRows))
        ));

        Sheet Load(string name, string part, int mostRows) =>
            new WorksheetReader(
                new(PlaceOf(name), mostRows),
                values,
                filler,
                formulas,
                name,
                AsReleased ? faults : null
            ).Read(package.Nodes(part));

        string? PartOf(string type) => related.Values.FirstOrDefault(link => link.Type == type).Part;
    }

    private string PlaceOf(string sheet) => $"{file.Name}, sheet {Wording.Quote(sheet)}";
}
