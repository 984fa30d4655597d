using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>The files of a request by their fields, and how its instance is to be read.</summary>
internal sealed class Upload
{
    public const string InstanceField = "instance";
    public const string ColumnsField = "columns";
    public const string EncodingField = "encoding";
    public const string RoundingField = "rounding";

    private readonly Dictionary<string, string?> options = [];

    public List<(string Field, string FileName, Stream Content)> Files { get; } = [];

    public List<(string FileName, Stream Content)> Instance => In(InstanceField) is [_, ..] parts
        ? parts : throw new BadInputException(InstanceField, "is missing; send the instance's file or files in this field");

    public ReadOptions Options => new()
    {
        Columns = One(ColumnsField) is var (fileName, content) ? ColumnMap.Read(content, fileName) : null,
        Encoding = options.GetValueOrDefault(EncodingField),
        Rounding = options.GetValueOrDefault(RoundingField) switch
        {
            null => null,
            "whole" => Rounding.Whole,
            "tenths" => Rounding.Tenths,
            "exact" => Rounding.Exact,
            _ => throw new BadInputException(RoundingField, "must be whole, tenths or exact"),
        },
    };

    /// <summary>Takes a field that says how to read the instance; false for any other.</summary>
    public bool Take(string name, string? value) => name is EncodingField or RoundingField
        && (options.TryAdd(name, value is "" ? null : value) ? true : throw new BadInputException(name, "is given twice"));

    public (string FileName, Stream Content)? One(string field) => In(field) switch
    {
        [] => null,
        [var file] => file,
        _ => throw new BadInputException(field, "must be one file"),
    };

    private List<(string FileName, Stream Content)> In(string field) =>
        [.. Files.Where(file => file.Field == field).Select(file => (file.FileName, file.Content))];
}
