using System.Diagnostics;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Benchmarks;

/// <summary>
/// One <c>crossdock solve</c> as a user runs it, in a process of its own, with every plan validated again here.
/// </summary>
/// <param name="Seconds">From starting the process to its end.</param>
internal sealed record ProductRun(Front Front, double Seconds, double PeakMegabytes)
{
    public static async Task<ProductRun> SolveAsync(string path, IEnumerable<string> options, string otherBuild = null)
    {
        using TempFolder folder = new();
        Stopwatch clock = Stopwatch.StartNew();
        using ChildProcess child = new(
            Tool.Dotnet,
            [otherBuild ?? Tool.Assembly, "solve", path, "--out", folder.Path, .. options]
        );
        Task<ProcessResult> exit = child.ExitAsync(TimeSpan.FromHours(1));
        long peak = 0;
        while (await Task.WhenAny(exit, Task.Delay(200)) != exit)
        {
            peak = Math.Max(peak, PeakBytes(child.Id));
        }

        (await exit).Expect(0);
        double seconds = clock.Elapsed.TotalSeconds;
        Front front = FrontJson.Read(folder["front.json"]);
        return new PlanValidator(new(InstanceFile.Read(path).Instance)).Check(front) is [var fault, ..]
            ? throw new InvalidOperationException($"{path}: {fault}")
            : new(front, seconds, peak / 1e6);
    }

    public double Best(Objective objective) => Front.Plans.Min(plan => plan.Values[objective]);

    public IReadOnlyList<double[]> Points() => [.. Front.Plans.Select(plan => plan.Point(Front.Objectives))];

    private static long PeakBytes(int id)
    {
        try
        {
            using Process process = Process.GetProcessById(id);
            return process.PeakWorkingSet64;
        }
        catch (Exception ended) when (ended is ArgumentException or InvalidOperationException)
        {
            return 0;
        }
    }
}
