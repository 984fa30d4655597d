namespace CrossDock.Model;

/// <summary>The limits that a re-plan may pass.</summary>
public enum OverrunLimit
{
    MaxDuty,
    MaxDrive,
    Until,
    Close,
}

/// <summary>A limit that a truck passes, by so many minutes.</summary>
public sealed record Overrun(string Truck, OverrunLimit Limit, double Minutes)
{
    /// <summary>For <see cref="OverrunLimit.Close"/>: the site that has to stay open.</summary>
    public string? Site { get; init; }

    /// <summary>As in files, such as <c>maxDuty</c>.</summary>
    internal static string NameOf(OverrunLimit limit) =>
        System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(limit.ToString());

    /// <summary>What its truck does, such as <c>is on duty 5 minutes too long</c>.</summary>
    internal string Describe(Instance instance) =>
        Limit switch
        {
            OverrunLimit.MaxDuty => $"is on duty {Wording.Minutes(Minutes)} too long",
            OverrunLimit.MaxDrive => $"drives {Wording.Minutes(Minutes)} too long",
            OverrunLimit.Until => $"ends {Wording.Minutes(Minutes)} after its shift",
            _ => $"is done at {Wording.SiteName(Site ?? "", instance)} {Wording.Minutes(Minutes)} after it closes",
        };
}
