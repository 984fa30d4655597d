using System.Globalization;
using System.Numerics;
using System.Text.Json;
using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Web;

/// <summary>
/// Search settings from a request. They come as query parameters, as form fields, or as JSON in the shape that
/// <c>front.json</c> has; <c>migration.size</c> there and <c>migrationSize</c> are the same field. A field is honoured
/// or refused.
/// </summary>
internal sealed class SettingsFields
{
    private const string Require = "require";
    private const string ReplanField = "replan";

    private readonly Dictionary<string, (string Name, string Value)> given = [];
    private readonly List<Fault> faults = [];

    private static readonly Field[] Fields =
    [
        new("algorithm", Choices(Algorithms.All.Select(Algorithms.Name)), (settings, text) =>
            Algorithms.Find(text) is null ? null : settings
        ),
        new("objectives", Choices(Objectives.All.Select(Objectives.Name)) + ", with commas between", ReadObjectives),
        Flag("dueTimesFirst", (settings, value) => settings with { DueTimesFirst = value }),
        Flag("partial", (settings, value) => settings with { Partial = value }),
        new(Require, PlanLimit.AcceptedAsRequirement + "; it may repeat, or have commas between", (settings, text) =>
            ReadRequirements(settings, text, start: default)
        ),
        new(
            ReplanField,
            """JSON such as {"now": 600, "plan": 3, "progress": [{"truck": "T1", "delay": 30}]}""",
            ReadReplan
        ),
        Whole<long>("seed", (settings, value) => settings with { Seed = value }),
        Number("timeLimit", (settings, value) => settings with { TimeLimit = value }),
        Whole<int>("generations", (settings, value) => settings with { Generations = value }),
        Whole<int>("islands", (settings, value) => settings with { Islands = value }),
        Whole<int>("population", (settings, value) => settings with { Population = value }),
        Whole<int>("archiveSize", (settings, value) => settings with { ArchiveSize = value }),
        new("topology", "ring, full or none", ReadTopology),
        Whole<int>("migrationInterval", (settings, value) =>
            settings with
            {
                Migration = settings.Migration with { Interval = value },
            }
        ),
        Whole<int>("migrationSize", (settings, value) =>
            settings with
            {
                Migration = settings.Migration with { Size = value },
            }
        ),
        Number("crossoverRate", (settings, value) => settings with { CrossoverRate = value }),
        Number("mutationRate", (settings, value) => settings with { MutationRate = value }),
        Number("inertia", (settings, value) => settings with { Inertia = value }),
        Number("cognitive", (settings, value) => settings with { Cognitive = value }),
        Number("social", (settings, value) => settings with { Social = value }),
    ];

    /// <summary>Each field's name, and what it accepts.</summary>
    public static IEnumerable<(string Name, string Accepted)> All =>
        Fields.Select(known => (known.Name, known.Accepted));

    /// <summary>Whether the request leaves it to the instance's due times what comes first.</summary>
    public bool HasDefaultObjectives => !given.ContainsKey("objectives") && !given.ContainsKey(KeyOf("dueTimesFirst"));

    /// <summary>An empty value, as a form sends for a box left empty, keeps the default.</summary>
    public void Add(string name, string? value)
    {
        if (string.IsNullOrWhiteSpace(value) || given.TryAdd(KeyOf(name), (name, value.Trim())))
        {
            return;
        }

        if (KeyOf(name) == Require)
        {
            given[Require] = (name, $"{given[Require].Value},{value}");
        }
        else
        {
            faults.Add(new(name, "is given twice"));
        }
    }

    public void AddJson(string json)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(json);
            AddObject("", document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            faults.Add(new("settings", "must be a JSON object, such as {\"generations\": 100}"));
        }
    }

    /// <param name="only">The fields that the request may give; by default, all.</param>
    /// <exception cref="BadInputException">With every fault found.</exception>
    public SearchSettings Read(params string[] only) => Read(replan: null, only);

    /// <param name="replan">One that the request asks for in fields of its own.</param>
    /// <inheritdoc cref="Read(string[])"/>
    public SearchSettings Read(Replan? replan, params string[] only)
    {
        Field[] allowed = [.. Fields.Where(field => only.Length == 0 || only.Contains(field.Name))];
        SearchSettings settings = SearchSettings.For(
            Algorithms.Find(given.GetValueOrDefault("algorithm").Value ?? "") ?? Algorithm.Hybrid
        );
        foreach ((string key, (string name, string value)) in given)
        {
            if (Array.Find(allowed, field => KeyOf(field.Name) == key) is not { } field)
            {
                faults.Add(new(name, $"is not a setting here; give {Choices(allowed.Select(known => known.Name))}"));
            }
            else if (field.Apply(settings, value) is { } changed)
            {
                settings = changed;
            }
            else
            {
                faults.Add(new(name, $"is '{value[..Math.Min(value.Length, 80)]}'; must be {field.Accepted}"));
            }
        }

        faults.AddRange(
            replan is not null && settings.Replan is not null ? [new(ReplanField, "cannot go with now")] : []
        );
        settings = (replan ?? settings.Replan) is { } asked ? settings.WithReplan(asked) : settings;
        faults.AddRange(SettingsRules.Faults(settings));
        return faults.Count == 0 ? settings : throw new BadInputException(faults);
    }

    /// <summary>The settings that were read, with required clock times counted from the start of the day.</summary>
    public SearchSettings OnTheClock(SearchSettings settings, Instance day) =>
        given.TryGetValue(Require, out var limits)
            ? ReadRequirements(settings, limits.Value, PlanWords.StartTime(day))!
            : settings;

    private static string KeyOf(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit))
            .ToLowerInvariant()
            .Replace("migrationtopology", "topology", StringComparison.Ordinal)
            .Replace("requirements", Require, StringComparison.Ordinal);

    private static string Choices(IEnumerable<string> names) => $"one of {string.Join(", ", names)}";

    private static Field Whole<T>(string name, Func<SearchSettings, T, SearchSettings> apply)
        where T : struct, IBinaryInteger<T> =>
        new(name, "a whole number", (settings, text) =>
            T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out T value)
                ? apply(settings, value)
                : null
        );

    private static Field Number(string name, Func<SearchSettings, double, SearchSettings> apply) =>
        new(name, "a number such as 2 or 0.5", (settings, text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
                ? apply(settings, value)
                : null
        );

    private static SearchSettings? ReadObjectives(SearchSettings settings, string text)
    {
        Objective?[] found = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Objectives.Find)];
        return found.Contains(null) ? null : settings with { Objectives = found.OfType<Objective>().ToArray() };
    }

    private static SearchSettings ReadReplan(SearchSettings settings, string text) =>
        settings with
        {
            Replan = ReplanEndpoints.Read<Replan>(text, ReplanField, """{"now": 600}"""),
        };

    private static Field Flag(string name, Func<SearchSettings, bool, SearchSettings> apply) =>
        new(name, "true or false", (settings, text) =>
            bool.TryParse(text, out bool value) ? apply(settings, value) : null
        );

    private static SearchSettings? ReadRequirements(SearchSettings settings, string text, TimeOnly start)
    {
        PlanLimit?[] found = [.. text.Split(',').Select(PlanLimit.ParseRequirement)];
        return found.Contains(null)
            ? null
            : settings with
            {
                Requirements = found.Select(limit => limit!.On(start)).ToArray(),
            };
    }

    /// <summary>An item of a list as text; <c>front.json</c> has a requirement as an object.</summary>
    private static string Item(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object
        && item.GetPropertyCount() == 2
        && item.TryGetProperty("objective", out JsonElement name)
        && item.TryGetProperty("most", out JsonElement most)
        && most.ValueKind == JsonValueKind.Number
            ? string.Create(CultureInfo.InvariantCulture, $"{name}<={most.GetDouble():0.#########}")
            : item.ToString();

    private static SearchSettings? ReadTopology(SearchSettings settings, string text) =>
        text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out Topology topology)
            ? settings with
            {
                Migration = settings.Migration with { Topology = topology },
            }
            : null;

    private void AddObject(string prefix, JsonElement fields)
    {
        foreach (JsonProperty field in fields.EnumerateObject())
        {
            if (field.Value.ValueKind == JsonValueKind.Object && field.Name != ReplanField)
            {
                AddObject($"{prefix}{field.Name}.", field.Value);
            }
            else
            {
                Add(
                    prefix + field.Name,
                    field.Value.ValueKind == JsonValueKind.Array
                        ? string.Join(',', field.Value.EnumerateArray().Select(Item))
                        : field.Value.ToString()
                );
            }
        }
    }

    /// <param name="Apply">Gives null for a value that is not accepted.</param>
    private sealed record Field(string Name, string Accepted, Func<SearchSettings, string, SearchSettings?> Apply);
}
