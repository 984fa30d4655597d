using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>The day that a submission holds: all of its files, or a stored depot and the day's orders.</summary>
internal sealed class UploadedDay(Upload upload, Depot? depot)
{
    public const string DepotField = "depot";
    public const string OrdersField = "orders";
    public const string TrailersField = "trailers";
    public const string OffField = "off";

    public static async Task<UploadedDay> OfAsync(Upload upload, DepotStore depots)
    {
        try
        {
            return new(upload, upload.Text(DepotField) is { } name ? await depots.GetAsync(name) : null);
        }
        catch (RefusedException unknown) when (unknown.Refusal == Refusal.NotFound)
        {
            throw new BadInputException(DepotField, unknown.Message);
        }
    }

    /// <summary>The request's own columns file and code page count before the depot's.</summary>
    public ReadOptions Options()
    {
        ReadOptions own = upload.Options;
        ColumnMap? stored = Upload.MapOf(depot?.Columns);
        return own with
        {
            Columns = stored is null ? own.Columns : own.Columns?.Over(stored) ?? stored,
            Encoding = own.Encoding ?? depot?.About.Encoding,
        };
    }

    /// <param name="planned">A front that was planned from this day, and is being driven.</param>
    public InstanceReading Read(Front? planned)
    {
        InstanceSurvey survey = Survey(Options() with { Planned = planned });
        InstanceReading reading = survey.Reading ?? throw new BadInputException(survey.Faults);
        Instance instance = reading.Instance with { Name = NameOf(reading.Instance) };
        return reading with { Instance = upload.Off.Count == 0 ? instance : OnTheRoad(instance) };
    }

    public InstanceSurvey Survey(ReadOptions options)
    {
        string[] misplaced = depot is null ? [OrdersField, TrailersField] : [Upload.InstanceField];
        if (upload.Fields.FirstOrDefault(misplaced.Contains) is { } field)
        {
            throw new BadInputException(
                field,
                depot is null
                    ? "needs depot; without one, send all the files as instance"
                    : "cannot go with depot; send the day's files as orders and trailers"
            );
        }

        List<(string, Stream)> In(string name) => upload.In(name).ConvertAll(file => file.Open());
        return depot is null ? InstanceFile.Survey(upload.Instance, options)
            : In(OrdersField) is [_, ..] orders
                ? DepotSheets.Survey([.. depot.Files.Select(file => file.Open())], orders, In(TrailersField), options)
            : throw new BadInputException(OrdersField, "is missing; send the day's orders in this field");
    }

    private string NameOf(Instance instance)
    {
        if (upload.Text(Upload.NameField)?.Trim() is { Length: > 0 } given)
        {
            return given.Length <= Limits.IdLength && !given.Any(char.IsControl)
                ? given
                : throw new BadInputException(
                    Upload.NameField,
                    $"must be one line of at most {Limits.IdLength} characters"
                );
        }

        if (depot is null)
        {
            // Loose files have no folder to be named after.
            bool isNameless = instance.Name == "instance" && upload.In(Upload.InstanceField).Count > 1;
            return isNameless && instance.Start is { } start ? $"{start.DayOfWeek}" : instance.Name;
        }

        string day = instance.Start?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            ?? Path.GetFileNameWithoutExtension(upload.In(OrdersField)[0].Name);
        string name = $"{depot.About.Name}, {day}";
        return name[..Math.Min(name.Length, Limits.IdLength)];
    }

    /// <summary>The others of a row keep their names, so that no sheet is for a truck that is off the road.</summary>
    private Instance OnTheRoad(Instance instance)
    {
        HashSet<string> off = [.. upload.Off];
        Fault[] unknown =
        [
            .. off.Except(instance.Trucks.SelectMany(row => row.Names()))
                .Select(name => new Fault(OffField, $"there is no truck '{name}'; name it as plans do, such as Van#2")),
        ];
        Truck[] left =
        [
            .. instance.Trucks.SelectMany(row =>
                row.Names().Any(off.Contains)
                    ? row.Names().Except(off).Select(name => row with { Id = name, Count = 1 })
                    : [row]
            ),
        ];
        return unknown.Length > 0 ? throw new BadInputException(unknown)
            : left.Length == 0 ? throw new BadInputException(OffField, "names every truck; one must be on the road")
            : instance with { Trucks = left };
    }
}
