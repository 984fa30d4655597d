using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Collects fronts and puts them all before the outside checker at once.</summary>
internal sealed class OutsideChecker : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    public void Add(string name, Instance day, Front front)
    {
        folder.Write($"{name}.day.json", stream => InstanceJson.Write(day, stream));
        folder.Write($"{name}.front.json", stream => FrontJson.Write(front, stream));
    }

    /// <summary>The faults of each front, by its name.</summary>
    public async Task<Dictionary<string, string[]>> VerdictsAsync()
    {
        string script = Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Planning", "outside_verdicts.py");
        using ChildProcess python = new("python3", [script, Repository.TestData("tools"), folder.Path]);
        return JsonSerializer.Deserialize<Dictionary<string, string[]>>(
            (await python.ExitAsync(TimeSpan.FromMinutes(20))).Expect(0).Output);
    }
}
