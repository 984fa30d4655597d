using System.Reflection;
using System.Text;

namespace CrossDock.Reports;

/// <summary>
/// Embedded scripts and styles, named by their path under src, such as <c>CrossDock.Reports/Pages/shared/dom.js</c>.
/// </summary>
internal static class PageAssets
{
    private const string Notice =
        "/*! Apache ECharts. Copyright 2017-2025 The Apache Software Foundation. Apache License 2.0. */\n";

    private static readonly Lazy<byte[]> Library = new(() =>
        Encoding.UTF8.GetBytes(Notice + Text("CrossDock.Reports/echarts.js"))
    );

    /// <summary>Apache ECharts with its licence notices, in UTF-8.</summary>
    public static byte[] ChartLibrary => Library.Value;

    /// <summary>The styles that all pages share, then a page's own.</summary>
    public static string Styles(params string[] own) =>
        string.Concat(Text("CrossDock.Reports/Pages/shared/page.css"), string.Concat(own.Select(Text)));

    public static string Text(string path)
    {
        Assembly project = Assembly.Load(path[..path.IndexOf('/', StringComparison.Ordinal)]);

        // A build on Windows writes backslashes into the names.
        string name = Array.Find(project.GetManifestResourceNames(), name => name.Replace('\\', '/') == path)
            ?? throw new InvalidOperationException($"{path} is not embedded in {project.GetName().Name}.");
        using StreamReader reader = new(project.GetManifestResourceStream(name)!);

        // A browser hashes inline text after it has turned CR LF into LF.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
