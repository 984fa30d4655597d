namespace CrossDock.Model;

/// <summary>
/// The largest input that is accepted. These are properties, not constants, so that a later release can raise them.
/// </summary>
internal static class Limits
{
    public static int Sites => 12_000;

    /// <summary>Products, supply rows and demand rows, each.</summary>
    public static int Rows => 100_000;

    /// <summary>Trucks in all, counting each <see cref="Truck.Count"/>; and inbound trailers.</summary>
    public static int Trucks => 20_000;

    /// <summary>Units of one product in all its supply rows, and in all its demand rows.</summary>
    public static int Units => 1_000_000_000;

    /// <summary>The whole demand, in full loads of the largest truck.</summary>
    public static int FullLoads => 100_000;

    /// <summary>Any time, distance, cost, size or coordinate.</summary>
    public static int Number => 1_000_000_000;

    /// <summary>Any time or value in a front, so that the product of four is still a number.</summary>
    public static double PlanNumber => 1e60;

    /// <summary>Characters in an id or a name.</summary>
    public static int IdLength => 200;

    /// <summary>Characters in a site's name, an address or a note.</summary>
    public static int NoteLength => 2_000;

    /// <summary>Skills in one list, and opening windows of one site.</summary>
    public static int ListLength => 100;

    /// <summary>An instance's files together, and what a workbook or zip file unpacks to.</summary>
    public static int InstanceBytes => 256 << 20;

    /// <summary>Cells in the sheets or CSV files of one instance.</summary>
    public static int Cells => 20_000_000;

    /// <summary>Points in one file given to the metrics.</summary>
    public static int Points => 10_000;

    public static int FrontBytes => 1 << 30;

    /// <summary>Levels of lists and objects in JSON, and of elements in a workbook's XML.</summary>
    public static int Nesting => 32;
}
