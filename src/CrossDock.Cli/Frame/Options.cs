using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace CrossDock.Cli;

/// <summary>
/// Options whose errors name the option, the value and what would be accepted. One that is not given is null, or an
/// empty array.
/// </summary>
internal static class Options
{
    public static Option<T?> Whole<T>(string name, string description, T? least = null, T? most = null)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        string range =
            least is null && most is null
                ? $"up to {T.MaxValue}"
                : $"from {least ?? T.MinValue} to {most ?? T.MaxValue}";
        return Parsed<T?>(name, "N", description, $"a whole number {range}", text =>
            T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out T value)
            && !(value < least)
            && !(value > most)
                ? value
                : null
        );
    }

    public static Option<double?> Number(string name, string helpName, string description) =>
        Parsed(name, helpName, description, "a number such as 2 or 0.5", ParseNumber);

    public static Option<T?> Choice<T>(
        string name,
        string description,
        IReadOnlyList<T> choices,
        Func<T, string> nameOf
    )
        where T : struct =>
        Parsed(name, "NAME", description, $"one of {string.Join(", ", choices.Select(nameOf))}", text =>
            Find(text, choices, nameOf)
        );

    /// <summary>Names with commas between.</summary>
    public static Option<T[]?> Choices<T>(
        string name,
        string description,
        IReadOnlyList<T> choices,
        Func<T, string> nameOf
    )
        where T : struct =>
        Parsed<T[]?>(
            name,
            "a,b",
            description,
            $"names out of {string.Join(", ", choices.Select(nameOf))}, with commas between",
            text =>
            {
                T?[] found = [.. text.Split(',').Select(part => Find(part, choices, nameOf))];
                return found.Contains(null) ? null : [.. found.OfType<T>()];
            }
        );

    public static Option<string?> Path(string name, string helpName, string description) =>
        Parsed(name, helpName, description, "a path", text => string.IsNullOrWhiteSpace(text) ? null : text);

    public static Argument<string> PathArgument(string name, string description) =>
        new(name)
        {
            Description = description,
            CustomParser = result =>
                Read(result, name, "a path", text => string.IsNullOrWhiteSpace(text) ? null : text),
        };

    /// <summary>An option with one value, which <paramref name="parse"/> refuses by giving null.</summary>
    public static Option<T> Parsed<T>(
        string name,
        string helpName,
        string description,
        string accepted,
        Func<string, T> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => Read(result, name, accepted, parse),
        };

    /// <summary>A comma is refused: 1,500 means different numbers to different people.</summary>
    /// <summary>
    /// An option that may repeat; <paramref name="parse"/> gives null for a value that is not accepted.
    /// </summary>
    public static Option<T[]> Repeated<T>(
        string name,
        string helpName,
        string description,
        string accepted,
        Func<string, T?> parse
    )
        where T : class =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                foreach (string text in result.Tokens.Select(token => token.Value).Where(text => parse(text) is null))
                {
                    result.AddError($"{name}: '{text}' is not accepted; give {accepted}");
                }

                return [.. result.Tokens.Select(token => parse(token.Value)).OfType<T>()];
            },
        };

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    private static T Read<T>(ArgumentResult result, string name, string accepted, Func<string, T> parse)
    {
        string text = result.Tokens[0].Value;
        T value = parse(text);
        if (value is null)
        {
            result.AddError($"{name}: '{text}' is not accepted; give {accepted}");
        }

        return value;
    }

    private static T? Find<T>(string text, IReadOnlyList<T> choices, Func<T, string> nameOf)
        where T : struct =>
        choices
            .Where(choice => nameOf(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            .Cast<T?>()
            .FirstOrDefault();
}
