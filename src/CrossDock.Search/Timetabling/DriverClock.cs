using CrossDock.Model;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>Follows one driver through a day, and takes each rest as late as the rules allow.</summary>
/// <param name="owed">The break window, if the duty has begun by its opening and has had no rest in it.</param>
internal sealed class DriverClock(Rests rests, Spell spell, Window? owed)
{
    private const double Grace = Shift.Grace;

    public Spell Spell => spell;

    /// <summary>The break window, for as long as no rest has begun in it.</summary>
    public Window? Owed => owed;

    /// <summary>When the rest in the break window begins, once it has.</summary>
    public double RestedAt { get; private set; }

    /// <summary>Lists for each rest on a leg the minutes of driving before it.</summary>
    /// <returns>False if it leaves too late to keep both its driving time and its break window.</returns>
    public bool Drive(double leaves, double minutes, List<double> restsAfter)
    {
        double Begins(int rest) => leaves + restsAfter[rest] + rest * rests.Length;
        Force(0, minutes, restsAfter);
        if (owed is not { } window)
        {
            return true;
        }

        int early = Enumerable.Range(0, restsAfter.Count).Count(rest => Begins(rest) < window.Open - Grace);
        if ((early < restsAfter.Count && Counts(Begins(early), Begins(early)))
            || leaves + minutes + restsAfter.Count * rests.Length <= window.Close + Grace)
        {
            return true;
        }

        // A rest that would last all through the window is moved up, to end as the window does.
        double driving = window.Close - leaves - early * rests.Length;
        owed = null;
        if (driving < (early > 1 ? restsAfter[early - 2] : 0) - Grace)
        {
            return false;
        }

        restsAfter.RemoveRange(early, restsAfter.Count - early);
        if (early > 0)
        {
            restsAfter[^1] = Math.Min(restsAfter[^1], driving);
        }

        restsAfter.Add(driving);
        RestedAt = window.Close;
        spell = default;
        Force(driving, minutes - driving, restsAfter);
        return true;
    }

    /// <summary>Whether handling of that length needs a rest before it.</summary>
    public bool MustRestBefore(double handling)
    {
        Spell after = spell;
        return rests.Handle(ref after, handling) > 0;
    }

    /// <summary>
    /// Whether a rest that may begin at any time between these two would be the one in the break window.
    /// </summary>
    public bool FitsWindow(double earliest, double latest) =>
        owed is { } window && earliest <= latest + Grace
        && earliest <= window.Close + Grace && latest >= window.Open - Grace;

    /// <summary>A rest that may be taken to begin at any time between these two.</summary>
    public void Rest(double earliest, double latest)
    {
        spell = default;
        Counts(earliest, latest);
    }

    public void Handle(double minutes) => rests.Handle(ref spell, minutes);

    /// <summary>Follows the leg to a stop that has its times already.</summary>
    public void Follow(double left, Stop stop)
    {
        foreach (double begins in stop.Breaks)
        {
            Rest(begins, begins);
            left = begins + rests.Length;
        }

        double driving = stop.Arrive - stop.Delay - left;
        spell = new(spell.Driven + driving, spell.Worked + driving);
    }

    private bool Counts(double earliest, double latest)
    {
        if (!FitsWindow(earliest, latest))
        {
            return false;
        }

        RestedAt = earliest;
        owed = null;
        return true;
    }

    private void Force(double driven, double minutes, List<double> restsAfter)
    {
        Spell before = spell;
        int forced = rests.Drive(ref spell, minutes);
        for (int rest = 0; rest < forced; rest++)
        {
            restsAfter.Add(driven + rests.DueAfter(before, rest));
        }
    }
}
