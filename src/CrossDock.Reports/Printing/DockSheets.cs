using static CrossDock.Reports.Html;
using static CrossDock.Reports.Paper;

namespace CrossDock.Reports;

/// <summary>For each dock: the trucks and trailers at each door, and the order in which each truck is loaded.</summary>
internal static class DockSheets
{
    public static void Write(Paper paper, TracedPlan plan)
    {
        ILookup<string, TruckLoad> loads = plan
            .Tours.SelectMany(tour => tour.Stowage.Loads)
            .OrderBy(load => load.First.Start)
            .ToLookup(load => load.First.Site.Id);
        foreach (IGrouping<string, IDoorUse> dock in plan.DockDoors.GroupBy(use => use.Site.Id))
        {
            WriteDoors(paper, [.. dock], plan.Transfers);
            if (loads.Contains(dock.Key))
            {
                WriteLoadingOrder(paper, [.. loads[dock.Key]]);
            }
        }
    }

    private static void WriteDoors(Paper paper, IDoorUse[] uses, Transfers transfers)
    {
        string[] headings = ["Arrives", "At the door", "Truck", "From", "To", "Goods", "Done"];
        Html Total(bool loads) =>
            paper.Amount(
                uses.Where(use => use.Loads == loads).Aggregate(default(TracedLoad), (sum, use) => sum + use.Handled)
            );
        paper.Begin(
            new("doors", "Door schedule", Name(uses[0].Site)),
            uses[0].Start,
            [
                ("First start", paper.Time(uses[0].Start)),
                ("Last finish", paper.Time(uses.Max(use => use.End))),
                ("In", Total(loads: false)),
                ("Out", Total(loads: true)),
                ("Doors used", Of($"{uses.DistinctBy(use => use.Door).Count()}")),
            ],
            headings
        );
        foreach (IGrouping<int, IDoorUse> door in uses.GroupBy(use => use.Door).OrderBy(door => door.Key))
        {
            paper.Group($"Door {door.Key}");
            foreach (IDoorUse use in door)
            {
                TracedStop? visit = use as TracedStop;
                Html goods = use.Loads
                    ? Of($"<p>{paper.Items(use)}</p>")
                    : Join("", transfers.Of(use).Select(onward => Line(paper, onward)));
                Html turned = Small(visit?.ComesFrom == use.Site ? "turned back" : null);
                Html moved = use.OldDoor > 0 ? Of($"<p><b>was door {use.OldDoor}</b></p>") : default;
                paper.Row(
                    visit,
                    ("time arrives", Of($"{paper.Time(use.Arrive)}{Stamp(visit)}")),
                    ("time", Of($"<b>{paper.Span(use.Start, use.End)}</b>")),
                    ("name", Of($"<b>{use.Name}</b>{Small(visit is null ? "trailer" : null)}{moved}")),
                    ("name from", visit?.ComesFrom is { } from ? Of($"{Name(from)}{turned}") : default),
                    ("name to", visit?.GoesTo is { } to ? Of($"{Name(to)}") : default),
                    ("goods", Of($"{paper.Handling(use)}{goods}")),
                    ("tick", default)
                );
            }
        }

        paper.End();
    }

    /// <summary>Such as <c>For T2, door 3 at 09:40: 3 × A</c>.</summary>
    private static Html Line(Paper paper, Onward onward)
    {
        Html whither = onward.Loading is { } loading
            ? Of($"For <b>{loading.TruckName}</b>, door {loading.Door} at {paper.Time(loading.Start)}")
            : Of($"{(onward.Delivered ? "Delivered here" : "Stays at the dock")}");
        return $"<p class=\"onward\">{whither}: {Items(onward.Goods)}</p>";
    }

    /// <summary>One list for each load. Its places count from the front wall, and run on through a second go.</summary>
    private static void WriteLoadingOrder(Paper paper, TruckLoad[] loads)
    {
        string[] headings = ["Place", "For stop", "Where", "Orders", "Amount", "Done"];
        paper.Begin(
            new("loads", "Loading order, last drop first", Name(loads[0].First.Site)),
            loads[0].First.Start,
            [
                ("Loads", Of($"{loads.Length}")),
                ("In all", paper.Amount(TracedLoad.Of(loads.SelectMany(load => load.Goods)))),
            ],
            headings
        );
        foreach (TruckLoad load in loads)
        {
            IGrouping<TracedStop, TracedShipment>[] goes = [.. load.Goods.GroupBy(goods => goods.From)];
            Html Slot(TracedStop go) => $"door {go.Door} · {paper.Span(go.Start, go.End)}";
            Html when = goes.Length == 1 ? Slot(load.First) : Of($"in {goes.Length} goes, each in front of the last");
            string rear = load.First.Truck.RearLoaded ? " · rear door only: keep to this order" : "";
            paper.Group($"{load.First.TruckName}, trip {load.First.Trip} · {when}{rear}");
            if (load.Kept.Count > 0)
            {
                IEnumerable<Html> kept = load
                    .Kept.GroupBy(goods => goods.To.Number)
                    .Select(drop => Of($"{Items(drop)} for stop {drop.Key}"));
                paper.Band("kept", $"On board already: {Join("; ", kept)}");
            }

            int place = 0;
            foreach ((int number, IGrouping<TracedStop, TracedShipment> go) in goes.Index())
            {
                if (goes.Length > 1)
                {
                    paper.Band("go", $"<b>Go {number + 1}</b> · {Slot(go.Key)}");
                }

                foreach (IGrouping<TracedStop, TracedShipment> drop in go.GroupBy(goods => goods.To))
                {
                    paper.Row(
                        go.Key,
                        ("count", Of($"<b>{++place}.</b>{Stamp(go.Key)}")),
                        ("count stop", Of($"{drop.Key.Number}")),
                        ("place", Named(drop.Key.Site)),
                        ("goods", Items(drop)),
                        ("time", paper.Amount(TracedLoad.Of(drop))),
                        ("tick", default)
                    );
                }
            }
        }

        paper.End();
    }
}
