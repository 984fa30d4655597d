using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Planning.Advice;
using CrossDock.Planning.Replanning;
using CrossDock.Planning.Retiming;
using CrossDock.Search;

namespace CrossDock.Reports;

/// <summary>
/// Makes a timed, validated plan of trip sheets that a planner has edited. Use one from one thread at a time.
/// </summary>
/// <param name="instance">Free of faults.</param>
public sealed class Retimer(Instance instance)
{
    private DayUnderWay? underWay;
    private (Plan? Plan, bool IsValid) judged;

    internal Instance Instance => instance;

    private InstanceIndex Index { get; } = new(instance);

    private Quantities Quantities { get; } = new(instance);

    private SheetIds Ids => field ??= new(Index);

    private RetimingScope WholeDay => field ??= new(Index);

    private PlanValidator Validator => field ??= new(Index);

    /// <summary>
    /// If the front is that of a re-planned day, what had started by the moment of the re-plan must stay as it is.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The sheets name what the instance lacks, the front has no such plan, or they are of a re-planned day and lack
    /// its front.
    /// </exception>
    public Retimed Retime(TripSheet sheet, RetimeOptions? options = null)
    {
        options ??= new();
        Edit edit = Read(sheet, options);
        Plan? plan = edit.Plan;
        Situation? day = edit.Day?.Situation;
        List<Breach> breaches = [.. edit.Past?.Breaches ?? [], .. edit.Cargo.Breaches, .. Owed(edit.Cargo, options)];
        Plan? timed = edit.CanBeTimed ? Time(edit, breaches) : null;
        timed = timed is null ? null : (day?.Declare(timed) ?? timed) with { Id = 1 };
        IReadOnlyList<Tour>? tours = timed?.Trucks;
        PlanAssessment? assessment =
            timed is not null && breaches.Count == 0 ? Validator.Assess(timed, partial: true) : null;
        breaches.AddRange(assessment?.Faults.Select(fault => new Breach(null, fault.ToString())) ?? []);
        breaches.AddRange(assessment is null ? [] : PastRequirements(edit, assessment.Values));
        breaches = [.. breaches.OrderBy(breach => breach.Row?.Number ?? int.MaxValue)];

        Objective[] named = [.. sheet.Values.Select(value => value.Objective).Take(Objectives.MostAtOnce)];
        IReadOnlyList<Objective> objectives = options.Front?.Objectives ?? (named is [] ? Objectives.Default : named);
        return new(
            breaches.Count > 0
                ? null
                : FrontOf(timed! with { Values = assessment!.Values }, objectives, edit, options.Front),
            breaches.ConvertAll(breach => new Fault(
                breach.Row is { } row ? sheet.PlaceOf(row.Number) : sheet.Place,
                breach.Cause
            ))
        )
        {
            Before = plan?.Values ?? sheet.Values.ToDictionary(),
            ChangedTrucks = plan is null || tours is null ? null : ChangedTours.Between(plan.Trucks, tours),
            Rows = edit.Rows,
            Tours = tours,
            Trailers = timed?.Trailers ?? [],
            Breaches = breaches,
            Past = edit.Past,
        };
    }

    /// <summary>
    /// The sheets with some deliveries given to another truck, together with their loadings, where they fit best into
    /// its day.
    /// </summary>
    /// <param name="rows">The numbers of rows that unload, all of one truck: an order's, or all of a trip's.</param>
    /// <exception cref="BadInputException">
    /// Also if the goods on the sheets do not add up, or these have already been loaded.
    /// </exception>
    public TripSheet Move(TripSheet sheet, IEnumerable<int> rows, string truck, RetimeOptions? options = null)
    {
        if (!Index.TrucksByName.ContainsKey(truck))
        {
            throw new BadInputException("move", $"the instance has no truck {Wording.Quote(truck)}");
        }

        Edit edit = Read(sheet, options ?? new());
        if (!edit.CanBeTimed)
        {
            throw new BadInputException(Retime(sheet, options).Faults);
        }

        HashSet<int> moved = [.. rows];
        if (
            edit.Past is { } past
            && (moved.Overlaps(past.OnBoard) || past.Done.Exists(row => moved.Contains(row.Number)))
        )
        {
            throw new BadInputException("move", "these goods have already been loaded, so they stay with their truck");
        }

        (RetimingScope scope, List<SheetRoute> routes, EarlierTimes earlier) = ToTime(edit);
        int stops = routes.Sum(route => route.Stops.Count);
        List<SheetRoute> best = new Reassignment(scope, routes, moved, truck)
            .Ways(
                most: Math.Clamp(
                    Tuning.Retiming.PlacingWork / stops,
                    Tuning.Retiming.LeastPlaces,
                    Tuning.Retiming.MostPlaces
                )
            )
            .MinBy(way => scope.Time(way, earlier, edit.Horizon).Score, Comparer<double[]>.Create(Timetable.Compare))!;
        IEnumerable<TripRow> toCome = best.SelectMany(route => route.Stops)
            .Where(stop => !stop.IsCargo)
            .SelectMany(stop => stop.Rows);
        IEnumerable<TripRow> all = (edit.Past?.Done ?? [])
            .Concat(toCome)
            .GroupBy(row => row.Truck)
            .SelectMany(own => own);
        return sheet with { Rows = [.. all.Select((row, place) => row with { Number = place + 2 })] };
    }

    private static Plan? PlanOf(TripSheet sheet, RetimeOptions options) =>
        sheet.IsReplanned && options.Front?.Replanned is null
            ? throw new BadInputException(
                sheet.Place,
                "is of a re-planned day, and needs the front of that re-plan to know what has happened"
            )
        : options.Front is { } front ? front.Choose(options.Plan ?? sheet.Plan)
        : options.Plan is null ? null
        : throw new BadInputException("plan", "needs the front that has it");

    private IEnumerable<Breach> Owed(CargoCheck cargo, RetimeOptions options)
    {
        (Demand Order, int Units, TripRow? Row)[] owed =
        [
            .. cargo.Shortfalls.Where(each => each.Order.DropCost is null),
        ];
        bool mayOwe =
            owed.Length == 0 || options.Partial || (options.Front?.Partial ?? Impossibility.Proofs(instance).Count > 0);
        return mayOwe
            ? []
            : owed.Select(each => new Breach(
                each.Row,
                $"{Wording.Quote(each.Order.Site)} gets {each.Order.Quantity - each.Units} "
                    + $"of {Wording.Quote(each.Order.Product)}, "
                    + $"but ordered {each.Order.Quantity}; only a partial plan may leave that out"
            ));
    }

    private Edit Read(TripSheet sheet, RetimeOptions options)
    {
        Plan? plan = PlanOf(sheet, options);
        List<TripRow> rows = Ids.Resolve(sheet);
        underWay =
            options.Front?.Replanned is not { } replanned ? null
            : ReferenceEquals(underWay?.Plan, plan) ? underWay
            : new(Index, replanned, plan!);
        PastRows? past = underWay is null ? null : new(underWay.Situation, rows);
        List<SheetRoute> routes = SheetRoute.Of(
            past is { KeepsThePast: true } ? past.Done.Concat(past.ToCome) : rows,
            Index
        );
        CargoCheck cargo = new(Index, Quantities, routes, underWay);
        return new(plan, rows, routes, cargo, underWay, past, options.Front?.Settings?.Requirements ?? []);
    }

    /// <summary>Whether a plan keeps every rule of the instance as it is now.</summary>
    private bool IsValid(Plan? plan)
    {
        if (plan is not null && !ReferenceEquals(judged.Plan, plan))
        {
            judged = (plan, Validator.Assess(plan, partial: true).Faults is []);
        }

        return plan is not null && judged.IsValid;
    }

    private (RetimingScope Scope, List<SheetRoute> Routes, EarlierTimes Earlier) ToTime(Edit edit) =>
        edit.Day is { } day
            ? (day.Scope, day.Routes(edit.Past!), new(day.Scope.Index, day.Remainder, IsValid(edit.Plan)))
            : (WholeDay, edit.Routes, new(Index, edit.Plan, IsValid(edit.Plan)));

    /// <summary>A plan of which only the trucks and the trailers count.</summary>
    private Plan Time(Edit edit, List<Breach> breaches)
    {
        EarlierTimes whole = new(Index, edit.Plan, IsValid(edit.Plan));
        if (
            whole.AreExact
            && edit.Routes.TrueForAll(route => whole.Given(route).Times == GivenTimes.Exact)
            && SheetRoute.Of(TripSheet.Of(edit.Plan!.Trucks).Rows, Index).Count == edit.Routes.Count
        )
        {
            return edit.Plan;
        }

        (RetimingScope scope, List<SheetRoute> routes, EarlierTimes earlier) = ToTime(edit);
        Timetable timetable = scope.Time(routes, earlier, edit.Horizon);
        new GivingWay(timetable).Improve();
        breaches.AddRange(new TimeCheck(Index, scope, timetable).Breaches(routes));
        return scope.Whole(timetable, edit.Plan);
    }

    /// <summary>A re-plan that found nothing within a required limit may be edited, but not further past it.</summary>
    private IEnumerable<Breach> PastRequirements(Edit edit, IReadOnlyDictionary<Objective, double> values) =>
        from limit in edit.Requirements
        let value = values.GetValueOrDefault(limit.Objective)
        let before = edit.Day?.Plan.Values.GetValueOrDefault(limit.Objective) ?? 0
        where value > Math.Max(limit.Most, before) + Choice.Rounding
        let start = PlanWords.StartTime(instance)
        let reached = PlanWords.Value(limit.Objective, Math.Round(value, 2), start)
        select new Breach(
            null,
            $"the plan would have {limit.Objective.Name()} {reached}, "
                + $"but at most {PlanWords.Value(limit.Objective, limit.Most, start)} is required"
        );

    private Front FrontOf(Plan plan, IReadOnlyList<Objective> objectives, Edit edit, Front? from)
    {
        CargoCheck cargo = edit.Cargo;
        Plan? earlier = edit.Plan;
        Replanned? replanned = from?.Replanned;
        Dictionary<Objective, double> values = plan.Values.ToDictionary(
            value => value.Key,
            value => Candidate.Rounded(value.Value)
        );
        if (replanned is not null)
        {
            values[Objective.Changes] = ReferenceEquals(plan.Trucks, earlier?.Trucks)
                ? earlier.Values.GetValueOrDefault(Objective.Changes)
                : PlanChanges.Count(replanned, plan.Trucks);
        }

        ILookup<(string, string, int), string> reasons = (earlier?.Unserved ?? []).ToLookup(
            order => (order.Site, order.Product, order.Quantity),
            order => order.Reason
        );
        plan = plan with
        {
            Values = values,
            Unserved =
            [
                .. from each in cargo.Shortfalls
                let reason = reasons[(each.Order.Site, each.Order.Product, each.Units)]
                    .FirstOrDefault("left off the trip sheets")
                select new UnservedOrder(each.Order.Site, each.Order.Product, each.Units, reason),
            ],
        };
        plan = earlier is null ? plan : DoorPlan.Edited(instance, plan, earlier, replanned);
        return new(instance.Name, objectives, [plan])
        {
            Partial = cargo.Shortfalls.Any(each => each.Order.DropCost is null),
            Recommended = plan.Id,
            StartTime = PlanWords.StartTime(instance),
            Replanned = replanned,

            // They hold the required limits, which the next edit must keep too.
            Settings = edit.Requirements.Count > 0 ? from?.Settings : null,
            Assumptions = instance.Assumptions,
        };
    }

    /// <summary>A sheet as read, beside the plan that it was written for.</summary>
    private sealed record Edit(
        Plan? Plan,
        List<TripRow> Rows,
        List<SheetRoute> Routes,
        CargoCheck Cargo,
        DayUnderWay? Day,
        PastRows? Past,
        IReadOnlyList<Requirement> Requirements
    )
    {
        /// <summary>No saving is worth a day that ends later than it did, or than is required.</summary>
        public double Horizon =>
            Requirements
                .Where(limit => limit.Objective == Objective.Makespan)
                .Select(limit => limit.Most)
                .Append(Plan?.Values.GetValueOrDefault(Objective.Makespan) ?? double.PositiveInfinity)
                .Min();

        public bool CanBeTimed => Cargo.CanBeTimed && Past?.KeepsThePast != false;
    }
}
