using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>The rules that hold across trucks: totals, doors, readiness and storage.</summary>
internal sealed class SiteCheck(InstanceIndex index, Quantities quantities, PlanLedger ledger)
{
    public void Run(bool partial)
    {
        Dictionary<string, Window> unloadings = new TrailerCheck(index, ledger).Run();
        Doors();
        Deliveries(partial);
        Balances();
        Stock(unloadings);
    }

    private void Doors()
    {
        foreach (
            (string site, double time, double trucks) in ledger.DoorsInUse.Excesses(site =>
                index.Site(site).DoorLimit ?? int.MaxValue
            )
        )
        {
            Break(
                site,
                5,
                $"serves {trucks} trucks at once at {Number(time)}, but doors is {index.Site(site).DoorLimit}"
            );
        }
    }

    private void Deliveries(bool partial)
    {
        foreach (Demand row in index.Instance.Demand)
        {
            (long units, int stops) = ledger.Delivered.GetValueOrDefault((row.Site, row.Product));
            if (units > row.Quantity || (units < row.Quantity && !partial && row.DropCost is null))
            {
                Break(
                    row.Site,
                    7,
                    $"receives {units} of {Quote(row.Product)}, but its demand is {row.Quantity}",
                    row.Product,
                    FaultKind.Delivery
                );
            }
            else if (!row.Split && stops > 0 && (stops > 1 || units < row.Quantity))
            {
                string how = stops > 1 ? $"in {stops} stops" : "only in part";
                Break(row.Site, 7, $"receives {Quote(row.Product)} {how}, but the order may not be split", row.Product);
            }

            ledger.Add(Objective.Unserved, Math.Max(0, row.Quantity - units));
            ledger.Add(Objective.Cost, Math.Max(0, row.Quantity - units) * row.DropCost.GetValueOrDefault());
        }
    }

    private void Balances()
    {
        foreach (ReturnedGoods goods in ledger.Returned)
        {
            bool isThere =
                goods.Quantity > 0 && goods.Quantity <= ledger.Received.GetValueOrDefault((goods.Site, goods.Product));
            ledger.Receive(goods.Site, goods.Product, isThere ? -goods.Quantity : 0);
            if (!isThere)
            {
                Break(
                    goods.Site,
                    8,
                    $"is listed with {goods.Quantity} of {Quote(goods.Product)} returned, but does not keep that"
                );
            }
        }

        foreach (((string site, string product), long received) in ledger.Received)
        {
            int supply = quantities.Supply.GetValueOrDefault((site, product))?.Quantity ?? 0;
            if (received > 0 && !ledger.IsUnderWay)
            {
                Break(site, 8, $"ends with {received} more of {Quote(product)} than it began with");
            }
            else if (-received > supply && index.Site(site).Kind != SiteKind.Dock)
            {
                Break(site, 7, $"gives {-received} of {Quote(product)}, but its supply is {supply}", product);
            }
        }
    }

    private void Stock(Dictionary<string, Window> unloadings)
    {
        foreach (Supply stock in index.Instance.Supply.Where(row => index.Site(row.Site).Kind == SiteKind.Dock))
        {
            Product product = index.Product(stock.Product);
            Window arrival = new(stock.Ready, stock.Ready);
            if (stock.Trailer is not null && !unloadings.TryGetValue(stock.Trailer, out arrival))
            {
                continue;
            }

            double ready = arrival.Close + (stock.Trailer is null ? 0 : product.TransferTime);
            ledger.Drawn.Fall((stock.Site, stock.Product), ready, stock.Quantity);

            // Stock takes room from exactly its time, with no tolerance.
            double volume = arrival.Open > ledger.Until ? 0 : stock.Quantity * product.Size;
            ledger.Stored.Rise(stock.Site, arrival.Open - Tolerance.Minutes, volume);
        }

        foreach (((string site, string product), double time, double lacking) in ledger.Drawn.Excesses(_ => 0))
        {
            Break(
                site,
                8,
                $"loads {Number(lacking)} more of {Quote(product)} at {Number(time)} than is ready",
                product
            );
        }

        double Storage(string dock) => index.Site(dock).Storage ?? double.PositiveInfinity;
        foreach (
            (string dock, double time, double held) in ledger.Stored.Excesses(dock =>
                Storage(dock) + Tolerance.Capacity
            )
        )
        {
            Break(
                dock,
                9,
                $"holds {Number(held)} at {Number(Math.Round(time, 2) + 0.0)}, but storage is {Number(Storage(dock))}"
            );
        }
    }

    private void Break(string site, int rule, string cause, string? product = null, FaultKind kind = FaultKind.Rule) =>
        ledger.Faults.Add(
            new($"site {Quote(site)}", $"rule {rule}: {cause}")
            {
                Kind = kind,
                Site = site,
                Product = product,
            }
        );
}
