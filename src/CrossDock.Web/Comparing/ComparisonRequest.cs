using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>The variants to hold against a run's day.</summary>
internal sealed record ComparisonRequest
{
    public const string RequestField = "request";

    /// <summary>Each field of a form whose name begins so holds the files of one variant.</summary>
    public const string VariantField = "variant";

    private const string Example = """
        {"variants": [{"trucks": [{"truck": "Van", "change": -2}]}, {"doors": [{"site": "DC", "doors": 7}]}]}
        """;

    public IReadOnlyList<DayChange> Variants { get; init; } = [];

    /// <summary>For each variant. Without a budget, each search gets the default for the day's size.</summary>
    public double? TimeLimit { get; init; }

    public int? Generations { get; init; }

    /// <summary>JSON as the whole body, or a form with that and with files.</summary>
    public static async Task<(ComparisonRequest Asked, Upload Upload)> ReadAsync(
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        Upload upload = new();
        if (!Submission.IsForm(request))
        {
            using StreamReader body = new(request.Body);
            string whole = await body.ReadToEndAsync(cancellation);
            return (ReplanEndpoints.Read<ComparisonRequest>(whole, "body", Example), upload);
        }

        string? json = null;
        foreach ((string name, string? value) in await upload.ReadFormAsync(request, cancellation))
        {
            if (name == RequestField && json is null)
            {
                json = value;
            }
            else if (name is not (Upload.EncodingField or Upload.DayField) || !upload.Take(name, value))
            {
                throw NoSuchField(name);
            }
        }

        return upload.Fields.FirstOrDefault(name => name != Upload.ColumnsField && !IsVariant(name)) is { } other
            ? throw NoSuchField(other)
            : (ReplanEndpoints.Read<ComparisonRequest>(json ?? "{}", RequestField, Example), upload);
    }

    /// <summary>The run's objectives, limits and seed, with this budget.</summary>
    public SearchSettings SettingsLike(SearchSettings run) =>
        new()
        {
            Algorithm = run.Algorithm.IsBaseline() ? Algorithm.Hybrid : run.Algorithm,
            Objectives = run.Objectives,
            DueTimesFirst = run.DueTimesFirst,
            Requirements = run.Requirements,
            Partial = run.Partial,
            Seed = run.Seed,
            TimeLimit = TimeLimit,
            Generations = Generations,
        };

    /// <summary>The day as it is, then its changes, then the uploaded variants.</summary>
    public List<(Variant Variant, IReadOnlyList<Fault> Notes)> Of(Instance day, Upload upload)
    {
        string[] uploaded = [.. upload.Fields.Where(IsVariant)];
        if (Variants.Count + uploaded.Length is var asked && (asked < 1 || asked >= WhatIf.MostVariants))
        {
            throw new BadInputException("variants", $"there are {asked}; give 1 to {WhatIf.MostVariants - 1}");
        }

        AllFaults input = new();
        List<(Variant Variant, IReadOnlyList<Fault> Notes)> all = [(new("the day as it is", day), [])];
        void Add(Func<(Variant, IReadOnlyList<Fault>)> make) =>
            input.Try<object>(() =>
            {
                all.Add(make());
                return null;
            });

        foreach ((int row, DayChange change) in Variants.Index())
        {
            string place = $"variants[{row}]";
            Add(() => (change ?? throw new BadInputException(place, "is null; must be a change")).Of(day, place));
        }

        Array.ForEach(uploaded, name => Add(() => Read(upload.In(name), upload.Options, day)));
        input.ThrowIfAny();
        return all.ConvertAll(each => (Named(each.Variant, day.Name), each.Notes));
    }

    private static bool IsVariant(string field) => field.StartsWith(VariantField, StringComparison.Ordinal);

    private static BadInputException NoSuchField(string name) =>
        new(name, "is unknown or repeated; give request, encoding, day, and the files variant1, variant2… and columns");

    private static (Variant, IReadOnlyList<Fault>) Read(
        IReadOnlyList<UserFile> files,
        ReadOptions options,
        Instance day
    )
    {
        InstanceReading reading = InstanceFile.Read([.. files.Select(file => file.Open())], options);

        // What the reader assumes may differ from what the run had, and would pass for the effect of the variant.
        // The lines about rests and handling only say what is lacking.
        IEnumerable<Fault> unlike = reading
            .Assumptions.Where(theirs => theirs.Name is not ("rests" or "handling"))
            .ExceptBy((day.Assumptions ?? []).Select(own => (own.Name, own.Value)), theirs =>
                (theirs.Name, theirs.Value)
            )
            .Select(theirs => new Fault("Assumed here, but not for the run", theirs.ToString()));
        string name = string.Join(", ", files.Select(file => file.Name));
        return (new(name, reading.Instance), [.. unlike, .. reading.Warnings]);
    }

    /// <summary>
    /// Its searches are runs, and its reports have titles; both should say which variant they are of.
    /// </summary>
    private static Variant Named(Variant variant, string day)
    {
        string name = $"{day}: {variant.Name}";
        name = name[..Math.Min(name.Length, Limits.IdLength)];
        return variant with { Instance = variant.Instance with { Name = name } };
    }
}
