using System.Text.RegularExpressions;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Cli;

/// <summary>The folder that a run's files go to.</summary>
/// <param name="path">The folder.</param>
/// <param name="options">What may be replaced there.</param>
/// <param name="after">The version that the run starts from; 0 for none.</param>
internal sealed partial class OutputFolder(string path, OutputOptions options, int after)
{
    /// <summary>At four bytes a letter this still fits the 255 bytes of a file name.</summary>
    private const int LongestName = 60;

    public string Path => path;

    public string FrontFile => System.IO.Path.Combine(path, ReportFolder.FrontFile);

    /// <summary>One folder right under <c>out</c>, on any system, whatever the name holds.</summary>
    public static string DefaultFor(string instanceName)
    {
        string name = string.Concat(Forbidden().Replace(instanceName, "-").EnumerateRunes().Take(LongestName))
            .Trim('.', ' ', '-');
        return System.IO.Path.Combine(
            "out",
            name.Length == 0 ? "instance"
                : WindowsDevice().IsMatch(name) ? $"instance-{name}"
                : name
        );
    }

    /// <summary>
    /// Fails before the search, not after it, if the front could not be written. Leaves nothing behind.
    /// </summary>
    public void Check(Instance instance, bool isReplan)
    {
        string existing = System.IO.Path.GetFullPath(path);
        while (!System.IO.Path.Exists(existing) && System.IO.Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        string? cause =
            File.Exists(existing) ? $"'{existing}' is a file"
            : Directory.Exists(FrontFile) ? $"'{FrontFile}' is a folder"
            : Probe(existing);
        if (cause is not null)
        {
            throw new BadInputException(
                "--out",
                $"cannot write to '{path}': {cause}; give a folder that you may write to"
            );
        }

        ReportFolder.Check(instance, isReplan, path, options);
    }

    /// <summary>The front, its report and the sheets of its recommended plan: all of them, or none.</summary>
    public WrittenReport Write(Instance instance, Front front) =>
        ReportFolder.WriteWithFront(instance, front, path, options, after);

    private string? Probe(string existing)
    {
        // The missing part of the path is tried inside a folder of our own, as another run may be making the real one.
        string trial = System.IO.Path.Combine(existing, $".crossdock-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(trial);
            try
            {
                Directory.CreateDirectory(
                    System.IO.Path.Combine(trial, System.IO.Path.GetRelativePath(existing, path))
                );
            }
            finally
            {
                Directory.Delete(trial, recursive: true);
            }

            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure is PathTooLongException ? "the name is too long" : $"nothing can be made in '{existing}'";
        }
    }

    [GeneratedRegex("""[<>:"/\\|?*\p{Cc}\p{Cf}]+""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
