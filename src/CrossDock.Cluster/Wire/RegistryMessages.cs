namespace CrossDock.Cluster;

/// <summary>Brings the registry to life if it is not, since nothing else does after its node has died.</summary>
internal sealed record Nudge : IMessage;

/// <param name="Run">A <c>RunRecord</c> whose input is already in the store.</param>
internal sealed record SubmitRun(Answer Run) : IMessage;

internal sealed record ListRuns(int Limit) : IMessage;

internal sealed record GetRun(string Id) : IMessage;

internal sealed record StopRun(string Id) : IMessage;

internal sealed record ResumeRun(string Id, string Request, int? Generations, double? TimeLimit) : IMessage;

internal sealed record DeleteRun(string Id) : IMessage;

/// <param name="Progress">A <see cref="SolveProgress"/>.</param>
internal sealed record RunProgressed(RunKey Run, Answer Progress) : IMessage;

/// <param name="End">A <see cref="RunEnd"/>.</param>
internal sealed record RunEnded(RunKey Run, Answer End) : IMessage;
