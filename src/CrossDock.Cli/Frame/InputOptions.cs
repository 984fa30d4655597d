using System.CommandLine;
using CrossDock.Files;

namespace CrossDock.Cli;

/// <summary>The options of every command that reads an instance.</summary>
internal sealed class InputOptions
{
    public const string Forms = "A .json or .xlsx file, a folder or .zip of CSV files, or a public benchmark file.";

    private readonly Option<string?> columns = Options.Path(
        "--columns", "FILE", "What the export's own names for sheets, headings and kinds stand for; check --write-columns drafts it.");

    private readonly Option<string?> encoding = Options.Parsed(
        "--encoding", "NAME", "The encoding of input that is not UTF-8 and has no byte-order mark. [default: a guess]",
        "a name", string? (text) => text);

    private readonly Option<Rounding?> rounding = Options.Choice(
        "--rounding",
        "A benchmark file's distances: whole, tenths (rounded down) or exact. [default: as in its type's published results]",
        Enum.GetValues<Rounding>(),
        choice => choice.ToString().ToLowerInvariant());

    public T AddTo<T>(T command)
        where T : Command
    {
        command.Add(columns);
        command.Add(encoding);
        command.Add(rounding);
        return command;
    }

    public ReadOptions Of(Call call) => new()
    {
        Columns = call.Value(columns) is { } path ? ColumnMap.Read(path) : null,
        Encoding = call.Value(encoding),
        Rounding = call.Value(rounding),
    };

    public string? Encoding(Call call) => call.Value(encoding);

    public InstanceReading Read(Call call, string path) => InstanceFile.Read(path, Of(call));
}
