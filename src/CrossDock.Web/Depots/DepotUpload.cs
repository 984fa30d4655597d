using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>A form with a depot's files.</summary>
internal sealed class DepotUpload(Upload upload)
{
    private const string ColumnsFile = "columns.csv";

    /// <summary>It may come in its own field or, as it was downloaded, with the other files.</summary>
    private UserFile? Columns =>
        upload
            .In(Upload.ColumnsField)
            .Concat(upload.In(Upload.InstanceField).Where(IsColumnsFile))
            .Select(file => file with { Name = ColumnsFile })
            .FirstOrDefault();

    private List<UserFile> Files => upload.In(Upload.InstanceField).FindAll(file => !IsColumnsFile(file));

    public static async Task<DepotUpload> ReceiveAsync(HttpRequest request, CancellationToken cancellation)
    {
        const string Cause = "is no field of a depot; give instance, and perhaps columns and encoding";
        Upload upload = new();
        IEnumerable<(string Name, string? Value)> fields = await upload.ReadFormAsync(request, cancellation);
        Fault[] faults =
        [
            .. fields
                .Where(field => field.Name != Upload.EncodingField || !upload.Take(field.Name, field.Value))
                .Select(field => field.Name)
                .Concat(upload.Fields.Except([Upload.InstanceField, Upload.ColumnsField]))
                .Select(name => new Fault(name, Cause)),
        ];
        return faults.Length == 0 ? new(upload) : throw new BadInputException(faults);
    }

    public UploadCheck Check()
    {
        (InstanceSurvey survey, ReadOptions options) = Survey();
        return UploadCheck.Of(survey, options.Columns) with { Assumptions = [] };
    }

    public Depot Read(string name)
    {
        (InstanceSurvey survey, ReadOptions options) = Survey();
        Fault[] faults = [.. DepotStore.NameFaults(name), .. survey.Faults];
        Instance instance = faults.Length == 0 ? survey.Reading!.Instance : throw new BadInputException(faults);
        InstanceIndex index = new(instance);
        IEnumerable<DepotTruck> trucks =
            from row in instance.Trucks
            from truck in row.Names()
            select new DepotTruck(truck, row.Capacity, row.MaxWeight, row.Skills, index.HomeOf(row));
        ColumnLine[] lines = UploadCheck.LinesOf(options.Columns);
        DepotView about = new(
            name,
            DateTimeOffset.UtcNow,
            options.Encoding,
            Files.ConvertAll(file => file.Name),
            lines,
            [.. instance.Sites.Select(site => new DepotSite(site.Id, site.Kind, site.Name, site.DoorLimit))],
            [.. trucks],
            (instance.Distances ?? instance.Times) is not null,
            instance.Rules,
            instance.Units,
            survey.Warnings
        );
        return new(about, Files, lines.Length > 0 ? Columns : null);
    }

    private static bool IsColumnsFile(UserFile file) =>
        file.Name.Equals(ColumnsFile, StringComparison.OrdinalIgnoreCase);

    private (InstanceSurvey Survey, ReadOptions Options) Survey()
    {
        if (Files.Count == 0)
        {
            throw new BadInputException(Upload.InstanceField, "is missing; send the depot's files in this field");
        }

        if (Files.CountBy(file => file.Name).FirstOrDefault(name => name.Value > 1).Key is { } doubled)
        {
            throw new BadInputException(doubled, "is sent twice; each file of a depot needs a name of its own");
        }

        ReadOptions options = upload.Options;
        options = options with { Columns = options.Columns ?? Upload.MapOf(Columns) };
        return (DepotSheets.Survey([.. Files.Select(file => file.Open())], options), options);
    }
}
