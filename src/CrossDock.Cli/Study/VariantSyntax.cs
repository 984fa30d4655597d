using System.CommandLine;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Study;

namespace CrossDock.Cli;

/// <summary>
/// Reads <c>--algorithms</c>: variants with commas between, each <c>[LABEL=]ALGORITHM[:OPTION=VALUE]…</c>.
/// </summary>
internal sealed class VariantSyntax
{
    public const int MostVariants = 20;

    // Runs are paired by seed and compared on the same objectives and hardware, so no variant has its own.
    private static readonly string[] Shared =
    [
        "--seed",
        "--objectives",
        "--require",
        "--partial",
        "--due-times-first",
        "--workers",
    ];

    private readonly SearchOptions own = new();
    private readonly Command parser = new("variant");

    public VariantSyntax() => own.AddTo(parser, withAlgorithm: false);

    /// <summary>
    /// A variant's own options are laid over those of the call, and those over its algorithm's defaults.
    /// </summary>
    public IReadOnlyList<AlgorithmVariant> Read(string list, SearchOptions options, ParseResult call)
    {
        string[] texts = list.Split(',', StringSplitOptions.TrimEntries);
        if (texts.Length > MostVariants)
        {
            throw new BadInputException(
                "--algorithms",
                $"names {texts.Length} variants; a study takes at most {MostVariants}"
            );
        }

        List<Fault> faults = [];
        List<AlgorithmVariant> variants = [];
        foreach (string text in texts)
        {
            try
            {
                variants.Add(ReadOne(text, options, call));
            }
            catch (BadInputException bad)
            {
                faults.AddRange(bad.Faults.Select(fault => new Fault($"--algorithms '{text}'", fault.ToString())));
            }
        }

        faults.AddRange(
            variants
                .CountBy(variant => variant.Name)
                .Where(name => name.Value > 1)
                .Select(name => new Fault(
                    "--algorithms",
                    $"'{name.Key}' is there twice; give each variant once, under a name of its own"
                ))
        );
        faults.AddRange(
            faults.Count > 0 ? [] : options.Unhonoured(call, [.. variants.Select(variant => variant.Settings)])
        );
        return faults.Count == 0 ? variants : throw new BadInputException(faults);
    }

    private AlgorithmVariant ReadOne(string text, SearchOptions options, ParseResult call)
    {
        string[] parts = text.Split(':', StringSplitOptions.TrimEntries);
        string[] head = parts[0].Split('=', 2, StringSplitOptions.TrimEntries);
        if (Algorithms.Find(head[^1]) is not { } algorithm || head[0].Length == 0)
        {
            throw new BadInputException(
                "",
                $"give one of {string.Join(", ", Algorithms.All.Select(Algorithms.Name))}, "
                    + "as in hybrid, hybrid:islands=8 or eight=hybrid:islands=8"
            );
        }

        ParseResult parsed = parser.Parse(
            [.. parts.Skip(1).SelectMany(Arguments)],
            new() { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            throw new BadInputException([.. parsed.Errors.Select(error => new Fault("", error.Message))]);
        }

        SearchSettings settings = own.Apply(parsed, options.Apply(call, SearchSettings.For(algorithm)));
        Fault[] faults = [.. SettingsRules.Faults(settings), .. own.Unhonoured(parsed, [settings])];
        return faults.Length == 0
            ? new(head.Length == 2 ? head[0] : text, settings)
            : throw new BadInputException(faults);
    }

    private string[] Arguments(string setting)
    {
        string[] names = [.. parser.Options.Select(option => option.Name).Except(Shared).Select(name => name[2..])];
        return setting.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] && names.Contains(name)
            ? [$"--{name}", value]
            : throw new BadInputException($"'{setting}'", $"give OPTION=VALUE with one of {string.Join(", ", names)}");
    }
}
