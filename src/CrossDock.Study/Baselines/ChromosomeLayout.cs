using System.Globalization;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// Where each bit of the paper's binary chromosome lies. A gene is one trip of one truck: a duty bit, then a bit for
/// every leg of the paper's Table 5. Genes fill whole bytes, truck after truck, behind one byte that gives the version
/// of this layout.
/// </summary>
internal sealed class ChromosomeLayout
{
    public const int MostBits = 500_000;
    public const long MostBitsInPopulation = 50_000_000;
    private const byte Version = 1;

    private readonly int suppliers;
    private readonly int customers;

    public ChromosomeLayout(InstanceIndex index, SearchSettings settings)
    {
        Instance instance = index.Instance;
        suppliers = instance.Sites.Count(site => site.Kind == SiteKind.Supplier);
        customers = instance.Sites.Count(site => site.Kind == SiteKind.Customer);
        double volume = instance.Demand.Sum(row => row.Quantity * index.Product(row.Product).Size);
        double fleet = instance.Trucks.Sum(truck => truck.Capacity * truck.Count);

        // Half of a random chromosome's duty bits are set, and that half should be able to carry the demand.
        double trips = fleet > 0 ? Math.Max(2, Math.Ceiling(2 * volume / fleet)) : 2;
        double places = suppliers + customers + 1;
        double geneBytes = Math.Ceiling((places + suppliers * places + customers * (customers + 1.0)) / 8);
        RefuseIfTooLarge(8 * geneBytes * trips * index.TrucksByName.Count, settings);
        TripsPerTruck = (int)trips;
        GeneBytes = (int)geneBytes;
        Genes = TripsPerTruck * index.TrucksByName.Count;
    }

    public int TripsPerTruck { get; }

    public int GeneBytes { get; }

    public int Genes { get; }

    public int Bytes => Start(Genes);

    /// <summary>The first bit of the legs from the dock: to each supplier, then to each customer.</summary>
    public static int DockRow => 1;

    public static bool IsSet(ReadOnlySpan<byte> gene, int bit) => (gene[bit >> 3] >> (bit & 7) & 1) != 0;

    public static bool HasDuty(ReadOnlySpan<byte> gene) => IsSet(gene, 0);

    /// <summary>
    /// The first bit of the legs from a supplier: to each supplier, to each customer, then to the dock.
    /// </summary>
    public int SupplierRow(int supplier) => (supplier + 1) * (suppliers + customers + 1);

    /// <summary>The first bit of the legs from a customer: to each customer, then to the dock.</summary>
    public int CustomerRow(int customer) => SupplierRow(suppliers) + customer * (customers + 1);

    public int Start(int gene) => 1 + gene * GeneBytes;

    public Span<byte> Gene(byte[] chromosome, int gene) => chromosome.AsSpan(Start(gene), GeneBytes);

    public byte[] Blank()
    {
        byte[] chromosome = new byte[Bytes];
        chromosome[0] = Version;
        return chromosome;
    }

    public byte[] Random(Rng rng)
    {
        byte[] chromosome = Blank();
        Randomise(chromosome.AsSpan(1), rng);
        return chromosome;
    }

    /// <summary>Gives the trip a duty, and a random one.</summary>
    public void AssignRandomDuty(byte[] chromosome, int gene, Rng rng)
    {
        Randomise(Gene(chromosome, gene), rng);
        chromosome[Start(gene)] |= 1;
    }

    /// <summary>The genes that one mutation touches: from one to a tenth of them.</summary>
    public int[] GenesToMutate(Rng rng) =>
        Genes == 0 ? [] : [.. Enumerable.Range(0, 1 + rng.Next((Genes + 9) / 10)).Select(_ => rng.Next(Genes))];

    public void Check(byte[] chromosome)
    {
        if (chromosome.Length != Bytes || chromosome[0] != Version)
        {
            throw new InvalidDataException(
                $"Expected a chromosome of version {Version} and {Bytes} bytes for this instance."
            );
        }
    }

    private static void Randomise(Span<byte> bytes, Rng rng)
    {
        foreach (ref byte eight in bytes)
        {
            eight = (byte)rng.NextBits();
        }
    }

    private static void RefuseIfTooLarge(double bits, SearchSettings settings)
    {
        string name = settings.Algorithm.Name();
        if (bits > MostBits)
        {
            throw new BadInputException(
                "algorithm",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{name} needs a chromosome of {bits:N0} bits here, "
                        + $"and its limit is {MostBits:N0}; use hybrid, nsga2 or mopso"
                )
            );
        }

        if (bits * settings.Population > MostBitsInPopulation)
        {
            throw new BadInputException(
                "population",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{settings.Population} is too many for {name} at {bits:N0} bits each; "
                        + $"at most {(int)(MostBitsInPopulation / bits)} fit"
                )
            );
        }
    }
}
