using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Collects fronts and puts them all before the outside checker at once.</summary>
internal sealed class OutsideChecker : IDisposable
{
    private readonly TempFolder folder = new();

    public int LeftOut { get; private set; }

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// The checker cannot work out a diverted leg on a day with missing roads, so such a front is left out.
    /// </summary>
    public void Add(string name, Instance day, Front front)
    {
        if (
            (day.Distances ?? []).Concat(day.Times ?? []).Any(row => row.Contains(double.PositiveInfinity))
            && front
                .Plans.SelectMany(plan => plan.Trucks)
                .Any(tour => tour.Stops.Any(stop => stop.Diverted is not null))
        )
        {
            LeftOut++;
            return;
        }

        folder.Write($"{name}.day.json", stream => InstanceJson.Write(day, stream));
        folder.Write($"{name}.front.json", stream => FrontJson.Write(front, stream));
    }

    /// <summary>The faults of each front, by its name.</summary>
    public async Task<Dictionary<string, string[]>> VerdictsAsync()
    {
        string script = Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Planning", "outside_verdicts.py");
        using ChildProcess python = new("python3", [script, Repository.TestData("tools"), folder.Path]);
        return JsonSerializer.Deserialize<Dictionary<string, string[]>>(
            (await python.ExitAsync(TimeSpan.FromMinutes(20))).Expect(0).Output
        );
    }
}
