using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>What a word such as Cancelled, VOR or Pickup makes of a flag.</summary>
internal static partial class StatusWords
{
    /// <summary>Null for any other word.</summary>
    public static bool? Of(Field flag, object cell) =>
        (flag.Name, Heading.Key(cell)) switch
        {
            ("cancelled", "cancelled" or "canceled" or "void" or "deleted" or "storniert" or "geannuleerd") => true,
            ("available", _) when OffTheRoad.IsMatch(string.Join(' ', Heading.Words(cell))) => false,
            ("collection", "collection" or "collect" or "pickup" or "return") => true,
            ("collection", "abholung" or "retoure" or "ophalen") => true,
            ("collection", "delivery" or "deliver" or "drop" or "dropoff" or "lieferung" or "levering") => false,
            _ => null,
        };

    [GeneratedRegex(
        @"\b(vor|off ?(the )?road|out ?of ?service|not (available|in service)|inactive|unavailable|workshop|garage"
            + @"|maintenance|repair|broken|breakdown|defect|sold|werkstatt|defekt)\b"
    )]
    private static partial Regex OffTheRoad { get; }
}
