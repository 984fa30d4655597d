using System.CommandLine;
using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Cli;

/// <summary>
/// Options that may also come from the environment: <c>--seed-node</c> as <c>CROSSDOCK_SEED_NODE</c>, and so on.
/// The command line wins, an empty variable counts as unset, and the faults of all options are reported at once.
/// </summary>
internal sealed class EnvironmentOptions(Call call)
{
    private readonly List<Fault> faults = [];

    public static Option<string?> Define(string name, string helpName, string description) =>
        Options.Parsed(name, helpName, description, "a value", text => string.IsNullOrWhiteSpace(text) ? null : text);

    public string? Text(Option<string?> option) => call.Value(option) ?? Variable(option);

    /// <summary>The option's value, which <paramref name="parse"/> refuses by giving null.</summary>
    public T? Parsed<T>(Option<string?> option, string accepted, Func<string, T?> parse) =>
        Text(option) is { } text ? Check(option, text, accepted, parse) : default;

    public int? Whole(Option<string?> option, int least, int most) =>
        Parsed(option, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            && value >= least
            && value <= most
                ? value
                : (int?)null
        );

    public string? Choice(Option<string?> option, params string[] choices) =>
        Parsed(option, $"one of {string.Join(", ", choices)}", text =>
            choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        );

    public bool Flag(Option<bool> option) =>
        call.Has(option) || Variable(option) is not { } text
            ? call.Value(option)
            : Check(option, text, "true or false", word => word.ToLowerInvariant() switch
                {
                    "1" or "true" or "yes" or "on" => true,
                    "0" or "false" or "no" or "off" => false,
                    _ => (bool?)null,
                }) == true;

    /// <summary>The values of an option that may repeat; each may also hold several, with commas between.</summary>
    public string[] List(Option<string[]> option, string accepted, Func<string, string?> parse) =>
        [
            .. (call.Has(option) ? call.Value(option)! : [Variable(option) ?? ""])
                .SelectMany(text => text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
                .Select(text => Check(option, text, accepted, parse))
                .OfType<string>(),
        ];

    /// <summary>A secret given as it is, or as a file that holds it. No fault quotes it.</summary>
    public string? Secret(Option<string?> direct, Option<string?> file)
    {
        if (Text(file) is not { } path || (call.Has(direct) && !call.Has(file)))
        {
            return Text(direct);
        }

        if (Text(direct) is not null && call.Has(direct) == call.Has(file))
        {
            Refuse(file, $"cannot go with {direct.Name}; give one of them");
        }

        return Check(file, path, "a file that holds the value", _ =>
            File.Exists(path) && File.ReadAllText(path).Trim() is [_, ..] secret ? secret : null
        );
    }

    public Uri? Url(Option<string?> option) =>
        Text(option) is { } text && text.Contains('@', StringComparison.Ordinal)
            ? Refuse<Uri>(option, "must not hold a user or a password; give --token")
            : Parsed(option, "a URL such as http://127.0.0.1:8080", given =>
                Uri.TryCreate(
                    given.Contains("://", StringComparison.Ordinal) ? given : $"http://{given}",
                    UriKind.Absolute,
                    out Uri? url
                ) && url is { Scheme: "http" or "https", Query: "", Port: > 0 }
                    ? url
                    : null
            );

    public void Refuse(Option option, string cause) =>
        faults.Add(new(call.Has(option) || Variable(option) is null ? option.Name : NameOf(option), cause));

    public void ThrowIfFaulty()
    {
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }

    private static string NameOf(Option option) =>
        "CROSSDOCK_" + option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();

    private static string? Variable(Option option) =>
        Environment.GetEnvironmentVariable(NameOf(option))?.Trim() is [_, ..] value ? value : null;

    private T? Check<T>(Option option, string text, string accepted, Func<string, T?> parse) =>
        parse(text) ?? Refuse<T>(option, $"'{text}' is not accepted; give {accepted}");

    private T? Refuse<T>(Option option, string cause)
    {
        Refuse(option, cause);
        return default;
    }
}
