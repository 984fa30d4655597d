using System.Diagnostics;
using System.Xml;
using ClosedXML.Excel;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Works out formulas whose results are not stored or not up to date, as in a workbook that a script has written and no
/// spreadsheet has saved.
/// </summary>
internal sealed class Formulas(InputFile file, Package package) : IDisposable
{
    // Calculating needs the whole workbook in memory, and the formula parser recurses.
    private const int MostBytes = 32 << 20;
    private const int LongestFormula = 500;
    private const int MostSeconds = 30;
    private const string Advice = "open the workbook in a spreadsheet and save it, which stores the results";

    private readonly Stopwatch clock = new();
    private XLWorkbook? workbook;
    private bool? isSmallEnough;

    /// <summary>Whether the workbook itself says that its stored results are to be calculated anew.</summary>
    public bool AreStale { get; set; }

    public bool CanCalculate => isSmallEnough ??= IsSmallEnough();

    public object? Result(string sheet, int row, int column)
    {
        clock.Start();
        if (clock.Elapsed.TotalSeconds > MostSeconds || !CanCalculate)
        {
            throw new BadInputException(
                file.Name,
                $"has formulas without stored results, and is too large to calculate here; {Advice}"
            );
        }

        workbook ??= Load();
        try
        {
            XLCellValue value = workbook.Worksheet(sheet).Cell(row, column).Value;
            return value.Type switch
            {
                XLDataType.Blank => null,
                XLDataType.Boolean => value.GetBoolean(),
                XLDataType.Text => Cell.FromText(value.GetText()),
                XLDataType.Error => new UnusableCell($"the formula error {Wording.Quote(value.ToString(null))}"),
                _ => value.GetUnifiedNumber(),
            };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new UnusableCell($"a formula that cannot be calculated here ({Advice})");
        }
    }

    public void Dispose() => workbook?.Dispose();

    private XLWorkbook Load()
    {
        try
        {
            XLWorkbook loaded = new(file.Open());
            foreach (
                IXLCell cell in AreStale
                    ? loaded.Worksheets.SelectMany(sheet => sheet.CellsUsed(used => used.HasFormula))
                    : []
            )
            {
                cell.InvalidateFormula();
            }

            return loaded;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException(
                file.Name,
                $"has formulas without stored results that cannot be calculated here; {Advice}"
            );
        }
    }

    private bool IsSmallEnough() =>
        package.UnpackedBytes <= MostBytes
        && !package
            .Entries.Select(Package.PathOf)
            .Where(part => part.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Any(HasLongFormula);

    private bool HasLongFormula(string part)
    {
        int length = 0;
        bool inFormula = false;
        foreach (XmlReader xml in package.Nodes(part))
        {
            (inFormula, length) =
                xml.NodeType == XmlNodeType.Element
                    ? (xml.LocalName is "f" or "definedName", 0)
                    : (inFormula, length + xml.Value.Length);
            if (inFormula && length > LongestFormula)
            {
                return true;
            }
        }

        return false;
    }
}
