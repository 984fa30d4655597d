using CrossDock.Cluster;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace CrossDock.Web;

/// <summary>
/// What the OpenAPI description cannot see in the routes' signatures: the token, and requests that are read by hand.
/// </summary>
internal static class ApiDescription
{
    private const string TokenScheme = "token";

    public static void Configure(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new()
                {
                    Title = "CrossDock",
                    Version = ClusterHost.Release,
                    Description = "Any node of a cluster answers every route.",
                };
                document.Servers = [];
                document.AddComponent<IOpenApiSecurityScheme>(
                    TokenScheme,
                    new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                );
                foreach (
                    OpenApiOperation operation in document
                        .Paths.Where(path => path.Key.StartsWith("/api", StringComparison.Ordinal))
                        .SelectMany(path => path.Value.Operations!.Values)
                )
                {
                    // The empty alternative: a node may have no token.
                    operation.Security = [new() { [new(TokenScheme, document)] = [] }, []];
                    Complete(operation);
                }

                return Task.CompletedTask;
            }
        );

    private static void Complete(OpenApiOperation operation)
    {
        IEnumerable<IOpenApiParameter> settings = SettingsFields.All.Select(field =>
            Parameter(field.Name, ParameterLocation.Query, field.Accepted)
        );
        if (operation.OperationId == RunEndpoints.ResumeName)
        {
            operation.Parameters =
            [
                .. operation.Parameters ?? [],
                .. settings.Where(field => field.Name is "generations" or "timeLimit"),
            ];
        }
        else if (operation.Tags?.Any(tag => tag.Name == DayEndpoints.ChangeTag) == true)
        {
            operation.Parameters!.Add(
                Parameter(Submission.KeyHeader, ParameterLocation.Header, "A retry with this key changes nothing.")
            );
        }
        else if (operation.OperationId == RetimeEndpoints.SheetName)
        {
            operation.RequestBody = FormBody(SheetUpload.FileFields, SheetUpload.TextFields, required: 2);
        }
        else if (operation.OperationId is DepotEndpoints.SaveName or DepotEndpoints.CheckName)
        {
            operation.RequestBody = FormBody(
                [Upload.InstanceField, Upload.ColumnsField],
                [Upload.EncodingField],
                required: 1
            );
        }
        else if (operation.OperationId is RunEndpoints.SubmitName or InstanceEndpoints.CheckName)
        {
            operation.Parameters =
            [
                Parameter(
                    Submission.KeyHeader,
                    ParameterLocation.Header,
                    "A retry with the same key and input gives the first try's run."
                ),
                Parameter(
                    Submission.FileNameParameter,
                    ParameterLocation.Query,
                    "The name of the file in the body; its extension tells its form."
                ),
                Parameter(Upload.EncodingField, ParameterLocation.Query, "The code page of text that is not Unicode."),
                Parameter(
                    Upload.RoundingField,
                    ParameterLocation.Query,
                    "For a benchmark file: whole, tenths or exact."
                ),
                Parameter(Upload.DayField, ParameterLocation.Query, "The day to plan, such as 2027-03-15."),
                Parameter(Upload.NameField, ParameterLocation.Query, "What to call the day."),
                Parameter(UploadedDay.DepotField, ParameterLocation.Query, "The stored depot that the orders are for."),
                Parameter(
                    UploadedDay.OffField,
                    ParameterLocation.Query,
                    "A truck that is off the road; it may repeat."
                ),
                Parameter(
                    Upload.NowField,
                    ParameterLocation.Query,
                    "With startFrom: re-plan the day from this time, such as 10:00."
                ),
                Parameter(
                    Upload.PlanField,
                    ParameterLocation.Query,
                    "With now: the plan being driven; by default the recommended one."
                ),
                .. settings,
            ];
            operation.RequestBody = SubmissionBody();
        }
    }

    private static OpenApiRequestBody SubmissionBody()
    {
        OpenApiSchema file = new() { Type = JsonSchemaType.String, Format = "binary" };
        OpenApiSchema form = new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                [Upload.InstanceField] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Items = file,
                    Description = "Without a depot.",
                },
                [UploadedDay.OrdersField] = file,
                [UploadedDay.TrailersField] = file,
                [Upload.ColumnsField] = file,
                [Submission.StartField] = file,
                [Upload.ProgressField] = file,
                [Submission.SettingsField] = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Description = "JSON, as under settings in a front.",
                },
            },
        };
        return new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new()
                {
                    Schema = new OpenApiSchema
                    {
                        Type = JsonSchemaType.Object,
                        Description = "A crossdock-instance/1.",
                    },
                },
                ["application/octet-stream"] = new() { Schema = file },
                ["multipart/form-data"] = new() { Schema = form },
            },
        };
    }

    /// <param name="required">How many of the first files.</param>
    private static OpenApiRequestBody FormBody(string[] files, string[] texts, int required)
    {
        OpenApiSchema form = new()
        {
            Type = JsonSchemaType.Object,
            Required = files[..required].ToHashSet(),
            Properties = files
                .Concat(texts)
                .ToDictionary(
                    name => name,
                    IOpenApiSchema (name) =>
                        new OpenApiSchema
                        {
                            Type = JsonSchemaType.String,
                            Format = files.Contains(name) ? "binary" : null,
                        }
                ),
        };
        Dictionary<string, OpenApiMediaType> content = new() { ["multipart/form-data"] = new() { Schema = form } };
        return new() { Required = true, Content = content };
    }

    private static OpenApiParameter Parameter(string name, ParameterLocation place, string description) =>
        new()
        {
            Name = name,
            In = place,
            Description = description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
}
