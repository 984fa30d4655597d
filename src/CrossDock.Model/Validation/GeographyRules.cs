using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>Positions and matrices must give every pair of sites one distance and one time, or no road.</summary>
internal static class GeographyRules
{
    public static IEnumerable<InstanceFault> Faults(Instance instance) =>
        Positions(instance)
            .Concat(Matrix("distances", instance.Distances, instance.Sites.Count))
            .Concat(Matrix("times", instance.Times, instance.Sites.Count));

    private static IEnumerable<InstanceFault> Positions(Instance instance)
    {
        // The rarer kind of position is taken to be the mistake.
        bool onGlobe = instance.Sites.Count(OnGlobe) > instance.Sites.Count(OnPlane);
        foreach ((int row, Site site) in instance.Sites.Index())
        {
            (string? field, string? cause) = site switch
            {
                _ when OnPlane(site) && OnGlobe(site) => (null, "has both x, y and lat, lon; give one pair"),
                { X: null, Y: not null } => ("x", "has y but no x; give both"),
                { X: not null, Y: null } => ("y", "has x but no y; give both"),
                { Lat: null, Lon: not null } => ("lat", "has lon but no lat; give both"),
                { Lat: not null, Lon: null } => ("lon", "has lat but no lon; give both"),
                { X: not null } when onGlobe => (
                    "x",
                    "has x, y while other sites have lat, lon; use one kind of position"
                ),
                { Lat: not null } when !onGlobe => (
                    "lat",
                    "has lat, lon while other sites have x, y; use one kind of position"
                ),
                { X: null, Lat: null } when instance.Distances is null => (
                    null,
                    "has no position; give x and y, lat and lon, or distances"
                ),
                _ => ((string?)null, (string?)null),
            };
            if (cause is not null)
            {
                yield return new(new("sites", row, field), $"{Quote(site.Id)} {cause}");
            }
        }
    }

    private static bool OnPlane(Site site) => site.X is not null || site.Y is not null;

    private static bool OnGlobe(Site site) => site.Lat is not null || site.Lon is not null;

    private static IEnumerable<InstanceFault> Matrix(string name, IReadOnlyList<double[]>? matrix, int sites)
    {
        if (matrix is null || sites == 0)
        {
            yield break;
        }

        if (matrix.Count != sites)
        {
            yield return new(new(name), $"needs {sites} rows, one for each site, and has {matrix.Count}");
        }

        foreach ((int row, double[] values) in matrix.Index())
        {
            if (values.Length != sites)
            {
                yield return new(new(name, row), $"needs {sites} values, one for each site, and has {values.Length}");
            }

            for (int column = 0; column < values.Length; column++)
            {
                if (!double.IsPositiveInfinity(values[column]) && ValueRules.Amount(values[column]) is { } cause)
                {
                    yield return new(new(name, row, Column: column), cause);
                }
            }
        }
    }
}
