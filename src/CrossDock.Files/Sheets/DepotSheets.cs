using CrossDock.Model;
using Upload = System.Collections.Generic.IReadOnlyList<(string FileName, System.IO.Stream Content)>;

namespace CrossDock.Files;

/// <summary>
/// Reads a stored depot, alone or with a day. Which files are whose is known, so nothing of a day that the depot's
/// files still hold is read, and the day's files may have any name.
/// </summary>
internal static class DepotSheets
{
    private const string Source = "the depot";

    /// <summary>Its instance has no orders.</summary>
    public static InstanceSurvey Survey(Upload depot, ReadOptions options)
    {
        InstanceDraft draft = new(Source, null, options) { IsDepotAlone = true };
        draft.MarkImplied(new("products"));
        draft.MarkImplied(new("demand"));
        InstanceSurvey survey = InstanceFile.Survey((draft, () => Read(draft, depot, [], [])));
        if (survey.Reading?.Instance.Start is not { } day)
        {
            return survey;
        }

        string cause =
            $"has hours or shifts on {PlanClock.Text(day)}; it is for every day, so give times without dates";
        return survey with { Reading = null, Faults = [new(Source, cause)] };
    }

    public static InstanceSurvey Survey(Upload depot, Upload orders, Upload trailers, ReadOptions options)
    {
        InstanceDraft draft = new("the upload", null, options);
        return InstanceFile.Survey((draft, () => Read(draft, depot, orders, trailers)));
    }

    private static InstanceReading Read(InstanceDraft draft, Upload depot, Upload orders, Upload trailers)
    {
        using SheetParts parts = new(orders.Count == 0 ? Source : "the upload", draft);
        foreach (SheetSource sheet in Add(parts, depot))
        {
            sheet.Part = 0;
            sheet.IsDepot = true;
        }

        foreach ((Upload files, string list) in new[] { (orders, "orders"), (trailers, "trailers") })
        {
            if (Add(parts, files) is [var only])
            {
                only.Holds = list;
            }
        }

        return parts.Read();
    }

    private static SheetSource[] Add(SheetParts parts, Upload files)
    {
        int before = parts.Sources.Count;
        parts.AddFiles(
            files.Select(file => new GivenFile(file.FileName, most =>
                InputFile.Read(file.Content, file.FileName, most)
            ))
        );
        return [.. parts.Sources.Skip(before)];
    }
}
