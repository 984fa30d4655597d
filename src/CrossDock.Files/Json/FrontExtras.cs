using System.Text.Json;
using System.Text.Json.Serialization;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// What a front says about its run. Another program may put anything under the same names, so what does not have our
/// shape is passed over.
/// </summary>
internal static class FrontExtras
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Converters =
        {
            new JsonStringEnumConverter<Algorithm>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
        },
    };

    public static void Write(Front front, TextWriter writer)
    {
        (string Name, object? Value)[] extras =
        [
            ("startTime", front.StartTime),
            ("recommended", front.Recommended),
            ("generations", front.Generations),
            ("settings", front.Settings),
            ("metrics", front.Metrics),
            ("reserve", front.Reserve),
        ];
        foreach ((string name, object? value) in extras.Where(extra => extra.Value is not null))
        {
            writer.Write($"  \"{name}\": {JsonSerializer.Serialize(value, Options)},\n");
        }

        if (front.Assumptions is { } assumptions)
        {
            AssumptionsJson.Write(assumptions, writer);
            writer.Write(",\n");
        }

        if (front.Bounds.Count > 0)
        {
            writer.Write($"  \"bounds\": {FrontJson.Values(front.Bounds, front.Objectives)},\n");
        }

        if (front.Convergence.Count > 0)
        {
            writer.Write("  \"convergence\": ");
            writer.WriteLines(front.Convergence, 4, point => writer.Write(JsonSerializer.Serialize(point, Options)));
            writer.Write(",\n");
        }
    }

    /// <summary>
    /// Adds the extras found at <paramref name="offsets"/>, which gives the start of each top-level field's value.
    /// </summary>
    public static Front Read(Front front, JsonSource source, IReadOnlyDictionary<string, int> offsets)
    {
        int axes = front.Objectives.Count;
        int? recommended = Whole("recommended");
        bool ours = Find<SettingsMarks>("settings") is not null;
        return front with
        {
            Recommended = front.Plans.Any(plan => plan.Id == recommended) ? recommended : null,
            StartTime = Find<TimeOnly?>("startTime"),
            Generations = Whole("generations"),
            Settings =
                ours && Find<SearchSettings>("settings") is { } settings && SettingsRules.Faults(settings).Count == 0
                    ? settings
                    : null,
            Metrics =
                Find<FrontMetrics>("metrics") is { } metrics
                && (metrics.Reference.Count == axes || metrics.Nps == 0)
                && Finite([metrics.Mid, metrics.Sm, metrics.Wm, metrics.Hypervolume, .. metrics.Reference])
                    ? metrics
                    : null,
            Assumptions = offsets.TryGetValue("assumptions", out int start)
                ? AssumptionsJson.Read(source.ReaderAt(start))
                : null,
            Reserve =
                Find<ReserveCost>("reserve") is { } reserve
                && double.IsFinite(reserve.Without)
                && front.Plans.Any(plan => plan.Id == reserve.Plan)
                    ? reserve
                    : null,
            Bounds =
                Find<Dictionary<Objective, double>>("bounds") is { } bounds && Finite(bounds.Values)
                    ? bounds
                    : front.Bounds,
            Convergence =
                Find<ConvergencePoint?[]>("convergence") is { } points
                && points.All(point =>
                    point is not null
                    && (point.Best.Count == axes || point.Nps == 0)
                    && Finite([point.Seconds, point.Hypervolume, .. point.Best])
                )
                    ? [.. points.OfType<ConvergencePoint>()]
                    : [],
        };

        int? Whole(string name) =>
            Find<double?>(name) is >= 0 and <= int.MaxValue and double n && double.IsInteger(n) ? (int)n : null;

        T? Find<T>(string name)
        {
            if (!offsets.TryGetValue(name, out int offset))
            {
                return default;
            }

            try
            {
                Utf8JsonReader reader = source.ReaderAt(offset);
                return JsonSerializer.Deserialize<T>(ref reader, Options);
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                return default;
            }
        }
    }

    private static bool Finite(IEnumerable<double> numbers) => numbers.All(double.IsFinite);

    /// <summary>Every setting has a default, so without these any object at all would pass for settings.</summary>
    private sealed record SettingsMarks(Algorithm Algorithm, long Seed, int Islands, MigrationSettings Migration);
}
