using CrossDock.Model;

namespace CrossDock.Search.Evolution;

/// <summary>Where a chain stands in one of its coolings.</summary>
/// <param name="Progress">Of this cooling.</param>
/// <param name="Share">Of the budget, that this cooling has in all.</param>
/// <param name="Aim">The chain's direction for now.</param>
/// <param name="Leniency">From 1 to 0: how much time warp is tolerated.</param>
/// <param name="IsRelaxed">Whether the clock is still left out.</param>
/// <param name="Warmth">A factor on the heat.</param>
/// <param name="Firmness">The share of its full price that overtime has.</param>
/// <param name="MayCatchUp">Whether the chain may move over to a better plan from the front.</param>
internal readonly record struct Stage(
    double Progress, double Share, Direction Aim, double Leniency, bool IsRelaxed, double Warmth, double Firmness, bool MayCatchUp);

/// <summary>
/// Routes, docks and truck types can hardly change once times hold them in place, so a chain lets the clock in by degrees:
/// first not at all, then with broken limits nearly free, and last at their full price.
/// </summary>
internal sealed class Schedule(Engine engine, OffspringBuilder builder, Direction direction)
{
    private readonly ChainParameters parameters = engine.Parameters.Chain;

    /// <summary>
    /// Without pickups each order has one way, and there is nothing to settle before the clock comes in.
    /// Where duty is paid, the clock is part of the cost, and routes that were found without it are the wrong ones.
    /// </summary>
    private bool MayPutOffClock =>
        engine.StartPlans.Count == 0 && engine.Problem.HasPickups && engine.Problem.Types.All(type => type.Truck.CostPerHour == 0);

    /// <summary>
    /// Until the island has a valid plan, finding one comes first. Under opening hours the shortest day is set by them, and not by work.
    /// </summary>
    private bool MayBendLimits =>
        engine.StartPlans.Count == 0 && engine.Rules.HasHardLimits && builder.HasCompletePlan && !direction.IsFastest;

    private bool MaySpread => MayPutOffClock && engine.HasAlikeTrucks && !engine.Rules.HasHardLimits && parameters.RelaxedUntil > 0;

    public bool MayRelax => MaySpread && double.IsFinite(direction.Patience);

    /// <summary>A horizon would only hinder the search for a first valid plan.</summary>
    private bool SeeksAnyPlan => engine.Rules.HasHardLimits && !builder.HasCompletePlan && !engine.Settings.Partial;

    /// <param name="spent">The share of the budget.</param>
    /// <param name="isAlone">Whether the chain has no team.</param>
    public Stage At(double spent, bool isAlone)
    {
        CoolingParameters cooling = engine.Parameters.Cooling;
        (double progress, double share) = cooling.Within(spent);
        bool isFirst = spent < cooling.FirstRound;

        // Where there are teams, some chain between the ends minds few legs by a given hour.
        bool hurries = isAlone && !isFirst;

        // Hard limits hold routes in place, so the second cooling would not find its way back from a turn.
        if (MayTurnToward(hurries ? Objective.Makespan : Objective.Cost) && !(isFirst && engine.Rules.HasHardLimits))
        {
            if (progress > parameters.TurnFrom)
            {
                double way = (progress - parameters.TurnFrom) / (1 - parameters.TurnFrom);
                progress = double.Lerp(parameters.TurnBackTo, parameters.TurnAt, way);
                Direction turned = hurries ? direction.Hurried(way) : direction.Cheapened(way);
                return new(progress, share, turned, Leniency: 0, hurries && MaySpread, Warmth: 1, Firmness: 1, hurries && !MaySpread);
            }

            progress *= parameters.TurnAt / parameters.TurnFrom;
        }

        double swept = isFirst ? 0 : Math.Max(0, progress - parameters.SweepFrom) / (1 - parameters.SweepFrom);
        Direction aim = SeeksAnyPlan ? direction with { Patience = double.PositiveInfinity } : direction.Swept(swept * parameters.Sweeps);
        double warmth = direction.IsFastest && !MayRelax ? parameters.HasteHeat
            : MayRelax || aim.Patience == direction.Patience ? 1 : parameters.SweepHeat;
        double leniency = MayBendLimits ? Math.Max(0, 1 - progress / parameters.LenientUntil) : 0;
        double firmness = Math.Pow(MayRelax ? parameters.RelaxedFirmness : parameters.FirstFirmness, 1 - progress);
        bool isRelaxed = MayRelax && (!direction.IsFastest || progress < parameters.RelaxedUntil);

        // Early on, plans with many direct trips end soonest. Their routes are far too long, and a chain never gets rid of them.
        bool mayCatchUp = leniency == 0 && !isRelaxed && !(MayRelax && isFirst);
        return new(progress, share, aim, leniency, isRelaxed, warmth, firmness, mayCatchUp);
    }

    /// <summary>No other chain minds the edges from the fewest legs or trucks to the other ends.</summary>
    private bool MayTurnToward(Objective end) => direction.IsFewest && engine.Settings.Objectives.Contains(end) && builder.HasCompletePlan;
}
