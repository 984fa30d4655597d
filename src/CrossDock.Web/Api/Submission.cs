using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace CrossDock.Web;

/// <summary>Reads a request for a new run: a form with files, or one instance file as the whole body.</summary>
internal static class Submission
{
    public const string InstanceField = "instance";
    public const string StartField = "startFrom";
    public const string SettingsField = "settings";
    public const string FileNameParameter = "fileName";
    public const string KeyHeader = "Idempotency-Key";

    private const int LongestKey = 200;

    // Reading a large workbook takes a core and many times its size in memory.
    private static readonly SemaphoreSlim Readers = new(2);

    public static async Task<(RunInput Input, IReadOnlyList<Fault> Warnings)> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        SettingsFields fields = QueryFields(request, except: FileNameParameter);
        bool isForm = request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;
        List<(string Field, string FileName, Stream Content)> files = isForm
            ? await ReadFormAsync(request, fields, cancellation)
            : [(InstanceField, FileNameOf(request), await BufferAsync(request.Body, cancellation))];
        await Readers.WaitAsync(cancellation);
        try
        {
            return Parse(fields, files);
        }
        finally
        {
            Readers.Release();
        }
    }

    public static string? KeyOf(HttpRequest request) => request.Headers[KeyHeader] switch
    {
        [] => null,
        [{ Length: > 0 and <= LongestKey } key] => key,
        _ => throw new BadInputException(KeyHeader, $"must be given once, with 1 to {LongestKey} characters"),
    };

    /// <summary>A further budget, from the query or from a JSON body.</summary>
    public static async Task<SearchSettings> ReadBudgetAsync(HttpRequest request, CancellationToken cancellation)
    {
        SettingsFields fields = QueryFields(request, except: null);
        using StreamReader body = new(request.Body);
        if (await body.ReadToEndAsync(cancellation) is var json && !string.IsNullOrWhiteSpace(json))
        {
            fields.AddJson(json);
        }

        return fields.Read("generations", "timeLimit");
    }

    private static (RunInput, IReadOnlyList<Fault>) Parse(
        SettingsFields fields, List<(string Field, string FileName, Stream Content)> files)
    {
        AllFaults input = new();
        input.Add(files.Where(file => file.Field is not (InstanceField or StartField))
            .Select(file => new Fault(file.Field, $"is not a file field; give {InstanceField}, and perhaps {StartField}")));
        SearchSettings? settings = input.Try(() => fields.Read());
        InstanceReading? reading = input.Try(() => files.FindAll(file => file.Field == InstanceField) is [_, ..] parts
            ? InstanceFile.Read(parts.ConvertAll(part => (part.FileName, part.Content)))
            : throw new BadInputException(InstanceField, "is missing; send the instance's file or files in this field"));
        Front? start = input.Try(() => files.FindAll(file => file.Field == StartField) switch
        {
            [] => null,
            _ when settings?.Algorithm.IsBaseline() == true =>
                throw new BadInputException(StartField, $"{settings.Algorithm.Name()} always starts at random"),
            [var file] => FrontJson.Read(file.Content, file.FileName),
            _ => throw new BadInputException(StartField, "must be one file"),
        });
        input.Add(settings is { Partial: false } ? reading?.Unservable ?? [] : []);
        input.ThrowIfAny();
        settings = fields.HasDefaultObjectives ? settings!.WithDefaultDueTimes(reading!.Instance) : settings!;
        return (new(reading!.Instance, settings, start), [.. reading.Warnings, .. reading.Unservable]);
    }

    private static SettingsFields QueryFields(HttpRequest request, string? except)
    {
        SettingsFields fields = new();
        foreach ((string name, StringValues values) in request.Query.Where(parameter => parameter.Key != except))
        {
            values.ToList().ForEach(value => fields.Add(name, value));
        }

        return fields;
    }

    private static async Task<List<(string, string, Stream)>> ReadFormAsync(
        HttpRequest request, SettingsFields fields, CancellationToken cancellation)
    {
        IFormCollection form;
        try
        {
            // The limit on the body bounds this, and nothing goes to a disk that may be read-only.
            form = await request.ReadFormAsync(
                new FormOptions { MemoryBufferThreshold = int.MaxValue, MultipartBodyLengthLimit = long.MaxValue }, cancellation);
        }
        catch (Exception error)
            when (error is InvalidDataException or InvalidOperationException or IOException and not BadHttpRequestException)
        {
            throw new BadInputException("", $"the body is not well-formed multipart/form-data: {error.Message}");
        }

        foreach ((string name, string? value) in form.SelectMany(field => field.Value.Select(value => (field.Key, value))))
        {
            if (name == SettingsField && !string.IsNullOrWhiteSpace(value))
            {
                fields.AddJson(value);
            }
            else
            {
                fields.Add(name, value);
            }
        }

        return [.. form.Files.Select(file => (file.Name, Path.GetFileName(file.FileName), file.OpenReadStream()))];
    }

    private static string FileNameOf(HttpRequest request) => request.Query[FileNameParameter] is [{ Length: > 0 } name]
        ? Path.GetFileName(name)
        : request.ContentType?.Contains("spreadsheetml", StringComparison.OrdinalIgnoreCase) == true ? "instance.xlsx" : "instance.json";

    private static async Task<Stream> BufferAsync(Stream body, CancellationToken cancellation)
    {
        MemoryStream buffer = new();
        await body.CopyToAsync(buffer, cancellation);
        buffer.Position = 0;
        return buffer;
    }
}
