using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// What may be on board together, and in what order. Goods of different classes never are. Away from a dock, a
/// rear-loaded truck unloads nothing that has goods from a later loading in front of it.
/// </summary>
internal sealed class Stowage(Solution solution)
{
    private readonly Problem problem = solution.Problem;

    /// <summary>What is on board, first loaded first.</summary>
    private readonly List<(int Lot, int Kind, int Units)> stack = [];

    public static bool Applies(Problem problem) => problem.HasClasses || problem.HasRearLoading;

    /// <summary>The last gap of a route up to which goods that are loaded in a gap could stay on board.</summary>
    /// <param name="route">Priced.</param>
    /// <param name="type">The truck that would make it.</param>
    /// <param name="ofClass">The goods'.</param>
    /// <param name="gap">
    /// Where they are loaded: on top of the lots up to this number, or with the last of those.
    /// </param>
    public static int LastGap(Route route, VehicleType type, int ofClass, int gap)
    {
        Span<Stow> stows = route.Stows;
        int last = gap - 1;
        while (
            last + 2 < stows.Length
            && stows[last + 1] is var next
            && (ofClass == 0 || next.Class == 0 || next.Class == ofClass)
            && (last < gap || !type.Truck.RearLoaded || next.Deepest >= gap)
        )
        {
            last++;
        }

        return last;
    }

    /// <summary>Notes how a draft is stowed. False if that breaks a rule.</summary>
    public bool TryStow(Route draft)
    {
        draft.Stows.Fill(new(Class: 0, Top: 0, Deepest: int.MaxValue));
        solution.Work += 2 + draft.Visits.Length;
        return (!problem.HasClasses || KeepsClassesApart(draft))
            && (!problem.HasRearLoading || Stack(draft) || !draft.Type.Truck.RearLoaded);
    }

    private bool KeepsClassesApart(Route draft)
    {
        Span<Stow> stows = draft.Stows;
        foreach (ref Shipment shipment in draft.Shipments)
        {
            int ofClass = problem.Commodities[shipment.Product].Class;
            foreach (ref Stow stow in ofClass == 0 ? [] : stows[shipment.Pickup..shipment.Delivery])
            {
                if (stow.Class != 0 && stow.Class != ofClass)
                {
                    return false;
                }

                stow.Class = ofClass;
            }
        }

        return true;
    }

    /// <summary>Returns whether every drop can be reached from the rear.</summary>
    private bool Stack(Route draft)
    {
        Span<Visit> visits = draft.Visits;
        Span<Stow> stows = draft.Stows;
        bool isReachable = true;
        stack.Clear();
        for (int number = 1; number < visits.Length - 1; number++)
        {
            bool isAtDock = problem.IsDock(visits[number].Site);
            int deepest = int.MaxValue;
            if (visits[number].Site == draft.Type.Origin?.Site)
            {
                StackCargo(draft.Type.Origin);
            }
            else
            {
                deepest = Handle(draft, number);
            }

            stows[number].Top = stack.Count > 0 ? stack[^1].Lot : 0;
            stows[number].Deepest = isAtDock ? int.MaxValue : deepest;
            isReachable &= isAtDock || stack.Count == 0 || stack[^1].Lot <= deepest;
        }

        solution.Work += visits.Length * draft.Shipments.Length / 8;
        return isReachable;
    }

    /// <summary>What a truck under way carries counts as loaded by its first visit, and before.</summary>
    private void StackCargo(Origin origin)
    {
        for (int lot = 0; lot < origin.Lots.Count; lot++)
        {
            foreach (Goods line in origin.Lots[lot])
            {
                stack.Add((lot + 2 - origin.Lots.Count, problem.Index.ProductNumbers[line.Product], line.Quantity));
            }
        }
    }

    /// <summary>Returns the first lot that the visit takes from.</summary>
    private int Handle(Route draft, int visit)
    {
        int deepest = int.MaxValue;
        foreach (ref Shipment shipment in draft.Shipments)
        {
            if (shipment.Pickup == visit)
            {
                stack.Add((visit, problem.Commodities[shipment.Product].Kind, shipment.Units));
            }
            else if (shipment.Delivery == visit)
            {
                deepest = Math.Min(deepest, Take(problem.Commodities[shipment.Product].Kind, shipment.Units));
            }
        }

        return deepest;
    }

    /// <summary>
    /// Units of a product are alike, so those nearest the rear come off, whatever they were loaded for.
    /// </summary>
    private int Take(int kind, int units)
    {
        int deepest = int.MaxValue;
        for (int place = stack.Count - 1; place >= 0 && units > 0; place--)
        {
            (int lot, int stacked, int held) = stack[place];
            if (stacked == kind)
            {
                deepest = lot;
                stack[place] = (lot, kind, held - units);
                if (held <= units)
                {
                    stack.RemoveAt(place);
                }

                units -= held;
            }
        }

        return deepest;
    }
}
