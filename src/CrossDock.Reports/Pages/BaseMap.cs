using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Lays sites with <c>lat</c> and <c>lon</c> flat, with the countries around them.</summary>
internal sealed class BaseMap(IReadOnlyList<Site> sites)
{
    private const double KilometresADegree = 111.195;

    /// <summary>The outer rings of Natural Earth's countries at 1:110 million, as longitude and latitude.</summary>
    private static readonly Lazy<double[][][]> World = new(ReadWorld);

    private readonly (double Lon, double Lat) origin = (sites[0].Lon!.Value, sites[0].Lat!.Value);
    private readonly double narrowing = Math.Cos(double.DegreesToRadians(sites.Average(site => site.Lat!.Value)));

    /// <summary>Kilometres east and north of the first site, true to scale at the sites' mean latitude.</summary>
    public double[] Position(Site site) => Flat(Math.IEEERemainder(site.Lon!.Value - origin.Lon, 360), site.Lat!.Value);

    /// <summary>The outlines that a map of the sites may show, in the same kilometres.</summary>
    public IEnumerable<double[][]> Land()
    {
        double reach = 100 + 5 * sites.Max(site => Position(site).Max(Math.Abs));
        bool IsNear(IEnumerable<double> values) => values.Min() < reach && values.Max() > -reach;

        // A turn of the globe either way, for sites on both sides of the date line.
        return from ring in World.Value
            from turn in (double[])[-360, 0, 360]
            let flat = Array.ConvertAll(ring, point => Flat(point[0] + turn - origin.Lon, point[1]))
            where IsNear(flat.Select(point => point[0])) && IsNear(flat.Select(point => point[1]))
            select Array.ConvertAll(flat, point => Array.ConvertAll(point, kilometres => Math.Round(kilometres, 1)));
    }

    private static double[][][] ReadWorld()
    {
        using Stream file = typeof(LiveChartsCore.Geo.Maps).Assembly.GetManifestResourceStream(
            "LiveChartsCore.Geo.world.geojson"
        )!;
        using JsonDocument world = JsonDocument.Parse(file);
        return
        [
            .. from country in world.RootElement.GetProperty("features").EnumerateArray()
            from polygon in country.GetProperty("geometry").GetProperty("coordinates").Deserialize<double[][][][]>()!
            select polygon[0],
        ];
    }

    private double[] Flat(double degreesEast, double lat) =>
        [degreesEast * KilometresADegree * narrowing, (lat - origin.Lat) * KilometresADegree];
}
