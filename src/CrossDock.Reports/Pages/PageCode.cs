using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CrossDock.Reports;

/// <summary>
/// A page's own scripts and styles in UTF-8, to be put inline, and how a content security policy names them.
/// The browser links the modules: an import map holds each as a <c>data:</c> address, with its hash.
/// </summary>
internal sealed partial class PageCode
{
    private readonly List<string> moduleHashes = [];

    public PageCode(string script, params string[] styles)
    {
        Dictionary<string, string> imports = [];
        Dictionary<string, string> integrity = [];
        foreach (string path in Modules(script))
        {
            // Nothing is relative to a data: address, so a module names the others by their keys in the map.
            string source = Specifier.Replace(PageAssets.Text(path), relative => Resolve(path, relative.Value));
            byte[] module = Encoding.UTF8.GetBytes($"{source}//# sourceURL={path}\n");
            string address = $"data:text/javascript;base64,{Convert.ToBase64String(module)}";
            imports[path] = address;
            integrity[address] = Hash(module);
            moduleHashes.Add(Source(module));
        }

        ImportMap = JsonSerializer.SerializeToUtf8Bytes(new { imports, integrity });
        Script = Encoding.UTF8.GetBytes($"import \"{script}\";");
        Style = Encoding.UTF8.GetBytes(PageAssets.Styles(styles));
    }

    public byte[] ImportMap { get; }

    /// <summary>The module that starts the page.</summary>
    public byte[] Script { get; }

    public byte[] Style { get; }

    public string ScriptSources =>
        string.Join(' ', [Source(PageAssets.ChartLibrary), Source(ImportMap), Source(Script), .. moduleHashes]);

    public string StyleSource => Source(Style);

    public static string Source(ReadOnlySpan<byte> content) => $"'{Hash(content)}'";

    /// <summary>A module and all that it needs, named as <see cref="PageAssets"/> names them.</summary>
    public static IReadOnlyList<string> Modules(string entry)
    {
        List<string> paths = [entry];
        for (int next = 0; next < paths.Count; next++)
        {
            string path = paths[next];
            MatchCollection imports = Specifier.Matches(PageAssets.Text(path));
            paths.AddRange([.. imports.Select(relative => Resolve(path, relative.Value)).Except(paths)]);
        }

        return paths;
    }

    private static string Hash(ReadOnlySpan<byte> content) =>
        $"sha256-{Convert.ToBase64String(SHA256.HashData(content))}";

    private static string Resolve(string importer, string relative) =>
        new Uri(new Uri($"file:///{importer}"), relative).AbsolutePath[1..];

    [GeneratedRegex("""(?<=(from|import) ")\.[^"]+\.js(?=";)""")]
    private static partial Regex Specifier { get; }
}
