namespace CrossDock.Cli;

/// <summary>Scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>A plan breaks a rule, the instance cannot be served, or no plan was found in time.</summary>
    No = 1,

    BadInput = 2,

    /// <summary>
    /// The cluster or its store could not be reached, or refused the token; or the road server failed.
    /// </summary>
    Unavailable = 3,

    /// <summary>A defect in CrossDock itself; the number is EX_SOFTWARE of sysexits.h.</summary>
    Defect = 70,
}

/// <summary>Ends the command with <see cref="ExitCode.Unavailable"/> and this message.</summary>
internal sealed class UnavailableException(string message, Exception? cause = null) : Exception(message, cause);
