using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>The plan that the drivers hold: the one whose sheets were last written, or timed, beside a front.</summary>
/// <param name="FrontPath">Of the front that holds it, which after an edit is the timed one.</param>
/// <param name="Plan">Its id; null if no sheets of that front lie beside it.</param>
public sealed record DrivenPlan(string FrontPath, Front Front, int? Plan)
{
    internal static readonly string[] SheetFiles = ["trip-sheets.csv", "trip-sheets.xlsx"];

    /// <summary>Finds it for the front at <paramref name="path"/>.</summary>
    /// <exception cref="BadInputException">The sheets have been edited, and not timed since.</exception>
    public static DrivenPlan Read(string path)
    {
        HashSet<string> seen = [];
        Front front = FrontJson.Read(path);
        while (true)
        {
            string folder = FolderOf(path);
            FolderRecord record = FolderRecord.Read(folder);
            Plan? plan = record.Sheets is { } sheets ? Find(front, sheets.Plan) : NamedBySheets(front, path);
            if (
                plan is not null
                && SheetsIn(folder).FirstOrDefault(sheet => !record.IsAsWritten(sheet) && !Shows(TryRead(sheet), plan))
                    is { } edited
            )
            {
                throw new BadInputException(
                    Wording.Plain(edited),
                    $"has been edited; time it with retime first, or re-plan the unedited plan with --plan {plan.Id}"
                );
            }

            if (plan is null || record.Sheets?.Retimed is not { } retimed || !seen.Add(RealPath.Of(folder)))
            {
                return new(path, front, plan?.Id);
            }

            string timed = Path.GetRelativePath(
                ".",
                Path.Combine(RealPath.Of(folder), retimed.Folder, ReportFolder.FrontFile)
            );
            if ((File.Exists(timed) ? FrontJson.Read(timed) : null) is not { } next || Find(next, retimed.Plan) is null)
            {
                throw new BadInputException(
                    Wording.Plain(path),
                    $"its sheets were edited and timed into {Wording.Plain(timed)}, which no longer holds that plan; "
                        + $"start from the front being driven, or from the unedited plan with --plan {plan.Id}"
                );
            }

            path = timed;
            front = next;
        }
    }

    /// <summary>The plan whose sheets were written beside a front, whatever has been done to them since.</summary>
    internal static int? PrintedBeside(string path, Front front) =>
        FolderRecord.Read(FolderOf(path)).Sheets is { } sheets ? Find(front, sheets.Plan)?.Id : null;

    /// <summary>The version of the folder that a file lies in; 0 if no sheets are on record there.</summary>
    internal static int VersionBeside(string path) =>
        FolderRecord.Read(FolderOf(path)) is { Sheets: not null } record ? record.Version : 0;

    /// <summary>Notes beside a front that a sheet of one of its plans has been timed into another folder.</summary>
    internal static void NoteRetimed(string frontPath, Plan plan, string sheet, string timedFolder, Plan timed)
    {
        string folder = FolderOf(frontPath);
        if (RealPath.Same(folder, timedFolder))
        {
            return;
        }

        using FolderChange change = new(folder);
        FolderRecord record = FolderRecord.Read(folder);
        Dictionary<string, string> files = new(record.Files);
        foreach (string own in SheetsIn(folder).Where(own => RealPath.Same(own, sheet)))
        {
            // The edit now lives on in the timed plan.
            files[Path.GetFileName(own)] = FolderRecord.Hash(own);
        }

        string way = Path.GetRelativePath(RealPath.Of(folder), RealPath.Of(timedFolder));
        SheetsRecord sheets = new(Fingerprint(plan), record.Sheets?.Files ?? [])
        {
            Retimed = new(way, Fingerprint(timed)),
        };
        change.Commit(record with { Files = files, Sheets = sheets }, record.Version, kept: [], dropped: []);
    }

    /// <summary>Of who stops where and when, so that it holds whatever else a front's file comes to say.</summary>
    internal static string Fingerprint(Plan plan)
    {
        IEnumerable<string> stops =
            from tour in plan.Trucks
            from stop in tour.Stops
            let goods = stop
                .Unload.Concat(stop.Load)
                .Select(line => FormattableString.Invariant($"{line.Quantity} {line.Product}"))
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{tour.Truck}\t{stop.Site}\t{stop.Start:0.000}\t{string.Join('\t', goods)}"
            );
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', stops))));
    }

    /// <summary>For sheets that are on no record: whether they show a plan of the front beside them, if any.</summary>
    internal static bool IsUnedited(string path)
    {
        string beside = Path.Combine(FolderOf(path), ReportFolder.FrontFile);
        return TryRead(path) is { Plan: { } id } sheet
            && (
                new AllFaults().Try(() => FrontJson.Read(beside)) is not { } front
                || front.Plans.Any(plan => plan.Id == id && Shows(sheet, plan))
            );
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    private static IEnumerable<string> SheetsIn(string folder) =>
        SheetFiles.Select(name => Path.Combine(folder, name)).Where(File.Exists);

    private static Plan? Find(Front front, string fingerprint) =>
        front.Plans.FirstOrDefault(plan => Fingerprint(plan) == fingerprint);

    /// <summary>Without a record, sheets that differ from their plan count as edits only of front.json.</summary>
    private static Plan? NamedBySheets(Front front, string path) =>
        (
            from sheet in SheetsIn(FolderOf(path)).Select(TryRead)
            from plan in front.Plans
            where plan.Id == sheet?.Plan && (Path.GetFileName(path) == ReportFolder.FrontFile || Shows(sheet, plan))
            select plan
        ).FirstOrDefault();

    private static TripSheet? TryRead(string path) => new AllFaults().Try(() => TripSheet.Read(path));

    /// <summary>A spreadsheet that saves a file changes its bytes, so it is the work on it that is compared.</summary>
    private static bool Shows(TripSheet? sheet, Plan plan) =>
        sheet is not null && Work(sheet).SequenceEqual(Work(TripSheet.Of(plan.Trucks)));

    /// <summary>Each line of goods with the number of its stop, in one order for the same work.</summary>
    private static IEnumerable<TripRow> Work(TripSheet sheet)
    {
        foreach (
            IGrouping<string, TripRow> tour in sheet
                .Rows.Where(row => row.Action != TripAction.Pass)
                .GroupBy(row => row.Truck)
                .OrderBy(tour => tour.Key, StringComparer.Ordinal)
        )
        {
            List<TripRow> rows = [];
            foreach (TripRow row in tour)
            {
                int stop = rows is [.., var last] ? last.Number + (last.To == row.To ? 0 : 1) : 0;
                rows.Add(new(stop, row.Truck, row.To, row.Action, row.Product, row.Quantity));
            }

            foreach (
                TripRow row in rows.OrderBy(row => (row.Number, row.Action, row.Quantity))
                    .ThenBy(row => row.Product, StringComparer.Ordinal)
            )
            {
                yield return row;
            }
        }
    }
}
