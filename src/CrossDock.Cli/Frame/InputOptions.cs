using System.CommandLine;
using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>The options of every command that reads an instance.</summary>
internal sealed class InputOptions
{
    public const string Forms = "A .json or .xlsx file, a folder or .zip of CSV files, or a public benchmark file.";

    private readonly Option<string?> columns = Options.Path(
        "--columns",
        "FILE",
        "What the export's own names for sheets, headings and kinds stand for; check --write-columns drafts it."
    );

    private readonly Option<string?> encoding = Options.Parsed(
        "--encoding",
        "NAME",
        "The encoding of input that is not UTF-8 and has no byte-order mark. [default: a guess]",
        "a name",
        string? (text) => text
    );

    private readonly Option<Rounding?> rounding = Options.Choice(
        "--rounding",
        "A benchmark file's distances: whole, tenths (rounded down) or exact. "
            + "[default: as in its type's published results]",
        Enum.GetValues<Rounding>(),
        choice => choice.ToString().ToLowerInvariant()
    );

    private readonly Option<DateOnly?> day = Options.Parsed(
        "--day",
        "DATE",
        "The day to plan. [default: the one on which most orders are due]",
        "a date such as 2027-03-15",
        DateOnly? (text) =>
            DateOnly.TryParseExact(
                text,
                ["yyyy-M-d", "d.M.yyyy"],
                CultureInfo.InvariantCulture,
                default,
                out DateOnly date
            )
                ? date
                : null
    );

    /// <summary>The one or more paths of an instance, ahead of so many other arguments.</summary>
    public static Argument<string[]> Paths(string name, string description, int following = 0) =>
        new(name)
        {
            Description = $"{description} Spreadsheets may be in several paths, such as a depot's and today's orders.",
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                string[] paths =
                [
                    .. result.Tokens.Take(Math.Max(1, result.Tokens.Count - following)).Select(token => token.Value),
                ];
                result.OnlyTake(paths.Length);
                foreach (
                    string wrong in paths.Where(path =>
                        string.IsNullOrWhiteSpace(path) || (path.StartsWith('-') && !Path.Exists(path))
                    )
                )
                {
                    result.AddError($"{name}: '{wrong}' is not accepted; give a path");
                }

                return paths;
            },
        };

    /// <summary>For a command with several instances, where a further path would be a further instance.</summary>
    public static Option<string[]> Shared() =>
        new("--with")
        {
            HelpName = "PATH",
            Description =
                "Spreadsheets that are part of every instance, such as the depot or today's orders; repeatable.",
            Arity = ArgumentArity.OneOrMore,
        };

    public T AddTo<T>(T command)
        where T : Command
    {
        command.Add(day);
        command.Add(columns);
        command.Add(encoding);
        command.Add(rounding);
        return command;
    }

    public ReadOptions Of(Call call, Front? planned = null) =>
        new()
        {
            Day = call.Value(day),
            Planned = planned,
            Columns = call.Value(columns) is { } path ? ColumnMap.Read(path) : null,
            Encoding = call.Value(encoding),
            Rounding = call.Value(rounding),
        };

    public string? ColumnsFile(Call call) => call.Value(columns);

    public string? Encoding(Call call) => call.Value(encoding);

    public InstanceReading Read(Call call, string path) => Read(call, [path]);

    /// <summary>The instance's own path comes last, and so names it.</summary>
    public InstanceReading Read(Call call, string path, Option<string[]> shared) =>
        Read(call, [.. call.Value(shared) ?? [], path]);

    /// <summary>With a front that was planned from it, the instance is read as it was then.</summary>
    public InstanceReading Read(Call call, string[] paths, Front? planned = null) =>
        InstanceFile.Read(paths, Of(call, planned));
}
