namespace CrossDock.Model;

/// <summary>Something that spreadsheets left out, and that their reader filled in.</summary>
/// <param name="Name">What it is about, such as <c>detour</c>, <c>spread</c>, <c>law</c> or <c>day</c>.</param>
/// <param name="Value">What was filled in, such as <c>1.3</c> or <c>2027-03-15</c>.</param>
/// <param name="Text">The same, in words.</param>
/// <param name="Change">How to have it otherwise.</param>
public sealed record Assumption(string Name, string Value, string Text, string Change)
{
    /// <summary>Its line in a list for people.</summary>
    public override string ToString() => $"{Text}; {Change}";
}
