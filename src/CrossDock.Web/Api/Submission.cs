using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using Microsoft.Extensions.Primitives;

namespace CrossDock.Web;

/// <summary>Reads a request for a new run: a form with files, or one instance file as the whole body.</summary>
internal static class Submission
{
    public const string StartField = "startFrom";
    public const string SettingsField = "settings";
    public const string FileNameParameter = "fileName";
    public const string KeyHeader = "Idempotency-Key";

    private const int LongestKey = 200;

    private static readonly string[] FileFields =
    [
        Upload.InstanceField,
        UploadedDay.OrdersField,
        UploadedDay.TrailersField,
        Upload.ColumnsField,
        StartField,
        Upload.ProgressField,
    ];

    // Reading a large workbook takes a core and many times its size in memory.
    private static readonly SemaphoreSlim Readers = new(2);

    public static Task<(RunInput Input, IReadOnlyList<Fault> Warnings)> ReadAsync(
        HttpRequest request,
        CancellationToken cancellation
    ) => ReceiveAsync(request, Parse, cancellation);

    /// <summary>Takes the same request, so that it can be tried out before it is made.</summary>
    public static Task<UploadCheck> CheckAsync(HttpRequest request, CancellationToken cancellation) =>
        ReceiveAsync(
            request,
            (fields, _, day) =>
            {
                fields.Read();
                ReadOptions options = day.Options();
                return UploadCheck.Of(day.Survey(options), options.Columns);
            },
            cancellation
        );

    /// <summary>Reads users' files once it is their turn.</summary>
    public static async Task<T> InTurnAsync<T>(Func<T> read, CancellationToken cancellation)
    {
        await Readers.WaitAsync(cancellation);
        try
        {
            return read();
        }
        finally
        {
            Readers.Release();
        }
    }

    public static bool IsForm(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;

    public static string? KeyOf(HttpRequest request) =>
        request.Headers[KeyHeader] switch
        {
            [] => null,
            [{ Length: > 0 and <= LongestKey } key] => key,
            _ => throw new BadInputException(KeyHeader, $"must be given once, with 1 to {LongestKey} characters"),
        };

    /// <summary>A further budget, from the query or from a JSON body.</summary>
    public static async Task<SearchSettings> ReadBudgetAsync(HttpRequest request, CancellationToken cancellation)
    {
        SettingsFields fields = QueryFields(request, upload: null);
        using StreamReader body = new(request.Body);
        if (await body.ReadToEndAsync(cancellation) is var json && !string.IsNullOrWhiteSpace(json))
        {
            fields.AddJson(json);
        }

        return fields.Read("generations", "timeLimit");
    }

    private static async Task<T> ReceiveAsync<T>(
        HttpRequest request,
        Func<SettingsFields, Upload, UploadedDay, T> parse,
        CancellationToken cancellation
    )
    {
        Upload upload = new();
        SettingsFields fields = QueryFields(request, upload);
        if (IsForm(request))
        {
            await ReadFormAsync(request, fields, upload, cancellation);
        }
        else
        {
            await upload.AddAsync(Upload.InstanceField, FileNameOf(request), request.Body, cancellation);
        }

        UploadedDay day = await UploadedDay.OfAsync(
            upload,
            request.HttpContext.RequestServices.GetRequiredService<DepotStore>()
        );
        return await InTurnAsync(() => parse(fields, upload, day), cancellation);
    }

    private static (RunInput, IReadOnlyList<Fault>) Parse(SettingsFields fields, Upload upload, UploadedDay day)
    {
        AllFaults input = new();
        input.Add(
            upload
                .Fields.Except(FileFields)
                .Select(field => new Fault(field, $"is not a file field; those are {string.Join(", ", FileFields)}"))
        );
        SearchSettings? settings = input.Try(() => fields.Read(upload.AsksForReplan ? new Replan(Now: 0) : null));
        Front? start = input.Try(() =>
            upload.One(StartField) switch
            {
                null => null,
                _ when settings?.Algorithm.IsBaseline() == true => throw new BadInputException(
                    StartField,
                    $"{settings.Algorithm.Name()} always starts at random"
                ),
                var (fileName, content) => FrontJson.Read(content, fileName),
            }
        );
        InstanceReading? reading = input.Try(() =>
            day.Read(upload.AsksForReplan || settings?.Replan is not null ? start : null)
        );
        Replan? replan = reading is null ? null : input.Try(() => upload.ReplanOf(reading.Instance));
        input.Add(settings?.MayLeaveOut() == false ? reading?.Unservable ?? [] : []);
        input.ThrowIfAny();
        settings = fields.OnTheClock(settings!, reading!.Instance);
        settings = fields.HasDefaultObjectives ? settings.WithDefaultDueTimes(reading.Instance) : settings;
        return (
            new(reading!.Instance, settings with { Replan = replan ?? settings.Replan }, start),
            [.. reading.Warnings, .. reading.Unservable]
        );
    }

    private static SettingsFields QueryFields(HttpRequest request, Upload? upload)
    {
        SettingsFields fields = new();
        foreach (
            (string name, StringValues values) in request.Query.Where(parameter =>
                upload is null || parameter.Key != FileNameParameter
            )
        )
        {
            values.Where(value => upload?.Take(name, value) != true).ToList().ForEach(value => fields.Add(name, value));
        }

        return fields;
    }

    private static async Task ReadFormAsync(
        HttpRequest request,
        SettingsFields fields,
        Upload upload,
        CancellationToken cancellation
    )
    {
        foreach ((string name, string? value) in await upload.ReadFormAsync(request, cancellation))
        {
            if (name == SettingsField && !string.IsNullOrWhiteSpace(value))
            {
                fields.AddJson(value);
            }
            else if (!upload.Take(name, value))
            {
                fields.Add(name, value);
            }
        }
    }

    private static string FileNameOf(HttpRequest request) =>
        request.Query[FileNameParameter] is [{ Length: > 0 } name] ? Path.GetFileName(name)
        : request.ContentType?.Contains("spreadsheetml", StringComparison.OrdinalIgnoreCase) == true ? "instance.xlsx"
        : "instance.json";
}
