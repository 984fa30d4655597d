namespace CrossDock.Testing;

/// <summary>A real LibreOffice, for External tests.</summary>
public static class LibreOffice
{
    /// <summary>
    /// Opens the files and saves them into <paramref name="folder"/>, in a format such as <c>xlsx</c>.
    /// </summary>
    public static async Task ConvertAsync(string format, string folder, params string[] files)
    {
        // With a profile of its own it does not hand the job to another LibreOffice that is running.
        using TempFolder profile = new();
        (
            await ChildProcess.RunAsync(
                "soffice",
                [
                    $"-env:UserInstallation={new Uri(profile.Path)}",
                    "--headless",
                    "--convert-to",
                    format,
                    "--outdir",
                    folder,
                    .. files,
                ]
            )
        ).Expect(0);
    }
}
