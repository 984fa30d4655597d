using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace CrossDock.Files;

/// <summary>Streams the XML of one worksheet into a sheet.</summary>
/// <param name="sheet">Takes the rows.</param>
/// <param name="values">Gives stored text its meaning.</param>
/// <param name="filler">Keeps the limits.</param>
/// <param name="formulas">Gives the results that are not stored.</param>
/// <param name="name">Of the worksheet.</param>
/// <param name="oldFront">If given, cells are read as for a front without assumptions, and it is told where.</param>
internal sealed class WorksheetReader(
    Sheet sheet,
    CellValues values,
    SheetFiller filler,
    Formulas formulas,
    string name,
    FaultList? oldFront
)
{
    private const int MostColumns = 16_384;

    private readonly List<object?> cells = [];
    private readonly List<(int Column, int FromRow, int ToRow)> merges = [];
    private readonly StringBuilder stored = new();
    private int row,
        column;
    private string? type,
        style;
    private bool hasFormula,
        hasValue,
        inValue,
        inPhonetic;

    public Sheet Read(IEnumerable<XmlReader> nodes)
    {
        foreach (XmlReader xml in nodes)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                Open(xml);
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                Close(xml.LocalName);
            }
            else if (inValue)
            {
                stored.Append(xml.Value);
            }
        }

        FillMergedCells();
        return sheet;
    }

    /// <summary>The column from 0 and the row from 1 of an address such as <c>AB12</c>.</summary>
    private static (int Column, int Row) Address(ReadOnlySpan<char> address)
    {
        int letters = address.IndexOfAnyExceptInRange('A', 'Z');
        int column = 0;
        foreach (char letter in address[..Math.Clamp(letters, 0, 4)])
        {
            column = column * 26 + letter - 'A' + 1;
        }

        return column is > 0 and <= MostColumns
            ? (column - 1, int.Parse(address[letters..], CultureInfo.InvariantCulture))
            : throw new InvalidDataException($"{address} is not the address of a cell");
    }

    private void Open(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "row":
                row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                column = -1;
                cells.Clear();
                if (xml.GetAttribute("hidden") is "1" or "true")
                {
                    sheet.HiddenRows.Add(row);
                }

                break;
            case "c":
                OpenCell(xml);
                break;
            case "f":
                hasFormula = true;
                break;
            case "v" or "t":
                hasValue = true;
                inValue = !xml.IsEmptyElement && !inPhonetic;
                break;
            case "rPh":
                inPhonetic = !xml.IsEmptyElement;
                break;
            case "mergeCell"
                when oldFront is not null
                    && xml.GetAttribute("ref")?.Split(':') is [var first, var last]
                    && Address(first).Column != Address(last).Column
                    && Address(first).Row != Address(last).Row:
                oldFront.WarnOfOldReading(
                    merges,
                    $"{sheet.Place}, cells {first}:{last}",
                    "are merged, and the release that made this front read them only in their first row"
                );
                break;
            case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var from, var to]:
                merges.Add((Address(from).Column, Address(from).Row, Address(to).Row));
                break;
        }
    }

    /// <summary>One pass over the attributes is quicker than a search for each.</summary>
    private void OpenCell(XmlReader xml)
    {
        column++;
        type = null;
        style = null;
        hasFormula = false;
        hasValue = false;
        stored.Clear();
        while (xml.MoveToNextAttribute())
        {
            switch (xml.Name)
            {
                case "r":
                    column = Address(xml.Value).Column;
                    break;
                case "t":
                    type = xml.Value;
                    break;
                case "s":
                    style = xml.Value;
                    break;
            }
        }
    }

    private void Close(string element)
    {
        inValue = false;
        inPhonetic &= element != "rPh";
        if (element == "row")
        {
            filler.Add(sheet, row, CollectionsMarshal.AsSpan(cells));
        }
        else if (element == "c" && (oldFront is null ? CurrentCell() : ReleasedCell(oldFront)) is { } cell)
        {
            while (cells.Count <= column && column < MostColumns)
            {
                cells.Add(null);
            }

            cells[column] = cell;
            sheet.Currency ??= style is not null && cell is double or Measured ? values.CurrencyOf(style) : null;
        }
    }

    private object? CurrentCell()
    {
        object? kept = values.Of(stored.ToString(), type, style);

        // Only a formula that gives text can have an empty result, and a writer that cannot calculate stores 0.
        bool hasResult =
            stored.Length > 0
                ? !(formulas.AreStale && stored.Equals("0"))
                : hasValue && type == "str" && !formulas.AreStale;
        if (!hasFormula || (hasResult && !(formulas.AreStale && formulas.CanCalculate)))
        {
            return kept;
        }

        object? fresh = values.Formatted(formulas.Result(name, row, column + 1), style);
        return fresh is UnusableCell && hasResult ? kept : fresh;
    }

    /// <summary>Releases without assumptions trusted every stored result, and saw no unit in a format.</summary>
    private object? ReleasedCell(FaultList faults)
    {
        string? known = values.HasUnit(style) ? null : style;
        object? then =
            hasFormula && stored.Length == 0 && !(hasValue && type == "str")
                ? values.Formatted(formulas.Result(name, row, column + 1), known)
                : values.Of(stored.ToString(), type, known);
        object? now = hasFormula && !formulas.CanCalculate ? then : CurrentCell();
        if (Cell.Shown(now is Measured { Unit: "kg" or "km" or "min" } own ? own.Amount : now) != Cell.Shown(then))
        {
            faults.WarnOfOldReading(
                this,
                $"{sheet.Place}, row {row}, column {Sheet.Letters(column)}",
                $"is {Cell.Describe(now)}, which the release that made this front read as {Cell.Describe(then)}"
            );
        }

        return then;
    }

    /// <summary>A cell that is merged over several rows holds for each of them, in its first column.</summary>
    private void FillMergedCells()
    {
        ILookup<int, (int Column, int FromRow, int ToRow)> starting = merges.ToLookup(merge => merge.FromRow);
        List<(int Column, int ToRow, object Cell)> open = [];
        for (int index = 0; merges.Count > 0 && index < sheet.Rows.Count; index++)
        {
            SheetRow current = sheet.Rows[index];
            open.RemoveAll(merge => merge.ToRow < current.Number);
            if (open.Count > 0)
            {
                object?[] filled = current.Cells;
                Array.Resize(ref filled, Math.Max(filled.Length, open.Max(merge => merge.Column) + 1));
                filler.Count(sheet, filled.Length - current.Cells.Length + open.Count);
                open.ForEach(merge => filled[merge.Column] ??= merge.Cell);
                sheet.Rows[index] = current with { Cells = filled };
            }

            open.AddRange(
                starting[current.Number]
                    .Where(merge => current[merge.Column] is not null)
                    .Select(merge => (merge.Column, merge.ToRow, current[merge.Column]!))
            );
        }
    }
}
