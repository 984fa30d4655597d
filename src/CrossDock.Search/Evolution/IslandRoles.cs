using CrossDock.Model;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Deals the islands out to the parts of the front: a role for each objective's end, and one for between the ends.
/// Each role has a share of the work. It gets islands in proportion, and their generations' length makes up the rest.
/// </summary>
internal sealed class IslandRoles
{
    private readonly IReadOnlyList<Objective> objectives;
    private readonly Direction[] ends;
    private readonly double[] shares;
    private readonly FrontParameters front;
    private readonly int mostMembers;

    /// <summary>By island: its role, and how many islands before it have the same.</summary>
    private readonly (int Role, int Turn)[] dealt = new (int, int)[SettingsRules.MostIslands];

    /// <param name="hasDrivers">
    /// Cost leads the recommendation, and on such a day that lies at the cheap end or by a deadline.
    /// </param>
    public IslandRoles(IReadOnlyList<Objective> objectives, bool hasDrivers, SearchParameters parameters)
    {
        this.objectives = objectives;
        front = parameters.Front;
        mostMembers = parameters.Teams.MostMembers;
        ends =
        [
            .. objectives.OrderBy(end => end != Objective.Cost).Select(end => Direction.Toward(end, objectives, front)),
        ];
        shares = new double[ends.Length == 1 ? 1 : ends.Length + 1];
        bool favoursCost = hasDrivers && ends.Length > 1 && objectives.Contains(Objective.Cost);
        int[] counts = new int[shares.Length];
        for (int role = 0; role < shares.Length; role++)
        {
            shares[role] = favoursCost ? ShareOf(DirectionOf(role, turn: 0)) : 1;
        }

        // By the method of Sainte-Laguë, which changes no island's role when more are added.
        for (int island = 0; island < dealt.Length; island++)
        {
            int role =
                island < shares.Length
                    ? island
                    : Enumerable.Range(0, shares.Length).MaxBy(each => shares[each] / (counts[each] + 0.5));
            dealt[island] = (role, counts[role]++);
        }
    }

    /// <summary>Too few islands share the ends out.</summary>
    public Direction[] DirectionsOf(int island, int islands) =>
        islands < ends.Length
            ? [.. ends.Where((_, place) => place % islands == island)]
            : [DirectionOf(dealt[island].Role, dealt[island].Turn)];

    /// <summary>The length of an island's generations, against the usual.</summary>
    public double EffortOf(int island, int islands)
    {
        int role = dealt[island].Role;
        if (islands < shares.Length)
        {
            return DirectionsOf(island, islands).Length == 1 ? shares[role] : 1;
        }

        bool isEven = Array.TrueForAll(shares, share => share == shares[0]);
        int colleagues = dealt.Take(islands).Count(other => other.Role == role);
        return isEven ? 1 : shares[role] * islands / shares.Length / colleagues;
    }

    /// <summary>
    /// The first island of this one's team: those with the same end, or with the ladder, up to a number.
    /// </summary>
    public int TeamOf(int island)
    {
        (int role, int turn) = dealt[island];
        int step =
            role < ends.Length ? 1
            : DirectionOf(role, turn).IsLadder ? 2
            : 0;
        return step == 0 ? island : Array.IndexOf(dealt, (role, turn - turn % (step * mostMembers)));
    }

    private double ShareOf(in Direction direction) =>
        direction.Shares[(int)Objective.Cost] < 1 ? front.OtherEndEffort
        : double.IsFinite(direction.Position) ? front.LadderEffort
        : front.CheapEndEffort;

    /// <summary>
    /// Between the ends, every other island climbs the ladder, and the rest each have a trade-off of their own.
    /// </summary>
    private Direction DirectionOf(int role, int turn) =>
        role < ends.Length
            ? ends[role]
            : Direction.Between(objectives, turn + 1, front) with
            {
                IsLadder = turn % 2 == 0 && objectives.Contains(Objective.Makespan),
            };
}
