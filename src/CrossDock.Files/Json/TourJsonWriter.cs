using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Writes the tours of a front. A large one has half a million stops, so a stop is written without making a string.
/// </summary>
internal sealed class TourJsonWriter(TextWriter writer)
{
    private readonly Dictionary<string, string> quoted = [];
    private readonly char[] digits = new char[32];

    public void Write(Tour tour)
    {
        WriteName("{\"truck\": ", tour.Truck);
        writer.Write(", \"stops\": ");
        writer.WriteLines(tour.Stops, 4, Write);
        writer.Write('}');
    }

    private void Write(Stop stop)
    {
        WriteName("{\"site\":", stop.Site);
        WriteNumber(",\"arrive\":", stop.Arrive);
        WriteNumber(",\"start\":", stop.Start);
        WriteNumber(",\"depart\":", stop.Depart);
        for (int rest = 0; rest < stop.Breaks.Count; rest++)
        {
            WriteNumber(rest == 0 ? ",\"breaks\":[" : ",", stop.Breaks[rest]);
            writer.Write(rest == stop.Breaks.Count - 1 ? "]" : "");
        }

        if (stop.Delay != 0)
        {
            WriteNumber(",\"delay\":", stop.Delay);
        }

        if (stop.Diverted is var (toward, share))
        {
            WriteName(",\"diverted\":{\"toward\":", toward);
            WriteNumber(",\"share\":", share);
            writer.Write('}');
        }

        WriteGoods(",\"load\":[", stop.Load);
        WriteGoods(",\"unload\":[", stop.Unload);
        writer.Write('}');
    }

    private void WriteGoods(string opening, IReadOnlyList<Goods> lines)
    {
        for (int line = 0; line < lines.Count; line++)
        {
            writer.Write(line == 0 ? opening : ",");
            WriteName("{\"product\":", lines[line].Product);
            WriteNumber(",\"quantity\":", lines[line].Quantity);
            writer.Write(line == lines.Count - 1 ? "}]" : "}");
        }
    }

    private void WriteName(string before, string name)
    {
        writer.Write(before);
        writer.Write(CollectionsMarshal.GetValueRefOrAddDefault(quoted, name, out _) ??= JsonText.Of(name));
    }

    private void WriteNumber<T>(string before, T number)
        where T : INumberBase<T>
    {
        writer.Write(before);
        if (T.IsFinite(number) && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
        {
            writer.Write(digits, 0, length);
        }
        else
        {
            // This refuses what JSON cannot hold.
            writer.Write(JsonText.Of(number));
        }
    }
}
