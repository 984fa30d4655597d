namespace CrossDock.Model.Tests;

public class FamilyTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(30, 2, 3)]
    [InlineData(4, 5, 10)]
    public void A_paper_instance_uses_every_site_and_supplies_exactly_its_demand(
        int suppliers,
        int customers,
        int products
    )
    {
        Instance instance = new PaperFamily
        {
            Suppliers = suppliers,
            Customers = customers,
            Products = products,
        }.Generate(3);

        Assert.Equal(suppliers, instance.Supply.DistinctBy(row => row.Site).Count());
        Assert.Equal(customers, instance.Demand.DistinctBy(row => row.Site).Count());
        Assert.All(instance.Products, product =>
            Assert.Equal(
                instance.Demand.Where(row => row.Product == product.Id).Sum(row => row.Quantity),
                instance.Supply.Where(row => row.Product == product.Id).Sum(row => row.Quantity)
            )
        );
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(200, 3, 7)]
    public void A_retail_instance_has_the_sizes_asked_for(int orders, int docks, int trucks)
    {
        Instance instance = new RetailFamily
        {
            Orders = orders,
            Docks = docks,
            Trucks = trucks,
            WorkingDay = true,
        }.Generate(1);

        Assert.Equal(orders, instance.Demand.Count(row => row.Due is not null));
        Assert.Equal(docks, instance.Sites.Count(site => site.Storage is not null));
        Assert.Equal(trucks, instance.Trucks.Sum(truck => truck.Count));
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(200, 3, 7)]
    public void A_dispatch_day_has_the_sizes_asked_for_and_a_truck_for_every_order(int orders, int docks, int trucks)
    {
        Instance instance = new DispatchFamily
        {
            Orders = orders,
            Docks = docks,
            Trucks = trucks,
        }.Generate(1);

        Assert.Equal((orders, trucks), (instance.Demand.Count, instance.Trucks.Sum(truck => truck.Count)));
        Assert.Empty(InstanceRules.Faults(instance, partial: false));
    }

    [Fact]
    public void The_seed_decides_the_instance()
    {
        Assert.Equal(new RetailFamily().Generate(5).Sites, new RetailFamily().Generate(5).Sites);
        Assert.NotEqual(new RetailFamily().Generate(5).Sites, new RetailFamily().Generate(6).Sites);
    }

    [Fact]
    public void Sizes_out_of_range_are_refused_together() =>
        Assert.Equal(
            ["orders", "docks"],
            Assert
                .Throws<BadInputException>(() => new RetailFamily { Orders = int.MaxValue, Docks = 0 }.Generate(1))
                .Faults.Select(fault => fault.Place)
        );
}
