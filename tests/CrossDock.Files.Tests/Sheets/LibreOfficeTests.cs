using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

[Trait("Category", "External")]
public class LibreOfficeTests
{
    [Fact]
    public async Task What_LibreOffice_saves_is_the_instance_that_it_opened()
    {
        using TempFolder folder = new();
        Dictionary<string, Instance> twins = new()
        {
            ["network"] = InstanceFile.Read(Repository.Example("network-240")).Instance,
            ["fields"] = InstanceFile.Read(Fixture("instance-1.json")).Instance,
            ["rules"] = InstanceFile.Read(Fixture("dispatch-1.json")).Instance,
            ["awkward"] = ConvertTests.Awkward,
        };
        twins.ToList().ForEach(twin => InstanceFile.Write(twin.Value, folder[$"{twin.Key}.xlsx"]));
        File.WriteAllBytes(folder["instance.xlsx"], WorkbookTests.Untidy());
        twins["instance"] = ReadCsv().Instance;
        AtomicFile.Write(folder["template.xlsx"], InstanceTemplate.Write);
        twins["template"] = InstanceFile.Read(folder["template.xlsx"]).Instance;
        File.Copy(Repository.Example("orders.xlsx"), folder["orders.xlsx"]);
        twins["orders"] = InstanceFile.Read(folder["orders.xlsx"]).Instance;

        await LibreOffice.ConvertAsync("xlsx", folder["saved"], [.. twins.Keys.Select(name => folder[$"{name}.xlsx"])]);
        Assert.All(twins, twin =>
            Assert.Equal(twin.Value.Text(), InstanceFile.Read(folder[$"saved/{twin.Key}.xlsx"]).Instance.Text())
        );

        // Every sheet as it is shown, with semicolons (59) and in UTF-8 (76).
        await LibreOffice.ConvertAsync(
            "csv:Text - txt - csv (StarCalc):59,34,76,1,,0,false,true,true,false,false,-1",
            folder["orders"],
            folder["orders.xlsx"]
        );
        Assert.Equal(twins["orders"].Text(), InstanceFile.Read(folder["orders"]).Instance.Text());
    }
}
