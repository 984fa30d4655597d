using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using Microsoft.AspNetCore.Http.Features;

namespace CrossDock.Web;

/// <summary>The files of a request by their fields, and how its instance is to be read.</summary>
internal sealed class Upload
{
    public const string InstanceField = "instance";
    public const string ColumnsField = "columns";
    public const string EncodingField = "encoding";
    public const string RoundingField = "rounding";
    public const string DayField = "day";
    public const string NameField = "name";
    public const string NowField = "now";
    public const string PlanField = "plan";
    public const string ProgressField = "progress";

    private readonly Dictionary<string, string?> options = [];
    private readonly List<(string Field, UserFile File)> files = [];

    /// <summary>Those that hold files.</summary>
    public IEnumerable<string> Fields => files.Select(file => file.Field).Distinct();

    public List<(string FileName, Stream Content)> Instance =>
        In(InstanceField) is [_, ..] parts
            ? [.. parts.Select(part => part.Open())]
            : throw new BadInputException(InstanceField, "is missing; send the instance's file or files in this field");

    public ReadOptions Options =>
        new()
        {
            Day =
                Text(DayField) is not { } day ? null
                : DateOnly.TryParseExact(day, "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateOnly date)
                    ? date
                : throw new BadInputException(DayField, "must be a date such as 2027-03-15"),
            Columns = One(ColumnsField) is var (fileName, content) ? ColumnMap.Read(content, fileName) : null,
            Encoding = Text(EncodingField),
            Rounding = Text(RoundingField) switch
            {
                null => null,
                "whole" => Rounding.Whole,
                "tenths" => Rounding.Tenths,
                "exact" => Rounding.Exact,
                _ => throw new BadInputException(RoundingField, "must be whole, tenths or exact"),
            },
        };

    /// <summary>The trucks that are off the road.</summary>
    public List<string> Off { get; } = [];

    public static ColumnMap? MapOf(UserFile? file) =>
        file is null ? null : ColumnMap.Read(file.Open().Content, file.Name);

    /// <summary>Null for a field that is absent or empty.</summary>
    public string? Text(string field) => options.GetValueOrDefault(field);

    /// <summary>Takes the files of a form, and gives its other fields.</summary>
    public async Task<IEnumerable<(string Name, string? Value)>> ReadFormAsync(
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        IFormCollection form;
        try
        {
            // The limit on the body bounds this, and nothing goes to a disk that may be read-only.
            form = await request.ReadFormAsync(
                new FormOptions { MemoryBufferThreshold = int.MaxValue, MultipartBodyLengthLimit = long.MaxValue },
                cancellation
            );
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or InvalidOperationException
                        or IOException
                        and not BadHttpRequestException
            )
        {
            throw new BadInputException("", $"the body is not well-formed multipart/form-data: {error.Message}");
        }

        foreach (IFormFile file in form.Files)
        {
            await AddAsync(file.Name, file.FileName, file.OpenReadStream(), cancellation);
        }

        return form.SelectMany(field => field.Value.Select(value => (field.Key, value)));
    }

    public async Task AddAsync(string field, string fileName, Stream content, CancellationToken cancellation)
    {
        using MemoryStream buffer = new();
        await content.CopyToAsync(buffer, cancellation);
        files.Add((field, new(Path.GetFileName(fileName), buffer.ToArray())));
    }

    public bool AsksForReplan => Text(NowField) is not null;

    /// <summary>Null without the field <c>now</c>.</summary>
    public Replan? ReplanOf(Instance instance)
    {
        string? plan = Text(PlanField);
        if (Text(NowField) is not { } now)
        {
            return plan is null && One(ProgressField) is null
                ? null
                : throw new BadInputException(plan is null ? ProgressField : PlanField, $"needs {NowField}");
        }

        return new(PlanTime.Read(now, instance, NowField))
        {
            Plan = ReportEndpoints.PlanId(plan),
            Progress = One(ProgressField) is var (fileName, content)
                ? ProgressFile.Read(content, fileName, instance, Text(EncodingField))
                : [],
        };
    }

    /// <summary>Takes a field that says how to read the instance, or that is read by it; false for any other.</summary>
    public bool Take(string name, string? value)
    {
        if (name == UploadedDay.OffField)
        {
            Off.AddRange(string.IsNullOrEmpty(value) ? [] : [value]);
            return true;
        }

        return name
                is EncodingField
                    or RoundingField
                    or DayField
                    or NameField
                    or NowField
                    or PlanField
                    or UploadedDay.DepotField
            && (
                options.TryAdd(name, value is "" ? null : value)
                    ? true
                    : throw new BadInputException(name, "is given twice")
            );
    }

    public (string FileName, Stream Content)? One(string field) =>
        In(field) switch
        {
            [] => null,
            [var file] => file.Open(),
            _ => throw new BadInputException(field, "must be one file"),
        };

    public List<UserFile> In(string field) => [.. files.Where(file => file.Field == field).Select(file => file.File)];
}
