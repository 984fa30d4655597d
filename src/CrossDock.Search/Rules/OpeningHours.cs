using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>A stop lies within one window of its site's hours, and lasts for the stop time and the handling.</summary>
internal sealed class OpeningHours(Problem problem)
{
    private readonly Terms[] terms = Array.ConvertAll(problem.Sites, site => new Terms(
        site.StopTime,
        site.Handling,
        [.. site.Windows()]
    ));

    public bool HasLimits => terms.Any(site => double.IsFinite(site.Windows[^1].Close));

    /// <summary>Whether no hours but the docks' have a say in the order of a trip's stops.</summary>
    public bool LeaveOrderFree { get; } =
        !problem.HasSlots
        && problem.Served.All(site => problem.Sites[site].Windows()[0] is { Open: 0, Close: double.PositiveInfinity });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StopTime(int site) => terms[site].StopTime;

    /// <summary>The factor on the products' load and unload times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Handling(int site) => terms[site].Handling;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Window> Of(int site) => terms[site].Windows;

    /// <summary>Of the site's last window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Close(int site) => terms[site].Windows[^1].Close;

    private readonly record struct Terms(double StopTime, double Handling, Window[] Windows);
}
