using CrossDock.Model;

namespace CrossDock.Files;

internal static class Damaged
{
    /// <summary>
    /// The zip, XML and workbook libraries meet a damaged file with exceptions of every type, none of which helps a
    /// user.
    /// </summary>
    public static T Guard<T>(string fileName, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                fileName,
                $"is damaged, or is not a {kind}; save it again (the reader said {Wording.Quote(error.Message)})"
            );
        }
    }
}
