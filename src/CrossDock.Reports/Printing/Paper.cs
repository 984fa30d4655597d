using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Lays out the printed sheets, and words what they have in common.</summary>
internal sealed class Paper(TextWriter page, string source, OrderBook book, Calendar calendar)
{
    private string sheet = "";
    private string[] headings = [];
    private bool inTable;

    public Calendar Calendar => calendar;

    public static string Name(Site site) => site.Name ?? site.Id;

    /// <summary>The name, with the id after it, since two sites may have one name.</summary>
    public static Html Named(Site site) => $"<b>{Name(site)}</b>{Small(site.Name is null ? null : site.Id)}";

    /// <summary>In words as well, since sheets are printed in black and white.</summary>
    public static Html Stamp(TracedStop? visit) =>
        visit?.Status is { } status ? Html.Of($"<p class=\"stamp\">{status}</p>") : default;

    public static Html Lines(IEnumerable<string> lines) =>
        Html.Join("", lines.Select(line => Html.Of($"<p>{line}</p>")));

    public static Html Small(string? text) => text is null ? default : Html.Of($" <small>{text}</small>");

    /// <summary>Such as <c>3 × A, 1 × B food, chilled</c>, in the order given.</summary>
    public static Html Items(IEnumerable<(Product Product, long Quantity)> goods) =>
        Html.Join(
            ", ",
            goods
                .GroupBy(line => line.Product)
                .Select(alike =>
                {
                    string[] traits = [.. alike.Key.Needs.Prepend(alike.Key.Class).OfType<string>().Distinct()];
                    Html note = Small(traits.Length > 0 ? string.Join(", ", traits) : null);
                    return Html.Of(
                        $"<span class=\"item\">{alike.Sum(line => line.Quantity)} × {alike.Key.Id}{note}</span>"
                    );
                })
        );

    public static Html Items(IEnumerable<TracedShipment> shipments) =>
        Items(shipments.Select(goods => (goods.Product, (long)goods.Quantity)));

    public static string Duration(double minutes) =>
        (long)Math.Round(minutes) switch
        {
            < 60 and var whole => $"{whole} min",
            var whole when whole % 60 == 0 => $"{whole / 60} h",
            var whole => $"{whole / 60} h {whole % 60} min",
        };

    /// <summary>Such as <c>12 units · 4,200 kg</c>.</summary>
    public Html Amount(TracedLoad load) =>
        $"{load.Size} {(load.Size == 1 ? "unit" : "units")}{(load.Weight > 0 ? " · " : "")}{Weight(load)}";

    public Html Weight(TracedLoad load)
    {
        double exact = load.Weight * book.Measures.PerKilogram;
        double weight = Math.Round(exact, exact < 100 ? 1 : 0);
        return load.Weight > 0 ? Html.Of($"<span class=\"whole\">{weight} {book.Measures.Weight}</span>") : default;
    }

    public Html Distance(double kilometres)
    {
        double whole = Math.Round(kilometres * book.Measures.PerKilometre);
        return $"{whole} {(whole == 1 && book.Measures.Distance == "miles" ? "mile" : book.Measures.Distance)}";
    }

    /// <summary>Such as <c>▲ Load 12 units</c>.</summary>
    public Html Handling(IDoorUse use) => $"<b>{(use.Loads ? "▲ Load" : "▼ Unload")} {Amount(use.Handled)}</b>";

    public Html Items(IDoorUse use) =>
        Items(use.Goods.Select(line => (book.Index.Product(line.Product), (long)line.Quantity)));

    public Html Time(double minutes) =>
        calendar.At(minutes) is { WithDay: true } time
            ? Html.Of($"<small>{time.DayName}</small> {time.TimeOfDay}")
            : Html.Of($"{calendar.At(minutes).TimeOfDay}");

    /// <summary>The end names its day only if that is another, and is left out if it is the same minute.</summary>
    public Html Span(double start, double end) =>
        (calendar.At(start), calendar.At(end)) switch
        {
            var (from, to) when from == to => Time(start),
            var (from, to) when from.Day == to.Day => Html.Of($"{Time(start)}–{to.TimeOfDay}"),
            _ => Html.Of($"{Time(start)}–{Time(end)}"),
        };

    /// <summary>The address of a sheet within the page.</summary>
    public static string Anchor(string name) => Uri.EscapeDataString(name);

    /// <summary>Starts a page.</summary>
    /// <param name="start">The minute whose date the sheet bears.</param>
    public void Begin(SheetHeading about, double start, (string Name, Html Value)[] facts, params string[] columns)
    {
        (string style, string kind, string name) = about;
        sheet = name;
        headings = columns;
        string? date = calendar.At(start).Date?.ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture);
        Html figures = Html.Join(
            "",
            facts.Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))
        );
        Html alerts = Html.Join(
            "",
            about.Alerts.Select(alert => Html.Of($"<p class=\"alert\">{alert.Truck} {alert.Text}</p>"))
        );
        Write($"<section class=\"{style}\" id=\"{Anchor($"{style}-{name}")}\">");
        Write($"<header><div><p>{kind}</p><h1>{name}</h1></div><time>{date}</time></header>");
        Write($"{alerts}<dl>{figures}</dl>\n");
    }

    /// <summary>
    /// Starts a table of its own for a door or a load. A browser prints a table's head on each page that it runs over,
    /// so that is where its title and the sheet's name stand.
    /// </summary>
    public void Group(Html title)
    {
        Html columns = Html.Join("", headings.Select(heading => Html.Of($"<th>{heading}</th>")));
        Html names = $"<div><b>{title}</b><small>{sheet} · {source}</small></div>";
        page.Write(inTable ? "</tbody></table>" : "");
        Write($"<table><thead><tr><td colspan=\"{headings.Length}\">{names}</td></tr>");
        Write($"<tr class=\"headings\">{columns}</tr></thead><tbody>\n");
        inTable = true;
    }

    /// <summary>A row across the table.</summary>
    public void Band(string style, Html text)
    {
        OpenTable();
        Write($"<tr class=\"{style}\"><td colspan=\"{headings.Length}\">{text}</td></tr>\n");
    }

    public void Row(params ReadOnlySpan<(string Style, Html Content)> cells) => Row(visit: null, cells);

    /// <summary>A row about a stop, which in a re-planned day looks done, changed or new.</summary>
    public void Row(TracedStop? visit, params ReadOnlySpan<(string Style, Html Content)> cells)
    {
        OpenTable();
        Write(visit?.Status is { } status ? Html.Of($"<tr class=\"{status}\">") : Html.Of($"<tr>"));
        foreach ((string style, Html content) in cells)
        {
            Write($"<td class=\"{style}\">{content}</td>");
        }

        page.Write("</tr>\n");
    }

    public void End(Html below = default)
    {
        OpenTable();
        Write($"</tbody></table>{below}</section>\n");
        inTable = false;
    }

    private void OpenTable()
    {
        if (!inTable)
        {
            Group(default);
        }
    }

    private void Write(Html part) => part.WriteTo(page);
}

/// <summary>What heads a printed sheet.</summary>
/// <param name="Style">Its class in printable.css.</param>
internal sealed record SheetHeading(string Style, string Kind, string Name)
{
    public IEnumerable<Alert> Alerts { get; init; } = [];
}
